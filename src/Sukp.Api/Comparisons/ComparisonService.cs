using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Comparisons;

/// <summary>
/// A study that sets other answers beside a run's own. It keeps a copy of that answer, so it outlives the run.
/// </summary>
internal abstract class ComparisonService<TRequest, TReply, TStudy>(
    SukpDb db,
    RunGroups groups,
    AnsweredRuns answered,
    Settings settings
) : StudyService<TRequest, TReply>(groups)
    where TRequest : ComparisonRequest
    where TReply : ComparisonResponse
    where TStudy : ComparisonStudy
{
    private const long MaxIdsInAll = 10_000_000;

    protected SukpDb Db => db;

    protected static void ThrowIfTooLarge(long idsInAll, string field)
    {
        if (idsInAll > MaxIdsInAll)
            throw new LimitExceededException(
                field,
                $"Over the limit of {MaxIdsInAll:N0} ids in the questions of all its runs together. Ask for fewer."
            );
    }

    protected sealed override async Task<StudyPlan> PlanAsync(TRequest request, CancellationToken cancellation)
    {
        (Run run, Solution answer) = await answered.FindAsync("runId", request.RunId, cancellation);
        if (!run.HasEnded)
            throw new Refusal(
                ProblemCode.StillRunning,
                "The run in 'runId' has not ended. Wait for it, or cancel it to keep its best."
            );

        StudiedRun studied = new(
            run.Question,
            Choice.Of(answer),
            run.Outcome,
            run.Figures!.UpperBound,
            run.Figures.WeightLowerBound
        );
        TStudy study = StudyOf(request, answer.Instance, studied);
        StoredInstance instance = await db.Instances.FindAsync([run.InstanceId], cancellation)
            ?? throw Refusal.NotFound("instance");

        // The first question shows whether the algorithm takes them all.
        Question first = study.OpenQuestions<Run>([]).FirstOrDefault(run.Question);
        RunSpec spec = request.ToSpec(first, settings);
        _ = new SukpSolver(answer.Instance, spec.ToOptions(first, RunStart.None));

        DateTime now = Ids.Now();
        Run NewEntry(int number, Question question) =>
            Run.New(instance, spec, question, RunStart.None, now) with
            {
                Entry = number,
            };
        Run[] runs = [.. RunsOf(request, study, run, NewEntry)];
        RunGroup group = NewGroup(instance, spec, runs.Length) with
        {
            CreatedAt = now,
            SubjectRunId = run.Id,
            SubjectInstanceId = instance.Id,
        };
        return new(WithSubject(group, study), runs, "runId");
    }

    protected sealed override async Task<TReply> InFullAsync(RunGroup study, GroupState state)
    {
        StoredInstance row = await db.Instances.FindAsync(study.SubjectInstanceId)
            ?? throw Refusal.NotFound(Choices.Name(Kind));
        TStudy loaded = await LoadAsync(study.Id, row.Id);
        List<Run> runs = await Groups.RunsOf(study).AsEntries().ToListAsync();
        TReply reply = await WithEntriesAsync(InBrief(study, state), loaded, runs);
        Instance instance = loaded.Instance;
        return reply with
        {
            Question = loaded.Run.Question.WithPinsOf(instance),
            ItemNames = instance.NamesOfItems(
                reply.Alternatives.SelectMany(other => other.ItemsIn.Concat(other.ItemsOut))
            ),
            ElementNames = instance.NamesOfElements(
                reply.Alternatives.SelectMany(other => other.ElementsIn.Concat(other.ElementsOut))
            ),
            Warnings = row.Warnings ?? [],
            Unused = row.Unused ?? [],
        };
    }

    protected abstract TStudy StudyOf(TRequest request, Instance instance, StudiedRun run);

    /// <summary>The group, with all that it takes to load the study again.</summary>
    protected abstract RunGroup WithSubject(RunGroup group, TStudy study);

    protected abstract Task<TStudy> LoadAsync(Guid groupId, Guid instanceId);

    /// <summary>In the order of their entries.</summary>
    protected abstract IEnumerable<Run> RunsOf(
        TRequest request,
        TStudy study,
        Run studied,
        Func<int, Question, Run> newEntry
    );

    protected abstract Task<TReply> WithEntriesAsync(TReply reply, TStudy study, List<Run> runs);
}
