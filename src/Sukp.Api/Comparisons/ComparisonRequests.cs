using Sukp.Api.Config;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Comparisons;

/// <summary>What explanations and shortlists both take.</summary>
internal abstract record ComparisonRequest
{
    /// <summary>A run that has ended with an answer. Its question is that of every entry.</summary>
    public required string RunId { get; init; }

    /// <summary>By default, auto.</summary>
    public string? Algorithm { get; init; }

    /// <summary>For each entry. By default 5 seconds.</summary>
    public StopRules? Stop { get; init; }

    /// <summary>Random if absent.</summary>
    public long? Seed { get; init; }

    /// <summary>For each entry. By default 1.</summary>
    public int? Threads { get; init; }

    public RunSpec ToSpec(Question question, Settings settings) =>
        new RunRequest
        {
            Algorithm = Algorithm,
            Stop = Stop,
            Seed = Seed,
            Threads = Threads,
        }.ToSpec(question, settings);
}

/// <summary>An explanation to start: for each item, the best answer with its choice reversed.</summary>
internal sealed record ExplanationRequest : ComparisonRequest
{
    public const string Example = """{ "runId": "an id from /v1/runs" }""";

    /// <summary>Ids of up to 1,000 items. By default all.</summary>
    public string[]? Items { get; init; }

    /// <summary>For a plan over periods: asks what having each a period sooner would cost. By default, of all that could.</summary>
    public bool? Sooner { get; init; }
}

/// <summary>A shortlist to start: the best few answers that really differ.</summary>
internal sealed record ShortlistRequest : ComparisonRequest
{
    public const string Example = """{ "runId": "an id from /v1/runs", "count": 5 }""";

    /// <summary>How many answers at most, with the run's own: from 1 to 100.</summary>
    public required int Count { get; init; }

    /// <summary>How many items each answer must have that each earlier one lacks. By default 1.</summary>
    public int? MinNewItems { get; init; }
}
