using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>Stores the limits of the teams in this process's settings, before it takes any work.</summary>
internal sealed class TeamLimitWriter(OpenDb openDb, Settings settings) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await using SukpDb db = openDb();
        foreach ((string name, TeamSettings team) in settings.Teams)
        {
            // Only a change is written, so that a process can start while the database is read-only.
            IQueryable<TeamLimit> row = db.TeamLimits.Where(limit => limit.Team == name);
            if ((await row.FirstOrDefaultAsync(cancellationToken))?.MaxThreads == team.MaxThreads)
                continue;

            if (team.MaxThreads is int threads)
                await db.Database.ExecuteSqlAsync(
                    $"""
                    INSERT INTO "TeamLimits" ("Team", "MaxThreads") VALUES ({name}, {threads})
                    ON CONFLICT ("Team") DO UPDATE SET "MaxThreads" = excluded."MaxThreads"
                    """,
                    cancellationToken
                );
            else if (settings.Role != Role.Worker)
                await row.ExecuteDeleteAsync(cancellationToken);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
