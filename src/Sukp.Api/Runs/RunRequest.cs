using System.Text.Json.Serialization;
using Sukp.Api.Config;
using Sukp.Api.Instances;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Runs;

/// <summary>A solve to start. Only "instanceId", or an inline "instance", is needed.</summary>
internal sealed record RunRequest : QuestionRequest
{
    public const string Example =
        $$"""{ "instance": {{InstanceExamples.Instance}}, "seed": 7, "stop": { "timeLimitSeconds": 2 } }""";

    // JavaScript's numbers are exact up to here.
    private const long MaxSeed = (1L << 53) - 1;
    private const int MaxTags = 50;

    /// <summary>A stored instance.</summary>
    public string? InstanceId { get; init; }

    /// <summary>An instance to store and solve in one request.</summary>
    [JsonConverter(typeof(InstanceDocument.Skipped))]
    public InstanceDocument? Instance { get; init; }

    /// <summary>A name from /v1/algorithms. By default, auto.</summary>
    public string? Algorithm { get; init; }

    /// <summary>Random if absent. The run shows it.</summary>
    public long? Seed { get; init; }

    /// <summary>By default 1. A worker gives at most its own budget.</summary>
    public int? Threads { get; init; }

    /// <summary>With no time or iteration limit, the algorithm's default limit is added.</summary>
    public StopRules? Stop { get; init; }

    /// <summary>Changes to the algorithm's defaults.</summary>
    public SearchParameters? Parameters { get; init; }

    /// <summary>
    /// Ids of items to start from. A start that holds is the answer to beat; of any other, what is excluded or does
    /// not fit is left out.
    /// </summary>
    public string[]? InitialItems { get; init; }

    /// <summary>Ids of the start's elements, for where its items do not determine them, as with alternatives.</summary>
    public string[]? InitialElements { get; init; }

    /// <summary>Labels to filter the list of runs by.</summary>
    public string[]? Tags { get; init; }

    /// <summary>Gets a signed POST when the run ends. Its host must be among the allowed.</summary>
    public string? WebhookUrl { get; init; }

    /// <summary>
    /// A run whose answer to start from, also one on another instance: ids that are gone are skipped. The solution
    /// then lists the changes. On the same question, that run's bounds are kept.
    /// </summary>
    public string? FromRunId { get; init; }

    /// <summary>With fromRunId: takes that run's question too. The fields that are given here replace its own.</summary>
    public bool? KeepQuestion { get; init; }

    /// <summary>An experiment also uses the seeds that follow.</summary>
    public static IEnumerable<InputError> CheckSeed(long? seed, int followers = 0) =>
        seed < -MaxSeed || seed > MaxSeed - followers
            ? [new("seed", $"Expected a whole number from {-MaxSeed} to {MaxSeed - followers}, found {seed}.")]
            : [];

    /// <summary>
    /// The default length holds whatever the setting, since PostgreSQL cannot index much longer text.
    /// </summary>
    public static string? TagFault(string tag) => Draft.TextFault(tag, new InstanceLimits());

    public RunStart ToStart() => new([.. (InitialItems ?? []).Distinct()], [.. (InitialElements ?? []).Distinct()]);

    /// <summary>Checks all that can be checked without the instance, and fills in the defaults.</summary>
    public RunSpec ToSpec(Question question, Settings settings)
    {
        InvalidInputException.ThrowIfAny(Check(settings));
        SolveOptions options = new SolveOptions
        {
            Algorithm = AlgorithmCatalog.Find(Algorithm),
            Threads = Threads ?? 1,
            Stop = Stop ?? new(),
            Parameters = Parameters ?? new(),
            Question = question,
        }.Resolve();
        return new RunSpec(
            options.Algorithm.Name,
            Seed ?? Random.Shared.Next(),
            settings.ThreadsFor(options.Threads),
            options.Stop,
            options.Parameters,
            [.. (Tags ?? []).Distinct()],
            WebhookUrl,
            Configuration: null
        );
    }

    private IEnumerable<InputError> Check(Settings settings)
    {
        foreach (InputError error in CheckSeed(Seed))
            yield return error;
        if (FromRunId is null && KeepQuestion == true)
            yield return new("keepQuestion", "This goes with fromRunId: the run whose question to keep.");
        if (Threads > Limits.MaxThreads)
            yield return new("threads", $"Expected 1 to {Limits.MaxThreads}, found {Threads}.");
        if (Stop?.TimeLimitSeconds > settings.Limits.MaxRunSeconds)
            yield return new(
                "stop.timeLimitSeconds",
                $"Over the limit of {settings.Limits.MaxRunSeconds} seconds (MaxRunSeconds)."
            );
        if (WebhookUrl is not null && settings.Webhooks.ReasonToRefuse(WebhookUrl) is string reason)
            yield return new("webhookUrl", reason);
        if (Tags?.Length > MaxTags)
            yield return new("tags", $"Expected at most {MaxTags} tags, found {Tags.Length}.");
        foreach ((int index, string tag) in (Tags ?? []).Take(MaxTags).Index())
        {
            if (TagFault(tag) is string fault)
                yield return new($"tags[{index}]", fault);
        }
    }
}
