using System.IO.Compression;
using System.Text;

namespace Sukp.Solver.Tests.Formats;

/// <summary>Where a workbook says what something is, the reader believes it.</summary>
public class WorkbookMeaningTests
{
    private const string Backlog = "Feature,Value,Effort\nLogin,9,6\nCart,7,5\nSearch,6,5";

    [Theory]
    [InlineData("5", "1", "5")]
    [InlineData("Login", "a)", "Login")]
    [InlineData("5", "[note 2]", "5")]
    [InlineData("110", "2", "110")]
    [InlineData("10", "3", "10^3")]
    [InlineData("1", "st", "1st")]
    [InlineData("", "7", "7")]
    public void A_raised_mark_is_no_part_of_the_text(string text, string raised, string expected)
    {
        var runs = $"<r><t>{text}</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>{raised}</t></r>";
        var ods = ContainerTests
            .FlatOds.Replace(
                "<automatic-styles>",
                "<automatic-styles><style name='T' family='text'><text-properties text-position='super 58%'/></style>"
            )
            .Replace("a<s/>b", $"{text}<span style-name='T'>{raised}</span>");

        Assert.Equal(expected, Shown.Of(Workbook.Of(("S", Workbook.Sheet($"<is>{runs}</is>")))).Text);
        Assert.Equal(expected, Shown.Of(ods).Rows[1][2]);
        Assert.Equal(
            expected,
            Shown.Of(ContainerTests.Xml2003.Replace("a <B>b</B>", $"{text}<Sup>{raised}</Sup>")).Rows[1][2]
        );
    }

    [Theory]
    [InlineData("a,5,6,x\nb,1,2,y", "a|5>||x\nb|5>||y")]
    [InlineData("a,,6,x\nb,1,2,y", "a|||x\nb|||y")]
    public void A_merge_shows_only_its_top_left_cell(string rows, string expected)
    {
        var sheet = Workbook.Sheet(rows + "\nc,3,4", after: "<mergeCells><mergeCell ref='B1:C2'/></mergeCells>");

        Assert.Equal(expected + "\nc|3|4", Shown.Of(Workbook.Of(("S", sheet))).Text);
    }

    [Theory]
    [InlineData("totalsRowCount='1'", 3)]
    [InlineData("totalsRowShown='0'", 4)]
    public void A_declared_totals_row_is_no_item(string declaration, int items)
    {
        var file = Attached(Backlog + "\nYhteenveto,50,1", "table", $"<table ref='A1:C5' {declaration}/>");

        Assert.Equal(items, Samples.Read(file, new() { Capacity = 10, OnWarning = _ => { } }).ItemCount);
    }

    [Fact]
    public void The_totals_of_one_table_are_not_those_of_its_neighbour()
    {
        var last = Shown.Of(Attached("a,,b\nc,,d", "table", "<table ref='C1:C2' totalsRowCount='1'/>")).Rows[1];

        Assert.Equal((false, true), (last.IsTotal(0), last.IsTotal(2)));
    }

    [Fact]
    public void A_comment_is_kept_beside_its_cell()
    {
        var xlsx = Attached(
            Backlog,
            "comments",
            "<comments><commentList><comment ref='C2'><text><r><t>or </t></r><r><t>8</t></r></text></comment></commentList></comments>"
        );

        Assert.Equal("2,2: or 8", Shown.Of(xlsx).Comments);
        Assert.Equal("1,2: note", Shown.Of(ContainerTests.FlatOds).Comments);
        Assert.Equal("2,0: note", Shown.Of(ContainerTests.Xml2003).Comments);
    }

    [Fact]
    public void A_style_with_alternate_content_counts_once()
    {
        const string Styles = """
            <styleSheet><cellXfs><AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent>
            <xf numFmtId="9"/></cellXfs></styleSheet>
            """;
        var sheet = Workbook.Sheet("0.06").Replace("<c ", "<c s='1' ");

        Assert.Equal("6%", Shown.Of(Workbook.With([("S", sheet)], Styles)).Text);
    }

    [Theory]
    [InlineData("[ss]", "360")]
    [InlineData("[m]", "6")]
    public void Elapsed_seconds_or_minutes_are_the_count_that_is_shown(string format, string expected) =>
        Assert.Equal(
            expected,
            Shown.Of(Workbook.Styled("<row><c s='0'><v>0.004166666666666667</v></c></row>", [format])).Text
        );

    private static byte[] Attached(string rows, string kind, string xml)
    {
        var file = new MemoryStream();
        file.Write(Workbook.Of(("S", Workbook.Sheet(rows))));
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update))
        {
            Add(
                "xl/worksheets/_rels/sheet1.xml.rels",
                $"<links><link Id='a' Type='{kind}' Target='../a.xml'/></links>"
            );
            Add("xl/a.xml", xml);

            void Add(string path, string content)
            {
                using var part = zip.CreateEntry(path).Open();
                part.Write(Encoding.UTF8.GetBytes(content));
            }
        }

        return file.ToArray();
    }
}
