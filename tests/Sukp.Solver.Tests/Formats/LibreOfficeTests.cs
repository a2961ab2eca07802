using Sukp.Solver.Formats;
using Sukp.Testing;
using static Sukp.Solver.Tests.Formats.CellTests;

namespace Sukp.Solver.Tests.Formats;

/// <summary>Files as another program saves them. It starts once for each format, and converts all of them.</summary>
[Trait("Speed", "Slow")]
public sealed class LibreOfficeTests(LibreOfficeTests.Saved saved) : IClassFixture<LibreOfficeTests.Saved>
{
    private const int Seeds = 30;

    [SkippableTheory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public void Every_kind_of_cell_survives(string format)
    {
        var shown = Shown.Of(saved.As(format, "kinds"));

        Assert.Equal(
            "25.5%|007|2.5 weeks|50:00:00|2023-03-15|3m 30s|TRUE|#DIV/0!\n(hidden)\n~gone~|~4~\nwide>\nwide>||x",
            shown.Text
        );
        Assert.Equal([1], shown.HiddenColumns);
        Assert.Equal("", shown.Remarks);
    }

    [SkippableFact]
    public void The_old_binary_format_shows_all_but_errors_and_strokes()
    {
        var shown = Shown.Of(saved.As("xls", "kinds"));

        Assert.Equal(
            "25.5%|007|2.5 weeks|50:00:00|2023-03-15|3m 30s|TRUE\n(hidden)\ngone|4\nwide>\nwide>||x",
            shown.Text
        );
        Assert.Equal([1], shown.HiddenColumns);
    }

    [SkippableTheory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("ods")]
    [InlineData("html")]
    [InlineData("csv")]
    public void A_workbook_and_its_export_read_alike(string format)
    {
        static string[] Columns(byte[] file) =>
            [
                .. Enumerable
                    .Range(0, Formats.Length)
                    .Select(column =>
                        Column([.. Shown.Of(file).Rows.Select(row => (row[column], row.IsExact(column)))])
                    ),
            ];

        Assert.Equal(Columns(Seeded()), Columns(saved.As(format, "seeded")));
    }

    [SkippableTheory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("ods")]
    public void It_opens_the_workbook_that_we_write(string format) =>
        Assert.Equal(
            Plans.Content(Samples.Read(Ours())),
            Plans.Content(Samples.Read(saved.As(format, "ours"), new() { Choose = ["oldWorkbook=yes"] }))
        );

    private static string[] Formats => CellTests.Formats;

    private static byte[] Ours() => Samples.Bytes(Samples.Read(Plans.Launch), InstanceFormat.Xlsx);

    /// <summary>A column for each format. Quarters of a day are whole minutes, so no format here rounds them.</summary>
    private static byte[] Seeded()
    {
        static string Row(int seed)
        {
            var random = new Random(seed);
            var cells = Formats.Select((_, style) => Number(seed == 1 ? 0 : random.Next(5, 9_000) / 4.0, style));
            return $"<row>{string.Concat(cells)}</row>";
        }

        return Workbook.Styled(string.Concat(Enumerable.Range(0, Seeds).Select(Row)), Formats);
    }

    private static byte[] Kinds() =>
        Workbook.Styled(
            $"""
            <row>{Number(0.255, 1)}{Number(7, 2)}{Number(2.5, 3)}{Number(50 / 24.0, 4)}{Number(45000, 5)}{Number(
                210 / 86400.0,
                6
            )}
            <c t="b"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c></row>
            <row hidden="1">{Text("hidden")}</row><row>{Text("gone", 7)}{Number(4, 7)}</row>
            <row>{Text("wide")}</row><row><c/><c/>{Text("x")}</row>
            """,
            ["General", "0%", "000", "0 \"weeks\"", "[h]:mm", "d-mmm-yy", "mm:ss"],
            before: """<cols><col min="2" max="2" width="9" hidden="1"/></cols>""",
            after: """<mergeCells><mergeCell ref="A4:B5"/></mergeCells>"""
        );

    public sealed class Saved : IDisposable
    {
        private readonly ScratchFolder _folder = new();

        public byte[] As(string format, string name)
        {
            Skip.If(Programs.Find("soffice") is null && !Programs.AreRequired, "Install libreoffice-calc.");
            var output = Path.Combine(_folder.Path, format);
            if (!Directory.Exists(output))
                Programs.Run(
                    "soffice",
                    $"-env:UserInstallation={new Uri(Path.Combine(_folder.Path, "profile"))}",
                    "--headless",
                    "--convert-to",
                    format == "csv" ? "csv:Text - txt - csv (StarCalc):44,34,76" : format,
                    "--outdir",
                    output,
                    Write("kinds", Kinds()),
                    Write("seeded", Seeded()),
                    Write("ours", Ours())
                );
            return File.ReadAllBytes(Path.Combine(output, $"{name}.{format}"));
        }

        public void Dispose() => _folder.Dispose();

        private string Write(string name, byte[] file)
        {
            var path = Path.Combine(_folder.Path, $"{name}.xlsx");
            File.WriteAllBytes(path, file);
            return path;
        }
    }
}
