namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes the columns of profits, weights and the capacity, and those of their units.</summary>
internal sealed class AmountColumns(BoundTable table, IReadOnlyList<BoundTable> tables, KnownIds known)
{
    private TableSample Sample => table.Sample;

    public void Propose()
    {
        if (table.Item is not null && !table.Has(ColumnRole.Profit))
            ProposeProfit();
        if (table.Id is not null && !table.Has(ColumnRole.Capacity))
            Rivals.One(table, table.Open(Topic.Capacity).Where(IsCapacity))?.Take(ColumnRole.Capacity);
        new WeightColumns(table, tables, known).Propose();
        foreach (BoundColumn unit in table.Open(Topic.Unit).Where(FollowsAmount))
            unit.Take(ColumnRole.Unit);
    }

    private bool IsCapacity(BoundColumn column) =>
        (column.Heading.Clarity == Clarity.Exact && table.Links)
        || (column.Heading.Clarity < Clarity.Loose && Sample.ValuesOf(column).Length <= 1);

    private bool FollowsAmount(BoundColumn unit) =>
        table.Columns.Any(column =>
            column.Index == unit.Index - 1
            && column.Role is ColumnRole.Profit or ColumnRole.Weight or ColumnRole.Use or ColumnRole.Capacity
        ) && Sample.ValuesOf(unit).All(cell => Amounts.Split($"1 {cell}").Unit is not null);

    private void ProposeProfit()
    {
        BoundColumn[] profits = Rivals.ForAmounts(table, Topic.Profit);
        bool isGivenElsewhere = tables.Any(other => other != table && other.Speaks(Topic.Profit, ColumnRole.Profit));
        if (profits is not [{ Heading.Clarity: Clarity.Loose }, ..] || !isGivenElsewhere)
            Rivals.One(table, profits)?.Take(ColumnRole.Profit);
    }
}
