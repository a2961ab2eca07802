namespace Sukp.Api.Tests.Page;

public class ReadingJourneyTests : PageTest
{
    [SkippableFact]
    public async Task Each_files_columns_have_their_own_menus_and_a_revised_file_keeps_the_reading_and_the_question()
    {
        await using var browser = await Browser.OpenAsync();
        var blocks = ("blocks.csv", "Building block,Man-days,Worst case\nx,4,5\ny,3,4\nz,6,9\n");
        await browser.ChooseFilesAsync(
            ("epics.csv", "Epic,Upside,Built from,Notes\nA,10,x; y,see the wiki\nB,7,y,\nC,9,z,\nD,1,y,\n"),
            blocks
        );

        await browser.Field("Role of Worst case").FocusAsync();
        await browser.Field("Role of Worst case").SelectOptionAsync("weight");
        await browser.Field("Role of Man-days").SelectOptionAsync("ignore");
        await browser.Expect("#question").ToContainTextAsync("Everything together weighs 18.");
        await browser.Expect("[aria-label='Role of Worst case']").ToBeFocusedAsync();
        await browser.Expect("#unused").ToContainTextAsync("Notes");
        await Browser.ShootAsync(browser.Page, "reading");
        await browser.SolveAtAsync("13");
        await browser.Expect("#profit").ToHaveTextAsync("18");
        await browser.PressAsync("Exclude D");
        await browser.PressAsync("Require B");
        await browser.Expect("#profit").ToHaveTextAsync("17");

        await browser.ChooseFilesAsync(
            "#revised-file",
            ("epics 2.csv", "Epic,Upside,Built from,Notes\nA,10,x; y,\nB,7,y,\nC,12,z,\n"),
            blocks
        );

        await browser.Expect("#question").ToContainTextAsync("Everything together weighs 18.");
        await browser.PressAsync("Solve");
        await browser.Expect("#changes").ToContainTextAsync("on the earlier data: profit 17 → 19, weight 9 → 13");
        await browser.Expect("#changes").ToContainTextAsync("Items in: C");
        await browser.Expect("#notice").ToContainTextAsync("no longer has D");
        await browser.ExpectConditionsAsync("Must have: B");

        await browser.Field("Most new weight").FillAsync("8");
        await browser.PressAsync("Solve");
        await browser.Expect("#changes").ToContainTextAsync("The choice is the same.");
        await browser.Field("Most new weight").FillAsync("9");
        await browser.PressAsync("Solve");
        await browser.Expect("#changes").ToContainTextAsync("on the earlier data: profit 17 → 19");
    }

    [SkippableFact]
    public async Task Pasted_tables_add_up_and_an_edit_keeps_the_menus()
    {
        await using var browser = await Browser.OpenAsync();
        const string Dishes = "Aa\tBb\tCc\tDd\nSuppe\t5\t50\tLauch\nKuchen\t7\t20\tMehl\n";
        await browser.PasteAsync(Dishes);
        await browser.Expect("#refusal, #warnings").Not.ToContainTextAsync("Column'");
        await browser.Field("Capacity").FocusAsync();

        await browser.PasteAsync("element\tweight\nLauch\t1,5\nMehl\t2,25\n");

        await browser.Expect("[name=capacity]").ToHaveValueAsync("");
        foreach (var (header, role) in new[] { ("Aa", "item"), ("Cc", "profit"), ("Bb", "ignore"), ("Dd", "element") })
            await browser.Field($"Role of {header}").SelectOptionAsync(role);
        await browser.Field("Pasted cells").FillAsync(Dishes.Replace("50", "51"));
        await browser.SolveAtAsync("2,5");
        await browser.ExpectRowsAsync("#answer", ["Suppe", "51", "1.5"]);
    }

    [SkippableFact]
    public async Task Typed_numbers_are_read_in_one_way_before_and_after_storing()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(("kilos.csv", "item;profit;element;weight\na;1;x;5500,5\nb;2;y;8,25\n"));

        foreach (
            var (typed, read) in new[] { ("6.000", "6,000"), ("8.000", "8,000"), ("8,5", "8.5"), ("1,125", "1.125") }
        )
        {
            await browser.SolveAtAsync(typed);
            await browser.Expect("#weight .hint").ToHaveTextAsync($"of {read}");
            await browser.Expect("#verdict").ToContainTextAsync("Proven best.");
        }

        await browser.SolveAtAsync("1,2,3");
        await browser.Expect("#error").ToContainTextAsync("Capacity: write a number");
    }

    [SkippableFact]
    public async Task A_coverage_matrix_is_covered_with_the_least_weight()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(
            ("tests.csv", "item,profit,smoke,search,journey\nweight,,2,3,9\nlogin,1,x,,x\nfind,1,,x,x\n")
        );

        await browser.Page.GetByLabel("An item needs").SelectOptionAsync("any");
        await browser.Page.SelectOptionAsync("[name=goal]", "cover");
        await browser.PressAsync("Solve");

        await browser.Expect("#verdict").ToContainTextAsync("covers everything with less weight.");
        await browser.Expect("#weight").ToHaveTextAsync("5 of 14");
        await browser.PressAsync("Not acquired (1)");
        await browser.ExpectRowsAsync("#answer", ["journey", "9", "Not needed", "login and find"]);
    }
}
