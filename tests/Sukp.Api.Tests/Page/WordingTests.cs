namespace Sukp.Api.Tests.Page;

public class WordingTests : PageTest
{
    [SkippableFact]
    public async Task Only_an_ambiguous_number_depends_on_the_datas_decimal_mark()
    {
        await using var browser = await Browser.OpenAsync();
        (string Typed, string? WithPoints, string? WithCommas)[] cases =
        [
            ("6.000", "6", "6000"),
            ("6,000", "6000", "6"),
            ("8,5", "8.5", "8.5"),
            ("0.125", "0.125", "0.125"),
            ("1.1250", "1.125", "1.125"),
            ("1.234,5", "1234.5", "1234.5"),
            ("1,234,567", "1234567", "1234567"),
            (" 12 000 ", "12000", "12000"),
            ("9007199254740993.10", "9007199254740993.1", "9007199254740993.1"),
            ("-1", "-1", "-1"),
            ("-6.000", "-6", "-6000"),
            ("-0,0", "0", "0"),
            ("1,2,3", null, null),
            (".", null, null),
        ];

        var read = await browser.Page.EvaluateAsync<string?[][]>(
            """
            async texts => {
              const { digitsOf } = await import('./state/amounts.js');
              return texts.map(text => [digitsOf(text, '.'), digitsOf(text, ',')]);
            }
            """,
            cases.Select(known => known.Typed).ToArray()
        );

        Assert.Equal(cases, cases.Zip(read, (known, digits) => (known.Typed, digits[0], digits[1])));
    }

    [SkippableFact]
    public async Task A_refusal_names_the_pages_field_and_leaves_the_message_as_it_is()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(("words.csv", Needs));

        await browser.Field("Encoding").FillAsync("runes");

        await browser.Expect("#refusal").ToContainTextAsync("Encoding: Expected the name of an encoding");
    }

    [SkippableFact]
    public async Task A_remark_on_a_whole_instance_qualifies_its_proof()
    {
        await using var browser = await Browser.OpenAsync();
        const string Json = """
            { "capacity": 5, "elements": [ { "id": "x", "weight": 1 } ],
              "items": [ { "id": "a", "profit": 2, "elements": ["x"] }, { "id": "b", "profit": 1 } ] }
            """;
        await browser.ChooseFilesAsync(("remarked.json", Json));

        await browser.PressAsync("Solve");

        await browser.Expect("#verdict").ToContainTextAsync("Proven best for the data as read.");
        await browser.Expect("#warnings").ToContainTextAsync("so it costs nothing");
        await browser.Link("Runs").ClickAsync();
        await browser.Expect("#runs tbody tr:first-child").ToContainTextAsync("Proven as read");
    }
}
