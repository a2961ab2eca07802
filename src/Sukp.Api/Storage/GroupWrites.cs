using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace Sukp.Api.Storage;

/// <summary>
/// Stores and deletes a group with its runs, whole or not at all. PostgreSQL does it in one transaction. SQLite would
/// keep every other writer waiting, so it takes many, and hides the group meanwhile.
/// </summary>
internal static class GroupWrites
{
    public static async Task InsertGroupAsync(
        this SukpDb db,
        RunGroup group,
        IEnumerable<Run> runs,
        CancellationToken cancellation
    )
    {
        db.ChangeTracker.AutoDetectChangesEnabled = false;
        bool inOneGo = db is not SqliteDb || group.Design.RunCount <= LongWrite.Batch;
        await using IDbContextTransaction? transaction = inOneGo
            ? await db.Database.BeginTransactionAsync(cancellation)
            : null;
        try
        {
            LongWrite work = new(db);
            db.Groups.Add(group with { Kind = GroupKind.Hidden });
            foreach (Run[] batch in runs.Chunk(LongWrite.Batch))
            {
                await work.RestAsync();
                db.Runs.AddRange(batch);
                await db.SaveChangesAsync(acceptAllChangesOnSuccess: false, cancellation);
                db.ChangeTracker.Clear();
            }

            await db.SetKindAsync(group.Id, group.Kind);
            await (transaction?.CommitAsync(cancellation) ?? Task.CompletedTask);
        }
        catch when (!inOneGo)
        {
            await db.PurgeAsync(group.Id);
            throw;
        }
    }

    public static Task DeleteGroupAsync(this SukpDb db, Guid id) =>
        Deadlocks.RetryAsync(async () =>
        {
            await using IDbContextTransaction? transaction =
                db is SqliteDb ? null : await db.Database.BeginTransactionAsync();
            await db.SetKindAsync(id, GroupKind.Hidden);
            await db.PurgeAsync(id);
            await (transaction?.CommitAsync() ?? Task.CompletedTask);
        });

    /// <summary>
    /// Removes what a crash left half stored or half deleted. Only for the start of the only process.
    /// </summary>
    public static async Task PurgeHiddenGroupsAsync(this SukpDb db)
    {
        foreach (
            Guid id in await db
                .Groups.Where(group => group.Kind == GroupKind.Hidden)
                .Select(group => group.Id)
                .ToListAsync()
        )
            await db.PurgeAsync(id);
    }

    private static Task<int> SetKindAsync(this SukpDb db, Guid id, GroupKind kind) =>
        db.Groups.Where(group => group.Id == id).ExecuteUpdateAsync(set => set.SetProperty(group => group.Kind, kind));

    private static async Task PurgeAsync(this SukpDb db, Guid id)
    {
        await new LongWrite(db).ChangeAsync(db.Runs.Where(run => run.GroupId == id), runs => runs.ExecuteDeleteAsync());
        await db.Groups.Where(group => group.Id == id).ExecuteDeleteAsync();
    }
}
