using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Sukp.Api.Runs;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Comparisons;

/// <summary>
/// A study that sets other answers beside a run's own. It keeps a copy of that answer, so it outlives the run.
/// </summary>
internal abstract class ComparisonService<TRequest, TReply>(
    SukpDb db,
    RunGroups groups,
    AnsweredRuns answered,
    StoredStudies studies,
    Settings settings
) : StudyService<TRequest, TReply>(groups)
    where TRequest : ComparisonRequest
    where TReply : ComparisonResponse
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
            throw Refusal.Conflict("The run in 'runId' has not ended. Wait for it, or cancel it to keep its best.");

        StudiedRun studied = new(
            run.Question,
            Choice.Of(answer),
            run.Outcome,
            run.Best!.UpperBound,
            run.Best.WeightLowerBound
        );
        ComparisonStudy study = StudyOf(request, answer.Instance, studied);
        StoredInstance instance = await db.Instances.FindAsync([run.InstanceId], cancellation)
            ?? throw Refusal.NotFound("instance");

        // The first question shows whether the algorithm takes them all.
        Question first = study.OpenQuestions<Run>([]).FirstOrDefault(run.Question);
        RunSpec spec = request.ToSpec(first, settings);
        _ = new SukpSolver(
            answer.Instance,
            spec.ToOptions(first, RunStart.None) with
            {
                ContradictionIsOutcome = true,
            }
        );

        DateTime now = Ids.Now();
        Run NewEntry(int number, Question question) =>
            Run.New(instance, spec with { Entry = new(Kind, number) }, question, RunStart.None, now);
        Run[] runs = [.. RunsOf(request, study, run, NewEntry)];
        RunGroup group = NewGroup(instance, spec, runs.Length);
        group = group with
        {
            CreatedAt = now,
            Design = group.Design with { MinNewItems = (study as ShortlistStudy)?.MinNewItems },
            SubjectRunId = run.Id,
            SubjectInstanceId = instance.Id,
            Subject = new(studied, (study as ExplanationStudy)?.Items.ToArray()),
        };
        return new(group, runs, "runId");
    }

    protected sealed override async Task<TReply> InFullAsync(RunGroup study, GroupState state)
    {
        StoredInstance row = await db.Instances.FindAsync(study.SubjectInstanceId)
            ?? throw Refusal.NotFound(Choices.Name(Kind));
        ComparisonStudy loaded = await studies.GetAsync(study.Id, row.Id);
        List<Run> runs = await Groups.RunsOf(study).AsEntries().ToListAsync();
        TReply reply = await WithEntriesAsync(InBrief(study, state), loaded, runs);
        Instance instance = loaded.Instance;
        return reply with
        {
            Question = loaded.Run.Question.WithDefaults(instance.Pins),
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

    protected abstract ComparisonStudy StudyOf(TRequest request, Instance instance, StudiedRun run);

    /// <summary>In the order of their entries.</summary>
    protected abstract IEnumerable<Run> RunsOf(
        TRequest request,
        ComparisonStudy study,
        Run studied,
        Func<int, Question, Run> newEntry
    );

    protected abstract Task<TReply> WithEntriesAsync(TReply reply, ComparisonStudy study, List<Run> runs);
}
