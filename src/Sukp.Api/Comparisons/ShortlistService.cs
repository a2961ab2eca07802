using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Runs;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Comparisons;

/// <summary>A shortlist is a group with a run for each answer. <see cref="ShortlistSteps"/> opens them in turn.</summary>
internal sealed class ShortlistService(
    SukpDb db,
    RunGroups groups,
    AnsweredRuns answered,
    StoredStudies studies,
    ShortlistSteps steps,
    Settings settings
) : ComparisonService<ShortlistRequest, ShortlistResponse, ShortlistStudy>(db, groups, answered, settings)
{
    public override GroupKind Kind => GroupKind.Shortlist;

    protected override ShortlistStudy StudyOf(ShortlistRequest request, Instance instance, StudiedRun run)
    {
        ShortlistStudy study = new(instance, run, request.Count, request.MinNewItems ?? 1);

        // Each question has a rule over the items that each answer before it lacks.
        long rules = request.Count * (request.Count - 1L) / 2;
        long lacked = instance.ItemCount - run.Answer.Items.Count;
        ThrowIfTooLarge((run.Question.Size * request.Count) + (rules * lacked), "count");
        return study;
    }

    protected override RunGroup WithSubject(RunGroup group, ShortlistStudy study) =>
        group with
        {
            Subject = new(study.Run, Items: null),
            Design = group.Design with { MinNewItems = study.MinNewItems },
        };

    protected override Task<ShortlistStudy> LoadAsync(Guid groupId, Guid instanceId) =>
        studies.ShortlistAsync(groupId, instanceId);

    protected override IEnumerable<Run> RunsOf(
        ShortlistRequest request,
        ShortlistStudy study,
        Run studied,
        Func<int, Question, Run> newEntry
    )
    {
        yield return CopyOf(studied, newEntry(0, studied.Question));
        for (int entry = 1; entry < request.Count; entry++)
            yield return newEntry(entry, studied.Question) with
            {
                IsHeld = true,
            };
    }

    protected override Task StartAsync(RunGroup study) => steps.TryAdvanceAsync(study.Id);

    protected override ShortlistResponse InBrief(RunGroup study, GroupState state) => new(study, state);

    protected override async Task<ShortlistResponse> WithEntriesAsync(
        ShortlistResponse reply,
        ShortlistStudy study,
        List<Run> runs
    )
    {
        Finding<Run>[] findings =
        [
            .. runs.Where(run => run is { HasEnded: true, Entry: > 0 }).Select(run => run.ToFinding()),
        ];
        Shortlist list = study.List(findings);

        Guid studied = Ids.Parse(reply.RunId);
        Guid? first = await Db.Runs.AnyAsync(run => run.Id == studied) ? studied : runs.Find(run => run.Entry == 0)?.Id;
        (Guid? Id, RunStatus? Status)[] holders =
        [
            (first, first is null ? null : RunStatus.Succeeded),
            .. findings
                .Where(finding => finding.HasAnswer)
                .Select(finding => ((Guid?)finding.Source.Id, (RunStatus?)finding.Source.Status)),
        ];
        return reply with
        {
            Answers =
            [
                .. list.Answers.Zip(holders, (answer, run) =>
                    new ShortlistAnswer(answer) { RunId = run.Id?.ToString(), Status = run.Status }
                ),
            ],
            EndedEarly = reply.FinishedAt is null ? null : EarlyEnd.Of(list, reply.Count, reply.Status),
        };
    }

    /// <summary>It has ended from the start, and holds the first answer once the studied run is deleted.</summary>
    private static Run CopyOf(Run studied, Run entry) =>
        entry with
        {
            Spec = studied.Spec with { Configuration = null, Tags = [], WebhookUrl = null },
            Detail = studied.Detail,
            Best = studied.Best,
            Figures = studied.Figures,
            Status = RunStatus.Succeeded,
            StopReason = studied.Status == RunStatus.Succeeded ? studied.StopReason : null,
            SolverVersion = studied.SolverVersion,
            Progress = 1,
            StartedAt = entry.CreatedAt,
            FinishedAt = entry.CreatedAt,
        };
}
