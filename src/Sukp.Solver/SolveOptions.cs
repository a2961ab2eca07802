using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;
using Sukp.Solver.Studies;

namespace Sukp.Solver;

/// <summary>How to solve an instance. Everything has a default.</summary>
public sealed record SolveOptions
{
    /// <summary>By default, <see cref="AlgorithmCatalog.Auto"/>.</summary>
    public Algorithm Algorithm { get; init; } = AlgorithmCatalog.Auto;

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

    /// <summary>What is asked.</summary>
    public Question Question { get; init; } = new();

    /// <summary>
    /// Ids of items to start from. A start that holds is the answer to beat; of any other, what is excluded or does
    /// not fit is left out.
    /// </summary>
    public IReadOnlyCollection<string> InitialItems { get; init; } = [];

    /// <summary>Ids of the start's elements, for where its items do not determine them, as with alternatives.</summary>
    public IReadOnlyCollection<string> InitialElements { get; init; } = [];

    /// <summary>
    /// An earlier answer to start from, also of another instance: ids that are gone are skipped. The result is never
    /// worse than it where it still holds. Where it does not, it is repaired or ignored.
    /// </summary>
    public Choice? Start { get; init; }

    /// <summary>A bound on the profit that was proven for the same question, with as much capacity or more.</summary>
    internal decimal? KnownUpperBound { get; init; }

    /// <summary>A bound on the weight that was proven for the same question, by the run that gave the start.</summary>
    internal decimal? KnownWeightLowerBound { get; init; }

    /// <inheritdoc cref="RunControl.DebugSolution"/>
    internal Solution? DebugSolution { get; init; }

    /// <summary>These options with that <see cref="Start"/>, and a cap on the weight that is new beside it.</summary>
    public SolveOptions StartingFrom(Choice earlier, decimal? maxNewWeight = null) =>
        this with
        {
            Start = earlier,
            Question = maxNewWeight is decimal most ? Question.WithMaxNewWeight(most, earlier) : Question,
        };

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

    /// <summary>For an entry of an explanation or a shortlist. Its bound on the weight holds only with its start.</summary>
    internal SolveOptions ForEntry<TSource>(Question question, Choice? start, Conclusion<TSource> known) =>
        this with
        {
            Question = question,
            Start = start,
            InitialItems = [],
            InitialElements = [],
            KnownUpperBound = known.UpperBound,
            KnownWeightLowerBound = known.WeightLowerBound,
        };

    private IEnumerable<InputError> Check()
    {
        if (Threads < 1)
            yield return new("threads", $"Expected at least 1, found {Threads}.");
        foreach (InputError error in Question.Check())
            yield return error;
        if (Question.Objective == Objective.LeastWeight && Stop.TargetProfit is not null)
            yield return new("stop.targetProfit", "With the objective leastWeight, give the profit as minProfit.");
        if (Algorithm.ReasonToRefuse(Question.Features) is string reason)
            yield return new("algorithm", reason);
    }
}
