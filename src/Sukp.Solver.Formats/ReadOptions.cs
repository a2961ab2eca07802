namespace Sukp.Solver.Formats;

/// <summary>What a file cannot say for itself, and how large it may be.</summary>
public sealed record ReadOptions
{
    /// <summary>A name in place of the file's own.</summary>
    public string? Name { get; init; }

    /// <summary>A capacity in place of the file's own. A CSV file seldom has one.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>The code page of a file that is not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>Settles numbers such as <c>1,234</c> in text and CSV files.</summary>
    public DecimalSeparator? DecimalSeparator { get; init; }

    /// <summary>The header of the items' ids, where it is no usual word.</summary>
    public string? ItemColumn { get; init; }

    /// <summary>The header of the profits.</summary>
    public string? ProfitColumn { get; init; }

    /// <summary>The header of the elements' ids.</summary>
    public string? ElementColumn { get; init; }

    /// <summary>The header of the weights.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>How the table says what items need. It is detected where that is safe.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>What separates the elements that are listed in one cell.</summary>
    public string? ListSeparator { get; init; }

    /// <summary>The worksheets to read, with commas between. By default, all that are visible.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether an item needs all of its elements, which is the default, or any one.</summary>
    public Needs? Needs { get; init; }

    /// <summary>The ids of the choices that settle the files' doubts.</summary>
    public IReadOnlyList<string> Choose { get; init; } = [];

    /// <summary>Ends the reading of tables.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>What the tables and columns are, in place of the reader's own proposal.</summary>
    public Reading? Reading { get; init; }

    /// <summary>Told how the tables were read.</summary>
    public Action<Reading>? OnReading { get; init; }

    /// <summary>Told of each column or row that was plainly no part of the question.</summary>
    public Action<string>? OnUnused { get; init; }

    /// <summary>The sizes beyond which a file is refused.</summary>
    public InstanceLimits Limits { get; init; } = new();

    /// <summary>Told of remarks on JSON or benchmark text. Tables have doubts instead.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>A capacity as a person typed it, to be read as the file's own numbers are.</summary>
    internal string? CapacityText { get; init; }

    /// <summary>Lets a file be read without a capacity.</summary>
    internal bool IsPreview { get; init; }

    /// <summary>Lets the options and the choices win over the reading's own.</summary>
    internal Reading AsReading()
    {
        Reading sent = Reading?.Said() ?? new();
        return sent with
        {
            Choices = [.. sent.Choices.Concat(Choose).Reverse().DistinctBy(id => id.Split('=')[0]).Reverse()],
            Needs = Needs ?? sent.Needs,
            Capacity = CapacityText ?? (Capacity is decimal exact ? Numbers.Format(exact) : sent.Capacity),
            Encoding = Encoding ?? sent.Encoding,
            DecimalSeparator = DecimalSeparator ?? sent.DecimalSeparator,
            ItemColumn = ItemColumn ?? sent.ItemColumn,
            ProfitColumn = ProfitColumn ?? sent.ProfitColumn,
            ElementColumn = ElementColumn ?? sent.ElementColumn,
            WeightColumn = WeightColumn ?? sent.WeightColumn,
            Layout = Layout ?? sent.Layout,
            ListSeparator = ListSeparator ?? sent.ListSeparator,
            Sheet = Sheet ?? sent.Sheet,
        };
    }
}

/// <summary>How a table says what items need.</summary>
public enum TableLayout
{
    /// <summary>A row for each item and each of its elements.</summary>
    Pairs,

    /// <summary>An item's elements in one cell.</summary>
    Lists,

    /// <summary>An item, and then its elements across the row. A header is optional.</summary>
    Rows,

    /// <summary>A row for each item and a column for each element, with marks.</summary>
    Matrix,
}

/// <summary>The mark between a number's whole part and its fraction. The other one groups thousands.</summary>
public enum DecimalSeparator
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}
