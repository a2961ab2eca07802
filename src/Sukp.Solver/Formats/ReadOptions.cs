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

    /// <summary>The sizes beyond which a file is refused.</summary>
    public InstanceLimits Limits { get; init; } = new();

    /// <summary>Told of each assumption that the reader made.</summary>
    public Action<string>? OnWarning { get; init; }
}

/// <summary>The mark between a number's whole part and its fraction. The other one groups thousands.</summary>
public enum DecimalSeparator
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}
