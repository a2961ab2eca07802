using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;

namespace Sukp.Solver.Studies;

/// <summary>
/// One question at several capacities. An answer holds at every capacity that it fits, and a bound or a proof that
/// there is no answer holds at every smaller one.
/// </summary>
internal sealed class CurveStudy : Study
{
    private readonly Instance _instance;
    private readonly Question _question;

    /// <exception cref="InvalidInputException">The question or the range is faulty.</exception>
    public CurveStudy(Instance instance, Question question, CurveRange range)
    {
        if (question.Objective != Objective.MostProfit)
            throw new InvalidInputException("objective", "A curve is of the most profit, and takes no objective.");

        (_instance, _question) = (instance, question);
        Capacities = range.CapacitiesFor(PosedQuestion.Of(instance, question));
    }

    /// <summary>Rising.</summary>
    public IReadOnlyList<decimal> Capacities { get; }

    public static Conclusion<TSource> At<TSource>(decimal capacity, IReadOnlyList<Finding<TSource>> findings)
    {
        Finding<TSource>[] roomier = [.. findings.Where(finding => finding.Question.Capacity >= capacity)];
        decimal? bound = roomier.Min(finding => finding.UpperBound);
        Finding<TSource>? best = findings
            .Where(Fits)
            .MaxBy(finding =>
                (finding.Profit, IsProven(finding), -finding.Weight, finding.Question.Capacity == capacity)
            );
        Outcome outcome =
            best is not null ? (IsProven(best) ? Outcome.Optimal : Outcome.Feasible)
            : roomier.Any(finding => finding.Outcome == Outcome.Infeasible) ? Outcome.Infeasible
            : Outcome.Unknown;
        return new(best, outcome == Outcome.Infeasible ? null : bound, outcome);

        bool Fits(Finding<TSource> finding) =>
            finding.Weight is decimal weight && (weight <= capacity || finding.Question.Capacity <= capacity);

        // Rounding can only part a profit from its bound, and then the solver's own exact verdict decides.
        bool IsProven(Finding<TSource> finding) =>
            finding.Profit >= bound || (finding.Outcome == Outcome.Optimal && finding.Question.Capacity >= capacity);
    }

    /// <exception cref="ContradictionException">It takes no search to see that the first point has no answer.</exception>
    public void ThrowIfContradictory() =>
        ContradictionException.ThrowIfAny(PosedQuestion.Of(_instance, _question with { Capacity = Capacities[0] }));

    /// <summary>The ends, and then the middles, so that each has neighbours to start from.</summary>
    public override IEnumerable<int> OpenEntries<TSource>(IReadOnlyList<Finding<TSource>> findings)
    {
        HashSet<decimal?> asked = [.. findings.Select(finding => finding.Question.Capacity)];
        return Capacities
            .Index()
            .Where(point => !asked.Contains(point.Item))
            .OrderByDescending(point =>
                point.Index == Capacities.Count - 1 ? int.MaxValue : BitOperations.TrailingZeroCount(point.Index)
            )
            .Select(point => point.Index);
    }

    public override Question QuestionOf<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings) =>
        _question with
        {
            Capacity = Capacities[entry],
        };

    public override Conclusion<TSource> Conclude<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings) =>
        At(Capacities[entry], findings);
}
