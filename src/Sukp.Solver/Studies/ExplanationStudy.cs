using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// For each item, the best answer with its choice reversed. Reversing an item that has no pin only narrows the run's
/// question, so the run's bounds hold for all those entries, and an answer of one holds for each other that it
/// reverses too. Lifting a pin leaves that question, so such an entry stands alone.
/// </summary>
internal sealed class ExplanationStudy : ComparisonStudy
{
    /// <summary>Each is a run of its own.</summary>
    public const int MaxItems = 1000;

    private readonly HashSet<string> _chosen;
    private readonly HashSet<string> _pinned;

    /// <param name="instance">The run's.</param>
    /// <param name="run">The run to explain.</param>
    /// <param name="items">By default all. A repeat counts once.</param>
    /// <param name="sooner">Asks of each chosen item what a period sooner would cost. By default, of all that are not in the first.</param>
    /// <exception cref="InvalidInputException">The run has no answer, or the items are unknown or too many.</exception>
    public ExplanationStudy(
        Instance instance,
        StudiedRun run,
        IReadOnlyCollection<string>? items = null,
        bool sooner = false
    )
        : base(instance, run)
    {
        if (sooner)
            items = ItemsToHasten(items);
        if (items is null && instance.ItemCount > MaxItems)
            throw new InvalidInputException(
                "items",
                $"The instance has {instance.ItemCount} items. Name up to {MaxItems} of them to explain."
            );
        if (items?.Count is 0 or > MaxItems)
            throw new InvalidInputException("items", $"Expected 1 to {MaxItems} items, found {items.Count}.");

        IdLookup ids = new(instance);
        Items = items is null
            ? [.. instance.ItemIds]
            : [.. ids.Items(items, "items").Select(at => instance.ItemIds[at])];
        ids.ThrowIfAnyIsUnknown();
        (_chosen, IsSooner) = ([.. run.Answer.Items], sooner);
        _pinned = sooner
            ? [.. Items.Where(item => TimingOf(item).Earliest >= PeriodOf(item))]
            : [.. Posed.RequiredItems.Concat(Posed.ExcludedItems).Select(item => instance.ItemIds[item])];
    }

    /// <summary>The item of each entry.</summary>
    public IReadOnlyList<string> Items { get; }

    public bool IsSooner { get; }

    public override IEnumerable<int> OpenEntries<TSource>(IReadOnlyList<Finding<TSource>> findings) =>
        Enumerable.Range(0, Items.Count).Except(findings.Select(finding => finding.Entry));

    /// <summary>It needs no findings. It may contradict itself, which is then its outcome.</summary>
    public override Question QuestionOf<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings)
    {
        string item = Items[entry];
        if (IsSooner)
            return Hastening(item);
        (PinKind own, PinKind reversed) = _chosen.Contains(item)
            ? (PinKind.RequiredItem, PinKind.ExcludedItem)
            : (PinKind.ExcludedItem, PinKind.RequiredItem);
        Question question = own.With(Question, own.Get(Question)?.Where(other => other != item));
        if (IsPinned(entry) && own.IdsIn(Instance.Pins).Contains(item))
            question = question with
            {
                Lift = own.With(Question.Lift ?? new(), own.IdsIn(Question.Lift).Union([item])),
            };
        return reversed.With(question, reversed.IdsIn(question).Append(item));
    }

    public override Conclusion<TSource> Conclude<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings)
    {
        Finding<TSource>? own = findings.FirstOrDefault(finding => finding.Entry == entry);
        if (own?.Outcome == Outcome.Infeasible)
            return new(null, null, Outcome.Infeasible);

        bool shares = !IsPinned(entry);
        Finding<TSource>? best = findings
            .Where(finding => finding.HasAnswer)
            .Where(finding =>
                finding.Entry == entry || (shares && !IsPinned(finding.Entry) && Reverses(finding.Changes!, entry))
            )
            .MaxBy(finding => (Rank(finding.Changes!), finding.Entry == entry));
        (BigInteger Profit, BigInteger Weight)? totals = best is null ? null : TotalsAfter(best.Changes!);

        // Without a profit to reach, a bound on the weight was proven only for the profit of its own answer.
        bool sharesWeight = shares && (Question.MinProfit is not null || totals?.Profit >= First.Profit);
        decimal? upperBound = new[] { own?.UpperBound, shares ? Run.UpperBound : null }.Min();
        decimal? weightBound = new[]
        {
            own?.HasAnswer == true ? own.WeightLowerBound : null,
            sharesWeight ? Run.WeightLowerBound : null,
        }.Max();
        bool isProven =
            own?.Outcome == Outcome.Optimal
            || (
                shares
                && Run.Outcome == Outcome.Optimal
                && best is not null
                && Rank(best.Changes!) == Rank(Changes.None)
            )
            || (totals is var (profit, weight) && Meets(profit, upperBound, weight, weightBound));
        Outcome outcome =
            best is null ? Outcome.Unknown
            : isProven ? Outcome.Optimal
            : Outcome.Feasible;
        return new(best, upperBound, outcome) { WeightLowerBound = weightBound };
    }

    /// <summary>The answer that it shows is that of <see cref="Conclusion{TSource}.Best"/>.</summary>
    public Explanation Explain<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings) =>
        new(
            Items[entry],
            _chosen.Contains(Items[entry]),
            IsPinned(entry),
            Describe(Conclude(entry, findings), findings.FirstOrDefault(finding => finding.Entry == entry))
        );

    private bool IsPinned(int entry) => _pinned.Contains(Items[entry]);

    private bool Reverses(Changes changes, int entry) =>
        IsSooner
            ? changes.ItemsMoved!.Any(move => move.Id == Items[entry] && PlaceOf(move.To) < PeriodOf(move.Id))
            : changes.ItemsIn.Contains(Items[entry]) || changes.ItemsOut.Contains(Items[entry]);

    private int PeriodOf(string item) => PlaceOf(Run.Answer.Schedule!.ItemPeriods.GetValueOrDefault(item));

    private Timing TimingOf(string item) =>
        Posed.Calendar.Timings.GetValueOrDefault(new(IsItem: true, Instance.ItemIds.IndexOf(item)));

    private IReadOnlyCollection<string> ItemsToHasten(IReadOnlyCollection<string>? items)
    {
        if (Run.Answer.Schedule is null)
            throw new InvalidInputException("sooner", "This plan has no periods, so nothing can come sooner.");
        if (items?.FirstOrDefault(item => item is not null && PeriodOf(item) == 0) is string first)
            throw new InvalidInputException(
                "items",
                $"{Excerpt.Of(first)} is in the first period, or not in the plan, so it cannot come sooner."
            );
        return items
            ?? (
                Run.Answer.Items.Where(item => PeriodOf(item) > 0).ToArray() is [_, ..] later
                    ? later
                    : throw new InvalidInputException("sooner", "Every chosen item is in the first period already.")
            );
    }

    /// <summary>An earliest period that forbids it is lifted, as a pin is.</summary>
    private Question Hastening(string item)
    {
        PeriodTable periods = Posed.Calendar.Periods;
        Window window = new()
        {
            Item = item,
            Earliest = _pinned.Contains(item) ? null : periods.IdOf(TimingOf(item).Earliest),
            Latest = periods.IdOf(PeriodOf(item) - 1),
        };
        return Question with
        {
            RequiredItems = [.. (Question.RequiredItems ?? []).Union([item])],
            Windows = [.. (Question.Windows ?? []).Where(other => other.Item != item), window],
        };
    }

    /// <summary>Higher is better. What the question is indifferent to counts as 0.</summary>
    private (BigInteger, BigInteger) Rank(Changes changes)
    {
        (BigInteger profit, BigInteger weight) = TotalsAfter(changes);
        return (Question.MinProfit is null ? profit : 0, Question.Objective == Objective.LeastWeight ? -weight : 0);
    }

    private bool Meets(BigInteger profit, decimal? upperBound, BigInteger weight, decimal? weightBound)
    {
        bool isMostProfitable = upperBound is decimal most && profit >= Posed.ProfitUnit.ToUnits(most);
        bool isLightest = weightBound is decimal least && weight <= Instance.WeightUnit.ToUnitsUp(least);
        return (isMostProfitable || Question.MinProfit is not null)
            && (isLightest || Question.Objective == Objective.MostProfit);
    }
}
