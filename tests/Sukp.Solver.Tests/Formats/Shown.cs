using System.Text;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Tests.Formats;

/// <summary>
/// A file's sheets as text, before any table is looked for. ~a~ is struck out, a> is merged to its right, and a row in
/// brackets is hidden.
/// </summary>
internal sealed record Shown(
    string Text,
    string Remarks,
    Row[] Rows,
    string?[] Tabs,
    int[] HiddenColumns,
    string Comments
)
{
    public static Shown Of(string text, ReadOptions? options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    public static Shown Of(byte[] file, ReadOptions? options = null)
    {
        using var intake = new Intake(options ?? new());
        intake.Add(new MemoryStream(file), "file");
        intake.Open();
        var (sheets, source) = (intake.Source.Sheets, intake.Source);
        Row[] rows = [.. sheets.SelectMany(sheet => sheet.Rows)];
        return new(
            string.Join('\n', rows.Select(Line)),
            string.Join('\n', source.Doubts.Open.Select(doubt => doubt.Message).Concat(source.Unused)),
            rows,
            [.. sheets.Select(sheet => sheet.Tab)],
            [.. sheets.SelectMany(sheet => sheet.HiddenColumns)],
            string.Join(
                '\n',
                sheets
                    .SelectMany(sheet => sheet.Comments)
                    .Select(one => $"{one.Key.Line},{one.Key.Column}: {one.Value}")
            )
        );
    }

    public static string Refusal(byte[] file, ReadOptions? options = null) =>
        Assert.ThrowsAny<InvalidInputException>(() => Of(file, options)).Message;

    private static string Line(Row row)
    {
        var cells = row.Cells.Select(
            (cell, column) =>
                (row.StruckOut?.Contains(column) is true ? $"~{cell}~" : cell)
                + (row.Merges?.Any(merge => merge.First == column) is true ? ">" : "")
        );
        var line = string.Join('|', cells).Trim('|');
        return row.IsHidden ? $"({line})" : line;
    }
}
