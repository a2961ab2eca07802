using System.Numerics;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>
/// What falls in each period weighs, or uses of one budget, at most so much. With carrying over, the same holds for all
/// periods up to each.
/// </summary>
internal sealed class PeriodLimits : ConditionSet
{
    private readonly Calendar _calendar;

    private readonly decimal[] _limits;
    private readonly BigInteger[] _unitsBy;
    private readonly Constraint[] _rows;

    private PeriodLimits(Calendar calendar, string? budget, LinearSum use)
        : base(budget is null ? ConditionKind.PeriodCapacity : ConditionKind.PeriodBudget, calendar.Count)
    {
        (_calendar, Budget, Use) = (calendar, budget, use);
        _limits =
        [
            .. calendar.Periods.All.Select(period => budget is null ? period.Capacity!.Value : period.Budgets![budget]),
        ];
        _unitsBy = RunningTotals(_limits, use.Unit);
        _rows =
        [
            .. _limits.Select(
                (limit, period) =>
                    CarriesOver
                        ? new Constraint(calendar.By(use, period), Least: null, UnitsBy(period))
                        : calendar.During(use, period).Within(null, limit)
            ),
        ];
    }

    /// <summary>Null for the capacity.</summary>
    public string? Budget { get; }

    /// <summary>Over the whole plan.</summary>
    public LinearSum Use { get; }

    /// <summary>As a sentence calls what it limits.</summary>
    public string Name => Budget is null ? "the capacity" : Excerpt.Of(Budget);

    /// <summary>The most that any one period may use, in the units of the use.</summary>
    public BigInteger Largest => _rows.Max(row => row.Most!.Value);

    public override IEnumerable<(string Label, object Value)> Listed =>
        [
            (
                $"{(Budget is null ? "Capacity" : $"Budget {Name}")} by period",
                string.Join(", ", _limits) + (CarriesOver ? ", carried over" : "")
            ),
        ];

    public override IEnumerable<(string Label, object Value)> InBrief => [("Limits by period on", Name)];

    private bool CarriesOver => _calendar.Periods.CarryOver;

    public static IEnumerable<PeriodLimits> Of(Instance instance, Measures measures, Calendar calendar)
    {
        if (calendar.Periods.All is not [Period first, ..])
            yield break;
        bool fromInstance = calendar.Periods == instance.PeriodTable;
        if (first.Capacity is not null)
            yield return new(calendar, budget: null, measures.Weight) { FromInstance = fromInstance };
        foreach (int budget in (first.Budgets?.Keys ?? []).Select(instance.IndexOfBudget).Order())
            yield return new(calendar, instance.Budgets[budget].Id, measures.Uses[budget])
            {
                FromInstance = fromInstance,
            };
    }

    /// <summary>The sum of the limits up to the period, in the units of the use.</summary>
    public BigInteger UnitsBy(int period) => _unitsBy[period];

    public override Constraint RowOf(int index) => _rows[index];

    /// <summary>What is larger than a period does not fall in it, though a relaxation would spread it over several.</summary>
    public override IEnumerable<Constraint> ImpliedBy(int index) =>
        from place in Enumerable.Range(0, CarriesOver || index == 0 || !Use.Lowest.IsZero ? 0 : Use.Length)
        where Use[place] > _rows[index].Most
        select new Constraint(_calendar.During(new(Use.Variables.Slice(place, 1)), index), Least: null, Most: 0);

    public override Condition Describe(int index)
    {
        string period = _calendar.Periods.IdOf(index)!;
        decimal limit = CarriesOver ? Use.Unit.ToDecimal(_rows[index].Most!.Value) : _limits[index];
        string what = Budget is null ? "The capacity" : $"The budget {Name}";
        return new(
            Kind,
            $"{what} of {limit} {(CarriesOver && index > 0 ? "by the end of" : "in")} {Excerpt.Of(period)}"
        )
        {
            Id = Budget,
            Limit = limit,
            Period = period,
        };
    }

    /// <summary>The limits may be finer than the unit, so each total is rounded down only once.</summary>
    private static BigInteger[] RunningTotals(decimal[] limits, FixedPoint unit)
    {
        FixedPoint fine = new(Math.Max(unit.Places, FixedPoint.For(limits).Places));
        (BigInteger divisor, BigInteger sum) = (BigInteger.Pow(10, fine.Places - unit.Places), 0);
        return Array.ConvertAll(limits, limit => FixedPoint.DivideDown(sum += fine.ToUnits(limit), divisor));
    }
}
