using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;
using Sukp.Solver.Studies;

namespace Sukp.Api.Curves;

/// <summary>A curve to start: the most profit at each of several capacities.</summary>
[Omits(nameof(Capacity))]
internal sealed record CurveRequest : ConditionsRequest
{
    public const string Example =
        """{ "instanceId": "an id from /v1/instances", "points": 25, "stop": { "timeLimitSeconds": 2 } }""";

    /// <summary>A stored instance.</summary>
    public required string InstanceId { get; init; }

    /// <summary>The capacities, in place of points, from and to.</summary>
    public decimal[]? Capacities { get; init; }

    /// <summary>How many capacities to spread evenly, from 2 to 500. By default 25.</summary>
    public int? Points { get; init; }

    /// <summary>The first capacity. By default the weight of what is required.</summary>
    public decimal? From { get; init; }

    /// <summary>The last capacity. By default the weight of all that is needed.</summary>
    public decimal? To { get; init; }

    /// <summary>By default, auto.</summary>
    public string? Algorithm { get; init; }

    /// <summary>For each point. By default 5 seconds.</summary>
    public StopRules? Stop { get; init; }

    /// <summary>Random if absent.</summary>
    public long? Seed { get; init; }

    /// <summary>For each point. By default 1.</summary>
    public int? Threads { get; init; }

    public RunSpec ToSpec(Question question, Settings settings) =>
        new RunRequest
        {
            Algorithm = Algorithm,
            Stop = Stop,
            Seed = Seed,
            Threads = Threads,
        }.ToSpec(question, settings);

    public CurveRange ToRange() =>
        new()
        {
            Capacities = Capacities,
            Points = Points,
            From = From,
            To = To,
        };
}
