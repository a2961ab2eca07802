using System.Runtime.InteropServices;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Reads must-haves, deadlines, things ruled out and things done. An item that is done is required, and what it needs
/// is owned.
/// </summary>
internal sealed class PinCells(Application application)
{
    private readonly Dictionary<(Subject, ColumnRole), SortedSet<int>> _pinned = [];
    private readonly Dictionary<int, bool?> _marks = [];

    private Draft Draft => application.Draft;

    public static ColumnRole? PinIn(Column column, int row) =>
        column.Role != ColumnRole.Status
            ? (Marks.Under(column.Header, column[row], column.Table.CrossMeansNo) == true ? column.Role : null)
        : column.Meanings.TryGetValue(column[row], out ColumnRole pin) ? pin
        : null;

    public bool IsMarked(Column column, int row, string expected = "yes or no")
    {
        ref bool? known = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _marks,
            (2 * column.CodeAt(row)) + (column.Table.CrossMeansNo ? 1 : 0),
            out _
        );
        bool? mark = (known ??= Marks.Of(column[row], column.Table.CrossMeansNo))
            ?? Marks.Under(column.Header, column[row]);
        if (mark is null)
            Draft.Report(
                column.PlaceOf(row),
                CellError.Fault(column[row]) ?? $"Expected {expected}, found {Excerpt.Of(column[row])}."
            );
        return mark == true;
    }

    public bool IsDone(int item) => Pinned(Subject.Item, ColumnRole.Owned).Contains(item);

    public SortedSet<int> Pinned(Subject subject, ColumnRole pin) =>
        _pinned.GetValueOrDefault((subject, pin)) ?? (_pinned[(subject, pin)] = []);

    public void Read(Table table, Records records)
    {
        foreach (
            Column column in table.With(ColumnRole.Required, ColumnRole.Excluded, ColumnRole.Owned, ColumnRole.Status)
        )
        {
            foreach (int row in column.FilledRows)
            {
                if (column.Role == ColumnRole.Status && CellError.Fault(column[row]) is string fault)
                    Draft.Report(column.PlaceOf(row), fault);
                else if (
                    (column.Role == ColumnRole.Status || IsMarked(column, row)) && PinIn(column, row) is ColumnRole pin
                )
                    Pinned(column.Of!.Value, pin).UnionWith(records.SubjectsAt(table, row, column.Of));
            }
        }
        Subject of = table.Item is null ? Subject.Element : Subject.Item;
        foreach ((int row, ColumnRole pin) in table.Pins.Where(one => !table.Aside.ContainsKey(one.Row)))
            Pinned(of, pin).UnionWith(records.SubjectsAt(table, row, of));
    }

    /// <summary>Once the periods are known.</summary>
    public void ReadTimings(Table table, Records records)
    {
        InstanceBuilder builder = Draft.Builder;
        foreach (Column column in table.With(ColumnRole.Earliest, ColumnRole.Latest, ColumnRole.Due))
        {
            foreach (int row in column.FilledRows.Where(row => !column.IsBlankAt(row)))
            {
                int period = builder.Periods.IndexOf(Excerpt.Short(column[row]));
                foreach (int index in period < 0 ? [] : records.SubjectsAt(table, row, column.Of))
                {
                    Member member = new(column.Of == Subject.Item, index);
                    Timing timing = builder.Timings.GetValueOrDefault(member);
                    timing = builder.Timings[member] =
                        column.Role == ColumnRole.Earliest
                            ? timing with
                            {
                                Earliest = period,
                            }
                            : timing with
                            {
                                Latest = period,
                            };
                    if (
                        column.Role == ColumnRole.Earliest
                        && member.IsItem
                        && Draft.OwnElements.TryGetValue(index, out int own)
                    )
                        builder.Timings[new(IsItem: false, own)] = default(Timing) with { Earliest = period };
                    if (timing.Earliest > timing.Latest)
                        Draft.Report(column.PlaceOf(row), "The row's earliest period is after its latest.");
                    if (column.Role == ColumnRole.Due)
                        Pinned(Subject.Item, ColumnRole.Required).Add(index);
                }
            }
        }
    }

    public void Close()
    {
        // A tracker closes what it will not do, and a must-have that was cancelled is no longer one.
        foreach (Subject subject in Enum.GetValues<Subject>())
        {
            Pinned(subject, ColumnRole.Required).ExceptWith(Pinned(subject, ColumnRole.Excluded));
            Pinned(subject, ColumnRole.Owned).ExceptWith(Pinned(subject, ColumnRole.Excluded));
        }
        (SortedSet<int> done, SortedSet<int> owned) = (
            Pinned(Subject.Item, ColumnRole.Owned),
            Pinned(Subject.Element, ColumnRole.Owned)
        );
        Pinned(Subject.Item, ColumnRole.Required).UnionWith(done);
        owned.UnionWith(done.Where(Draft.OwnElements.ContainsKey).Select(item => Draft.OwnElements[item]));
        if (done.Count > 0 && Draft.Needs != Needs.Any)
        {
            Adjacency needed = Adjacency.FromPairs(application.Items.Ids.Count, Draft.Builder.Pairs);
            owned.UnionWith(done.SelectMany(item => needed[item].ToArray()));
        }
        Draft.Builder.Pins = PinKind.WithEach(Pins.None, kind =>
            IdsOf(kind.IsOfItems ? Subject.Item : Subject.Element, Enum.Parse<ColumnRole>(kind.State, ignoreCase: true))
        );
    }

    private string[]? IdsOf(Subject subject, ColumnRole pin) =>
        Pinned(subject, pin) is { Count: > 0 } indices
            ? [.. indices.Select(index => application.Of(subject).Ids[index])]
            : null;
}
