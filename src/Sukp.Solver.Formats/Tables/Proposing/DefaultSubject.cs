namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Whom a column speaks of, where the table leaves no choice or the caller did not say.</summary>
internal static class DefaultSubject
{
    public static Subject? Of(BoundTable table, BoundColumn column, KnownIds known)
    {
        if (table.Item is null && table.Element is null)
            return null;
        if (table.Item is null || table.Element is null)
            return table.Item is null ? Subject.Element : Subject.Item;
        if (column.Of is Subject said)
            return said;

        bool IsOnlyItem(string id) => known.IsItem(id) && !known.IsElement(id);

        bool hasLists =
            table.Element.Heading.IsPlural
            || table.Sample.ValuesOf(table.Element).Any(cell => cell.AsSpan().ContainsAny(";|\n"));
        bool isOfElement = column.Role switch
        {
            ColumnRole.Weight or ColumnRole.Use => !(
                hasLists && table.Sample.HoldsAmounts(column) && known.ElementsAreListed
            ),
            ColumnRole.Requires or ColumnRole.RequiredBy or ColumnRole.Conflicts => !hasLists
                && KnownIds.Share(table.Sample.ValuesOf(column), IsOnlyItem) == 0,
            _ => !table.Sample.Determines(table.Item, column),
        };
        return isOfElement ? Subject.Element : Subject.Item;
    }
}
