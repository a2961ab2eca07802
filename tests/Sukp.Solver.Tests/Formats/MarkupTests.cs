using System.Text;

namespace Sukp.Solver.Tests.Formats;

/// <summary>HTML and Markdown read as a browser shows them.</summary>
public class MarkupTests
{
    [Theory]
    [InlineData("<select><option>3<option selected>5<option>8</select>", "5")]
    [InlineData("<select><option value=1>3<option>5</select>", "3")]
    [InlineData("<select multiple><option selected>a<option>b<option selected>c</select>", "a; c")]
    [InlineData("<input type=hidden value=9><input value=4>", "4")]
    [InlineData("<input type=checkbox checked>", "TRUE")]
    [InlineData("5<sup>1</sup>", "5")]
    [InlineData("5<sup><a href=#n><span>[</span>12<span>]</span></a></sup>", "5")]
    [InlineData("5<span style='vertical-align: super'>2</span>", "5")]
    [InlineData("10<sup>3</sup>", "10^3")]
    [InlineData("<img src=a.svg alt='(tick)'>", "(tick)")]
    [InlineData("<img src=a.svg alt=Story> Login", "Login")]
    [InlineData("<img src=a.svg>", "[image]")]
    [InlineData("5<!-- or 8 -->", "5")]
    [InlineData("a<br>b &check;", "a\nb ✓")]
    public void A_cell_reads_alike_in_both(string cell, string expected)
    {
        Assert.Equal(expected, Shown.Of($"<table><td>{cell}</table>").Text);
        Assert.Equal(expected, Shown.Of($"|a|\n|--|\n|{cell}|").Rows[1][1]);
    }

    [Theory]
    [InlineData("<table><tr><td>a<tbody hidden><tr><td>b</table>", "a\n(b)")]
    [InlineData("<div hidden><table><td>a</table></div><table><td>b</table>", "(a)\nb")]
    [InlineData("<style>body{display:none}</style><table><td>a</table>", "a")]
    [InlineData("<style>.p tr.x{display:none}</style><table class=p><tr class=x><td>a<tr><td>b</table>", "(a)\nb")]
    [InlineData(
        "<style>tr.x{display:table-row}tr{display:none}</style><table><tr class=x><td>a<tr><td>b</table>",
        "a\n(b)"
    )]
    [InlineData("<style>tr{display:none!important}</style><table><tr style='display:block'><td>a</table>", "(a)")]
    [InlineData("<style>@media print{tr{display:none}}</style><table><td>a</table>", "a")]
    [InlineData("<style><!-- .x{text-line-through:single} --></style><table><td class=x>a</table>", "~a~")]
    [InlineData("<table><tr><td rowspan=0>a<td>b<tr><td>c<tbody><tr><td>d<td>e</table>", "a|b\na|c\nd|e")]
    [InlineData("<table><caption>Budget: 9</caption><tfoot><td>b<tbody><td>a</table>", "Budget: 9\na\nb")]
    [InlineData("<table><td sdval=5200 sdnum='1033;0;#,##0,'>5</table>", "5200")]
    public void A_page_shows_its_rows(string html, string expected) => Assert.Equal(expected, Shown.Of(html).Text);

    [Theory]
    [InlineData("|a|b|\n|--|--|\n<!-- |c|1| -->\n|d|2|\n<!--\n|e|3|\n\n-->\n|f|4| <!-- g|5 -->", "a|b\nd|2\nf|4")]
    [InlineData("|a|b|\n|--|--|\n\n<!--\n```csv\nc,d\ne,f\n```\n-->", "a|b")]
    [InlineData("|a|b|\n|--|--|\n|x\\_y|*R&amp;D*|\n|`p\\|q`|5[^1]|\n|- 5|~3|", "a|b\nx_y|R&D\np|q|5\n- 5|~3")]
    [InlineData("- Data:\n\n  ```csv\n  a,b\n  c,d\n  ```", "Data:>\na|b\nc|d")]
    [InlineData(" a | b\n---+---\n __x__ | <none>\n(1 row)", "a|b\n__x__|<none>")]
    [InlineData("+---+---+\n| a | b |\n+---+---+\n| c | 1 |\n+---+---+\n1 row in set", "a|b\nc|1")]
    [InlineData("┌───┬───┐\n│ a │ b │\n├───┼───┤\n│ c │ 1 │\n└───┴───┘", "a|b\nc|1")]
    public void So_does_a_ruled_table(string text, string expected) => Assert.Equal(expected, Shown.Of(text).Text);

    [Theory]
    [InlineData("|a|b|\n|--|--|\nc|1\n|d|2|", 1)]
    [InlineData("a|b\n--|--\n|c|1|\nd|2", 0)]
    public void A_row_may_lack_its_outer_bars(string text, int first) =>
        Assert.Equal(["a", "c", "d"], Shown.Of(text).Rows.Select(row => row[first]));

    [Fact]
    public void The_foot_of_a_table_is_no_item_but_may_state_the_capacity()
    {
        var instance = Samples.Read(
            Encoding.UTF8.GetBytes(
                "<table><tr><th>Feature<th>Value<th>Effort<tr><td>Login<td>9<td>6<tr><td>Cart<td>7<td>5"
                    + "<tfoot><tr><td>Yhteenveto<td>50<td>1<tr><td>Capacity<td><td>10</table>"
            ),
            new() { OnWarning = _ => { } }
        );

        Assert.Equal((2, 10m), (instance.ItemCount, instance.Capacity));
    }

    [Fact]
    public void An_archive_gives_the_pages_behind_its_frames_with_their_styles()
    {
        var page = Convert.ToBase64String(Encoding.Latin1.GetBytes("<table><td class=x>ùè<td>b</table>"));
        var archive = $$"""
            MIME-Version: 1.0
            Content-Type: multipart/related; boundary=B

            --B
            Content-Type: text/html

            <html><frameset><frame src="sheet.htm"></frameset></html>
            --B
            Content-Type: text/css

            .x { text-decoration: line-through }
            --B
            Content-Type: text/html; charset=windows-1251
            Content-Transfer-Encoding: base64

            {{page}}
            --B--
            """;

        Assert.Equal("~щи~|b", Shown.Of(archive).Text);
    }

    [Theory]
    [InlineData("<table>", "<td>some text", 700_000, "8,388,608 bytes")]
    [InlineData("MIME-Version: 1.0\n\n", "<td>some text", 700_000, "8,388,608 bytes")]
    [InlineData("|a|b|\n|--|--|\n", "|some|text|\n", 800_000, "8,388,608 bytes")]
    [InlineData("<table>", "<td>", 500_000, "500,000 tags")]
    [InlineData("|a|b|\n|--|--|\n\n", "> ", 1_000, "levels")]
    public void Too_much_is_refused_with_its_limit(string start, string part, int count, string limit) =>
        Assert.Contains(
            limit,
            Shown.Refusal(Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(part, count))))
        );
}
