using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>Stores the limits of the teams in this process's settings, before it takes any work.</summary>
internal sealed partial class TeamLimitWriter(OpenDb openDb, Settings settings, ILogger<TeamLimitWriter> logger)
    : IHostedService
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

        List<TeamLimit> limits = await db.TeamLimits.ToListAsync(cancellationToken);
        string teams = string.Join(
            ", ",
            settings
                .Keys.Select(key => key.Team is TeamScope.Default ? "Sukp:ApiKeys" : key.Team)
                .Distinct()
                .DefaultIfEmpty("nobody")
        );
        string threadLimits = string.Join(
            ", ",
            limits.Select(limit => $"{limit.Team} {limit.MaxThreads}").DefaultIfEmpty("none")
        );
        LogTeams(logger, teams, threadLimits);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(LogLevel.Information, "Keys are set for: {Teams}. MaxThreads in the store: {Limits}")]
    private static partial void LogTeams(ILogger logger, string teams, string limits);
}
