using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A <see cref="ReadingRow"/>, tied to its place in a sheet.</summary>
internal sealed class BoundRow(Sheet sheet, Row row)
{
    public Sheet Sheet => sheet;

    public Row Row => row;

    public string Label => row.FirstFilled;

    public string Place => sheet.PlaceOf(row.Line);

    public RowRole? Role { get; set; }

    public string? Budget { get; set; }

    /// <summary>What to say after its label in a warning. Rows with the same finding share one.</summary>
    public string? Finding { get; set; }

    /// <summary>Whether it is an item that somebody put aside, which other tables may still name.</summary>
    public bool IsWithdrawn { get; init; }

    public string? Doubt => Finding is null ? null : $"{Excerpt.Of(Label)} {Finding}";

    public ReadingRow ToReading() =>
        new()
        {
            Label = BoundReading.Shortened(Label),
            Place = Place,
            Role = Role,
            Budget = Budget,
            Doubt = Doubt,
        };
}
