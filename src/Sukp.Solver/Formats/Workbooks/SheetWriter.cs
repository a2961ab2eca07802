using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A sheet to write: its name, its header, and rows of text and numbers.</summary>
internal sealed record OutputSheet(string Name, string[] Header, IEnumerable<object?[]> Rows);

/// <summary>Writes workbooks. Text goes into text cells, which no spreadsheet takes for formulas.</summary>
internal static partial class SheetWriter
{
    /// <summary>The format's limit for one sheet.</summary>
    public const int MaxRows = 1 << 20;

    // Just under the format's limit of 32,767 characters.
    private const int MaxCellLength = 32_000;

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
            foreach (OutputSheet sheet in sheets)
            {
                await StartAsync(workbook, sheet.Name, sheet.Header, bold, cancellation).ConfigureAwait(false);
                foreach ((int index, object?[] row) in sheet.Rows.Index())
                {
                    if (index > 0 && index % (MaxRows - 1) == 0)
                        await StartAsync(
                                workbook,
                                $"{sheet.Name} ({1 + (index / (MaxRows - 1))})",
                                sheet.Header,
                                bold,
                                cancellation
                            )
                            .ConfigureAwait(false);
                    await workbook.AddRowAsync(Array.ConvertAll(row, CellOf), cancellation).ConfigureAwait(false);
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
        string[] header,
        StyleId bold,
        CancellationToken cancellation
    )
    {
        WorksheetOptions layout = new() { FrozenRows = 1 };
        for (int column = 1; column <= header.Length; column++)
            layout.Column(column).Width = 24;
        await workbook.StartWorksheetAsync(name, layout, cancellation).ConfigureAwait(false);
        await workbook.AddHeaderRowAsync(header, bold, cancellation).ConfigureAwait(false);
    }

    /// <summary>A number of more digits than a spreadsheet keeps is written as text, to stay exact.</summary>
    private static DataCell CellOf(object? value) =>
        value switch
        {
            decimal number when Numbers.Digits(Numbers.Format(number)).Length <= 15 => new DataCell(
                double.Parse(Numbers.Format(number), CultureInfo.InvariantCulture)
            ),
            decimal number => new DataCell(Numbers.Format(number)),
            int count => new DataCell(count),
            string text => new DataCell(
                Escaped(text.Length > MaxCellLength ? text[..text.LastIndexOf(' ', MaxCellLength)] + " …" : text)
            ),
            _ => default,
        };

    /// <summary>
    /// The format spells a character as _x000D_. That saves a carriage return, and such text needs it too.
    /// </summary>
    private static string Escaped(string text) => NeedsEscape().Replace(text, found => $"_x{(int)found.Value[0]:X4}_");

    [GeneratedRegex("[\r\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}
