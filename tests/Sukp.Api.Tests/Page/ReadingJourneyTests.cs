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

        await AnswerAsync(browser, "as large as possible", "Upside");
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
        await browser.Expect("#doubt").ToBeVisibleAsync();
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

        await browser.PressAsync("Exclude journey");
        await browser.SolveAtAsync("4");
        await browser.PressAsync("Leave it out: Covering find");
        await browser.Expect("#verdict").ToContainTextAsync("covers all that is not left out");
        await browser.Expect("#weight").ToHaveTextAsync("2 of 4");
    }

    [SkippableFact]
    public async Task Status_words_and_typed_numbers_are_read_in_one_way_in_a_draft_and_under_a_lifted_rule()
    {
        await using var browser = await Browser.OpenAsync();
        const string Backlog = """
            Key;Value;Effort;Status;Conflicts with;Risk
            A;3;1,5;Open;;1
            B;8;2;Committed;C;4
            C;6;4;Promised to sales;;2
            D;7;3;Rejected;;9
            E;5;1;Open;;3
            F;9;1;Later;;3
            G;0;1;Parked;;3
            """;
        await browser.ChooseFilesAsync(("statuses.csv", Backlog));
        await AnswerAsync(browser, "'Committed'", "They are promised");
        await AnswerAsync(browser, "'Promised to sales'", "They are promised");
        await AnswerAsync(browser, "'Parked'", "still to be decided on");

        // The reader takes these two words without asking, and the last is below the rows that are shown.
        await browser.Field("Meaning of Rejected").SelectOptionAsync("ignore");
        await browser.Field("Another word").FillAsync("later");
        await browser.Field("Its meaning").SelectOptionAsync("excluded");
        await browser.PressAsync("Add the word");
        await browser.SolveAtAsync("6.000");
        await browser.ExpectConditionsAsync("Must have: B", "Must have: C", "Leave out: F", "At most 1 of B and C");
        await browser.Expect("[name=capacity]").ToHaveAttributeAsync("placeholder", "6000");

        await browser.PressAsync("Lift: At most 1 of B and C");
        await browser.Expect("#verdict").ToContainTextAsync("Proven best.");
        Assert.Equal(1, await CountStoredAsync(browser, "statuses"));
        await browser.Page.ReloadAsync();
        await browser.SolveAtAsync("1,2,3");
        await browser.Expect("#error").ToContainTextAsync("Capacity: write a number");
        foreach (var (typed, weight) in new[] { ("8.000", "11.5 of 8,000"), ("6,125", "6 of 6.125") })
        {
            await browser.SolveAtAsync(typed);
            await browser.Expect("#weight").ToHaveTextAsync(weight);
        }
    }

    [SkippableFact]
    public async Task Only_what_was_changed_is_stored_and_a_correction_of_a_row_that_is_gone_can_be_set_aside()
    {
        await using var browser = await Browser.OpenAsync();
        const string Rows = "Key,Value,Effort,Risk\nA,5,2,1\nB,4,3,7\nC,3,4,2\n";
        await browser.ChooseFilesAsync(("corrected.csv", $"{Rows}Total,12,9,10\n"));
        await browser.Expect("#first-items").ToBeVisibleAsync();
        await browser.Expect("[name=capacity]").ToHaveAttributeAsync("placeholder", "How much weight can you afford?");
        await browser.Field("Role of Risk").SelectOptionAsync("ignore");
        await browser.Field("Role of the row Total").SelectOptionAsync("data");
        await browser.SolveAtAsync("18");
        await browser.Expect("#profit").ToHaveTextAsync("24");
        var data = await browser.Api.GetAsync($"/v1/instances/{(await browser.ShownAsync())["instanceId"]}");
        Assert.Equal(["Risk"], data.List("reading.tables.0.columns", "header"));

        await browser.ChooseFilesAsync("#revised-file", ("corrected 2.csv", Rows));

        await browser.Expect("#refusal").ToContainTextAsync("rows that these files do not have: “Total”.");
        await browser.PressAsync("Set those corrections aside");
        await browser.Expect("[aria-label='Role of Risk']").ToHaveValueAsync("ignore");
        await browser.PressAsync("Solve");
        await browser.Expect("#weight").ToHaveTextAsync("9 of 18");
    }
}
