using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>The one or two rows that name a table's columns.</summary>
internal sealed class Header
{
    // Those of the CSV and the sheets that we write.
    private static readonly string[] OwnHeaders =
    [
        "|item, profit, element, weight, capacity",
        "Items|item, profit",
        "Elements|element, weight",
        "Needs|item, element",
        "Prerequisites|element, requires",
        "Alternatives|item, group, anyOf",
    ];

    private readonly Sheet _sheet;
    private readonly string[] _own;
    private readonly string[] _groups;

    public Header(Sheet sheet, params int[] rows)
    {
        (_sheet, Rows) = (sheet, rows);
        Width = rows.Select(row => sheet.LastFilled(row) + 1).DefaultIfEmpty().Max();
        (_own, _groups) = (new string[Width], new string[Width]);
        for (int at = 0; at < Width; at++)
        {
            (string upper, string lower) = (rows is [int top, _] ? sheet[top, at] : "", sheet[rows[^1], at]);
            bool spreads = upper == "" && lower != "" && at > 0 && sheet[rows[^1], at - 1] != "";
            bool isUnit = upper != "" && lower != "" && sheet[rows[0], at + 1] != "" == at + 1 < Width && IsUnit(lower);
            _own[at] =
                isUnit ? $"{upper} ({lower.Trim('(', ')', '[', ']')})"
                : lower == "" ? upper
                : lower;
            _groups[at] =
                isUnit ? ""
                : spreads ? _groups[at - 1]
                : upper;
        }

        IsOwn = rows is [0] && Width <= 5 && OwnHeaders.Contains($"{sheet.Tab}|{sheet.RowAt(0)}");
    }

    public int[] Rows { get; }

    public int Width { get; }

    /// <summary>Whether we wrote it, so that its rows are data whatever their ids are.</summary>
    public bool IsOwn { get; }

    /// <summary>With two rows, the words of both.</summary>
    public string this[int column] =>
        column >= Width ? ""
        : _groups[column] is "" || _groups[column] == _own[column] ? _own[column]
        : $"{_groups[column]} {_own[column]}";

    /// <summary>Whether a row and the next are one header: groups over columns, or units under them.</summary>
    public static bool TakesTwoRows(Sheet sheet, int at)
    {
        if (at + 2 >= sheet.RowCount || sheet.FollowsBlank(at + 1))
            return false;
        (Row upper, Row lower) = (sheet.RowAt(at), sheet.RowAt(at + 1));
        if (upper.Cells.Concat(lower.Cells).Any(Amounts.LooksLikeOne) || upper.Cells.SequenceEqual(lower.Cells))
            return false;

        int[] filled = [.. Enumerable.Range(0, lower.Cells.Length).Where(column => lower[column] != "")];
        int first = sheet.FirstFilled(at);
        bool isTitle = upper.FilledCount == 1 && first <= filled[0];
        bool headsNumbers = filled.Any(column => Marks.Of(lower[column]) is null && sheet.IsAmount(at + 2, column));
        bool continues =
            (lower[first] == "" || lower[first] == upper[first])
            && (headsNumbers || filled.All(column => IsUnit(lower[column])));
        bool hasGroups = lower.FilledCount > upper.FilledCount && (headsNumbers || Heading.Score(lower.Cells) > 1);
        return !isTitle && (continues || hasGroups);
    }

    /// <summary>A group's name counts where it makes the header plainer: "Feature" over "Name", but not "2027".</summary>
    public Heading HeadingOf(int column)
    {
        Heading own = Heading.Of(column < Width ? _own[column] : "");
        bool needsGroup = own.Topic is Topic.None or Topic.Name && column < Width && _groups[column] != "";
        Heading heading = needsGroup && Heading.Of(this[column]) is { Topic: not Topic.None } whole ? whole : own;

        // What nobody sees is never plainly meant.
        return _sheet.HiddenColumns.Contains(column) ? heading with { Clarity = Clarity.Hint } : heading;
    }

    /// <summary>As on each page of a report.</summary>
    public bool IsRepeatedAt(int row)
    {
        foreach (int own in IsOwn ? [] : Rows)
        {
            int column = 0;
            while (column < Width && _sheet.CodeAt(row, column) == _sheet.CodeAt(own, column))
                column++;
            if (column == Width)
                return true;
        }

        return false;
    }

    private static bool IsUnit(string cell) => cell is ['(', .., ')'] or ['[', .., ']'] || Units.IsKnown(cell);
}
