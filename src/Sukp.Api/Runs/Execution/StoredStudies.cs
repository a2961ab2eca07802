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

    /// <summary>An explanation or a shortlist.</summary>
    public async Task<ComparisonStudy> GetAsync(Guid groupId, Guid instanceId)
    {
        Instance instance = await instances.GetAsync(instanceId, CancellationToken.None);
        if (_latest.TryGetValue(instance, out Kept? kept) && kept.GroupId == groupId)
            return kept.Study;

        await using SukpDb db = openDb();
        RunGroup group = await db.Groups.FindAsync(groupId) ?? throw Refusal.NotFound("study");
        ComparisonStudy study = group.Design.MinNewItems is int minNewItems
            ? new ShortlistStudy(instance, group.Subject!.Run, group.Design.RunCount, minNewItems)
            : new ExplanationStudy(instance, group.Subject!.Run, group.Subject.Items);
        _latest.AddOrUpdate(instance, new Kept(groupId, study));
        return study;
    }

    /// <summary>With the answer that its own is set beside, unless it is a point of a curve.</summary>
    public async Task<(Guidance Guidance, Choice? StudiedAnswer)> GuideAsync(Run run)
    {
        if (run.Spec.Entry is not StudyEntry entry)
            return (await GuidePointAsync(run), null);

        // An explanation's entries may be very many, so they lend each other their answers only when it is read.
        ComparisonStudy study = await GetAsync(run.GroupId!.Value, run.InstanceId);
        Conclusion<Run> known = study.Conclude(
            entry.Number,
            entry.Kind == GroupKind.Shortlist ? await FindingsAsync(run) : []
        );
        return (new(study.StartFrom(known), known.UpperBound, known.WeightLowerBound), study.Run.Answer);
    }

    /// <summary>The best answer of another point that fits, and the best bound of a larger one.</summary>
    private async Task<Guidance> GuidePointAsync(Run point)
    {
        Conclusion<Run> known = CurveStudy.At(point.Spec.Capacity!.Value, await FindingsAsync(point));
        await using SukpDb db = openDb();
        Run? best = known.Best is null ? null : await db.Runs.FindAsync(known.Best.Source.Id);
        return new(best is null ? null : new Choice(best.Detail.Items, best.Detail.Elements ?? []), known.UpperBound);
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
