using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Deletes runs that ended more than Sukp:RetentionDays ago, and the inline instances that they leave. Uploaded
/// instances, experiments and studies stay.
/// </summary>
internal sealed class Retention(OpenDb openDb, Settings settings, ILogger<Retention> logger)
    : PeriodicService(TimeSpan.FromDays(Math.Min(settings.RetentionDays!.Value, 1.0 / 24)), logger)
{
    // Small, so that SQLite's one writer is never held for long.
    private const int Batch = 500;

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        DateTime cutoff = DateTime.UtcNow.AddDays(-settings.RetentionDays!.Value);
        await using SukpDb db = openDb();
        await DeleteAsync(
            db.Runs,
            db.Runs.Where(run => run.FinishedAt < cutoff && run.GroupId == null && run.WebhookDueAt == null),
            cancellation
        );
        await DeleteAsync(
            db.Instances,
            db.Instances.Where(row =>
                row.Inline
                && row.CreatedAt < cutoff
                && !db.Runs.Any(run => run.InstanceId == row.Id)
                && !db.Groups.Any(group => group.SubjectInstanceId == row.Id)
            ),
            cancellation
        );
    }

    private static async Task DeleteAsync<TRow>(
        IQueryable<TRow> table,
        IQueryable<TRow> expired,
        CancellationToken cancellation
    )
        where TRow : class, IListed
    {
        while (
            await expired.OrderBy(row => row.Id).Select(row => row.Id).Take(Batch).ToListAsync(cancellation)
                is [_, ..] ids
        )
            await table.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync(cancellation);
    }
}
