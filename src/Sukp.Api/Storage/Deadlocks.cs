using Microsoft.EntityFrameworkCore;

namespace Sukp.Api.Storage;

/// <summary>
/// A transaction locks groups first, by id, then runs, and then an instance. Two statements that each change many runs
/// may still meet them in opposite orders, and the one that PostgreSQL ends is tried again.
/// </summary>
internal static class Deadlocks
{
    private const int MaxTries = 4;

    /// <summary>Until the transaction ends. SQLite has only one writer anyway.</summary>
    public static async Task LockGroupsAsync(
        this SukpDb db,
        IQueryable<RunGroup> groups,
        CancellationToken cancellation
    )
    {
        if (db is SqliteDb)
            return;

        Guid[] ids = await groups.Select(group => group.Id).ToArrayAsync(cancellation);
        await db.Database.ExecuteSqlAsync(
            $"""SELECT FROM "Experiments" WHERE "Id" = ANY ({ids}) ORDER BY "Id" FOR NO KEY UPDATE""",
            cancellation
        );
    }

    /// <summary>The work must hold its whole transaction.</summary>
    public static async Task RetryAsync(Func<Task> work)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                await work();
                return;
            }
            catch (Exception fault) when (fault.IsDeadlock() && tries < MaxTries)
            {
                await Task.Delay(Random.Shared.Next(10, 50) * tries);
            }
        }
    }
}
