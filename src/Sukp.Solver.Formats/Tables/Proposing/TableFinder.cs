using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Finds a sheet's tables: below a title, one above another, or side by side.</summary>
internal sealed class TableFinder(Sheet sheet, ReadOptions options, Corrections corrections)
{
    private readonly List<HeaderCandidate> _rows = sheet.HeaderCandidates;
    private readonly HeaderRows _headers = new(sheet, options);

    /// <summary>The rows outside any table.</summary>
    public List<Row> Notes { get; } = [];

    /// <param name="alone">Whether the upload has no other sheet.</param>
    public List<Table> Find(bool alone)
    {
        List<int> starts = WithoutTitles(Starts());
        List<(int Start, Table Table)> found = [.. starts.Select(at => _headers.TableAt(at))];
        List<Table> tables = [];
        int next = 0;
        foreach ((int nth, (int start, Table table)) in found.Index())
        {
            // The lower of two header rows may have been taken for a table of its own.
            if (_rows[start].Index < next)
                continue;

            int body = sheet.RowCount - table.RowCount;
            int later = found.FindIndex(nth + 1, other => _rows[other.Start].Index >= body);
            int end = later < 0 ? sheet.RowCount : Math.Max(body, FirstRowOf(found[later].Start));
            Notes.AddRange(
                _rows.Take(start).Reverse().TakeWhile(row => row.Index >= next).Reverse().Select(row => row.Row)
            );
            tables.Add(
                table with
                {
                    RowCount = end - body,
                    Title = IsTitle(start - 1) ? _rows[start - 1].Row.FirstFilled : null,
                }
            );
            next = end;
        }

        if (found.Count == 0)
            Notes.AddRange(_rows.Select(row => row.Row));
        return [.. tables.SelectMany(table => SideBySide(table, alone && tables.Count == 1))];
    }

    private List<int> Starts()
    {
        bool IsKnown(int at) =>
            corrections.KnowsHeader(_rows[at].Row)
            || (_headers.IsFirstHeader(_rows[at].Row) && !_headers.IsWithinTable(at));

        int known = Enumerable.Range(0, _rows.Count).FirstOrDefault(IsKnown, -1);
        int first = UnknownTableAbove(known < 0 ? _rows.Count : known) ?? known;
        List<int> starts = first < 0 ? [] : [first];
        for (int at = first + 1; first >= 0 && at < _rows.Count; at++)
        {
            if (at == known || StartsAnother(at, _rows[starts[^1]]))
                starts.Add(at);
        }

        return starts;
    }

    private bool StartsAnother(int at, HeaderCandidate above)
    {
        Row row = _rows[at].Row;
        if (row.Cells.SequenceEqual(above.Row.Cells, StringComparer.OrdinalIgnoreCase))
            return false;

        bool afterBreak = row.FollowsBlank || IsTitle(at - 1);
        return corrections.KnowsHeader(row)
            || _headers.IsLaterHeader(row, afterBreak)
            || (afterBreak && _headers.BreaksWith(_rows[at], above));
    }

    /// <summary>A title can look like a header, but has no rows of its own.</summary>
    private List<int> WithoutTitles(List<int> starts) =>
        [.. starts.Where((at, nth) => nth + 1 == starts.Count || !OnlyNotesBetween(at, starts[nth + 1]))];

    /// <summary>A table whose header has no known word. Above another, a few labelled values are only notes.</summary>
    private int? UnknownTableAbove(int end)
    {
        bool IsRecord(HeaderCandidate row) => row.Row.FilledCount > 1 && SummaryRows.CapacityIn(row.Row) is null;

        if (end == _rows.Count)
            return _rows.FindIndex(IsRecord) is >= 0 and int only ? only : null;

        for (int at = 0; at + 1 < end; at++)
        {
            (Row header, Row first) = (_rows[at].Row, _rows[at + 1].Row);
            bool startsBlock = at == 0 || header.FollowsBlank || !IsRecord(_rows[at - 1]);
            bool isParted = _rows[(at + 2)..(end + 1)].Exists(row => row.Row.FollowsBlank);
            bool isMatrix = at + 2 < end && _rows[at + 2].Row.Cells.Skip(1).All(cell => Marks.Of(cell) is not null);
            if (
                startsBlock
                && IsRecord(_rows[at])
                && IsRecord(_rows[at + 1])
                && !first.FollowsBlank
                && (isMatrix || (isParted && HeaderRows.IsAllWords(header) && !header.FirstFilled.EndsWith(':')))
            )
                return at;
        }

        return null;
    }

    /// <summary>An empty column parts two tables, if the left one could not be read with the right as one.</summary>
    private Table[] SideBySide(Table table, bool alone)
    {
        int[] columns = [.. Enumerable.Range(0, table.Header.Cells.Length)];
        int[] starts = Array.FindAll(columns, column => table.Header[column] != "" && table.Header[column - 1] == "");
        if (starts.Length < 2)
            return [table];

        Table[] blocks =
        [
            .. starts.Select(
                (start, nth) =>
                    table with
                    {
                        FirstColumn = nth == 0 ? 0 : start,
                        EndColumn = nth + 1 < starts.Length ? starts[nth + 1] : int.MaxValue,
                    }
            ),
        ];
        Topic[][] topics = Array.ConvertAll(blocks, block =>
            columns.Where(block.Holds).Select(column => table.HeadingOf(column, options).Topic).Distinct().ToArray()
        );
        bool repeats = topics
            .SelectMany(own => own)
            .CountBy(topic => topic)
            .Any(topic => topic is { Key: Topic.Item or Topic.Element or Topic.Name or Topic.Team, Value: > 1 });
        bool complete = topics.Count(own => own.Count(topic => topic != Topic.None) > 1) > 1;
        bool hasOwnIds = topics.All(own =>
            own.Any(topic => topic is Topic.Item or Topic.Element or Topic.Name or Topic.Team)
        );
        bool endsInNote = SummaryRows.CapacityIn(blocks[^1].OwnHeader) is not null;
        bool areApart =
            endsInNote
            || corrections.KnowsAll(blocks)
            || (complete && (repeats || (!alone && hasOwnIds) || DifferInLength(blocks)));
        return areApart ? blocks : [table];
    }

    private static bool DifferInLength(Table[] blocks) =>
        blocks.Select(block => block.Rows().Take(HeaderCandidate.FirstRows).Count()).Distinct().Count() > 1
        && blocks.All(block => block.Rows().Take(HeaderCandidate.FirstRows).All(row => row.FilledCount > 1));

    private bool IsTitle(int at) =>
        at >= 0
        && _rows[at].Index + 1 == _rows[at + 1].Index
        && _rows[at].Row.FilledCount == 1
        && (at == 0 || _rows[at].Row.FollowsBlank);

    private bool OnlyNotesBetween(int at, int next) =>
        _rows[next].Index - _rows[at].Index == next - at
        && _rows[(at + 1)..next].All(row => row.Row.FilledCount == 1 || SummaryRows.CapacityIn(row.Row) is not null);

    /// <summary>The index of the first row that belongs to this header: its title, or itself.</summary>
    private int FirstRowOf(int header) => _rows[IsTitle(header - 1) ? header - 1 : header].Index;
}
