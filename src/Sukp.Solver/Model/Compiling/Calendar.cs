using System.Numerics;

namespace Sukp.Solver.Model.Compiling;

/// <summary>
/// A question's periods, and the variables that they add. Each element, item and interaction has one for each period,
/// which says that it is done by the end of it. So needs stay arcs. Those of the last period come first: they say that
/// it is in the answer at all, and are the only ones in a plan with no periods.
/// </summary>
internal sealed class Calendar
{
    public Calendar(Instance instance, Question asked, IdLookup ids)
    {
        Stride = instance.Variables.Length;
        Periods = Merge(instance, asked, ids);
        Timings = asked.Windows is [_, ..] windows ? WithWindows(instance, windows, ids) : instance.Timings;
        decimal[] factors = [.. Periods.All.Select(period => FixedPoint.Trim(period.Factor ?? 1)).DefaultIfEmpty(1)];
        (FactorUnit, Count) = (FixedPoint.For(factors), factors.Length);
        Factors = [.. factors.Select(FactorUnit.ToUnits), 0];
        FactorsRise = factors.Zip(factors.Skip(1)).Any(pair => pair.First < pair.Second);
    }

    public PeriodTable Periods { get; }

    /// <summary>At least 1. As a period, it means never.</summary>
    public int Count { get; }

    /// <summary>The variables of one period.</summary>
    public int Stride { get; }

    public IReadOnlyDictionary<Member, Timing> Timings { get; }

    public FixedPoint FactorUnit { get; }

    /// <summary>For each period in that unit, and 0 for never.</summary>
    public BigInteger[] Factors { get; }

    /// <summary>Then to wait may pay, so a search might put off a gain, or hasten a loss.</summary>
    public bool FactorsRise { get; }

    /// <summary>The variable that says that this one is done by the end of the period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int By(int variable, int period) => variable + (Stride * (Count - 1 - period));

    /// <summary>The reverse.</summary>
    public (int Variable, int Period) Split(int variable) => (variable % Stride, Count - 1 - (variable / Stride));

    /// <summary>The part of a sum that is done by the end of the period.</summary>
    public LinearSum By(LinearSum sum, int period) =>
        period == Count - 1 ? sum : sum with { Variables = Moved(sum, period) };

    /// <summary>The part of a sum that falls in the period.</summary>
    public LinearSum During(LinearSum sum, int period) =>
        period == 0
            ? By(sum, 0)
            : new(
                (int[])[.. Moved(sum, period), .. Moved(sum, period - 1)],
                (sum.Amounts ?? ExactAmounts.Of([.. Enumerable.Repeat(1m, sum.Length)])).ThenNegated
            );

    /// <summary>To be done by a period earns its factor, less the next one's.</summary>
    public LinearSum Discounted(LinearSum profit)
    {
        if (Periods.All.Count == 0)
            return profit;
        (int[] variables, BigInteger[] amounts) = (
            new int[profit.Length * Count],
            new BigInteger[profit.Length * Count]
        );
        for (int period = Count - 1, at = 0; period >= 0; period--)
        {
            BigInteger step = Factors[period] - Factors[period + 1];
            for (int place = 0; place < profit.Length; place++, at++)
                (variables[at], amounts[at]) = (By(profit.Variables.Span[place], period), step * profit[place]);
        }
        return new(variables, ExactAmounts.Of(new FixedPoint(profit.Unit.Places + FactorUnit.Places), amounts));
    }

    /// <summary>The links hold in each period, and what is done stays done.</summary>
    public IEnumerable<Link> InEach(Links links)
    {
        IEnumerable<Link> all = links.All();
        int[] first = [0];
        foreach (int shift in Enumerable.Range(1, Count - 1).Select(back => back * Stride))
            all = all.Concat(
                    links
                        .All()
                        .Select(link => link with { Variable = link.Variable + shift, Offset = link.Offset + shift })
                )
                .Concat(
                    Enumerable
                        .Range(shift, Stride)
                        .Select(variable => new Link(variable, first, Offset: variable - Stride))
                );
        return all;
    }

    /// <summary>The period of each element, item and interaction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] PeriodsIn(bool[] values)
    {
        int[] periods = new int[Stride];
        for (int start = 0; start < values.Length; start += Stride)
        {
            for (int variable = 0; variable < Stride; variable++)
                periods[variable] += values[start + variable] ? 0 : 1;
        }
        return periods;
    }

    /// <summary>The reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] ValuesOf(int[] periods)
    {
        bool[] values = new bool[Stride * Count];
        for (int variable = 0; variable < Stride; variable++)
        {
            for (int period = periods[variable]; period < Count; period++)
                values[By(variable, period)] = true;
        }
        return values;
    }

    /// <summary>A question's periods change those that they name, or are the plan's own where the instance has none.</summary>
    private static PeriodTable Merge(Instance instance, Question asked, IdLookup ids)
    {
        PeriodTable own = instance.PeriodTable.Without(asked.Lift?.Budgets);
        if (asked.Periods is not [_, ..] given)
            return asked.CarryOver is bool carries ? own with { CarryOver = carries } : own;
        InvalidInputException.ThrowIfAny(
            Period.Check(given, budget => instance.IndexOfBudget(budget) >= 0).Take(IdLookup.MaxErrors)
        );
        foreach (
            (int at, Period period) in given
                .Index()
                .Where(period => own.All.Count > 0 && own.IndexOf(period.Item.Id) < 0)
        )
            ids.Report($"periods[{at}].id", own.FaultOf(period.Id)!);
        Dictionary<string, Period> changes = given.ToDictionary(period => period.Id);
        IReadOnlyList<Period> merged =
            own.All.Count == 0
                ? given
                : [.. own.All.Select(period => period.ChangedBy(changes.GetValueOrDefault(period.Id)))];
        foreach ((Period lacking, string field, string message) in Period.Gaps(merged))
            ids.Report(
                given
                    .Index()
                    .Where(period => period.Item.Id == lacking.Id)
                    .Select(period => $"periods[{period.Index}].{field}")
                    .FirstOrDefault("periods"),
                asked.Lift?.Budgets?.Any(budget => field == $"budgets.{budget}") == true
                    ? $"{message} The instance's own are lifted."
                    : message
            );
        if (!instance.HasWeights && given.Any(period => period.Capacity is not null))
            ids.Report("periods", Instance.NoWeights);
        return new(merged, asked.CarryOver ?? own.CarryOver);
    }

    private Dictionary<Member, Timing> WithWindows(Instance instance, IReadOnlyList<Window?> windows, IdLookup ids)
    {
        (Dictionary<Member, Timing> timings, HashSet<int> seen) = (new(instance.Timings), []);
        foreach ((int at, Window? window) in windows.Index())
        {
            int item = window?.Item is string id ? instance.ItemIds.IndexOf(id) : -1;
            if (item < 0)
                ids.Report(
                    $"windows[{at}].item",
                    $"Expected the id of one of the instance's items, found {Excerpt.Of(window?.Item)}."
                );
            else if (!seen.Add(item))
                ids.Report($"windows[{at}].item", $"{Excerpt.Of(window!.Item)} has a window already. Keep one.");
            else
                timings[new(IsItem: true, item)] = Periods.TimingOf(window!.Earliest, window.Latest, (field, fault) =>
                    ids.Report($"windows[{at}].{field}", fault)
                );
        }
        return timings;
    }

    private int[] Moved(LinearSum sum, int period) =>
        Array.ConvertAll(sum.Variables.ToArray(), variable => By(variable, period));
}
