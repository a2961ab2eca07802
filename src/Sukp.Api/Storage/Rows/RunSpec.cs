using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Storage;

/// <summary>
/// How to solve, with every default filled in, so that a later release's defaults do not change it. It also holds the
/// small parts of the question, for lists and for workers of release 2.
/// </summary>
internal sealed record RunSpec(
    string Algorithm,
    long Seed,
    int Threads,
    StopRules Stop,
    SearchParameters Parameters,
    string[] Tags,
    string? WebhookUrl,
    string? Configuration
)
{
    public decimal? Capacity { get; init; }

    /// <summary>Null for the most profit.</summary>
    public Objective? Objective { get; init; }

    public decimal? MinProfit { get; init; }

    /// <summary>True, or null.</summary>
    public bool? ServeAll { get; init; }

    public IReadOnlyDictionary<string, decimal>? Budgets { get; init; }

    public decimal? MaxNewWeight { get; init; }

    public RunOrigin? From { get; init; }

    /// <summary>True, or null.</summary>
    public bool? IsCurvePoint { get; init; }

    public StudyEntry? Entry { get; init; }

    /// <summary>What its group is, if it has one.</summary>
    internal GroupKind GroupKind => Entry?.Kind ?? (IsCurvePoint == true ? GroupKind.Curve : GroupKind.Experiment);

    /// <summary>The question without its pins and rules.</summary>
    internal Question Outline =>
        new()
        {
            Capacity = Capacity,
            Objective = Objective ?? default,
            MinProfit = MinProfit,
            ServeAll = ServeAll ?? false,
            Budgets = Budgets,
            MaxNewWeight = MaxNewWeight,
        };

    /// <summary>With the question's outline, and the default limit that depends on the instance.</summary>
    public RunSpec For(StoredInstance instance, Question question) =>
        this with
        {
            Stop = Stop.LimitedFor(instance.ItemCount, instance.ElementCount),
            Capacity = question.Capacity,
            Objective = question.Objective == default ? null : question.Objective,
            MinProfit = question.MinProfit,
            ServeAll = question.ServeAll ? true : null,
            Budgets = question.Budgets,
            MaxNewWeight = question.MaxNewWeight,
        };

    public SolveOptions ToOptions(Question question, RunStart start) =>
        new()
        {
            Algorithm = AlgorithmCatalog.Find(Algorithm),
            Seed = Seed,
            Stop = Stop,
            Parameters = Parameters,
            Question = question,
            InitialItems = start.Items,
            InitialElements = start.Elements,
            ContradictionIsOutcome = Entry is not null,
        };
}

/// <summary>The run that a run starts from.</summary>
/// <param name="RunId">It may have been deleted since.</param>
/// <param name="KeepsQuestion">Whether its question was taken too.</param>
/// <param name="Warnings">What of that question or answer could not be carried over.</param>
internal sealed record RunOrigin(Guid RunId, bool KeepsQuestion, string[] Warnings);

/// <summary>A run's place in an explanation or a shortlist.</summary>
internal sealed record StudyEntry(GroupKind Kind, int Number);
