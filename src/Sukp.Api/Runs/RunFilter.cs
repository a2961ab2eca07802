using Microsoft.EntityFrameworkCore;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs;

/// <summary>
/// Which runs to list. The status is a constant in the query, so that the planner knows how rare it is.
/// </summary>
internal sealed record RunFilter(RunStatus? Status, Guid? InstanceId, Guid? GroupId, bool Standalone)
{
    public IQueryable<Run> Runs(SukpDb db)
    {
        IQueryable<Run> runs = db.Runs.Shown(db);
        if (Status is RunStatus status)
            runs = runs.Where(run => run.Status == EF.Constant(status));
        if (InstanceId is Guid instance)
            runs = runs.Where(run => run.InstanceId == instance);
        if (Standalone)
            runs = runs.Where(run => run.GroupId == null);
        return GroupId is Guid group ? runs.Where(run => run.GroupId == group) : runs;
    }

    public IQueryable<RunTag> Tags(SukpDb db, string name)
    {
        IQueryable<RunTag> tags = db.RunTags.Where(tag => tag.Tag == name);
        if (Status is RunStatus status)
            tags = tags.Where(tag => tag.Status == EF.Constant(status));
        if (InstanceId is Guid instance)
            tags = tags.Where(tag => tag.InstanceId == instance);

        // A group's runs have no tags.
        return GroupId is null ? tags : tags.Where(_ => false);
    }
}
