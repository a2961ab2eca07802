using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// The runs of an explanation or a shortlist are stored at once, and held: they have no job. A job costs more than most
/// of them take to solve, and a shortlist's question is made from the answers before it. Opening or claiming one is a
/// conditional update, so it happens once, whether a worker does it or the reconciler.
/// </summary>
internal sealed partial class HeldRuns(
    OpenDb openDb,
    StoredStudies studies,
    RunQueue queue,
    RunLifecycle lifecycle,
    ILogger<HeldRuns> logger
)
{
    /// <summary>Finds the studies that nothing is at work on, as when a worker died between two runs.</summary>
    public async Task ResumeIdleAsync(CancellationToken cancellation)
    {
        await using SukpDb db = openDb();
        List<Guid> idle = await db
            .Runs.Held()
            .Where(held => held.Format <= RunFormat.Current)
            .Select(held => held.GroupId!.Value)
            .Distinct()
            .Where(id => !db.Runs.Unfinished().Any(run => run.GroupId == id && !run.IsHeld))
            .ToListAsync(cancellation);
        foreach (Guid id in idle)
            await TryEnqueueNextAsync(id);
    }

    /// <summary>A study has about one job waiting at a time, so it queues with the single runs.</summary>
    public Task TryEnqueueNextAsync(Guid studyId) => TryAsync(studyId, async db =>
        {
            while (await FirstHeldAsync(db, studyId, after: Guid.Empty) is Run held)
            {
                Run? next = await OpenAsync(db, held);
                if (next is not null)
                    await queue.TryEnqueueAsync(next.Id, Queues.Single);

                // Of an explanation any other will do, if a worker has just taken this one.
                if (next is not null || held.Spec.GroupKind == GroupKind.Shortlist)
                    return next;
            }

            return null;
        });

    /// <summary>For a worker to go straight on with. It is the row as it was before the claim.</summary>
    public Task<Run?> TryClaimNextAsync(Run last) => TryAsync(last.GroupId!.Value, async db =>
        {
            while (await FirstHeldAsync(db, last.GroupId.Value, after: last.Id) is Run held)
            {
                Run? next = held.Spec.GroupKind == GroupKind.Shortlist ? await OpenAsync(db, held) : held;
                if (next is null || await lifecycle.ClaimAsync(next))
                    return next;
            }

            return null;
        });

    private static Task<Run?> FirstHeldAsync(SukpDb db, Guid studyId, Guid after) =>
        db
            .Runs.Held()
            .Where(run => run.GroupId == studyId && run.Id > after)
            .OrderBy(run => run.Id)
            .FirstOrDefaultAsync();

    [LoggerMessage(LogLevel.Warning, "Study {StudyId} is left to the reconciler: {Cause}")]
    private static partial void LogLeft(ILogger logger, Guid studyId, string cause);

    private async Task<Run?> TryAsync(Guid studyId, Func<SukpDb, Task<Run?>> step)
    {
        try
        {
            await using SukpDb db = openDb();
            return await step(db);
        }
        catch (Exception fault) when (fault is Refusal || fault.IsOutage())
        {
            LogLeft(logger, studyId, fault.GetBaseException().Message);
            return null;
        }
    }

    /// <summary>Null unless this call opened it. If it then gets no job and no worker, the reconciler sees to that.</summary>
    private async Task<Run?> OpenAsync(SukpDb db, Run held)
    {
        Question? question =
            held.Spec.GroupKind == GroupKind.Shortlist ? await NextQuestionAsync(db, held) : held.Question;
        bool opened =
            question is not null
            && await db
                .Runs.Held()
                .Where(run => run.Id == held.Id)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(run => run.IsHeld, false)
                        .SetProperty(run => run.Detail.Question, question)
                        .SetProperty(run => run.EnqueuedAt, Ids.Now())
                ) > 0;
        return opened ? held with { IsHeld = false, Detail = held.Detail with { Question = question } } : null;
    }

    /// <summary>Null until the runs before it have ended. Where the shortlist ends early, it drops those still held.</summary>
    private async Task<Question?> NextQuestionAsync(SukpDb db, Run held)
    {
        IQueryable<Run> runs = db.Runs.Where(run => run.GroupId == held.GroupId);
        List<Run> before = await runs.Where(run => run.Id < held.Id).AsEntries().ToListAsync();
        if (before.Exists(run => !run.HasEnded))
            return null;

        // Entry 0 is the studied run's own answer. A gap is a run that was cancelled, failed or was deleted.
        Finding<Run>[] findings =
        [
            .. before
                .Where(run => run is { Status: RunStatus.Succeeded, Spec.Entry.Number: > 0 })
                .Select(run => run.ToFinding()),
        ];
        ComparisonStudy study = await studies.GetAsync(held.GroupId!.Value, held.InstanceId);
        int entry = held.Spec.Entry!.Number;
        if (study.OpenEntries(findings).Contains(entry))
            return study.QuestionOf(entry, findings);

        await runs.Held().ExecuteDeleteAsync();
        return null;
    }
}
