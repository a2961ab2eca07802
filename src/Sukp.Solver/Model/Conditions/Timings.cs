using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>Each of these items or elements comes no sooner than its period, or else no later if it comes at all.</summary>
internal sealed class Timings(
    Instance instance,
    Calendar calendar,
    ConditionKind kind,
    (Member Member, int Period)[] limits
) : ConditionSet(kind, limits.Length)
{
    private static readonly ExactAmounts Difference = ExactAmounts.Of([1, -1]);

    public override bool HasAmounts => false;

    public override IEnumerable<(string Label, object Value)> Listed =>
        limits.Select(limit =>
            (
                IsLatest ? "Due" : "Not before",
                (object)$"{instance.LabelOf(limit.Member)}: {calendar.Periods.IdOf(limit.Period)}"
            )
        );

    private bool IsLatest => Kind == ConditionKind.Latest;

    /// <summary>What is owned is there from the start, whatever its earliest period.</summary>
    public static IEnumerable<ConditionSet> Of(Instance instance, Calendar calendar, ElementPins pins) =>
        from timing in calendar.Timings
        where timing.Key.IsItem || !pins.Owned[timing.Key.Index]
        from kind in (ConditionKind[])[ConditionKind.Earliest, ConditionKind.Latest]
        let period = kind == ConditionKind.Latest ? timing.Value.Latest : timing.Value.Earliest
        where kind == ConditionKind.Latest ? period < calendar.Count - 1 : period > 0
        group (timing.Key, period!.Value) by (
            kind,
            IsOwn: timing.Value == instance.Timings.GetValueOrDefault(timing.Key)
        ) into set
        select new Timings(instance, calendar, set.Key.kind, [.. set]) { FromInstance = set.Key.IsOwn };

    public override Constraint RowOf(int index)
    {
        (int variable, int period) = (instance.Links.VariableOf(limits[index].Member), limits[index].Period);
        return new(
            IsLatest
                ? new((int[])[variable, calendar.By(variable, period)], Difference)
                : new((int[])[calendar.By(variable, period - 1)]),
            Least: null,
            Most: 0
        );
    }

    public override Condition Describe(int index)
    {
        (string id, string period) = (
            instance.IdOf(limits[index].Member),
            calendar.Periods.IdOf(limits[index].Period)!
        );
        return new(Kind, $"{Excerpt.Of(id)} {(IsLatest ? "is due by" : "cannot come before")} {Excerpt.Of(period)}")
        {
            Id = id,
            Period = period,
        };
    }
}
