using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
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

/// <summary>Checks a request, commits its run, and only then enqueues it.</summary>
internal sealed class RunSubmission(OpenDb openDb, InstanceCache instances, RunQueue queue, Settings settings)
{
    public const string KeyHeader = "Idempotency-Key";

    private const int MaxKeyLength = 255;

    public static IEnumerable<InputError> CheckSuits(string algorithm, StoredInstance instance, string field) =>
        AlgorithmCatalog.Find(algorithm).ReasonToRefuse(instance.ItemCount, instance.PairCount, instance.Features)
            is string reason
            ? [new(field, reason)]
            : [];

    public static InvalidInputException NoSuchInstance(string field, string? id) =>
        new(field, $"No instance has the id {Excerpt.Of(id)}. Create one at /v1/instances first.");

    public async Task<Run> SubmitAsync(Spool body, string? key, CancellationToken cancellation)
    {
        if (key is not null && (key.Length is 0 or > MaxKeyLength || key.AsSpan().ContainsAnyExceptInRange(' ', '~')))
            throw new InvalidInputException(
                KeyHeader,
                $"Expected 1 to {MaxKeyLength} printable ASCII characters, found {Excerpt.Of(key)}."
            );

        List<string> warnings = [];
        (RunRequest request, Instance? inline) = JsonRequest.Read<RunRequest>(body, settings.Limits, warnings);
        if ((inline is null) == (request.InstanceId is null))
            throw new InvalidInputException(
                "instanceId",
                $"Expected either 'instanceId' or an inline 'instance', found {(inline is null ? "neither" : "both")}."
            );

        await using SukpDb db = openDb();
        StoredInstance? created = inline is null ? null : StoredInstance.Of(inline, warnings, inline: true);
        string? hash = key is null ? null : Hash(request, created);
        if (await FindRepeatAsync(db, key, hash) is Run repeat)
            return repeat;

        (Question question, RunStart start) = (request.ToQuestion(), request.ToStart());
        RunSpec spec = request.ToSpec(question, settings);
        StoredInstance instance = created
            ?? await db.Instances.FindAsync([Ids.Parse(request.InstanceId)], cancellation)
            ?? throw NoSuchInstance("instanceId", request.InstanceId);
        InvalidInputException.ThrowIfAny(CheckSuits(spec.Algorithm, instance, "algorithm"));
        if (NeedsContentToCheck(instance, question, start))
        {
            Instance content = inline ?? await instances.GetAsync(instance.Id, cancellation);
            _ = new SukpSolver(content, spec.ToOptions(question, start));
        }

        await queue.ReserveAsync(1);

        Run run = NewRun(instance, spec, question, start) with { IdempotencyKey = key, RequestHash = hash };
        db.AddRange(created is null ? [run] : [created, run]);
        try
        {
            // Not cancellable: a client that leaves now must not keep a committed run from its job.
            await db.SaveChangesAsync(CancellationToken.None);
        }
        catch (Exception fault) when (fault.IsConstraintViolation())
        {
            return await FindRepeatAsync(db, key, hash) ?? throw NoSuchInstance("instanceId", request.InstanceId);
        }

        await queue.TryEnqueueAsync(run.Id, Queues.Single);
        return run;
    }

    /// <summary>Loading a large instance is slow, and a question that names and requires nothing suits any.</summary>
    private static bool NeedsContentToCheck(StoredInstance instance, Question question, RunStart start) =>
        instance.Features.HasFlag(Features.DefaultPins)
        || (question.Needs() & ~Features.LeastWeight) != 0
        || question.RequiredItems?.Count > 0
        || question.ExcludedItems?.Count > 0
        || start is not { Items: [], Elements: [] };

    private static Run NewRun(StoredInstance instance, RunSpec spec, Question question, RunStart start)
    {
        Run run = Run.New(instance, spec, question, start, Ids.Now());
        return run with
        {
            TraceParent = Activity.Current?.Id,
            EnqueuedAt = run.CreatedAt,
            WebhookDueAt = spec.WebhookUrl is null ? null : run.CreatedAt,
            Tags = [.. spec.Tags.Select(tag => new RunTag(tag, run.Id))],
        };
    }

    /// <summary>Of what the request means, so that spacing and the order of fields do not matter.</summary>
    private static string Hash(RunRequest request, StoredInstance? inline)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    request = request with
                    {
                        Budgets = request.BudgetsInOrder(),
                    },
                    inline?.Name,
                    inline?.Capacity,
                },
                StoredJson.Options
            )
        );
        hash.AppendData(inline?.Content!.Bytes ?? []);
        return Convert.ToBase64String(hash.GetHashAndReset());
    }

    private static async Task<Run?> FindRepeatAsync(SukpDb db, string? key, string? hash)
    {
        Run? earlier = key is null
            ? null
            : await db.Runs.Where(run => run.IdempotencyKey == key).Brief().FirstOrDefaultAsync();
        return earlier is null || earlier.RequestHash == hash
            ? earlier
            : throw Refusal.Conflict(
                $"This {KeyHeader} started run {earlier.Id} with another body. Use a new key for a new request."
            );
    }
}
