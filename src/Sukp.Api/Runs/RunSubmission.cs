using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>Checks a request, commits its run, and only then wakes a worker.</summary>
internal sealed class RunSubmission(
    OpenDb openDb,
    InstanceCache instances,
    AnsweredRuns answered,
    RunQueue queue,
    Settings settings
)
{
    public static IEnumerable<InputError> CheckSuits(string algorithm, StoredInstance instance, string field) =>
        AlgorithmCatalog.Find(algorithm).ReasonToRefuse(instance.ItemCount, instance.PairCount, instance.Features)
            is string reason
            ? [new(field, reason)]
            : [];

    public static InvalidInputException NoSuchInstance(string field, string? id) =>
        new(field, $"No instance has the id {Excerpt.Of(id)}. Create one at /v1/instances first.");

    public async Task<Run> SubmitAsync(Spool body, string? key, CancellationToken cancellation)
    {
        Idempotency.Check(key);
        List<string> warnings = [];
        (RunRequest request, Instance? inline) = JsonRequest.Read<RunRequest>(body, settings.Limits, warnings);
        if ((inline is null) == (request.InstanceId is null))
            throw new InvalidInputException(
                "instanceId",
                $"Expected either 'instanceId' or an inline 'instance', found {(inline is null ? "neither" : "both")}."
            );

        await using SukpDb db = openDb();
        StoredInstance? created = inline is null ? null : StoredInstance.Of(inline, warnings, inline: true);

        if (await FindRepeatAsync(db, key, request, created) is Run repeat)
            return repeat;

        StoredInstance instance = created
            ?? await db.Instances.FindAsync([Ids.Parse(request.InstanceId)], cancellation)
            ?? throw NoSuchInstance("instanceId", request.InstanceId);
        async Task<Instance> ContentAsync() => inline ?? await instances.GetAsync(instance.Id, cancellation);
        Replan? replan = request.FromRunId is string from
            ? new(request, await answered.FindAsync("fromRunId", from, cancellation), await ContentAsync(), instance.Id)
            : null;
        (Question question, RunStart start) = (replan?.Question ?? request.ToQuestion(), request.ToStart());
        RunSpec spec = request.ToSpec(question, settings) with { From = replan?.Origin };
        InvalidInputException.ThrowIfAny(CheckSuits(spec.Algorithm, instance, "algorithm"));
        if (NeedsContentToCheck(instance, question, start))
            new SukpSolver(await ContentAsync(), spec.ToOptions(question, start)).ThrowIfContradictory();

        await queue.ReserveAsync(1);

        Run run = NewRun(instance, spec, question, start, replan?.Guidance) with
        {
            IdempotencyKey = key,
            RequestHash = key is null ? null : Hash(request, created, created?.Content!.Bytes),
        };
        db.AddRange(created is null ? [run] : [created, run]);
        try
        {
            // Not cancellable: a client that leaves now must not keep a committed run from its ticket.
            await db.SaveChangesAsync(CancellationToken.None);
        }
        catch (Exception fault) when (fault.IsConstraintViolation())
        {
            return await FindRepeatAsync(db, key, request, created)
                ?? throw NoSuchInstance("instanceId", request.InstanceId);
        }

        queue.IssueTicket();
        return run;
    }

    /// <summary>Loading a large instance is slow, and a question that names and requires nothing suits any.</summary>
    private static bool NeedsContentToCheck(StoredInstance instance, Question question, RunStart start) =>
        instance.Features.HasFlag(Features.DefaultPins)
        || question.Size > 0
        || (instance.Capacity is null && (question.Capacity is not null || question.Objective == Objective.LeastWeight))
        || (question.Features & ~Features.LeastWeight) != 0
        || start is not { Items: [], Elements: [] };

    private static Run NewRun(
        StoredInstance instance,
        RunSpec spec,
        Question question,
        RunStart start,
        Guidance? earlier
    )
    {
        Run run = Run.New(instance, spec, question, start, Ids.Now());
        return run with
        {
            Detail = run.Detail with { Earlier = earlier },
            TraceParent = Activity.Current?.Id,
            WebhookDueAt = spec.WebhookUrl is null ? null : run.CreatedAt,
            Tags = [.. spec.Tags.Select(tag => new RunTag(tag, run.Id))],
        };
    }

    private static string Hash(RunRequest request, StoredInstance? inline, byte[]? content) =>
        Idempotency.Hash(
            new
            {
                request = (object)request.Normalised(),
                inline?.Name,
                inline?.Capacity,
            },
            content
        );

    private async Task<Run?> FindRepeatAsync(SukpDb db, string? key, RunRequest request, StoredInstance? inline)
    {
        if (
            key is null
            || await db.Runs.Where(run => run.IdempotencyKey == key).Brief().FirstOrDefaultAsync() is not Run earlier
        )
            return null;

        // The hash is of the bytes as they were stored, which may be in an earlier version.
        byte[]? content = inline?.Content!.Bytes;
        if (
            content is not null
            && InstanceCodec.Encode(await instances.GetAsync(earlier.InstanceId, default)).SequenceEqual(content)
        )
            content = await db
                .Instances.Where(row => row.Id == earlier.InstanceId)
                .Select(row => row.Content!.Bytes)
                .FirstOrDefaultAsync();
        return earlier.RequestHash == Hash(request, inline, content)
            ? earlier
            : throw Idempotency.Reused("run", earlier.Id);
    }
}
