using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Reads a table's columns of prerequisites and of alternatives. It goes last, when the elements are known.
/// </summary>
internal sealed class Relations(Table table, Columns columns, Books books)
{
    // Groups that a column numbers, by their item and number.
    private readonly Dictionary<(int Item, string Name), int> _groups = [];

    private InstanceBuilder Builder => books.Draft.Builder;

    public void Read()
    {
        string item = "";
        foreach (Row row in table.Rows())
        {
            if (columns.Requires >= 0 && !IsEmpty(row[columns.Requires]))
                ReadRequires(row);
            item = row[columns.Item] == "" ? item : row[columns.Item];
            foreach (int column in columns.AnyOf.Where(column => !IsEmpty(row[column])))
                ReadGroup(row, column, books.Items.Add(item, table, row, columns.Item));
        }
    }

    private bool IsEmpty(string cell) =>
        cell == ""
        || ((Marks.IsNull(cell) || cell is "-" or "–" or "none" or "[]" or "{}") && !books.Elements.Knows(cell));

    private IEnumerable<int> ElementsIn(Row row, int column)
    {
        string cell = row[column];
        string? separator = table.Options.ListSeparator
            ?? (
                books.ElementsAreListed || books.Elements.Knows(cell)
                    ? null
                    : ListCell.Separators.FirstOrDefault(cell.Contains)
            );
        string[] ids = separator is null
            ? ListCell.SplitIntoKnown(cell, books.Elements.Knows)
            : ListCell.Split(cell, separator);
        return ids.Select(id => books.Elements.Add(id, table, row, column)).Where(element => element >= 0);
    }

    private void ReadRequires(Row row)
    {
        int element = books.Elements.Add(row[columns.Slots[0].Element], table, row, columns.Slots[0].Element);
        foreach (int required in ElementsIn(row, columns.Requires).Where(_ => element >= 0))
            Add(Builder.Prerequisites, element, required, row);
    }

    private void ReadGroup(Row row, int column, int item)
    {
        if (item < 0)
            return;

        // Without a number, a cell is a group. The rows of one item may repeat it.
        (int, string) key = (item, columns.Group >= 0 ? $"{column} {row[columns.Group]}" : row[column]);
        if (!_groups.TryGetValue(key, out int group))
            _groups[key] = group = Builder.AddAnyOf(item);
        int before = Builder.AnyOfMembers.Count;
        foreach (int element in ElementsIn(row, column))
            Add(Builder.AnyOfMembers, group, element, row);

        books.NoteNeedsStated(item);
        if (Builder.AnyOfMembers.Count == before)
            books.Draft.Report(table.PlaceOf(row, column), "The group is empty, so nothing can serve the item.");
        else if (Builder.AnyOfMembers.Count == before + 1 && columns.Group < 0)
            books.Draft.Warn(
                table.PlaceOf(row, column),
                "A group of one element leaves no choice. List a group in one cell, "
                    + "or number its rows in a column 'group'."
            );
    }

    private void Add(PairList pairs, int owner, int element, Row row)
    {
        if (pairs.Count == books.Draft.Limits.MaxPairs)
            throw books.Draft.Limits.TooManyPairs(table.PlaceOf(row));
        pairs.Add(owner, element);
    }
}
