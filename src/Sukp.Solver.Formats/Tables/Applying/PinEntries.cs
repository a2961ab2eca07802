using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Reads must-haves, things ruled out and things done as the instance's pins. An item that is done is required, and
/// what it needs is owned.
/// </summary>
internal sealed class PinEntries(TableEntries entries)
{
    private readonly Dictionary<(Subject, ColumnRole), SortedSet<int>> _pinned = [];

    public static bool IsMarked(BoundTable table, Row row, BoundColumn column, Draft draft)
    {
        string cell = row[column.Index];
        bool? mark = Marks.Under(column.Header, cell, table.CrossMeansNo == true);
        if (mark is null)
            draft.Report(
                table.Table.PlaceOf(row, column.Index),
                CellError.Fault(cell) ?? $"Expected yes or no, found {Excerpt.Of(cell)}."
            );
        return mark == true;
    }

    public bool IsDone(int item) => Pinned(Subject.Item, ColumnRole.Owned).Contains(item);

    public void Read(BoundTable table)
    {
        BoundColumn[] columns = Array.FindAll(table.Columns, column => column.IsPin);
        foreach (Row row in columns is [] ? [] : table.DataRows())
        {
            foreach (BoundColumn column in columns)
            {
                if (PinIn(table, row, column) is ColumnRole pin)
                    Pinned(column.Of!.Value, pin).UnionWith(RowSubjects.Of(table, row, column, entries));
            }
        }
    }

    public void Close(Needs? needs)
    {
        SortedSet<int> done = Pinned(Subject.Item, ColumnRole.Owned);
        SortedSet<int> owned = Pinned(Subject.Element, ColumnRole.Owned);
        PreferExclusion(Subject.Item);
        PreferExclusion(Subject.Element);
        Pinned(Subject.Item, ColumnRole.Required).UnionWith(done);
        owned.UnionWith(
            done.Where(entries.Draft.OwnElements.ContainsKey).Select(item => entries.Draft.OwnElements[item])
        );
        if (done.Count > 0 && needs != Needs.Any)
        {
            Adjacency needed = Adjacency.FromPairs(entries.Items.Ids.Count, entries.Draft.Builder.Pairs);
            owned.UnionWith(done.SelectMany(item => needed[item].ToArray()));
        }

        entries.Draft.Builder.Pins = PinKind.WithEach(Pins.None, kind =>
            Ids(kind.IsOfItems ? Subject.Item : Subject.Element, Enum.Parse<ColumnRole>(kind.State, ignoreCase: true))
        );
    }

    /// <summary>A tracker closes what it will not do, and a must-have that was cancelled is no longer one.</summary>
    private void PreferExclusion(Subject subject)
    {
        (SortedSet<int> excluded, ValuedIds ids) = (Pinned(subject, ColumnRole.Excluded), entries.Of(subject));
        IEnumerable<int> wanted = Pinned(subject, ColumnRole.Required).Union(Pinned(subject, ColumnRole.Owned));
        if (wanted.Intersect(excluded).ToArray() is [int first, ..] both)
            entries.Draft.Warn(
                ids.PlaceOf(first),
                $"{Excerpt.Of(ids.Ids[first])} is marked as ruled out, and also as required or done. "
                    + $"It was read as ruled out.{Draft.AndOthers(both.Length)}"
            );
        Pinned(subject, ColumnRole.Required).ExceptWith(excluded);
        Pinned(subject, ColumnRole.Owned).ExceptWith(excluded);
    }

    private ColumnRole? PinIn(BoundTable table, Row row, BoundColumn column)
    {
        if (column.Role != ColumnRole.Status)
            return IsMarked(table, row, column, entries.Draft) ? column.Role : null;

        string cell = row[column.Index];
        if (CellError.Fault(cell) is string fault)
            entries.Draft.Report(table.Table.PlaceOf(row, column.Index), fault);
        return column
            .Statuses!.Where(status => status.Key.Equals(cell, StringComparison.OrdinalIgnoreCase))
            .Select(status => (ColumnRole?)status.Value)
            .FirstOrDefault();
    }

    private SortedSet<int> Pinned(Subject subject, ColumnRole pin) =>
        _pinned.TryGetValue((subject, pin), out SortedSet<int>? indices) ? indices : _pinned[(subject, pin)] = [];

    private string[]? Ids(Subject subject, ColumnRole pin) =>
        Pinned(subject, pin) is { Count: > 0 } indices
            ? [.. indices.Select(index => entries.Of(subject).Ids[index])]
            : null;
}
