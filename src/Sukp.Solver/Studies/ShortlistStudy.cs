using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// The best few answers that really differ. Entry 0 is the run's own answer, and needs no finding. Each later question
/// is the one before with one more rule, so only one entry is open at a time, and each bound carries to the next.
/// </summary>
internal sealed class ShortlistStudy : ComparisonStudy
{
    /// <summary>The last question has a rule over most items for each answer before it.</summary>
    public const int MaxCount = 100;

    private readonly int _count;

    /// <exception cref="InvalidInputException">The run has no answer, or a number is out of range.</exception>
    public ShortlistStudy(Instance instance, StudiedRun run, int count, int minNewItems = 1)
        : base(instance, run)
    {
        if (count is < 1 or > MaxCount)
            throw new InvalidInputException("count", $"Expected 1 to {MaxCount}, found {count}.");
        if (minNewItems < 1)
            throw new InvalidInputException("minNewItems", $"Expected at least 1, found {minNewItems}.");

        (_count, MinNewItems) = (count, minNewItems);
    }

    public int MinNewItems { get; }

    /// <summary>The findings must have ended: the next question is made from their answers.</summary>
    public override IEnumerable<int> OpenEntries<TSource>(IReadOnlyList<Finding<TSource>> findings) =>
        findings.Count + 1 < _count && findings.All(finding => finding.HasAnswer) ? [findings.Count + 1] : [];

    public override Question QuestionOf<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings)
    {
        IEnumerable<Rule> rules = Enumerable
            .Range(0, entry)
            .Select(earlier =>
                DiffersFrom(
                    earlier,
                    earlier == 0 ? Changes.None : findings.First(finding => finding.Entry == earlier).Changes!
                )
            );
        return Question with { Rules = [.. Question.Rules ?? [], .. rules] };
    }

    /// <summary>An entry keeps its own answer even if a later one is better, since those were asked to differ from it.</summary>
    public override Conclusion<TSource> Conclude<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings)
    {
        Finding<TSource>? own = findings.FirstOrDefault(finding => finding.Entry == entry);
        if (own?.Outcome == Outcome.Infeasible)
            return new(null, null, Outcome.Infeasible);

        Finding<TSource>[] wider = [.. findings.Where(finding => finding.Entry <= entry)];
        decimal? upperBound = wider.Select(finding => finding.UpperBound).Append(Run.UpperBound).Min();

        // Without a profit to reach, a bound on the weight was proven only for the profit of its own answer.
        decimal? weightBound = Question.MinProfit is null
            ? own?.WeightLowerBound
            : wider.Select(finding => finding.WeightLowerBound).Append(Run.WeightLowerBound).Max();
        Finding<TSource>? best = own?.HasAnswer == true ? own : null;
        return new(best, upperBound, best?.Outcome ?? Outcome.Unknown) { WeightLowerBound = weightBound };
    }

    /// <summary>An answer's place is its entry.</summary>
    public Shortlist List<TSource>(IReadOnlyList<Finding<TSource>> findings)
    {
        Alternative first = Valued(Changes.None, Run.Outcome) with
        {
            UpperBound = Run.UpperBound,
            WeightLowerBound = Run.WeightLowerBound,
        };
        ILookup<bool, Alternative> later = findings
            .OrderBy(finding => finding.Entry)
            .ToLookup(finding => finding.HasAnswer, finding => Describe(Conclude(finding.Entry, findings), finding));
        return new([first, .. later[true]], later[false].FirstOrDefault());
    }

    private Rule DiffersFrom(int entry, Changes changes) =>
        new()
        {
            Name = $"Differs from answer {entry + 1}",
            Items = [.. Instance.ItemIds.Except(Run.Answer.After(changes).Items)],
            AtLeast = MinNewItems,
        };
}
