using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Tells a header from data, by its words and by the cells below it, and joins a header of two rows.</summary>
internal sealed class HeaderRows(Sheet sheet, ReadOptions options)
{
    // Enough rows to see which columns hold numbers.
    private const int RowsLookedAt = 3;

    private readonly List<HeaderCandidate> _rows = sheet.HeaderCandidates;
    private readonly Dictionary<int, Row[]> _below = [];

    public static bool IsAllWords(Row row) => row.FilledCount > 1 && !row.Cells.Any(Amounts.LooksLikeOne);

    public bool IsFirstHeader(Row row) =>
        row.FilledCount > 1
        && Heading.Score(row.Cells, options) switch
        {
            0 => false,
            1 => Heading.Of(row.FirstFilled, options).Topic is Topic.Item or Topic.Element
                && SummaryRows.CapacityIn(row) is null
                && row.Cells.Skip(1).Count(Amounts.LooksLikeOne) != 1,
            _ => true,
        };

    /// <summary>Within a table, "Apps, 7, 2" is a row and no header of a matrix.</summary>
    public bool IsWithinTable(int at) =>
        at > 0
        && _rows[at].Row is { FollowsBlank: false } row
        && row.Cells.Length == _rows[at - 1].Row.Cells.Length
        && _rows[at - 1].Row.FilledCount > 2
        && Heading.Of(row.FirstFilled, options).Clarity > Clarity.Named
        && Heading.Score(row.Cells, options) < 2
        && row.Cells.Any(Amounts.LooksLikeOne);

    public bool IsLaterHeader(Row row, bool afterBreak)
    {
        if (row.FilledCount < 2 || (!afterBreak && !Heading.Of(row.FirstFilled, options).IsBasic) || !IsAllWords(row))
            return false;

        // Within a table, rows of ids such as "service" and "tool" are data.
        Heading[] headings = Array.ConvertAll(row.Cells, cell => Heading.Of(cell, options));
        int plain = headings
            .Where(heading => heading.Clarity <= Clarity.Named && (heading.IsBasic || heading.Topic == Topic.Capacity))
            .DistinctBy(heading => heading.Topic)
            .Count();
        int known = headings.Count(heading => heading.Topic != Topic.None);
        bool isAllKnown =
            known == row.FilledCount && headings.Any(heading => heading.Topic is not (Topic.Item or Topic.Element));
        bool hasVerb = known > 1 && headings.Any(heading => heading.IsVerb || heading.Topic == Topic.Conflicts);
        return plain > 1
            || (
                afterBreak
                && (
                    Heading.Score(row.Cells, options) > 1
                    || hasVerb
                    || isAllKnown
                    || (plain == 1 && row.FilledCount > 2)
                )
            );
    }

    /// <summary>
    /// Whether a row of unknown words heads a new table: it has words where the table above, or the rows below, have
    /// only numbers.
    /// </summary>
    public bool BreaksWith(HeaderCandidate candidate, HeaderCandidate above)
    {
        Row row = candidate.Row;
        if (!IsAllWords(row) || Below(candidate) is not [{ FollowsBlank: false }, ..] below)
            return false;
        if (below.All(other => other.FilledCount == 1))
            return false;

        bool IsWord(int column) => Marks.Of(row[column]) is null && !CellError.Is(row[column]);
        bool IsNumeric(Row[] rows, int column) =>
            rows is [_, ..] && rows.All(other => Amounts.LooksLikeOne(other[column]));

        // A row of the table above with a slip such as "TBD" has rows like those above below it.
        Row[] earlier = Below(above);
        int[] columns = [.. Enumerable.Range(0, Math.Max(row.Cells.Length, above.Row.Cells.Length))];
        bool hasOtherShape = columns.Any(column => (row[column] == "") != (above.Row[column] == ""));
        bool hasOtherCells = columns.Any(column => IsNumeric(below, column) != IsNumeric(earlier, column));
        bool headsNumbers = columns.Any(column =>
            IsWord(column) && (IsNumeric(below, column) || IsNumeric(earlier, column))
        );
        bool namesKind = Heading.Of(row.FirstFilled, options).Topic is Topic.Item or Topic.Element;
        return headsNumbers && (namesKind || hasOtherShape || hasOtherCells || above.Row.FilledCount == 2);
    }

    /// <summary>
    /// The table whose header is at or around a row, down to the sheet's end, and its first candidate.
    /// </summary>
    public (int Start, Table Table) TableAt(int at)
    {
        if (at > 0 && AreOneHeader(at - 1))
            return (at - 1, Joined(at - 1));
        return (at, AreOneHeader(at) ? Joined(at) : Under(_rows[at]));
    }

    private Table Under(HeaderCandidate header) =>
        new(sheet, header.Row, header.End, sheet.RowCount - header.Index - 1);

    private Row[] Below(HeaderCandidate row) =>
        _below.TryGetValue(row.Index, out Row[]? rows)
            ? rows
            : _below[row.Index] = [
                .. sheet
                    .Rows(row.End, Math.Min(RowsLookedAt, sheet.RowCount - row.Index - 1))
                    .TakeWhile((other, nth) => nth == 0 || !other.FollowsBlank),
            ];

    private bool AreOneHeader(int at)
    {
        if (at + 1 == _rows.Count || _rows[at + 1].Index != _rows[at].Index + 1)
            return false;

        (Row upper, Row lower) = (_rows[at].Row, _rows[at + 1].Row);
        bool startsBlock = at == 0 || upper.FollowsBlank || _rows[at - 1].Row.FilledCount == 1;
        if (
            !startsBlock
            || lower.FollowsBlank
            || lower.Cells.Any(Amounts.LooksLikeOne)
            || upper.Cells.Any(Amounts.LooksLikeOne)
        )
            return false;

        int[] filled = [.. Enumerable.Range(0, lower.Cells.Length).Where(column => lower[column] != "")];
        int first = Array.IndexOf(upper.Cells, upper.FirstFilled);
        bool isTitle = upper.FilledCount == 1 && first <= filled[0];
        bool hasGroups = filled.Any(column => upper[column] == "");
        bool continues = lower[first] == "" || lower[first] == upper[first];
        bool headsNumbers = Below(_rows[at + 1])
            .Any(row => filled.Any(column => Marks.Of(lower[column]) is null && Amounts.LooksLikeOne(row[column])));
        bool isUnits = filled.All(column => lower[column] is ['(', .., ')'] or ['[', .., ']']);
        return !isTitle
            && (
                (continues && (headsNumbers || isUnits))
                || (hasGroups && lower.FilledCount > upper.FilledCount && (headsNumbers || IsFirstHeader(lower)))
            );
    }

    private Table Joined(int at)
    {
        (Row upper, Row lower) = (_rows[at].Row, _rows[at + 1].Row);
        int width = Math.Max(upper.Cells.Length, lower.Cells.Length);
        (string[] groups, string[] own) = (new string[width], new string[width]);
        for (int column = 0; column < width; column++)
        {
            bool spreads = upper[column] == "" && column > 0 && lower[column] != "" && lower[column - 1] != "";
            groups[column] = spreads ? groups[column - 1] : upper[column];
            own[column] = lower[column] == "" ? upper[column] : lower[column];
        }

        // A row of units qualifies the headers above it, and names no column.
        for (int column = 0; column < width; column++)
        {
            bool isAlone = upper[column] != "" && groups.ElementAtOrDefault(column + 1) != upper[column];
            if (isAlone && own[column] != upper[column] && IsUnit(own[column]))
                (own[column], groups[column]) = ($"{upper[column]} ({own[column].Trim('(', ')', '[', ']')})", "");
        }

        return Under(_rows[at + 1]) with
        {
            Header = new Row(lower.Line, own),
            Groups = new Row(upper.Line, groups),
        };
    }

    private static bool IsUnit(string cell) =>
        cell is ['(', .., ')'] or ['[', .., ']'] || Vocabulary.WordsOf(cell).All(Vocabulary.Fillers.Contains);
}
