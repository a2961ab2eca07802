using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Reads a table's columns that name other rows. It goes last, when the items and elements are known.
/// </summary>
internal sealed class Relations(BoundTable table, TableEntries entries)
{
    private readonly int _group = table.First(ColumnRole.Group)?.Index ?? -1;

    // The groups of alternatives so far, by their item and their cell or number.
    private readonly Dictionary<(int Item, string Name), int> _anyOfs = [];

    private InstanceBuilder Builder => entries.Draft.Builder;

    private Table Table => table.Table;

    public void Read()
    {
        (BoundColumn Column, References Cells)[] columns =
        [
            .. table
                .Columns.Where(column =>
                    column.Role
                        is ColumnRole.AnyOf
                            or ColumnRole.Substitutes
                            or ColumnRole.Requires
                            or ColumnRole.RequiredBy
                            or ColumnRole.UsedBy
                            or ColumnRole.Conflicts
                            or ColumnRole.Choice
                )
                .Select(column => (column, new References(table, column, entries))),
        ];
        string item = "";
        foreach (Row row in columns is [] ? [] : table.DataRows())
        {
            // Further groups of an item may stand on rows of their own below it.
            item = row[table.Item?.Index ?? -1] is [_, ..] own ? own : item;
            foreach ((BoundColumn column, References cells) in columns.Where(column => row[column.Column.Index] != ""))
                Read(row, column, cells, item);
        }

        // Where the elements say who uses them, an item that none names needs none.
        if (table.Has(ColumnRole.UsedBy))
            Array.ForEach([.. Enumerable.Range(0, entries.Items.Ids.Count)], entries.NoteNeedsStated);
        entries.Rules.CloseChoices();
    }

    private void Read(Row row, BoundColumn column, References cells, string item)
    {
        if (
            Marks.IsNone(row[column.Index])
            && !entries.Elements.Knows(row[column.Index])
            && !entries.Items.Knows(row[column.Index])
        )
            return;

        if (column.Role is ColumnRole.AnyOf or ColumnRole.Substitutes)
        {
            if (!entries.IsWithdrawn(item))
                ReadAnyOf(row, column, cells, entries.Items.Add(item, Table, row, table.Item!.Index));
            return;
        }

        foreach (int own in RowSubjects.Of(table, row, column, entries))
        {
            Subject subject = column.Of ?? Subject.Element;
            if (column.Role == ColumnRole.UsedBy)
                Array.ForEach(cells.ItemsIn(row), user => entries.AddPair(user, own, Table, row));
            else if (column.Role == ColumnRole.Choice)
                entries.Rules.AddToChoice(
                    $"{column.Header}: {row[column.Index]}",
                    new(subject == Subject.Item, own),
                    Table.PlaceOf(row)
                );
            else if (column.Role == ColumnRole.Conflicts)
                cells
                    .KnownIn(row, subject)
                    .ForEach(other =>
                        entries.Rules.AddConflict(
                            new(subject == Subject.Item, own),
                            new(other.Kind == Subject.Item, other.Index),
                            Table,
                            row
                        )
                    );
            else if (column.Role == ColumnRole.RequiredBy)
                cells.KnownIn(row, subject).ForEach(other => Require(other, (subject, own), row, column));
            else if (subject == Subject.Element && !entries.ElementsAreListed)
                Array.ForEach(cells.ElementsIn(row), other => Require((subject, own), (subject, other), row, column));
            else
                cells.KnownIn(row, subject).ForEach(other => Require((subject, own), other, row, column));
        }
    }

    /// <summary>An item that is done waits for nothing any more.</summary>
    private void Require(
        (Subject Kind, int Index) dependent,
        (Subject Kind, int Index) required,
        Row row,
        BoundColumn column
    )
    {
        if (dependent.Kind == Subject.Element && required.Kind == Subject.Item)
            entries.Draft.Report(
                Table.PlaceOf(row, column.Index),
                $"An element cannot require the item {Excerpt.Of(entries.Items.Ids[required.Index])}. "
                    + "Name that item's elements."
            );
        else if (dependent.Kind == Subject.Element)
            entries.Add(Builder.Prerequisites, dependent.Index, required.Index, Table, row);
        else if (!entries.Pins.IsDone(dependent.Index))
            entries.Add(
                required.Kind == Subject.Item ? Builder.Requirements : Builder.Pairs,
                dependent.Index,
                required.Index,
                Table,
                row
            );
    }

    private void ReadAnyOf(Row row, BoundColumn column, References cells, int item)
    {
        if (item < 0)
            return;

        int[] members = cells.ElementsIn(row);
        string name = _group >= 0 ? $"{column.Index} {row[_group]}" : row[column.Index];
        if (column.Role == ColumnRole.Substitutes)
        {
            name = row[table.Element!.Index];
            members = [.. members, .. new References(table, table.Element, entries).ElementsIn(row)];
        }

        // The rows of one item may repeat a group.
        if (!_anyOfs.TryGetValue((item, name), out int anyOf))
            _anyOfs[(item, name)] = anyOf = Builder.AddAnyOf(item);
        Array.ForEach(members, member => entries.Add(Builder.AnyOfMembers, anyOf, member, Table, row));
        entries.NoteNeedsStated(item);
        if (members is [])
            entries.Draft.Report(
                Table.PlaceOf(row, column.Index),
                "The group is empty, so nothing can serve the item."
            );
        else if (members is [_] && _group < 0 && column.Heading.Stem != "coveredby")
            entries.Draft.Warn(
                Table.PlaceOf(row, column.Index),
                "A group of one element leaves no choice. List a group in one cell, "
                    + "or number its rows in a column 'group'."
            );
    }
}
