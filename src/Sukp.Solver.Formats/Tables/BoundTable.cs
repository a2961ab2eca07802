using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A <see cref="ReadingTable"/>, tied to the cells that it speaks of.</summary>
internal sealed class BoundTable
{
    private const int RowsShown = 5;
    private const int ColumnsShown = 100;

    public BoundTable(Table table, ReadOptions options)
    {
        (Table, Sample) = (table, new TableSample(table));
        int end = Math.Min(table.EndColumn, Math.Max(table.Header.Cells.Length, Sample.Width));
        Columns =
        [
            .. Enumerable
                .Range(table.FirstColumn, end - table.FirstColumn)
                .Where(column => table.Header[column] != "" || Sample.Rows.Any(row => row[column] != ""))
                .Select(column => new BoundColumn(column, table.HeadingOf(column, options))),
        ];
    }

    public Table Table { get; }

    public TableSample Sample { get; }

    /// <summary>Those with a header or a value.</summary>
    public BoundColumn[] Columns { get; }

    public ReadingLayout? Layout { get; set; }

    /// <summary>The layout that the caller asked for.</summary>
    public ReadingLayout? WantedLayout { get; set; }

    public bool? Used { get; set; }

    public bool? CrossMeansNo { get; set; }

    /// <summary>Its rows that stand out, by their lines.</summary>
    public Dictionary<int, BoundRow> OddRows { get; } = [];

    /// <summary>Choices between columns that only the caller can make.</summary>
    public List<string> Ambiguities { get; } = [];

    public IEnumerable<BoundColumn> OpenColumns => Columns.Where(column => column.IsOpen);

    /// <summary>Open columns of numbers whose header says neither profit nor weight.</summary>
    public BoundColumn[] UnnamedAmounts =>
        [
            .. OpenColumns.Where(column =>
                column is { Topic: Topic.None or Topic.Foreign or Topic.Capacity, Header: not "" }
                && Sample.HoldsAmounts(column)
                && !Sample.HoldsMarks(column)
            ),
        ];

    public BoundColumn? Item => First(ColumnRole.Item);

    public BoundColumn? Element => First(ColumnRole.Element);

    /// <summary>The column that says what a row is about.</summary>
    public BoundColumn? Id => Item ?? Element ?? First(ColumnRole.Budget);

    public bool IsMatrix => Has(ColumnRole.Mark);

    /// <summary>Whether its items have efforts of their own.</summary>
    public bool IsBacklog =>
        Item is not null
        && Columns.Any(column => column is { Role: ColumnRole.Weight or ColumnRole.Use, Of: Subject.Item });

    /// <summary>Whether it says which elements the items need.</summary>
    public bool Links =>
        IsMatrix
        || (Item is not null && (Element is not null || Has(ColumnRole.AnyOf)))
        || (Element is not null && Has(ColumnRole.UsedBy));

    /// <summary>Whether it says what the elements are, so that a cell elsewhere can be split into them.</summary>
    public bool ListsElements => Item is null && Element is not null && (Has(ColumnRole.Weight) || Has(ColumnRole.Use));

    /// <summary>As our own CSV does, which has no totals or notes whatever its ids are.</summary>
    public bool RepeatsCapacity => Item is not null && Has(ColumnRole.Capacity);

    /// <summary>Whether words such as "Value" and "Capacity" stand in its first column, and not in its header.</summary>
    public bool IsSideways =>
        Sample.Rows is [_, ..] rows && rows.All(row => Vocabulary.IsAmountWord(row.FirstFilled) && row.FilledCount > 2);

    public bool IsTitled(Topic topic) =>
        new[] { Table.Title, Table.Sheet.Tab }.Any(title =>
            Vocabulary.OfPhrase(Vocabulary.WordsOf(title ?? ""))?.Topic == topic
        );

    public int[] IndicesOf(params ColumnRole?[] roles) =>
        [.. Columns.Where(column => roles.Contains(column.Role)).Select(column => column.Index)];

    public BoundRow Odd(Row row, RowRole? role, string? finding = null) =>
        new(Table.Sheet, row) { Role = role, Finding = finding };

    public IEnumerable<BoundColumn> With(ColumnRole role) => Columns.Where(column => column.Role == role);

    public BoundColumn? First(ColumnRole role, Subject? of = null) =>
        Array.Find(Columns, column => column.Role == role && (of is null || column.Of == of));

    public bool Has(ColumnRole role) => First(role) is not null;

    public BoundColumn[] Open(Topic topic) => Array.FindAll(Columns, column => column.IsOpen && column.Topic == topic);

    /// <summary>Whether a column has the role, or is open and names the topic at least so plainly.</summary>
    public bool Speaks(Topic topic, ColumnRole role, Clarity least = Clarity.NamedSynonym) =>
        Has(role) || Open(topic).Any(column => column.Heading.Clarity <= least);

    public BoundColumn? IdOf(Subject? subject) => subject == Subject.Item ? Item : Element;

    public IEnumerable<Row> DataRows() =>
        Table
            .Rows()
            .Where(row =>
                OddRows.TryGetValue(row.Line, out BoundRow? odd) ? odd.Role == RowRole.Data : !Table.RepeatsHeader(row)
            );

    public ReadingTable ToReading() =>
        new()
        {
            Place = Table.Place,
            Sheet = Table.Sheet.Tab ?? Table.Sheet.Name,
            HeaderRows =
                Table.Header.FilledCount == 0 ? []
                : Table.Groups is Row groups ? [groups.Line, Table.Header.Line]
                : [Table.Header.Line],
            RowCount = Table.RowCount,
            Layout = Layout,
            Used = Used,
            CrossMeansNo = CrossMeansNo,
            Columns = [.. Columns.Take(ColumnsShown).Select(column => column.ToReading(FirstCells(column)))],
        };

    private IEnumerable<string> FirstCells(BoundColumn column) =>
        Table.Rows().Take(RowsShown).Select(row => BoundReading.Shortened(row[column.Index]));
}
