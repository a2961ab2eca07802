using Sukp.Solver.Algorithms;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;

namespace Sukp.Solver;

/// <summary>How to solve an instance. Everything has a default.</summary>
public sealed record SolveOptions
{
    /// <summary>By default, <see cref="MlcsboFamily.Tabu"/>.</summary>
    public Algorithm Algorithm { get; init; } = MlcsboFamily.Tabu;

    /// <summary>Changes to the algorithm's defaults.</summary>
    public SearchParameters Parameters { get; init; } = new();

    /// <summary>With no time or iteration limit here, the algorithm's default limit is added.</summary>
    public StopRules Stop { get; init; } = new();

    /// <summary>The source of every random choice.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// How many threads it may keep busy. It does not change the answer of an iteration-limited MLCSBO run.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>Ids of items to start from. It is a hint: what is excluded or does not fit is left out.</summary>
    public IReadOnlyCollection<string> InitialItems { get; init; } = [];

    /// <summary>Ids of items that the answer must contain.</summary>
    public IReadOnlyCollection<string> RequiredItems { get; init; } = [];

    /// <summary>Ids of items that the answer must not contain.</summary>
    public IReadOnlyCollection<string> ExcludedItems { get; init; } = [];

    /// <summary>Ids of elements that are already there, with their prerequisites. They weigh nothing.</summary>
    public IReadOnlyCollection<string> OwnedElements { get; init; } = [];

    /// <summary>Ids of elements that cannot be had, and so nor can what requires them.</summary>
    public IReadOnlyCollection<string> ExcludedElements { get; init; } = [];

    /// <summary>What to look for.</summary>
    public Objective Objective { get; init; }

    /// <summary>For the least weight: the profit to reach. Without it, the most that fits.</summary>
    public decimal? MinProfit { get; init; }

    /// <summary>A capacity to use in place of the instance's.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>Among alternatives, those that the initial items were served by.</summary>
    internal IReadOnlyCollection<string> InitialElements { get; init; } = [];

    /// <summary>A bound that another run has proven for the same question with as much capacity, or more.</summary>
    internal decimal? ProvenBound { get; init; }

    /// <summary>
    /// These options with the algorithm's default parameters and limit filled in: enough to repeat the run.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A value is out of range, or the algorithm does not take a parameter.
    /// </exception>
    public SolveOptions Resolve()
    {
        InvalidInputException.ThrowIfAny(
            Stop.Check().Concat(ParameterDefinition.Check(Algorithm, Parameters)).Concat(Check())
        );
        bool limited = Stop.TimeLimitSeconds is not null || Stop.MaxIterations is not null;
        return this with
        {
            Parameters = ParameterDefinition.Merge(Algorithm.Defaults, Parameters),
            Stop = limited
                ? Stop
                : Stop with
                {
                    TimeLimitSeconds = Algorithm.DefaultStop.TimeLimitSeconds,
                    MaxIterations = Algorithm.DefaultStop.MaxIterations,
                },
        };
    }

    private IEnumerable<InputError> Check()
    {
        if (Threads < 1)
            yield return new("threads", $"Expected at least 1, found {Threads}.");
        if (MinProfit < 0)
            yield return new("minProfit", $"Expected 0 or more, found {MinProfit}.");
        if (MinProfit is not null && Objective != Objective.LeastWeight)
            yield return new(
                "minProfit",
                "This goes with the objective leastWeight. To stop at a profit, use stop.targetProfit."
            );
        if (Objective == Objective.LeastWeight && Stop.TargetProfit is not null)
            yield return new("stop.targetProfit", "With the objective leastWeight, give the profit as minProfit.");
        if (Objective == Objective.LeastWeight && !Algorithm.HandlesLeastWeight)
            yield return new(
                "algorithm",
                $"{Algorithm.Name} cannot handle the objective leastWeight. Use auto or exact."
            );
        if (Capacity < 0)
            yield return new("capacity", $"Expected 0 or more, found {Capacity}.");
    }
}

/// <summary>What a run looks for, within the capacity.</summary>
public enum Objective
{
    /// <summary>The most profit.</summary>
    MostProfit,

    /// <summary>
    /// The lightest answer that reaches a profit; with none given, the lightest of the most profitable.
    /// </summary>
    LeastWeight,
}
