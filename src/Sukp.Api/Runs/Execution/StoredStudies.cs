using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Runs.Execution;

/// <summary>Makes a stored group a <see cref="Study"/> again, and tells each of its runs what the others have found.</summary>
internal sealed class StoredStudies(OpenDb openDb, InstanceCache instances)
{
    // Every entry needs the same study. It is kept no longer than its instance, which it holds.
    private readonly ConditionalWeakTable<Instance, Kept> _latest = [];

    public Task<ExplanationStudy> ExplanationAsync(Guid groupId, Guid instanceId) =>
        GetAsync(groupId, instanceId, (group, instance) =>
            new ExplanationStudy(instance, group.Subject!.Run, group.Subject.Items, group.Subject.Sooner == true)
        );

    public Task<ShortlistStudy> ShortlistAsync(Guid groupId, Guid instanceId) =>
        GetAsync(groupId, instanceId, (group, instance) =>
            new ShortlistStudy(instance, group.Subject!.Run, group.Design.RunCount, group.Design.MinNewItems!.Value)
        );

    public async Task<ComparisonStudy> ComparisonAsync(GroupKind kind, Guid groupId, Guid instanceId) =>
        kind == GroupKind.Shortlist
            ? await ShortlistAsync(groupId, instanceId)
            : await ExplanationAsync(groupId, instanceId);

    /// <summary>With the answer that its own is set beside, unless it is a point of a curve.</summary>
    public async Task<(Guidance Guidance, Choice? StudiedAnswer)> GuideAsync(Run run)
    {
        if (run.GroupKind == GroupKind.Curve)
            return (await GuidePointAsync(run), null);

        // An explanation's entries may be very many, so they lend each other their answers only when it is read.
        ComparisonStudy study = await ComparisonAsync(run.GroupKind!.Value, run.GroupId!.Value, run.InstanceId);
        Conclusion<Run> known = study.Conclude(
            run.Entry,
            run.GroupKind == GroupKind.Shortlist ? await FindingsAsync(run) : []
        );
        return (new(study.StartFrom(known), known.UpperBound, known.WeightLowerBound), study.Run.Answer);
    }

    private async Task<TStudy> GetAsync<TStudy>(Guid groupId, Guid instanceId, Func<RunGroup, Instance, TStudy> open)
        where TStudy : ComparisonStudy
    {
        Instance instance = await instances.GetAsync(instanceId, CancellationToken.None);
        if (_latest.TryGetValue(instance, out Kept? kept) && kept.GroupId == groupId && kept.Study is TStudy latest)
            return latest;

        await using SukpDb db = openDb();
        TStudy study = open(await db.Groups.FindAsync(groupId) ?? throw Refusal.NotFound("study"), instance);
        _latest.AddOrUpdate(instance, new Kept(groupId, study));
        return study;
    }

    /// <summary>The best answer of another point that fits, and the best bound of a larger one.</summary>
    private async Task<Guidance> GuidePointAsync(Run point)
    {
        Conclusion<Run> known = CurveStudy.At(point.BriefQuestion.Capacity!.Value, await FindingsAsync(point));
        await using SukpDb db = openDb();
        Run? best = known.Best is null ? null : await db.Runs.FindAsync(known.Best.Source.Id);
        return new(best?.Detail.AsChoice(), known.UpperBound);
    }

    private async Task<List<Finding<Run>>> FindingsAsync(Run member)
    {
        await using SukpDb db = openDb();
        IQueryable<Run> ended = db.Runs.Where(run =>
            run.GroupId == member.GroupId && run.Status == RunStatus.Succeeded
        );
        return (await ended.AsEntries().ToListAsync()).ConvertAll(run => run.ToFinding());
    }

    private sealed record Kept(Guid GroupId, ComparisonStudy Study);
}
