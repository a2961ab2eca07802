using Microsoft.EntityFrameworkCore;
using Sukp.Api.Storage;

namespace Sukp.Api.Instances;

/// <summary>What deleting an instance with cascade=true would change.</summary>
/// <param name="Runs">Its runs that are part of nothing else. They go with it.</param>
/// <param name="Studies">Its curves and other studies. They go with it.</param>
/// <param name="Experiments">The names of the experiments that stay, and lose their runs on it.</param>
/// <param name="Running">How many of all its runs are running. While one is, it cannot be deleted.</param>
internal sealed record InstanceDependents(int Runs, int Studies, IReadOnlyList<string> Experiments, int Running)
{
    public static async Task<InstanceDependents> OfAsync(SukpDb db, Guid instance, CancellationToken cancellation)
    {
        IQueryable<Run> runs = db.Runs.Where(run => run.InstanceId == instance);
        IQueryable<RunGroup> groups = db.Groups.Where(group =>
            group.Kind != GroupKind.Hidden && runs.Any(run => run.GroupId == group.Id)
        );
        return new(
            await runs.CountAsync(run => run.GroupId == null, cancellation),
            await groups.CountAsync(group => group.Kind != GroupKind.Experiment, cancellation),
            await groups
                .Where(group => group.Kind == GroupKind.Experiment)
                .OrderBy(group => group.Id)
                .Select(group => group.Name)
                .ToListAsync(cancellation),
            await runs.CountAsync(run => run.Status == RunStatus.Running, cancellation)
        );
    }
}
