using Sukp.Api.Runs.Reading;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Cli;

/// <summary>
/// What "sukp solve" prints as JSON. Its fields are named as a run's result and solution are, and those of the answer
/// are null where there is none.
/// </summary>
internal sealed class Answer(ReadResult read, SolveResult result, SolveOptions options)
{
    private readonly RunSolution? _solution = result.Answer is null
        ? null
        : RunSolution.Of(result.Answer, options.Start, read.Warnings, read.Unused);

    public Outcome Outcome => result.Outcome;

    public decimal? Profit => _solution?.Profit;

    public decimal? Weight => _solution?.Weight;

    public decimal? Capacity => read.Instance.Capacity;

    public decimal? UpperBound => result.UpperBound;

    public decimal? WeightLowerBound => result.WeightLowerBound;

    public bool? ReachesMinProfit => result.ReachesMinProfit;

    public double? GapPercent => result.GapPercent;

    public bool Optimal => result.Optimal;

    public StopReason StopReason => result.StopReason!.Value;

    public double? FoundAtSeconds => _solution is null ? null : result.FoundAtSeconds;

    public double ElapsedSeconds => result.ElapsedSeconds;

    public long Iterations => result.Iterations;

    public string Algorithm => options.Algorithm.Name;

    public long Seed => options.Seed;

    public string SolverVersion { get; } = SukpSolver.Version;

    public IEnumerable<string>? Items => _solution?.Items;

    public IEnumerable<string>? Elements => _solution?.Elements;

    public IEnumerable<string>? OwnedElements => _solution?.OwnedElements;

    public IReadOnlyList<BudgetUse>? Budgets => _solution?.Budgets;

    public IReadOnlyList<LabelTotal>? Totals => _solution?.Totals;

    public IReadOnlyDictionary<string, string>? ItemPeriods => _solution?.ItemPeriods;

    public IReadOnlyDictionary<string, string>? ElementPeriods => _solution?.ElementPeriods;

    public IReadOnlyList<PeriodTotal>? Periods => _solution?.Periods;

    public IReadOnlyDictionary<string, string>? FitNoPeriod => _solution?.FitNoPeriod;

    public SolutionChanges? Changes => _solution?.Changes;

    public IReadOnlyDictionary<string, string>? ItemNames => _solution?.ItemNames;

    public IReadOnlyDictionary<string, string>? ElementNames => _solution?.ElementNames;

    public IReadOnlyList<Condition>? Conflict => result.Conflict;

    public IReadOnlyList<string> Warnings => read.Warnings;

    public IReadOnlyList<string> Unused => read.Unused;

    public Question Question => options.Question.WithPinsOf(read.Instance) with { Capacity = Capacity };

    internal bool HasWeights => read.Instance.HasWeights;

    public AnswerList? Shortlist { get; init; }

    /// <summary>Null where there is no answer.</summary>
    public AnswerReport? ToReport() =>
        result.Answer is not Solution solution
            ? null
            : new()
            {
                Solution = solution,
                Outcome = Outcome,
                UpperBound = UpperBound,
                WeightLowerBound = WeightLowerBound,
                Conflict = Conflict,
                Earlier = options.Start,
                Warnings = Warnings,
                Unused = Unused,
            };
}
