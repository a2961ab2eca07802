using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver;

namespace Sukp.Api.Groups;

/// <summary>A kind of study: how a request becomes a group of runs, and how that group reads.</summary>
internal abstract class StudyService<TRequest, TReply>(RunGroups groups)
    where TRequest : notnull
{
    public abstract GroupKind Kind { get; }

    public RunGroups Groups => groups;

    public async Task<RunGroup> SubmitAsync(TRequest request, string? key, CancellationToken cancellation)
    {
        Idempotency.Check(key);
        string? hash = key is null
            ? null
            : Idempotency.Hash(new { Kind, request = (object?)(request as QuestionRequest)?.Normalised() ?? request });
        if (await FindRepeatAsync(key, hash) is RunGroup repeat)
            return repeat;

        StudyPlan plan = await PlanAsync(request, cancellation);
        RunGroup group = plan.Group with { IdempotencyKey = key, RequestHash = hash };
        try
        {
            await groups.SubmitAsync(
                group,
                plan.Runs.Select(run => run with { GroupId = group.Id, GroupKind = Kind }),
                plan.InstanceField,
                cancellation
            );
        }
        catch (InvalidInputException) when (key is not null)
        {
            // The constraint that it broke may be the key's.
            if (await FindRepeatAsync(key, hash) is RunGroup rival)
                return rival;
            throw;
        }

        await StartAsync(group);
        groups.WakeWorkers();
        return group;
    }

    public async Task<Page<TReply>> ListAsync(
        IQueryable<RunGroup> studies,
        int? limit,
        string? cursor,
        CancellationToken cancellation
    )
    {
        Page<RunGroup> page = await studies.ToPageAsync(limit, cursor, cancellation);
        List<TReply> replies = [];
        foreach (RunGroup study in page.Items)
            replies.Add(InBrief(study, await groups.StateAsync(study)));
        return new(replies, page.NextCursor);
    }

    /// <summary>The study when it ends, or as it stands when the wait is over.</summary>
    public async Task<TReply> ReplyAsync(RunGroup study, HttpContext http, CancellationToken wait) =>
        await InFullAsync(study, await groups.WaitAsync(study, http, wait));

    protected RunGroup NewGroup(StoredInstance instance, RunSpec spec, int runCount) =>
        new()
        {
            Id = Ids.Next(),
            Kind = Kind,
            Name = Kind.ToString(),
            Design = new(
                [new DesignInstance(instance.Id, instance.Name, PublishedName: null)],
                [new Configuration(spec.Algorithm, spec.Algorithm, spec.Parameters, spec.Stop, spec.Threads)],
                runCount,
                spec.Seed
            ),
            CreatedAt = Ids.Now(),
        };

    /// <summary>Checks the request, and stores nothing.</summary>
    protected abstract Task<StudyPlan> PlanAsync(TRequest request, CancellationToken cancellation);

    /// <summary>As lists show it.</summary>
    protected abstract TReply InBrief(RunGroup study, GroupState state);

    protected abstract Task<TReply> InFullAsync(RunGroup study, GroupState state);

    /// <summary>Once it is stored. It only saves the time that the reconciler would take.</summary>
    protected virtual Task StartAsync(RunGroup study) => Task.CompletedTask;

    private async Task<RunGroup?> FindRepeatAsync(string? key, string? hash)
    {
        RunGroup? earlier = key is null ? null : await groups.WithKey(key).FirstOrDefaultAsync();
        return earlier is null || earlier.RequestHash == hash
            ? earlier
            : throw Idempotency.Reused(Choices.Name(earlier.Kind), earlier.Id);
    }
}

/// <summary>A study to store, and the field of its request that leads to its instance.</summary>
internal sealed record StudyPlan(RunGroup Group, IEnumerable<Run> Runs, string InstanceField);
