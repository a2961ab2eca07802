namespace Sukp.Solver.Formats;

/// <summary>
/// What the user said of some files: options, choices and corrections. Tables are known by their headers and rows by
/// their ids, so it fits a later file too. Whatever it leaves out is read, or asked about, anew. The reader also shows
/// in this form what it took each table and column for.
/// </summary>
public sealed record Reading
{
    /// <summary>The ids of the choices that were made.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>As the option 'capacity'.</summary>
    public string? Capacity { get; init; }

    /// <summary>As the option 'encoding'.</summary>
    public string? Encoding { get; init; }

    /// <summary>As the option 'sheet'.</summary>
    public string? Sheet { get; init; }

    /// <summary>As the option 'decimalSeparator'.</summary>
    public DecimalSeparator? DecimalSeparator { get; init; }

    /// <summary>As the option 'layout'.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>As the option 'listSeparator'.</summary>
    public string? ListSeparator { get; init; }

    /// <summary>As the option 'itemColumn'.</summary>
    public string? ItemColumn { get; init; }

    /// <summary>As the option 'profitColumn'.</summary>
    public string? ProfitColumn { get; init; }

    /// <summary>As the option 'elementColumn'.</summary>
    public string? ElementColumn { get; init; }

    /// <summary>As the option 'weightColumn'.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>Whether an item needs all of its elements, or any one.</summary>
    public Needs? Needs { get; init; }

    /// <summary>Every table that was found, used or not.</summary>
    public IReadOnlyList<ReadingTable> Tables { get; init; } = [];

    /// <summary>The first 100 rows that are no part of a table's data: totals, notes, limits and hidden rows.</summary>
    public IReadOnlyList<ReadingRow> Rows { get; init; } = [];

    /// <summary>Without what the reader itself proposed, or only showed.</summary>
    internal Reading Said() =>
        this with
        {
            Tables = [.. Tables.Select(table => table.Said())],
            Rows =
            [
                .. Rows.Where(row => row.Role is not null && row.Proposed != row.Summary)
                    .Select(row => new ReadingRow
                    {
                        Label = row.Label,
                        Role = row.Role,
                        Budget = row.Budget,
                    }),
            ],
        };
}

/// <summary>Where a table is, and what its columns are.</summary>
public sealed record ReadingTable
{
    /// <summary>Where its header is, in the words that messages use.</summary>
    public string? Place { get; init; }

    /// <summary>Its file or worksheet. It tells apart tables with the same headers.</summary>
    public string? Sheet { get; init; }

    /// <summary>The numbers of its header's one or two rows, from 1. None where it has no header.</summary>
    public IReadOnlyList<int> HeaderRows { get; init; } = [];

    /// <summary>The rows below its header.</summary>
    public int RowCount { get; init; }

    /// <summary>What a row of it is. Null where the reader made nothing of it.</summary>
    public ReadingLayout? Layout { get; init; }

    /// <summary>False leaves it out. Null leaves that to the reader.</summary>
    public bool? Used { get; init; }

    /// <summary>Whether × and x mean no, as they do beside ✓.</summary>
    public bool? CrossMeansNo { get; init; }

    /// <summary>Its first 100 columns.</summary>
    public IReadOnlyList<ReadingColumn> Columns { get; init; } = [];

    /// <summary>In a reply, a digest of what the reader proposed here. Send it back as it is: only what then differs counts as said.</summary>
    public string? Proposed { get; init; }

    internal string Summary => $"{Layout} {Used}".Trim();

    internal bool SaysSomething =>
        Layout != ReadingLayout.Fixed
        && (
            Used is not null
            || Layout is not null
            || CrossMeansNo is not null
            || Columns.Any(column => column.Role is not null)
        );

    internal ReadingTable Said() =>
        this with
        {
            Place = null,
            RowCount = 0,
            Proposed = null,
            Layout = Proposed == Summary ? null : Layout,
            Used = Proposed == Summary ? null : Used,
            Columns = [.. Columns.Select(column => column.Said())],
        };
}

/// <summary>What one column holds.</summary>
public sealed record ReadingColumn
{
    /// <summary>As in the file. Empty where the column has none.</summary>
    public required string Header { get; init; }

    /// <summary>Its place in the sheet, from 1. It tells apart columns with the same header.</summary>
    public int? Number { get; init; }

    /// <summary>Its cells in the table's first five rows, to show to a person.</summary>
    public IReadOnlyList<string> Cells { get; init; } = [];

    /// <summary>Null leaves that to the reader.</summary>
    public ColumnRole? Role { get; init; }

    /// <summary>Whom it speaks of, in a table with both items and elements. By default the cells decide.</summary>
    public Subject? Of { get; init; }

    /// <summary>
    /// What separates a list in a cell. Empty text splits nothing. With null, a cell is split where that gives ids
    /// which another table lists.
    /// </summary>
    public string? Separator { get; init; }

    /// <summary>The unit that its header states. Amounts are checked against it.</summary>
    public string? Unit { get; init; }

    /// <summary>For the role <c>use</c>: the budget's id. By default, the header.</summary>
    public string? Budget { get; init; }

    /// <summary>For the role <c>status</c>: the words that mean required, excluded or owned.</summary>
    public IReadOnlyDictionary<string, ColumnRole>? Statuses { get; init; }

    /// <summary>In a reply, a digest of what the reader proposed here. Send it back as it is: only what then differs counts as said.</summary>
    public string? Proposed { get; init; }

    internal string Summary =>
        string.Join(
            ' ',
            new object?[] { Role, Of, Separator, Unit, Budget }
                .OfType<object>()
                .Concat(
                    Statuses?.Select(word => $"{word.Key}={word.Value}").Order(StringComparer.Ordinal)
                        ?? Enumerable.Empty<object>()
                )
        );

    /// <summary>Taking a role away is saying that it has none.</summary>
    internal ReadingColumn Said() =>
        Proposed == Summary || (Proposed is null or "" && Role is null)
            ? new() { Header = Header, Number = Number }
            : this with
            {
                Role = Role ?? ColumnRole.Ignore,
                Cells = [],
                Doubt = null,
                Proposed = null,
            };

    /// <summary>The question that is open about it.</summary>
    public string? Doubt { get; init; }
}

/// <summary>A row outside the tables, or one inside that does not look like the rest.</summary>
public sealed record ReadingRow
{
    /// <summary>Its id or its name. For a row with neither, its first cell with something in it.</summary>
    public required string Label { get; init; }

    /// <summary>Where it is, in the words that messages use.</summary>
    public string? Place { get; init; }

    /// <summary>Null leaves that to the reader. In a reply, the row was left out.</summary>
    public RowRole? Role { get; init; }

    /// <summary>For the role <c>capacity</c>: the budget that it limits. With null it is the capacity itself.</summary>
    public string? Budget { get; init; }

    /// <summary>In a reply, a digest of what the reader proposed here. Send it back as it is: only what then differs counts as said.</summary>
    public string? Proposed { get; init; }

    internal string Summary => $"{Role} {Budget}".Trim();

    /// <summary>The question that is open about it.</summary>
    public string? Doubt { get; init; }
}
