using System.Text;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Tests.Formats;

/// <summary>From a file's bytes to its sheets.</summary>
public class ContainerTests
{
    internal const string FlatOds = """
        <?xml version="1.0"?>
        <office:document xmlns:office="o" xmlns="t"><automatic-styles>
        <number-style name="N"><number min-integer-digits="1"/><text> kg</text></number-style>
        <style name="kg" family="table-cell" data-style-name="N"/></automatic-styles>
        <body><spreadsheet><table name="Plan"><table-column number-columns-repeated="3"/><table-column default-cell-style-name="kg"/>
        <table-header-rows><table-row><table-cell><p>item</p></table-cell><table-cell><p>profit</p></table-cell>
        <table-cell><annotation><p>note</p></annotation><p>element</p></table-cell><table-cell><p>weight</p></table-cell></table-row></table-header-rows>
        <table-row><table-cell number-rows-spanned="2"><p>soup</p></table-cell><table-cell value-type="float" value="7"/>
        <table-cell><p>a<s/>b</p></table-cell><table-cell value-type="float" value="2.5"><p>3 kg</p></table-cell></table-row>
        <table-row><covered-table-cell/><table-cell/><table-cell><p>é</p></table-cell><table-cell value-type="float" value="1"/></table-row>
        <table-row number-rows-repeated="1048573"><table-cell number-columns-repeated="16384"/></table-row>
        </table></spreadsheet></body></office:document>
        """;

    internal const string Xml2003 = """
        <?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
        <Workbook xmlns="s" xmlns:ss="s"><Styles><Style ss:ID="kg"><NumberFormat ss:Format="0 &quot;kg&quot;"/></Style></Styles>
        <Worksheet ss:Name="Plan"><Table><Column ss:Index="4" ss:StyleID="kg"/>
        <Row><Cell><Data>item</Data></Cell><Cell><Data>profit</Data></Cell><Cell><Data>element</Data></Cell><Cell><Data>weight</Data></Cell></Row>
        <Row><Cell ss:MergeDown="1"><Data>soup</Data><Comment><Data>note</Data></Comment></Cell><Cell><Data ss:Type="Number">7</Data></Cell>
        <Cell><Data>a <B>b</B></Data></Cell><Cell><Data ss:Type="Number">2.5</Data></Cell></Row>
        <Row><Cell ss:Index="3"><Data>é</Data></Cell><Cell><Data ss:Type="Number">1</Data></Cell></Row>
        </Table></Worksheet></Workbook>
        """;

    internal const string Html = """
        <!DOCTYPE html><html><script>write("<table>")</script><h1>Our plan</h1><!-- <table> -->
        <TABLE><tr><th>item<th>profit<th title="a>b">element<th>weight
        <tr><td rowspan=2>soup<td>7<td>a
          <b>b</b><span style="display:none">x</span><td sdval="2.5">3&nbsp;kg
        <tr><td></td><td>&eacute;</td><td>1 kg</td></tr></TABLE>
        """;

    internal const string WebArchive = """
        MIME-Version: 1.0
        Content-Transfer-Encoding: quoted-printable

        <html><meta charset=3D"windows-1252"><table><tr><th>item<th>profit<th>element<th>wei=
        ght<tr><td rowspan=3D2>soup<td>7<td>a b<td>2.5 kg<tr><td><td>=E9<td>1 kg</table>
        """;

    internal const string Markdown = """
        Here it is, as you asked:

        ```csv
        item,profit,element,weight
        soup,7,a b,2.5 kg
        soup,,é,1 kg
        ```

        Tell me, if anything is missing.
        """;

    internal const string OdsStyles = """
        <document-styles><styles><time-style name="H"><hours/><text>:</text><minutes/></time-style>
        <currency-style name="C"><currency-symbol/><number min-decimal-places="2"/><map condition="value()>0" apply-style-name="H"/></currency-style>
        <style name="hours" family="table-cell" data-style-name="H" parent-style-name="kg"/>
        <style name="money" family="table-cell" data-style-name="C"/></styles></document-styles>
        """;

    internal static readonly string TimedOds = FlatOds.Replace(
        "</table></spreadsheet>",
        """
        </table><table name="Notes"><table-row><table-cell value-type="time" time-value="PT2H" style-name="hours"/>
        <table-cell value-type="date" date-value="2026-01-02" style-name="hours"/>
        <table-cell value-type="currency" value="3" currency="EUR" style-name="money"><p>3<s c="2"/>€</p></table-cell>
        </table-row></table></spreadsheet>
        """
    );

    internal static readonly string TimedXml2003 = Xml2003
        .Replace("</Styles>", """<Style ss:ID="h"><NumberFormat ss:Format="h:mm"/></Style></Styles>""")
        .Replace(
            "</Workbook>",
            """
            <Worksheet ss:Name="Notes"><Table><Column ss:Span="1" ss:Hidden="0"/><Row ss:Index="2" ss:Span="0">
            <Cell ss:StyleID="h" ss:MergeAcross="1"><Data ss:Type="DateTime">1899-12-31T02:00:00</Data></Cell>
            </Row></Table></Worksheet></Workbook>
            """
        );

    [Theory]
    [InlineData(FlatOds)]
    [InlineData(Xml2003)]
    [InlineData(Html)]
    [InlineData(WebArchive)]
    [InlineData(Markdown)]
    public void Every_container_shows_the_same(string text)
    {
        var shown = Shown.Of(text);

        Assert.Equal(("item|profit|element|weight\nsoup|7|a b|2.5 kg\nsoup||é|1 kg", ""), (shown.Text, shown.Remarks));
    }

    [Theory]
    [InlineData(
        "<style>.x{text-decoration:line-through}</style><table><tr class=x><td>a<tr hidden><td colspan=2>b<td><del>c</del></table>",
        "~a~\n(b>||~c~)"
    )]
    [InlineData("<p>Budget: 10</p><table><tr><td><table><tr><td>a<br>b</table></table>", "Budget: 10\na\nb")]
    [InlineData(
        "# A\n\n|a|b|\n|--|--|\n|~~c~~|d; ~~e~~|\nSome prose.\n\n## B\nf|g\n--|--\nh|i\n\n**Budget:** 10",
        "A>\na|b\n~c~|d\nB>\nf|g\nh|i\nBudget: 10"
    )]
    [InlineData("Try:\n```json\n[{\"item\":\"a\",\"element\":\"b\"}]\n```", "item|element\na|b")]
    [InlineData("item,element,note\na,b,\"x\n|p|q|\n|--|--|\n```\"", "item|element|note\na|b|x\n|p|q|\n|--|--|\n```")]
    [InlineData("a,b\nc,\"x\nitem; profit; element\n\"", "a|b\nc|x\nitem; profit; element")]
    public void Text_shows_its_tables(string text, string expected) => Assert.Equal(expected, Shown.Of(text).Text);

    [Fact]
    public void A_page_names_its_own_encoding() =>
        Assert.Equal("щи", Shown.Of(Encoding.Latin1.GetBytes("<meta charset=windows-1251><table><td>ùè</table>")).Text);

    [Fact]
    public void Strict_namespaces_a_column_with_no_width_and_a_huge_range_are_ordinary()
    {
        var xml = Workbook
            .Sheet(
                "a,#N/A",
                before: """<dimension ref="A1:XFD1048576"/><cols><col min="2" max="16384" hidden="1"/></cols>"""
            )
            .Replace(Workbook.Main, "http://purl.oclc.org/ooxml/spreadsheetml/main");

        var shown = Shown.Of(Workbook.Of(("S", xml)));

        Assert.Equal("a|#N/A", shown.Text);
        Assert.Equal([1], shown.HiddenColumns);
    }

    [Theory]
    [InlineData("<f>A9</f>,<f>A9</f><v/>", "", "?|?")]
    [InlineData("<f>A9</f><v>0</v>,0", "fullCalcOnLoad='1'", "?|0")]
    [InlineData("<f>A9</f><v>0</v>,<f>A9</f><v>3</v>", "fullCalcOnLoad='1'", "0|3")]
    [InlineData("<f>A9</f><v>0</v>", "calcId='191029'", "0")]
    public void A_formula_that_was_never_computed_is_no_number(string cells, string calculation, string expected) =>
        Assert.Equal(
            expected.Replace("?", CellError.Uncomputed),
            Shown.Of(Workbook.With([("S", Workbook.Sheet(cells))], settings: $"<calcPr {calculation}/>")).Text
        );

    [Fact]
    public void Text_that_is_partly_struck_out_loses_that_part()
    {
        const string Runs = "<r><t>a; </t></r><r><rPr><strike/></rPr><t>b</t></r><r><t>; c</t></r>";

        var shown = Shown.Of(
            Workbook.Styled(
                $"""<row s="1"><c><v>1</v></c><c s="0" t="inlineStr"><is>{Runs}</is></c></row>""",
                ["General"]
            )
        );

        Assert.Equal("~1~|a; c", shown.Text);
        Assert.StartsWith("sheet 'S', cell B1: its struck-out words", shown.Remarks);
    }

    [Fact]
    public void So_does_a_run_of_text_in_ods()
    {
        const string Struck =
            """<style name="T" family="text"><text-properties text-line-through-type="single"/></style>""";

        var shown = Shown.Of(
            FlatOds
                .Replace("<automatic-styles>", "<automatic-styles>" + Struck)
                .Replace("<s/>b", "<span style-name='T'>b</span>")
        );

        Assert.Contains("cell C2: its struck-out words", shown.Remarks);
    }

    [Fact]
    public void Only_a_full_sheet_goes_on_in_the_next()
    {
        var small = Workbook.Sheet("a");
        var full = small.Replace("<row r=\"1\">", "<row r=\"1048576\">");
        var file = Workbook.Of(("A", small), ("A (2)", small), ("B", full), ("B (2)", small));

        Assert.Equal("A|A (2)|B|B", string.Join('|', Shown.Of(file).Tabs));
        Assert.Equal("B|B", string.Join('|', Shown.Of(file, new() { Sheet = "b" }).Tabs));
        Assert.Contains("found 'C'", Shown.Refusal(file, new() { Sheet = "A, C" }));
    }

    [Fact]
    public void Repeated_cells_count_against_the_limit() =>
        Assert.Contains(
            "MaxCells",
            Shown.Refusal(
                Encoding.UTF8.GetBytes(FlatOds.Replace("\"16384\"/>", "\"16384\"><p>x</p></table-cell>")),
                new() { Limits = new() { MaxCells = 100_000 } }
            )
        );

    [Theory]
    [InlineData("PT2H", "2 hours")]
    [InlineData("PT2H", "P99999999999Y")]
    [InlineData("1048573", "-1")]
    public void A_duration_or_a_count_that_is_none_is_damage(string sound, string damaged) =>
        Assert.Contains("damaged", Shown.Refusal(Encoding.UTF8.GetBytes(TimedOds.Replace(sound, damaged))));

    [Fact]
    public void A_time_on_a_day_with_no_serial_number_shows_as_a_date() =>
        Assert.Contains("0099-12-31T02:00:00", Shown.Of(TimedXml2003.Replace("1899", "0099")).Text);

    [Fact]
    public void A_changed_digit_fails_the_checksum()
    {
        var file = Workbook.Of(("S", Workbook.Sheet("a,12345")));
        file[file.AsSpan().IndexOf("12345"u8)]++;

        Assert.Contains("checksum", Shown.Refusal(file));
    }

    [Theory]
    [InlineData("%PDF-1.7", "is not read")]
    [InlineData("\u0089PNG\r\n\u001a\n\0\0\0\rIHDR", "is not read")]
    [InlineData("SQLite format 3\0\u0010\0\u0001\u0001\0@  \0\0\0\u0001", "is not read")]
    [InlineData("<?xml version='1.0'?><rss/>", "is not read")]
    [InlineData("<html>Sign in</html>", "no table")]
    [InlineData("<table><tr><td>1", "cut short")]
    [InlineData("```\na,b\n1,", "cut short")]
    public void Another_format_or_half_a_file_is_refused(string start, string name) =>
        Assert.Contains(name, Shown.Refusal(Encoding.Latin1.GetBytes(start)));

    [Theory]
    [InlineData("xl/workbook.bin")]
    [InlineData("items.csv")]
    public void So_is_a_zip_with_no_workbook(string part) =>
        Assert.Contains("is not read", Shown.Refusal(Workbook.Zip((part, "x"))));
}
