using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A header and the rows below it, in some of a sheet's columns.</summary>
internal sealed record Table(Sheet Sheet, Row Header, long Offset, int RowCount)
{
    public int FirstColumn { get; init; }

    /// <summary>Where the table to its right starts.</summary>
    public int EndColumn { get; init; } = int.MaxValue;

    /// <summary>The upper of two header rows, with each group's name over all of its columns.</summary>
    public Row? Groups { get; init; }

    /// <summary>The text of a lone cell above the header.</summary>
    public string? Title { get; init; }

    public string Place => Sheet.PlaceOf(Header.Line);

    /// <summary>Without the headers of the tables beside it.</summary>
    public Row OwnHeader => Cut(new Row(Header.Line, [.. Header.Cells]) { Exact = Header.Exact });

    public bool Holds(int column) => column >= FirstColumn && column < EndColumn;

    /// <summary>With two header rows, the words of both.</summary>
    public string HeaderOf(int column) =>
        Groups?[column] is [_, ..] group && group != Header[column] && Header[column] != ""
            ? $"{group} {Header[column]}"
            : Header[column];

    /// <summary>
    /// A group's name counts where it makes the header plainer: "Feature" over "Name", but not "2027".
    /// </summary>
    public Heading HeadingOf(int column, ReadOptions options)
    {
        (Heading own, Heading whole) = (Heading.Of(Header[column], options), Heading.Of(HeaderOf(column), options));
        bool isPlainer = whole.Clarity <= own.Clarity || own.Topic == Topic.Name || own.Clarity == Clarity.Loose;
        bool groupCounts = own.Topic == Topic.None || (own.IsBasic && whole.IsBasic && isPlainer);
        return groupCounts ? whole : own with { Text = whole.Text };
    }

    public IEnumerable<Row> Rows()
    {
        IEnumerable<Row> rows = Sheet.Rows(Offset, RowCount);
        return this is { FirstColumn: 0, EndColumn: int.MaxValue }
            ? rows
            : rows.Select(Cut).Where(row => row.FilledCount > 0);
    }

    /// <summary>Whether the row is the header again, as on each page of a report.</summary>
    public bool RepeatsHeader(Row row)
    {
        for (int column = FirstColumn; column < Math.Min(EndColumn, Header.Cells.Length); column++)
        {
            bool same =
                row[column].Equals(Header[column], StringComparison.OrdinalIgnoreCase)
                || (Groups is not null && (row[column] == "" || row[column] == Groups[column]));
            if (!same)
                return false;
        }

        return Header.FilledCount > 0;
    }

    public string NameOf(int column) => HeaderOf(column) is [_, ..] header ? header : $"{column + 1}";

    public string PlaceOf(Row row, int column = -1) =>
        column < 0 ? Sheet.PlaceOf(row.Line) : $"{Sheet.PlaceOf(row.Line)}, column {Excerpt.Of(NameOf(column))[1..^1]}";

    private Row Cut(Row row)
    {
        for (int column = 0; column < row.Cells.Length; column++)
            row.Cells[column] = Holds(column) ? row.Cells[column] : "";
        return row;
    }
}
