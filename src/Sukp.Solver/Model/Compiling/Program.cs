namespace Sukp.Solver.Model.Compiling;

/// <summary>
/// A question as one 0-1 program: maximise the profit or minimise the weight, subject to the links and the rows. Each
/// row is written by the condition that it comes from, when it is asked for, so a million rules take no more memory.
/// </summary>
internal sealed class Program
{
    private readonly Measures _measures;
    private readonly Lazy<Columns> _columns;

    public Program(Measures measures, IEnumerable<Origin> origins)
    {
        (_measures, Origins) = (measures, origins);
        _columns = new(() => new Columns(this));
    }

    /// <summary>Those of one period.</summary>
    public Links Links => _measures.Links;

    public Calendar Calendar => _measures.Calendar;

    public int VariableCount => Calendar.Stride * Calendar.Count;

    public IEnumerable<Link> AllLinks => Calendar.InEach(Links);

    /// <summary>It has an amount for each item, in their order, and then the same for each earlier period.</summary>
    public LinearSum Profit => _measures.Profit;

    /// <summary>It has an amount for each element, in their order. What is owned weighs nothing.</summary>
    public LinearSum Weight => _measures.Weight;

    public IEnumerable<Origin> Origins { get; }

    /// <summary>The rows but those of the capacity and the profit to reach, which searches treat as their goals.</summary>
    public IEnumerable<Origin> SideRows =>
        Origins.Where(origin => origin.Kind is not (ConditionKind.Capacity or ConditionKind.MinProfit));

    public Columns Columns => _columns.Value;

    public Program With(IEnumerable<Origin> origins) => new(_measures, origins);

    /// <summary>Falling short of the profit to reach breaks nothing.</summary>
    public IEnumerable<Origin> BrokenBy(bool[] values) =>
        Origins.Where(origin =>
            origin.Kind != ConditionKind.MinProfit && origin.Row is var row && !row.Allows(row.Sum.ValueAt(values))
        );
}
