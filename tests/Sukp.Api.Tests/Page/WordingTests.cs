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
    public async Task Refusals_and_warnings_name_what_is_on_the_page()
    {
        await using var browser = await Browser.OpenAsync();
        (string Content, string Advice)[] cases =
        [
            ("item,profit,element,weight\na,\"1,234\",x,1\n", "Set “Decimal mark” to point or comma."),
            ("item,profit,value,element,weight\na,1,2,x,1\nb,3,4,y,1\n", "the role “Profit”"),
            ("item,profit,element,weight,Risk\na,1,x,1,7\nb,3,y,1,2\n", "the role “Profit”, “Weight” or “Budget use”"),
        ];

        foreach (var (content, advice) in cases)
        {
            await browser.ChooseFilesAsync(("words.csv", content));
            await browser.Expect("#refusal, #warnings").ToContainTextAsync(advice);
        }
    }
}
