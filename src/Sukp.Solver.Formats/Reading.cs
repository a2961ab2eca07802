namespace Sukp.Solver.Formats;

/// <summary>
/// What each table and column of some files is. The reader proposes one, and a caller may correct it and send it back.
/// Tables are known by their headers and rows by their labels, so it also fits a later file with the same headers.
/// Whatever it leaves out is proposed anew.
/// </summary>
public sealed record Reading
{
    /// <summary>Whether an item needs all of its elements, or any one.</summary>
    public Needs? Needs { get; init; }

    /// <summary>Every table that was found, used or not.</summary>
    public IReadOnlyList<ReadingTable> Tables { get; init; } = [];

    /// <summary>The first 100 rows that are no part of a table's data: totals, notes, limits and hidden rows.</summary>
    public IReadOnlyList<ReadingRow> Rows { get; init; } = [];
}

/// <summary>Where a table is, and what its columns are.</summary>
public sealed record ReadingTable
{
    /// <summary>Where its header is, in the words that warnings use.</summary>
    public string? Place { get; init; }

    /// <summary>Its file or worksheet. It tells apart tables with the same headers.</summary>
    public string? Sheet { get; init; }

    /// <summary>The numbers of its header's one or two rows, from 1. None where it has no header.</summary>
    public IReadOnlyList<int> HeaderRows { get; init; } = [];

    /// <summary>The rows below its header.</summary>
    public int RowCount { get; init; }

    /// <summary>What a row of it is. Null where the reader made nothing of it.</summary>
    public ReadingLayout? Layout { get; init; }

    /// <summary>False leaves it out. Null, in a reply, says that it was left out with a warning.</summary>
    public bool? Used { get; init; }

    /// <summary>Whether × and x mean no, as they do beside ✓.</summary>
    public bool? CrossMeansNo { get; init; }

    /// <summary>Its first 100 columns.</summary>
    public IReadOnlyList<ReadingColumn> Columns { get; init; } = [];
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

    /// <summary>Null leaves it unused, with a warning if it looks as if it mattered.</summary>
    public ColumnRole? Role { get; init; }

    /// <summary>Whom it speaks of, in a table with both items and elements. By default the cells decide.</summary>
    public Subject? Of { get; init; }

    /// <summary>
    /// What separates a list in a cell. Empty text splits nothing. With null, a cell is split where that gives ids
    /// which another table lists.
    /// </summary>
    public string? Separator { get; init; }

    /// <summary>The unit that its header states. Amounts are checked against it, and never converted.</summary>
    public string? Unit { get; init; }

    /// <summary>For the role <c>use</c>: the budget's id. By default, the header.</summary>
    public string? Budget { get; init; }

    /// <summary>For the role <c>status</c>: the words that mean required, excluded or owned.</summary>
    public IReadOnlyDictionary<string, ColumnRole>? Statuses { get; init; }

    /// <summary>
    /// Why the reader is not sure of it. That is a warning until this is removed or the role changed.
    /// </summary>
    public string? Doubt { get; init; }
}

/// <summary>A row outside the tables, or one inside that does not look like the rest.</summary>
public sealed record ReadingRow
{
    /// <summary>Its first cell with something in it.</summary>
    public required string Label { get; init; }

    /// <summary>Where it is, in the words that warnings use.</summary>
    public string? Place { get; init; }

    /// <summary>Null leaves it out, with a warning if it looks as if it mattered.</summary>
    public RowRole? Role { get; init; }

    /// <summary>For the role <c>capacity</c>: the budget that it limits. With null it is the capacity itself.</summary>
    public string? Budget { get; init; }

    /// <summary>
    /// Why the reader is not sure of it. That is a warning until this is removed or the role changed.
    /// </summary>
    public string? Doubt { get; init; }
}
