using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Instances;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Curves;

/// <summary>A curve is a group with a run for each capacity.</summary>
internal sealed class CurveService(SukpDb db, InstanceCache instances, RunGroups groups, Settings settings)
    : StudyService<CurveRequest, CapacityCurve>(groups)
{
    // Each point keeps a copy of the question.
    private const long MaxEntriesInAll = 2_000_000;

    public override GroupKind Kind => GroupKind.Curve;

    protected override async Task<StudyPlan> PlanAsync(CurveRequest request, CancellationToken cancellation)
    {
        Question question = request.ToQuestion();
        RunSpec spec = request.ToSpec(question, settings);
        StoredInstance instance = await db.Instances.FindAsync([Ids.Parse(request.InstanceId)], cancellation)
            ?? throw RunSubmission.NoSuchInstance("instanceId", request.InstanceId);
        InvalidInputException.ThrowIfAny(RunSubmission.CheckSuits(spec.Algorithm, instance, "algorithm"));
        CurveStudy study = new(await instances.GetAsync(instance.Id, cancellation), question, request.ToRange());
        study.ThrowIfContradictory();
        if (question.Size * study.Capacities.Count > MaxEntriesInAll)
            throw new LimitExceededException(
                "points",
                $"Over the limit of {MaxEntriesInAll:N0} for the points times the pinned ids, budgets, rules "
                    + "and rules' members."
            );

        RunGroup curve = NewGroup(instance, spec, study.Capacities.Count);
        IEnumerable<Run> points = study
            .OpenQuestions<Run>([])
            .Select(point => Run.New(instance, spec, point, RunStart.None, curve.CreatedAt));
        return new(curve, points, "instanceId");
    }

    protected override CapacityCurve InBrief(RunGroup study, GroupState state) => new(study, state);

    protected override async Task<CapacityCurve> InFullAsync(RunGroup study, GroupState state)
    {
        StoredInstance? instance = await db.Instances.FindAsync(study.Design.Instances[0].Id);
        return new(study, state)
        {
            Points = CapacityPoint.Of(await Groups.RunsOf(study).AsEntries().ToListAsync()),
            Warnings = instance?.Warnings ?? [],
            Unused = instance?.Unused ?? [],
        };
    }
}
