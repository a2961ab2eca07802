using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Finds a sheet's tables: below a title, one above another, or side by side.</summary>
internal sealed class TableFinder(Sheet sheet, ReadOptions options)
{
    private readonly List<HeaderCandidate> _rows = sheet.HeaderCandidates;

    /// <summary>The rows outside any table, which may state the capacity.</summary>
    public List<Row> Notes { get; } = [];

    /// <param name="alone">Whether the upload has no other sheet.</param>
    public List<Table> Find(bool alone)
    {
        List<int> headers = [];
        for (int at = 0; at < _rows.Count; at++)
        {
            if (
                IsHeader(
                    _rows[at].Row,
                    first: headers.Count == 0,
                    afterBreak: _rows[at].Row.FollowsBlank || IsTitle(at - 1, at)
                )
            )
                headers.Add(at);
        }

        // A title can look like a header, but has no rows of its own.
        headers =
        [
            .. headers.Where(
                (at, nth) =>
                    nth + 1 == headers.Count
                    || EndOf(headers[nth + 1]) > _rows[at].Index + 1 && !OnlyTitlesBetween(at, headers[nth + 1])
            ),
        ];
        int unknown = _rows.FindIndex(row => row.Row.FilledCount > 1 && SummaryRows.CapacityIn(row.Row) is null);
        if (unknown >= 0 && (headers.Count == 0 || IsMatrixAbove(unknown, headers[0])))
            headers.Insert(0, unknown);

        List<Table> tables = [];
        foreach ((int nth, int at) in headers.Index())
        {
            int end = nth + 1 < headers.Count ? EndOf(headers[nth + 1]) : sheet.RowCount;
            int start = nth == 0 ? 0 : EndOf(at);
            Notes.AddRange(_rows.Take(at).Reverse().TakeWhile(row => row.Index >= start).Select(row => row.Row));
            tables.Add(new Table(sheet, _rows[at].Row, _rows[at].End, end - _rows[at].Index - 1, options));
        }

        if (headers.Count == 0)
            Notes.AddRange(_rows.Select(row => row.Row));
        return [.. tables.SelectMany(table => SideBySide(table, alone && tables.Count == 1))];
    }

    /// <summary>An empty column parts two tables, if the left one could not be read with the right as one.</summary>
    private static Table[] SideBySide(Table table, bool alone)
    {
        Heading[] headings = table.Headings();
        int[] starts =
        [
            .. Enumerable
                .Range(0, headings.Length)
                .Where(column => table.Header[column] != "" && table.Header[column - 1] == ""),
        ];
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
        Role[][] roles =
        [
            .. blocks.Select(block =>
                headings.Where((_, column) => block.Holds(column)).Select(heading => heading.Role).Distinct().ToArray()
            ),
        ];
        bool repeats = roles
            .SelectMany(own => own)
            .CountBy(role => role)
            .Any(role => role is { Key: Role.Item or Role.Element or Role.Name, Value: > 1 });
        bool complete = roles.Count(own => own.Count(role => role != Role.None) > 1) > 1;
        return complete && (repeats || !alone) ? blocks : [table];
    }

    private bool IsHeader(Row row, bool first, bool afterBreak)
    {
        if (row.FilledCount < 2 || (!first && !afterBreak && Heading.Of(row.FirstFilled, options).Role == Role.None))
            return false;

        int score = Heading.Score(row.Cells, options);
        if (first)
            return score > 1
                || (
                    score == 1
                    && Heading.Of(row.FirstFilled, options) is { Role: Role.Item or Role.Element }
                    && SummaryRows.CapacityIn(row) is null
                    && row.Cells.Skip(1).Count(Amounts.LooksLikeOne) != 1
                );
        if (row.Cells.Any(Amounts.LooksLikeOne))
            return false;

        // Within a table, rows of ids such as "service" and "tool" are data.
        int plain = row
            .Cells.Select(cell => Heading.Of(cell, options))
            .Where(heading => heading.Clarity <= Clarity.Named && heading.Role is not (Role.None or Role.Foreign))
            .DistinctBy(heading => heading.Role)
            .Count();
        bool hasVerb =
            Heading.Of(row.FirstFilled, options).Role != Role.None
            && row.Cells.Any(cell => Heading.Of(cell, options).Clarity == Clarity.Verb);
        return plain > 1 || (afterBreak && (score > 1 || hasVerb || (plain == 1 && row.FilledCount > 2)));
    }

    /// <summary>Whether a table of marks starts here, whose header has no word that would show it.</summary>
    private bool IsMatrixAbove(int at, int firstHeader) =>
        at + 2 < firstHeader
        && _rows[at + 2].Row.FilledCount > 1
        && _rows[at + 2].Row.Cells.Skip(1).All(cell => Marks.Of(cell) is not null);

    private bool IsTitle(int at, int next) =>
        at >= 0
        && _rows[at].Index + 1 == _rows[next].Index
        && _rows[at].Row.FilledCount == 1
        && (at == 0 || _rows[at].Row.FollowsBlank);

    private bool OnlyTitlesBetween(int at, int next) =>
        _rows[next].Index - _rows[at].Index == next - at
        && _rows[(at + 1)..next].All(row => row.Row.FilledCount == 1 || SummaryRows.CapacityIn(row.Row) is not null);

    /// <summary>The index of the first row that belongs to this header: its title, or itself.</summary>
    private int EndOf(int header) => _rows[IsTitle(header - 1, header) ? header - 1 : header].Index;
}
