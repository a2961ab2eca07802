using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A sheet to write: its name, its header, and rows of text and numbers.</summary>
internal sealed record OutputSheet(string Name, string[] Header, IEnumerable<object?[]> Rows)
{
    /// <summary>Of its first columns, in characters.</summary>
    public double[] Widths { get; init; } = [];

    /// <summary>Whether it has sentences, which should wrap in their cells.</summary>
    public bool Wraps { get; init; }
}

/// <summary>Writes workbooks. Text goes into text cells, which no spreadsheet takes for formulas.</summary>
internal static partial class SheetWriter
{
    /// <summary>The format's limit for one sheet.</summary>
    public const int MaxRows = 1 << 20;

    // Just under the format's limit of 32,767 characters.
    private const int MaxCellLength = 32_000;
    private const double UsualWidth = 24;

    /// <summary>A sheet that is too long goes on in another, with a number after its name.</summary>
    public static async Task WriteAsync(IEnumerable<OutputSheet> sheets, Stream stream, CancellationToken cancellation)
    {
        // A zip is written synchronously, which a web response does not allow.
        await using FileStream file = Spool.CreateTemporaryFile();
        await using (
            Spreadsheet workbook = await Spreadsheet
                .CreateNewAsync(file, cancellationToken: cancellation)
                .ConfigureAwait(false)
        )
        {
            StyleId bold = workbook.AddStyle(new Style { Font = { Bold = true } });
            Style wrapped = new()
            {
                Alignment =
                {
                    WrapText = true,
                    Horizontal = HorizontalAlignment.Left,
                    Vertical = VerticalAlignment.Top,
                },
            };
            foreach (OutputSheet sheet in sheets)
            {
                StyleId? style = sheet.Wraps ? workbook.AddStyle(wrapped) : null;
                Converter<object?, StyledCell> toCell = value => CellOf(value, style);
                await StartAsync(workbook, sheet.Name, sheet, bold, cancellation).ConfigureAwait(false);
                foreach ((int index, object?[] row) in sheet.Rows.Index())
                {
                    if (index > 0 && index % (MaxRows - 1) == 0)
                        await StartAsync(
                                workbook,
                                $"{sheet.Name} ({1 + (index / (MaxRows - 1))})",
                                sheet,
                                bold,
                                cancellation
                            )
                            .ConfigureAwait(false);
                    await workbook.AddRowAsync(Array.ConvertAll(row, toCell), cancellation).ConfigureAwait(false);
                }
            }

            await workbook.FinishAsync(cancellation).ConfigureAwait(false);
        }

        file.Position = 0;
        await file.CopyToAsync(stream, cancellation).ConfigureAwait(false);
    }

    private static async Task StartAsync(
        Spreadsheet workbook,
        string name,
        OutputSheet sheet,
        StyleId bold,
        CancellationToken cancellation
    )
    {
        WorksheetOptions layout = new() { FrozenRows = 1 };
        for (int column = 1; column <= Math.Max(sheet.Header.Length, sheet.Widths.Length); column++)
            layout.Column(column).Width = column <= sheet.Widths.Length ? sheet.Widths[column - 1] : UsualWidth;
        await workbook.StartWorksheetAsync(name, layout, cancellation).ConfigureAwait(false);
        await workbook
            .AddHeaderRowAsync(Array.ConvertAll(sheet.Header, CellText), bold, cancellation)
            .ConfigureAwait(false);
    }

    /// <summary>A number of more digits than a spreadsheet keeps is written as text, to stay exact.</summary>
    private static StyledCell CellOf(object? value, StyleId? style) =>
        value switch
        {
            decimal number when Numbers.Digits(Numbers.Format(number)).Length <= 15 => new StyledCell(
                double.Parse(Numbers.Format(number), CultureInfo.InvariantCulture),
                style
            ),
            decimal number => new StyledCell(Numbers.Format(number), style),
            int count => new StyledCell(count, style),
            string text => new StyledCell(CellText(text), style),
            _ => default,
        };

    private static string CellText(string text) =>
        NeedsEscape().Replace(text.Length > MaxCellLength ? text[..MaxCellLength] + " …" : text, Escape);

    /// <summary>
    /// The format spells a character as _x000D_. That saves a carriage return and what XML forbids, and such text needs
    /// it too. Half of a surrogate pair is no character at all.
    /// </summary>
    private static string Escape(Match found) =>
        char.IsSurrogate(found.Value[0]) ? "\uFFFD" : $"_x{(int)found.Value[0]:X4}_";

    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex NeedsEscape();
}
