using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// A shortlist's runs are all stored at once, and held: each question is made from the answers before it. Opening one is
/// a conditional update, so it happens once, whether the worker of the last does it or the reconciler.
/// </summary>
internal sealed partial class ShortlistSteps(OpenDb openDb, StoredStudies studies, ILogger<ShortlistSteps> logger)
{
    /// <summary>Finds those whose worker died between ending one run and opening the next.</summary>
    public async Task AdvanceIdleAsync(CancellationToken cancellation)
    {
        await using SukpDb db = openDb();

        // The tests for a group are true anyway, and let SQLite use the indexes of held runs and of groups.
        var idle = await db
            .Runs.Held()
            .Where(held => held.GroupId != null)
            .Select(held => new { Id = held.GroupId!.Value, held.Team })
            .Distinct()
            .Where(list =>
                !db
                    .Runs.Unfinished()
                    .Any(run => run.GroupId != null && run.GroupId == list.Id && run.Team == list.Team && !run.IsHeld)
            )
            .ToListAsync(cancellation);
        foreach (var list in idle)
        {
            using TeamScope scope = TeamScope.Enter(list.Team);
            await TryAdvanceAsync(list.Id);
        }
    }

    /// <summary>Opens the next run, or drops the rest where the shortlist ends early.</summary>
    public async Task TryAdvanceAsync(Guid groupId)
    {
        try
        {
            await AdvanceAsync(groupId);
        }
        catch (Exception fault) when (fault is Refusal || fault.IsOutage())
        {
            LogNotAdvanced(logger, groupId, fault.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Shortlist {ShortlistId} is left to the reconciler: {Cause}")]
    private static partial void LogNotAdvanced(ILogger logger, Guid shortlistId, string cause);

    private async Task AdvanceAsync(Guid groupId)
    {
        await using SukpDb db = openDb();
        IQueryable<Run> runs = db.Runs.Where(run => run.GroupId == groupId);
        List<Run> entries = await runs.AsEntries().ToListAsync();
        if (entries.Find(run => !run.HasEnded) is not { IsHeld: true } next)
            return;

        // Entry 0 is the studied run's own answer. A gap is a run that was cancelled, failed or was deleted.

        Finding<Run>[] findings =
        [
            .. entries.Where(run => run is { Status: RunStatus.Succeeded, Entry: > 0 }).Select(run => run.ToFinding()),
        ];
        ShortlistStudy study = await studies.ShortlistAsync(groupId, next.InstanceId);
        if (!study.OpenEntries(findings).Contains(next.Entry))
        {
            await runs.Held().ExecuteDeleteAsync();
            return;
        }

        // It differs from the studied run's only in its rules.
        Question? lists = RunDetail.ListsOf(study.QuestionOf(next.Entry, findings));
        await runs.Held()
            .Where(run => run.Id == next.Id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(run => run.IsHeld, false).SetProperty(run => run.Detail.QuestionLists, lists)
            );
    }
}
