namespace Sukp.Solver.Formats;

/// <summary>The kinds of doubt. Stored choices begin with these names, so none may change.</summary>
internal enum DoubtCode
{
    Encoding,
    Delimiter,
    OldWorkbook,
    HiddenSheet,
    Header,
    Matrix,
    Cross,
    Profit,
    Plan,
    Item,
    Withdrawn,
    Row,
    Total,
    NoId,
    Periods,
    Section,
    Table,
    Side,
    Limit,
    Repeats,
    Shared,
    Weight,
    OwnEffort,
    Spent,
    Needs,
    List,
    Column,
    Link,
    Status,
    Due,
    Parents,
    NoEstimate,
    NoValue,
    NoNeeds,
    Range,
    Saving,
    NoLimit,
    Unit,
    Comment,
    Missing,
    LookAlike,
    DecimalSeparator,
    Scale,
}

/// <summary>What a question is about.</summary>
/// <param name="Code">Its kind.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Subject">The header or label that tells it from others of its kind.</param>
internal sealed record Matter(DoubtCode Code, string Place, string Subject = "")
{
    /// <summary>Whether its first answer is the only sensible one, so that nobody need be asked.</summary>
    public bool IsPlain { get; init; }

    public IEnumerable<string> Cells { get; init; } = [];

    /// <summary>The subjects of questions like it. One choice gives them all the first answer.</summary>
    public IEnumerable<string> Others { get; init; } = [];

    public Action<string>? OnAsked { get; init; }
}

/// <summary>One answer to a question, and what it changes.</summary>
internal sealed record Reply(string Id, string Label, Action? Apply = null);
