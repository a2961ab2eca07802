using System.Globalization;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Tests.Formats;

/// <summary>What a cell shows, and what amount that is.</summary>
public class CellTests
{
    internal static readonly string[] Formats =
    [
        "General",
        "0.00%",
        "0.00 \"weeks\"",
        "0.00 \"story points\"",
        "[$€-407] #,##0.00",
        "#,##0.00\\ [$€-407];[Red]\\-#,##0.00\\ [$€-407]",
        "_(\"$\"* #,##0.00_);_(\"$\"* \\(#,##0.00\\);_(\"$\"* \"-\"??_);_(@_)",
        "[=1]0.00 \"day\";0.00 \"days\"",
        "[h]:mm:ss",
        "[h]:mm",
    ];

    [Theory]
    [InlineData(0.255, "0%", "25.5%")]
    [InlineData(0.07, "0%", "7%")]
    [InlineData(25, "0\"%\"", "25%")]
    [InlineData(2.5, "0 \"weeks\"", "2.5 weeks")]
    [InlineData(1234.567, "[$$-409]#,##0", "$1234.567")]
    [InlineData(-5, "\"$\"0;(\"$\"0)", "-$5")]
    [InlineData(0, "\"$\"0;-0;\"-\"", "$0")]
    [InlineData(7, "000", "007")]
    [InlineData(7, "\"P-\"000", "P-007")]
    [InlineData(12345, "000-0000", "001-2345")]
    [InlineData(12500, "#,##0,\"k\"", "12500")]
    [InlineData(12500, "0.0,\" k€\"", "12500 €")]
    [InlineData(1.5, "# ?/?", "1.5")]
    [InlineData(1500, "0.00E+00", "1500")]
    [InlineData(50 / 24.0, "[h]:mm", "50:00:00")]
    [InlineData(210 / 86400.0, "mm:ss", "3m 30s")]
    [InlineData(45000, "d-mmm-yy", "2023-03-15")]
    [InlineData(45000.5, "m/d/yy h:mm AM/PM", "2023-03-15T12:00:00")]
    [InlineData(0, "\"yes\";;\"no\"", "no")]
    [InlineData(3, ";;;", "3")]
    [InlineData(3, "@", "3")]
    public void A_number_shows_its_format_and_is_never_rounded(double value, string code, string text) =>
        Assert.Equal(text, new NumberFormat(code).Show(value).Text);

    [Theory]
    [InlineData("2:30|50:00:00|0:20", null, "2.5 50 0.333333333 h")]
    [InlineData("45m|2h 30m|1 hr|1h15", null, "0.75 2.5 1 1.25 h")]
    [InlineData("3m 30s|90 s", null, "3.5 1.5 min")]
    [InlineData("3:30|1:00:00", "minutes", "3.5 60 minutes")]
    [InlineData("3:30", "hh:mm", "3.5 hh:mm")]
    [InlineData("1 d|2 days", null, "1 2 d")]
    [InlineData("25%|7.5 %", null, "25 7.5 %")]
    [InlineData("$5.00|$-|$ -|-", null, "5 0 0 0 $")]
    [InlineData("- €|１２．５", null, "0 12.5 €")]
    [InlineData("2 h|30 min", null, "The units are mixed")]
    [InlineData("1d 4h", null, "'1d 4h' mixes units")]
    [InlineData("#WERT!", null, "The cell shows the error")]
    [InlineData("Err:502", null, "The cell shows the error")]
    [InlineData("-$5", null, "Expected 0 or more")]
    public void A_column_of_amounts_has_one_unit(string cells, string? header, string expected) =>
        Assert.StartsWith(expected, Column([.. cells.Split('|').Select(cell => (cell, false))], header));

    [Fact]
    public void A_dash_alone_does_not_look_like_an_amount() =>
        Assert.Equal(
            ["2:30", "2h 30m", "$-", "５"],
            new[] { "-", "2:30", "2h 30m", "$-", "５", "#12", "a" }.Where(Amounts.LooksLikeOne)
        );

    [Theory]
    [InlineData("100")]
    [InlineData("100:00")]
    [InlineData("100 hours")]
    public void A_capacity_beside_durations_is_in_hours(string capacity)
    {
        var instance = Samples.Read(
            Weighing([50 / 24.0], "[h]:mm"),
            new() { CapacityText = capacity, OnWarning = Assert.Fail }
        );

        Assert.Equal((50m, 100m), (instance.Weights[0], instance.Capacity));
    }

    [Fact]
    public void One_currency_format_beside_a_bare_capacity_needs_no_warning() =>
        Assert.Equal(
            [1.234m, 5],
            Samples
                .Read(Weighing([1.234, 5], "\"$\"0.00"), new() { CapacityText = "10", OnWarning = Assert.Fail })
                .Weights
        );

    /// <summary>The amounts and their unit, or the first fault. It reads twice where an upload would.</summary>
    internal static string Column(
        (string Text, bool IsExact)[] cells,
        string? header = null,
        LocalNumbers? settled = null
    )
    {
        var numbers = settled ?? new(DecimalSeparator.Point);
        var amounts = new Amounts(numbers) { HeaderUnit = header };
        List<string> values = [];
        foreach (var (text, isExact) in cells)
        {
            if (amounts.Parse(text, isExact, NumberRange.Capacity, out var value) is { } fault)
                return numbers.NeedsSecondReading ? Column(cells, header, numbers.Settled(new(new()))) : fault;
            values.Add(Numbers.Format(value));
        }

        return $"{string.Join(' ', values)} {amounts.Unit}";
    }

    internal static string Text(string text, int style = 0) =>
        $"""<c s="{style}" t="inlineStr"><is><t>{text}</t></is></c>""";

    internal static string Number(double value, int style = 0) =>
        $"""<c s="{style}"><v>{value.ToString(CultureInfo.InvariantCulture)}</v></c>""";

    internal static byte[] Weighing(double[] weights, string format) =>
        Workbook.Styled(
            $"<row>{Text("item")}{Text("profit")}{Text("element")}{Text("weight")}</row>"
                + string.Concat(
                    weights.Select(
                        (weight, at) => $"<row>{Text($"i{at}")}{Number(1)}{Text($"e{at}")}{Number(weight, 1)}</row>"
                    )
                ),
            ["General", format]
        );
}
