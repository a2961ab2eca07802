using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Reads a table's columns of prerequisites and of alternatives. It goes last, when the elements are known.
/// </summary>
internal sealed class Relations(Table table, Columns columns, TableEntries entries)
{
    // The anyOfs that a column numbers, by their item and number.
    private readonly Dictionary<(int Item, string Name), int> _anyOfs = [];

    private InstanceBuilder Builder => entries.Draft.Builder;

    public void Read()
    {
        string item = "";
        foreach (Row row in table.Rows())
        {
            if (columns.Requires >= 0 && !IsEmpty(row[columns.Requires]))
                ReadRequires(row);
            item = row[columns.Item] == "" ? item : row[columns.Item];
            foreach (int column in columns.AnyOf.Where(column => !IsEmpty(row[column])))
                ReadAnyOf(row, column, entries.Items.Add(item, table, row, columns.Item));
        }
    }

    private bool IsEmpty(string cell) =>
        cell == ""
        || ((Marks.IsNull(cell) || cell is "-" or "–" or "none" or "[]" or "{}") && !entries.Elements.Knows(cell));

    private IEnumerable<int> ElementsIn(Row row, int column)
    {
        string cell = row[column];
        string? separator = table.Options.ListSeparator
            ?? (
                entries.ElementsAreListed || entries.Elements.Knows(cell)
                    ? null
                    : ListCell.Separators.FirstOrDefault(cell.Contains)
            );
        string[] ids = separator is null
            ? ListCell.SplitIntoKnown(cell, entries.Elements.Knows)
            : ListCell.Split(cell, separator);
        return ids.Select(id => entries.Elements.Add(id, table, row, column)).Where(element => element >= 0);
    }

    private void ReadRequires(Row row)
    {
        int element = entries.Elements.Add(row[columns.Slots[0].Element], table, row, columns.Slots[0].Element);
        foreach (int required in ElementsIn(row, columns.Requires).Where(_ => element >= 0))
            Add(Builder.Prerequisites, element, required, row);
    }

    private void ReadAnyOf(Row row, int column, int item)
    {
        if (item < 0)
            return;

        // Without a number, a cell is an anyOf. The rows of one item may repeat it.
        (int, string) key = (item, columns.AnyOfNumber >= 0 ? $"{column} {row[columns.AnyOfNumber]}" : row[column]);
        if (!_anyOfs.TryGetValue(key, out int anyOf))
            _anyOfs[key] = anyOf = Builder.AddAnyOf(item);
        int before = Builder.AnyOfMembers.Count;
        foreach (int element in ElementsIn(row, column))
            Add(Builder.AnyOfMembers, anyOf, element, row);

        entries.NoteNeedsStated(item);
        if (Builder.AnyOfMembers.Count == before)
            entries.Draft.Report(table.PlaceOf(row, column), "The group is empty, so nothing can serve the item.");
        else if (Builder.AnyOfMembers.Count == before + 1 && columns.AnyOfNumber < 0)
            entries.Draft.Warn(
                table.PlaceOf(row, column),
                "A group of one element leaves no choice. List a group in one cell, "
                    + "or number its rows in a column 'group'."
            );
    }

    private void Add(PairList pairs, int owner, int element, Row row)
    {
        if (pairs.Count == entries.Draft.Limits.MaxPairs)
            throw entries.Draft.Limits.TooManyPairs(table.PlaceOf(row));
        pairs.Add(owner, element);
    }
}
