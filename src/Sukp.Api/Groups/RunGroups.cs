using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Storage;
using Sukp.Solver;

namespace Sukp.Api.Groups;

/// <summary>How far a group's runs have come.</summary>
internal sealed record GroupState(RunStatus Status, double Progress, RunCounts Runs, DateTime? FinishedAt);

/// <summary>
/// What experiments and studies share: many runs that are stored at once, and whose states make the group's.
/// </summary>
internal sealed class RunGroups(SukpDb db, RunQueue queue, RunLifecycle lifecycle)
{
    // A wait looks often at first, since many studies take a fraction of a second.
    private const double MinPollMilliseconds = 20;
    private const double MaxPollMilliseconds = 100;

    public IQueryable<RunGroup> OfKind(GroupKind kind) => db.Groups.Where(group => group.Kind == kind).Brief();

    public IQueryable<RunGroup> WithKey(string key) => db.Groups.Where(group => group.IdempotencyKey == key).Brief();

    public IQueryable<Run> RunsOf(RunGroup group) => db.Runs.Where(run => run.GroupId == group.Id);

    public async Task<RunGroup> FindAsync(GroupKind kind, string id)
    {
        Guid key = Ids.Parse(id);
        return await OfKind(kind).FirstOrDefaultAsync(group => group.Id == key)
            ?? throw Refusal.NotFound(Choices.Name(kind));
    }

    /// <summary>Commits the group with all its runs, or nothing.</summary>
    public async Task SubmitAsync(
        RunGroup group,
        IEnumerable<Run> runs,
        string instanceField,
        CancellationToken cancellation
    )
    {
        await queue.ReserveAsync(group.Design.RunCount);
        try
        {
            await db.InsertGroupAsync(group, runs, cancellation);
        }
        catch (Exception fault) when (fault.IsConstraintViolation())
        {
            throw new InvalidInputException(instanceField, "An instance that this names has just been deleted.");
        }
    }

    public void WakeWorkers() => queue.IssueTicket();

    /// <summary>The state when the group ends, or as it stands when the wait is over.</summary>
    public async Task<GroupState> WaitAsync(RunGroup group, HttpContext http, CancellationToken wait)
    {
        Stopwatch waited = Stopwatch.StartNew();
        while (!wait.IsCancellationRequested && await RunsOf(group).Unfinished().AnyAsync(CancellationToken.None))
        {
            double pause = Math.Clamp(waited.Elapsed.TotalMilliseconds / 10, MinPollMilliseconds, MaxPollMilliseconds);
            await Task.Delay((int)pause, wait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        GroupState state = await StateAsync(group);
        Wait.AdvisePolling(http, ended: state.FinishedAt is not null);
        return state;
    }

    public async Task<GroupState> StateAsync(RunGroup group)
    {
        List<Tally> tallies = await RunsOf(group)
            .GroupBy(run => run.Status)
            .Select(runs => new Tally(runs.Key, runs.Count(), runs.Max(run => run.FinishedAt)))
            .ToListAsync();
        int Count(RunStatus which) => tallies.Find(tally => tally.Status == which)?.Count ?? 0;
        int stored = tallies.Sum(tally => tally.Count);

        // A shortlist that ends early drops the runs that it has no question for.
        int total = group.Kind == GroupKind.Shortlist ? Math.Max(stored, 1) : group.Design.RunCount;
        RunCounts counts = new()
        {
            Total = total,
            Queued = Count(RunStatus.Queued),
            Running = Count(RunStatus.Running),
            Succeeded = Count(RunStatus.Succeeded),
            Failed = Count(RunStatus.Failed),
            Cancelled = Count(RunStatus.Cancelled),
            Deleted = total - stored,
        };
        int unfinished = counts.Queued + counts.Running;
        RunStatus status =
            unfinished > 0 ? (counts.Queued + counts.Deleted == total ? RunStatus.Queued : RunStatus.Running)
            : counts.Cancelled > 0 || counts.Deleted == total ? RunStatus.Cancelled
            : counts.Failed > 0 ? RunStatus.Failed
            : RunStatus.Succeeded;
        DateTime? finishedAt = unfinished > 0 ? null : tallies.Max(tally => tally.LastEnd) ?? group.CreatedAt;
        return new GroupState(status, (double)(total - unfinished) / total, counts, finishedAt);
    }

    public Task CancelAsync(RunGroup group) => lifecycle.CancelAsync(run => run.GroupId == group.Id);

    public async Task DeleteAsync(RunGroup group)
    {
        if ((await StateAsync(group)).Status == RunStatus.Running)
            throw new Refusal(ProblemCode.StillRunning, $"The {Choices.Name(group.Kind)} is running. Cancel it first.");
        await db.DeleteGroupAsync(group.Id);
    }

    private sealed record Tally(RunStatus Status, int Count, DateTime? LastEnd);
}
