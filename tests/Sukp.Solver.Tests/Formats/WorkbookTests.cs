using System.IO.Compression;
using ExcelDataReader;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;
using static Sukp.Solver.Tests.Formats.TableTests;

namespace Sukp.Solver.Tests.Formats;

public class WorkbookTests
{
    private const string Merged =
        """<mergeCells><mergeCell ref="A1:D1"/><mergeCell ref="A3:A4"/><mergeCell ref="A5:A6"/><mergeCell ref="B5:B6"/></mergeCells>""";

    internal static readonly byte[] Xls = File.ReadAllBytes(
        Path.Combine(AppContext.BaseDirectory, "Formats", "menu.xls")
    );

    // Something of all that the reader looks at.
    internal static readonly (string Path, string Xml)[] Parts =
    [
        (
            "xl/workbook.xml",
            """<workbook><workbookPr date1904="0"/><sheet name="A" id="a" state="visible"/><sheet name="B" id="b"/><calcPr calcId="0"/></workbook>"""
        ),
        (
            "xl/_rels/workbook.xml.rels",
            """<links><link Id="a" Type="worksheet" Target="a.xml"/><link Id="b" Type="worksheet" Target="/xl/b.xml"/></links>"""
        ),
        (
            "xl/styles.xml",
            """
            <?xml version="1.0" encoding="utf-8"?><styleSheet><numFmts><numFmt numFmtId="200" formatCode="[h]:mm"/></numFmts>
            <fonts><font/></fonts><cellXfs><xf numFmtId="14" fontId="0"/><xf numFmtId="200"/></cellXfs></styleSheet>
            """
        ),
        ("xl/sharedStrings.xml", """<sst><si><t>a_x000D_</t><r><rPr><strike val="0"/></rPr><t>b</t></r></si></sst>"""),
        ("xl/a.xml", Workbook.Sheet(Pairs)),
        (
            "xl/b.xml",
            """
            <worksheet><cols><col min="5" max="6" hidden="1"/></cols><sheetData><row r="2"><c r="A2" t="s"><v>0</v></c>
            <c s="0"><v>45000</v></c><c s="1" t="d"><v>2026-01-02</v></c><c s="1" t="n"><f>A1</f><v>0</v></c></row>
            </sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>
            """
        ),
    ];

    [Fact]
    public void Merged_cells_and_saved_formulas_read_as_their_values()
    {
        const string Rows =
            "Menu\nitem,profit,element,weight\nsoup,<f>3+4</f><v>7.0000000000000009</v>,leek,2\n,,salt,1\nstew,9,leek,2\n,,beef,5";

        Assert.Equal((Menu, ""), Read(Workbook.Of(("Plan", Workbook.Sheet(Rows, after: Merged)))));
    }

    [Fact]
    public void The_old_binary_format_asks_about_what_it_cannot_show()
    {
        Assert.Contains("reads as an empty cell", Asked.First(Xls).Message);
        Assert.Equal((Menu, ""), Read(Xls, new() { Choose = ["oldWorkbook=yes"] }));
    }

    [Fact]
    public void An_encrypted_workbook_is_refused_with_the_cure()
    {
        var file = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Formats", "locked.xlsx"));

        Assert.Contains("without its password", Assert.Throws<InvalidInputException>(() => Read(file)).Message);
    }

    [Fact]
    public void Sheets_make_one_instance_in_any_order_and_a_note_gives_the_budget()
    {
        var file = Workbook.Of(
            ("Read me", Workbook.Sheet("Our menu\nBudget,1.234")),
            ("Uses", Workbook.Sheet("Recipe,Ingredient\nsoup,leek\nsoup,salt\nstew,leek\nstew,beef")),
            ("Pantry", Workbook.Sheet(",Ingredient,Cost\n,leek,2\n,salt,1\n,beef,5")),
            ("Dishes", Workbook.Sheet("Recipe,Value\nsoup,7\nstew,9"))
        );

        Assert.Equal((Menu, ""), Read(file));
        Assert.Equal(1.234m, Samples.Read(file, new() { DecimalSeparator = DecimalSeparator.Comma }).Capacity);
    }

    [Fact]
    public void A_second_plan_is_asked_about_whether_it_is_hidden_or_not()
    {
        var other = Workbook.Sheet("item,profit,element,weight\ntea,1,mint,1");
        var file = Workbook.Of(("2026", other), ("2027", Workbook.Sheet(Pairs)));
        var hidden = Workbook.Of((".old", other), ("New", Workbook.Sheet(Pairs)));

        Assert.Equal((Menu, ""), Read(file, new() { Sheet = "2027" }));
        Assert.Equal(Menu, Meaning(Asked.Through(file, "plan:2026, 2027=2027").Instance));
        Assert.Equal(3, Asked.Through(file, "plan:2026, 2027=(all)").Instance.ItemCount);
        Assert.Equal(Menu, Meaning(Asked.Through(hidden, "hiddenSheet:.old=ignore").Instance));
        Assert.Equal(["tea"], Asked.Through(hidden, "hiddenSheet:.old=read", "plan:.old, New=.old").Instance.ItemIds);
    }

    [Fact]
    public void A_hostile_or_damaged_workbook_is_refused_with_its_cause()
    {
        static string Refusal(byte[] file) =>
            Assert
                .ThrowsAny<InvalidInputException>(() => Read(file, new() { Limits = new() { MaxBodyBytes = 8 << 20 } }))
                .Message;
        static byte[] With(string xml) => Workbook.Of(("S", xml));
        var plain = Workbook.Sheet(Pairs);

        Assert.Contains("MaxBodyBytes", Refusal(With(plain + new string(' ', 9 << 20))));
        Assert.Contains("characters in a row", Refusal(With(Workbook.Sheet(new string('a', 5 << 20)))));
        Assert.Contains("levels", Refusal(With(string.Concat(Enumerable.Repeat("<a>", 1000)))));
        Assert.Contains(
            "names",
            Refusal(With($"<a>{string.Concat(Enumerable.Range(0, 99_999).Select(at => $"<a{at}/>"))}</a>"))
        );
        Assert.Contains("damaged", Refusal(With(plain.Replace("""<row r="3">""", """<row r="2000000000">"""))));
        Assert.Contains("entities", Refusal(With("""<!DOCTYPE worksheet [<!ENTITY a "b">]>""" + plain)));
        Assert.Contains("damaged", Refusal(With(plain)[..^30]));
        Assert.Contains("damaged", Refusal(With(plain[..^40])));
        Assert.Contains("damaged", Refusal([0xd0, 0xcf, 0x11, 0xe0, .. new byte[600]]));
    }

    [Theory]
    [InlineData("id=\"b\"", "id=\"c\"")]
    [InlineData("/xl/b.xml", "/xl/c.xml")]
    [InlineData("<row r=\"2\">", "<row r=\"x\">")]
    [InlineData("min=\"5\"", "min=\"2147483648\"")]
    [InlineData("\"s\"><v>0", "\"s\"><v>1")]
    [InlineData("A2:A3", "A:B")]
    [InlineData("A2:A3", "A2:A99999999999")]
    [InlineData("<sst>", "<!DOCTYPE sst PUBLIC '{' '::'><sst>")]
    public void A_part_that_names_what_cannot_be_is_damaged(string sound, string damaged) =>
        Assert.Contains("damaged", Shown.Refusal(Replacing((sound, damaged))));

    [Fact]
    public void So_is_a_zip_whose_directory_lies_beyond_its_end()
    {
        var file = Workbook.Zip(Parts);
        byte[] locator = [.. "PK\x06\x07"u8, 0, 0, 0, 0, .. BitConverter.GetBytes(1L << 40), 1, 0, 0, 0];

        Assert.Contains(
            "damaged",
            Shown.Refusal([.. file[..^22], .. locator, .. file[^22..^6], 255, 255, 255, 255, 0, 0])
        );
    }

    [Theory]
    [InlineData(0x85, 2, 3)] // A sheet's entry that ends before its name.
    [InlineData(0x85, 7, 0x80)] // A sheet before the file's start.
    [InlineData(0xe0, 2, 1)] // A style that ends within its font.
    [InlineData(0xe5, 11, 0x80)] // A merged range before the first column.
    public void So_is_an_old_binary_workbook_with_a_wrong_record(int kind, int offset, byte value)
    {
        byte[] file = [.. Xls];
        file[XlsRecordStarts().First(start => BitConverter.ToUInt16(file, start) == kind) + offset] = value;

        Assert.Contains("damaged", Shown.Refusal(file));
    }

    [Fact]
    public void Reading_an_old_binary_workbook_leaves_its_bytes_alone()
    {
        byte[] padded = [.. Xls, .. new byte[1024]];
        using var file = new Spool(new InstanceLimits());
        file.Append(padded);

        WorkbookSheets.AddBinary(file, new(new(new()), fileName: null));

        Assert.Equal(padded, file.Span.ToArray());
    }

    [Fact]
    public void The_last_moment_of_the_calendar_is_not_rounded_past_it() =>
        Assert.Contains(
            "9999-12-31T23:59:59",
            Shown.Of(Replacing(("date1904=\"0\"", "date1904=\"1\""), ("45000", "2957003.9999999"))).Text
        );

    [Fact]
    public void A_read_ends_with_its_request() =>
        Assert.Throws<OperationCanceledException>(() =>
            Samples.Read(Workbook.Of(("Plan", Workbook.Sheet(Pairs))), new() { Cancellation = new(canceled: true) })
        );

    [Fact]
    public async Task A_solutions_workbook_has_four_sheets_and_no_formula()
    {
        var instance = new InstanceBuilder()
            .AddElement("=A1", 2)
            .AddElement("salt", 1)
            .AddItem("+soup", 7, "=A1")
            .AddItem("stew", 9, "=A1", "salt")
            .Build(2);
        var file = new MemoryStream();

        await InstanceWriter.WriteWorkbookAsync(Solution.Of(instance, [0]), [("Capacity", 2m)], file);

        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.ToArray()));
        List<string> lastRows = [];
        do
        {
            var last = "";
            while (reader.Read())
                last = string.Join(',', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue));
            lastRows.Add($"{reader.Name}: {last}");
        } while (reader.NextResult());
        Assert.Equal(
            [
                "Summary: Capacity,2",
                "Chosen items: +soup,7,2",
                "Elements to acquire: =A1,2,1,+soup",
                "Left out: stew,9,1",
            ],
            lastRows
        );
        Assert.All(new ZipArchive(file).Entries, part =>
            Assert.DoesNotContain("<f>", new StreamReader(part.Open()).ReadToEnd())
        );
    }

    /// <summary>They follow the container's header in one piece. Each starts with its kind and its length.</summary>
    internal static IEnumerable<int> XlsRecordStarts()
    {
        for (var at = 512; BitConverter.ToUInt16(Xls, at) > 0; at += 4 + BitConverter.ToUInt16(Xls, at + 2))
            yield return at;
    }

    private static byte[] Replacing(params (string Old, string New)[] changes) =>
        Workbook.Zip([
            .. Parts.Select(part =>
                (part.Path, changes.Aggregate(part.Xml, (xml, one) => xml.Replace(one.Old, one.New)))
            ),
        ]);
}
