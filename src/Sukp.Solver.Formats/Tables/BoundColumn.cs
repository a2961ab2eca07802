using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A <see cref="ReadingColumn"/>, tied to its place in a sheet.</summary>
internal sealed class BoundColumn(int index, Heading heading)
{
    public int Index => index;

    public Heading Heading { get; set; } = heading;

    public Topic Topic => Heading.Topic;

    public string Header => Heading.Text;

    public ColumnRole? Role { get; set; }

    public Subject? Of { get; set; }

    public string? Separator { get; set; }

    public string? Unit { get; set; } = heading.Unit;

    public string? Budget { get; set; }

    public IReadOnlyDictionary<string, ColumnRole>? Statuses { get; set; }

    public string? Doubt { get; set; }

    /// <summary>Where the doubt shows best, if not in the header.</summary>
    public Row? DoubtedRow { get; set; }

    /// <summary>Whether the caller said what it is, so that the proposal leaves it alone.</summary>
    public bool IsSettled { get; set; }

    public bool IsOpen => Role is null && !IsSettled;

    public bool IsUsed => Role is not (null or ColumnRole.Ignore);

    /// <summary>Whether its role may be about an item or about an element.</summary>
    public bool SpeaksOfSubject =>
        Role
            is ColumnRole.Weight
                or ColumnRole.Use
                or ColumnRole.Name
                or ColumnRole.Key
                or ColumnRole.Requires
                or ColumnRole.RequiredBy
                or ColumnRole.Conflicts
                or ColumnRole.Choice
        || IsPin;

    public bool HoldsAmounts => Role is ColumnRole.Profit or ColumnRole.Weight or ColumnRole.Use;

    public bool IsPin => Role is ColumnRole.Required or ColumnRole.Excluded or ColumnRole.Owned or ColumnRole.Status;

    public void Take(ColumnRole? role, Subject? of = null, string? doubt = null) =>
        (Role, Of, Doubt) = (role, of, doubt);

    public ReadingColumn ToReading(IEnumerable<string> cells) =>
        new()
        {
            Header = Header,
            Number = index + 1,
            Cells = [.. cells],
            Role = Role,
            Of = Of,
            Separator = Separator,
            Unit = Role is ColumnRole.Profit or ColumnRole.Weight or ColumnRole.Capacity or ColumnRole.Use
                ? Unit
                : null,
            Budget = Budget,
            Statuses = Statuses,
            Doubt = Doubt,
        };
}
