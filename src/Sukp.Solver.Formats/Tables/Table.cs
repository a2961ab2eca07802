using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A header and the rows below it. Rows are known by their places in the sheet.</summary>
internal sealed class Table
{
    private readonly Dictionary<ColumnRole, SortedList<int, Column>> _byRole = [];
    private int _added;

    /// <param name="sheet">Where it is.</param>
    /// <param name="header">Its row or rows of headers, which may be none.</param>
    /// <param name="rows">Those below.</param>
    /// <param name="endColumn">Where a table to its right starts.</param>
    public Table(Sheet sheet, Header header, IEnumerable<int> rows, int endColumn = int.MaxValue)
    {
        (Sheet, Header, EndColumn) = (sheet, header, endColumn);
        Rows = [.. rows];
        Rows.RemoveAll(row => sheet.FirstFilled(row) >= endColumn || header.IsRepeatedAt(row));
        Nothings = [.. Marks.Nothings.Select(sheet.Texts.CodeOf)];

        int width = Math.Min(endColumn, Rows.Select(sheet.WidthOf).Append(header.Width).Max());
        Column[] all =
        [
            .. Enumerable.Range(0, width).Select(at => new Column(this, at, header[at], header.HeadingOf(at))),
        ];
        int[] counts = new int[width];
        ForEachCell(width, (_, at) => counts[at]++);
        foreach (Column column in all)
            column.FilledRows = counts[column.Index] == Rows.Count ? Rows : new(counts[column.Index]);
        ForEachCell(width, (row, at) =>
        {
            if (all[at].FilledRows != Rows)
                all[at].FilledRows.Add(row);
        });
        Columns = Array.FindAll(all, column => column.Header != "" || column.FilledRows.Count > 0);
        foreach (
            IGrouping<string, Column> alike in Columns.GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
        )
        {
            foreach ((int nth, Column column) in alike.Index().Skip(1))
                column.Name += $" #{nth + 1}";
        }
    }

    public Sheet Sheet { get; }

    public Header Header { get; }

    public int EndColumn { get; }

    /// <summary>Those with a header or a value.</summary>
    public Column[] Columns { get; }

    /// <summary>Its rows of data.</summary>
    public List<int> Rows { get; }

    /// <summary>Its other rows. With no role, one is left out.</summary>
    public SortedDictionary<int, RowRole?> Aside { get; } = [];

    /// <summary>The codes of words such as "NULL" and of dashes.</summary>
    public HashSet<int> Nothings { get; }

    /// <summary>What the user said of it.</summary>
    public ReadingTable? Said { get; set; }

    public bool IsLeftOut { get; set; }

    /// <summary>Whether its rows say what the items are, where another table's only speak of them.</summary>
    public bool IsMain { get; set; }

    public bool CrossMeansNo { get; set; }

    /// <summary>The rows that answers to questions made required, excluded or owned.</summary>
    public HashSet<(int Row, ColumnRole Pin)> Pins { get; } = [];

    public int HeaderRow => Header.Rows.Concat(Rows).Concat(Aside.Keys).First();

    public string Place => PlaceOf(HeaderRow);

    /// <summary>What tells it from the other tables, in any version of its file.</summary>
    public string Name => string.Join(", ", Columns.Take(3).Select(column => column.Name));

    public IEnumerable<Column> Open => Columns.Where(column => column.IsOpen);

    public Column? Item => First(ColumnRole.Item);

    public Column? Element => First(ColumnRole.Element);

    /// <summary>The column that says what a row is about.</summary>
    public Column? Id => Item ?? Element ?? First(ColumnRole.Budget);

    public bool IsMatrix => Has(ColumnRole.Mark);

    /// <summary>Whether it says which elements the items need.</summary>
    public bool Links =>
        IsMatrix || Has(ColumnRole.UsedBy) || (Item is not null && (Element is not null || Has(ColumnRole.AnyOf)));

    public IEnumerable<Column> With(params ColumnRole[] roles) =>
        roles.SelectMany(role => _byRole.GetValueOrDefault(role)?.Values ?? []);

    public Column? First(ColumnRole role) =>
        _byRole.GetValueOrDefault(role) is { Count: > 0 } all ? all.Values[0] : null;

    /// <summary>Keeps the columns of a role at hand, since a matrix has very many others.</summary>
    public void Refile(Column column, ColumnRole? role)
    {
        if (column.Role is ColumnRole old)
            _byRole[old].Remove(column.Index);
        if (role is ColumnRole taken)
            (_byRole.GetValueOrDefault(taken) ?? (_byRole[taken] = [])).Add(column.Index, column);
    }

    /// <summary>A column that the file does not have, and that an answer stands for.</summary>
    public Column Add(string header, ColumnRole? role, Func<int, string> textOf, Subject? of = null)
    {
        Column column = new(this, int.MaxValue - ++_added, header, Heading.Of(""));
        column.Replace(Rows, textOf);
        column.Take(role, of);
        return column;
    }

    public void Pin(IEnumerable<int> rows, ColumnRole pin) => Pins.UnionWith(rows.Select(row => (row, pin)));

    public bool Has(ColumnRole role) => First(role) is not null;

    public Column[] OpenOn(Topic topic) =>
        [.. Open.Where(column => column.Topic == topic).OrderBy(column => column.Heading.Clarity)];

    /// <summary>The columns of numbers that may still be limited or weighed. One of only zeros says nothing.</summary>
    public IEnumerable<Column> Amounts =>
        Columns.Where(column =>
            column.Role is ColumnRole.Use or ColumnRole.Weight
            || (
                column is { IsOpen: true, HoldsAmounts: true }
                && (
                    column.Heading is { Clarity: Clarity.Own, Topic: not Topic.None }
                    || column.Codes.Any(code => Sheet.Texts.RoughValueOf(code) != 0)
                )
            )
        );

    public Column? IdOf(Subject? subject) => subject == Subject.Item ? Item : Element;

    public string PlaceOf(int row) => Sheet.PlaceOf(Sheet.LineOf(row));

    /// <summary>The row's id, or else its first cell with something in it.</summary>
    public string LabelOf(int row) => Id?[row] is [_, ..] id ? id : Sheet[row, Sheet.FirstFilled(row)];

    /// <summary>Without the cells of a table to its right.</summary>
    public Row RowAt(int row) => Sheet.RowAt(row).Within(0, EndColumn);

    public void SetAside(IEnumerable<int> rows, RowRole? role = null)
    {
        HashSet<int> aside = [.. rows];
        if (aside.Count == 0)
            return;
        foreach (int row in aside)
            Aside[row] = role;
        Rows.RemoveAll(aside.Contains);
        foreach (Column column in Columns.Union(_byRole.Values.SelectMany(columns => columns.Values)))
            column.Forget(aside.Contains);
    }

    /// <summary>A question about some of its rows.</summary>
    public Matter About(DoubtCode code, string subject, params IReadOnlyList<int> rows) =>
        new(code, PlaceOf(rows[0]), subject) { Cells = rows.Select(row => $"{RowAt(row)}") };

    public override string ToString() =>
        $"the table headed {Excerpt.List(Columns.Take(5).Select(column => column.Name))}";

    private void ForEachCell(int width, Action<int, int> take)
    {
        foreach (int row in Rows)
        {
            for (int at = Math.Min(width, Sheet.WidthOf(row)) - 1; at >= 0; at--)
            {
                if (Sheet.CodeAt(row, at) != 0)
                    take(row, at);
            }
        }
    }
}
