using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Instances;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Curves;

/// <summary>Checks a request, and turns it into a group with a run for each capacity.</summary>
internal sealed class CurveSubmission(SukpDb db, InstanceCache instances, RunGroups groups, Settings settings)
{
    // Each point keeps a copy of the question.
    private const long MaxEntriesInAll = 2_000_000;

    public async Task<RunGroup> SubmitAsync(CurveRequest request, CancellationToken cancellation)
    {
        Question question = request.ToQuestion();
        RunSpec spec = request.ToSpec(question, settings);
        StoredInstance instance = await db.Instances.FindAsync([Ids.Parse(request.InstanceId)], cancellation)
            ?? throw RunSubmission.NoSuchInstance("instanceId", request.InstanceId);
        InvalidInputException.ThrowIfAny(RunSubmission.CheckSuits(spec.Algorithm, instance, "algorithm"));
        CurveStudy study = new(await instances.GetAsync(instance.Id, cancellation), question, request.ToRange());
        if (request.CountEntries() * study.Capacities.Count > MaxEntriesInAll)
            throw new LimitExceededException(
                "points",
                $"Over the limit of {MaxEntriesInAll:N0} for the points times the pinned ids, budgets, rules "
                    + "and rules' members."
            );

        Configuration how = new(spec.Algorithm, spec.Algorithm, spec.Parameters, spec.Stop, spec.Threads);
        RunGroup curve = new()
        {
            Id = Ids.Next(),
            Kind = GroupKind.Curve,
            Name = "Curve",
            Design = new(
                [new DesignInstance(instance.Id, instance.Name, PublishedName: null)],
                [how],
                study.Capacities.Count,
                spec.Seed
            ),
            CreatedAt = Ids.Now(),
        };
        IEnumerable<Run> points = study
            .OpenQuestions<Run>([])
            .Select(point =>
                Run.New(instance, spec, point, RunStart.None, curve.CreatedAt) with
                {
                    GroupId = curve.Id,
                }
            );
        await groups.SubmitAsync(curve, points, "instanceId", cancellation);
        return curve;
    }
}
