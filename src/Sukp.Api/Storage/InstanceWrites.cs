using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace Sukp.Api.Storage;

/// <summary>Deletes an instance with its studies, whole or not at all.</summary>
internal static class InstanceWrites
{
    /// <summary>The foreign key decides: if any run remains, the whole transaction is undone.</summary>
    public static Task DeleteInstanceAsync(this SukpDb db, Guid id, bool withRuns, CancellationToken cancellation) =>
        Deadlocks.RetryAsync(async () =>
        {
            await using IDbContextTransaction transaction = await db.Database.BeginTransactionAsync(cancellation);
            IQueryable<Run> runs = db.Runs.Where(run => run.InstanceId == id);
            await db.LockGroupsAsync(
                db.Groups.Where(group => group.SubjectInstanceId == id || runs.Any(run => run.GroupId == group.Id)),
                cancellation
            );
            if (withRuns)
                await db.DeleteWorkAsync(runs, cancellation);

            await db.Instances.Where(instance => instance.Id == id).ExecuteDeleteAsync(cancellation);
            await db.Groups.Where(group => group.SubjectInstanceId == id).ExecuteDeleteAsync(cancellation);
            await transaction.CommitAsync(cancellation);
        });

    /// <summary>A curve means nothing without its instance. An experiment stays, for its other instances.</summary>
    private static async Task DeleteWorkAsync(this SukpDb db, IQueryable<Run> runs, CancellationToken cancellation)
    {
        List<Guid> curves = await db
            .Groups.Where(group => group.Kind == GroupKind.Curve && runs.Any(run => run.GroupId == group.Id))
            .Select(group => group.Id)
            .ToListAsync(cancellation);
        await runs.Where(run => run.Status != RunStatus.Running).ExecuteDeleteAsync(cancellation);
        await db
            .Groups.Where(group => curves.Contains(group.Id) && !runs.Any(run => run.GroupId == group.Id))
            .ExecuteDeleteAsync(cancellation);
    }
}
