namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes whether an item needs all of its elements, or any one, as of the tests that cover it.</summary>
internal static class NeedsChoice
{
    /// <param name="reading">With its tables chosen.</param>
    /// <param name="sent">The word of the caller's reading, which needs no doubt where it corrects the proposal.</param>
    public static Needs Propose(BoundReading reading, Needs? sent)
    {
        foreach (BoundTable table in reading.UsedTables.Where(table => table.Links))
        {
            BoundColumn? covers = table.With(ColumnRole.UsedBy).FirstOrDefault(SaysCovers);
            if (covers is { IsSettled: false } && sent != Needs.All)
                covers.Doubt ??=
                    "Any one element that covers an item was read as enough. If it needs them all, "
                    + "set the option 'needs' to all.";
            if (covers is not null)
                return sent ?? Needs.Any;

            if (table.Element is { IsSettled: false } elements && NamesThingsThatCover(elements) && sent != Needs.Any)
                elements.Doubt ??=
                    "Each item was read as needing all of its elements. If one that covers it is enough, "
                    + "set the option 'needs' to any.";
        }

        return sent ?? Needs.All;
    }

    private static bool SaysCovers(BoundColumn column) =>
        column.Heading.Stem.Contains("cover", StringComparison.Ordinal);

    private static bool NamesThingsThatCover(BoundColumn column) =>
        SaysCovers(column) || column.Heading.Stem is "test" or "testcase" or "testid" or "testname" or "sensor";
}
