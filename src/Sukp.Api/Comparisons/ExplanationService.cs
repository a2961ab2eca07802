using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Runs;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Comparisons;

/// <summary>An explanation is a group with a run for each item.</summary>
internal sealed class ExplanationService(
    SukpDb db,
    RunGroups groups,
    AnsweredRuns answered,
    StoredStudies studies,
    Settings settings
) : ComparisonService<ExplanationRequest, ExplanationResponse, ExplanationStudy>(db, groups, answered, settings)
{
    public override GroupKind Kind => GroupKind.Explanation;

    protected override ExplanationStudy StudyOf(ExplanationRequest request, Instance instance, StudiedRun run)
    {
        ExplanationStudy study = new(
            instance,
            run,
            request.Items ?? (instance.ItemCount == 0 ? [] : null),
            request.Sooner == true
        );
        ThrowIfTooLarge(run.Question.Size * study.Items.Count, "items");
        return study;
    }

    protected override RunGroup WithSubject(RunGroup group, ExplanationStudy study) =>
        group with
        {
            Subject = new(study.Run, [.. study.Items], study.IsSooner ? true : null),
        };

    protected override Task<ExplanationStudy> LoadAsync(Guid groupId, Guid instanceId) =>
        studies.ExplanationAsync(groupId, instanceId);

    protected override IEnumerable<Run> RunsOf(
        ExplanationRequest request,
        ExplanationStudy study,
        Run studied,
        Func<int, Question, Run> newEntry
    ) => study.OpenEntries<Run>([]).Select(entry => newEntry(entry, study.QuestionOf<Run>(entry, [])));

    protected override ExplanationResponse InBrief(RunGroup study, GroupState state) => new(study, state);

    /// <summary>Only runs that have ended count, so that the solution of each run that it names is the answer shown.</summary>
    protected override Task<ExplanationResponse> WithEntriesAsync(
        ExplanationResponse reply,
        ExplanationStudy study,
        List<Run> runs
    )
    {
        Finding<Run>[] findings = [.. runs.Where(run => run.HasEnded).Select(run => run.ToFinding())];
        Dictionary<int, Run> byEntry = runs.ToDictionary(run => run.Entry);
        ExplanationEntry EntryOf(int entry)
        {
            Run? own = byEntry.GetValueOrDefault(entry);
            return new(study.Explain(entry, findings), study.Instance)
            {
                Status = own?.Status,
                RunId = (study.Conclude(entry, findings).Best?.Source ?? own)?.Id.ToString(),
            };
        }

        return Task.FromResult(
            reply with
            {
                Sooner = study.IsSooner,
                Entries = [.. Enumerable.Range(0, study.Items.Count).Select(EntryOf)],
            }
        );
    }
}
