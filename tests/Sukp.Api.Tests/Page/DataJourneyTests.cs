namespace Sukp.Api.Tests.Page;

public class DataJourneyTests : PageTest
{
    [SkippableFact]
    public async Task Dropped_files_keep_their_text_and_digits_and_are_stored_once_for_any_capacity()
    {
        await using var browser = await Browser.OpenAsync();
        var page = browser.Page;
        await Browser.ShootAsync(page, "start");
        var files = await page.EvaluateHandleAsync(
            """
            texts => {
              const files = new DataTransfer();
              texts.forEach((text, index) => files.items.add(new File([text], `<b>part ${index}.csv`)));
              return files;
            }
            """,
            new[]
            {
                $"item,profit,needs\n{Markup},9007199254740993,users; orders\nlogin,4,users\naudit,8,<i>logs\n",
                "element,weight\nusers,6\norders,4\n<i>logs,7\nTotal,17\n",
            }
        );

        await page.DispatchEventAsync("main", "drop", new { dataTransfer = files });

        await browser.Expect("#first-items").ToContainTextAsync(Markup);
        await browser.PressAsync("Solve");
        await browser.Expect("#error").ToContainTextAsync("Give a capacity");
        await browser.SolveAtAsync("10");
        await browser.ExpectRowsAsync("#answer", [Markup, "9,007,199,254,740,993", "4"], ["login", "4", "0"]);
        await browser.Expect("#verdict").ToContainTextAsync("Proven best for the data as read.");
        await browser.Expect("#warnings").ToContainTextAsync("give the row the role “Data”");
        Assert.Contains("orders,4", await File.ReadAllTextAsync(await browser.DownloadAsync("Elements as CSV")));
        await page.SetViewportSizeAsync(390, 800);
        await Browser.ShootAsync(page, "phone-large-numbers");
        Assert.Equal(
            1,
            await page.EvaluateAsync<int>("document.querySelector('#profit span').getClientRects().length")
        );
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await page.GoBackAsync();
        await browser.Expect("#source h1").ToHaveTextAsync("New data");
        await page.ReloadAsync();
        await browser.SolveAtAsync("7");
        await browser.Expect("#profit").ToHaveTextAsync("8");
        Assert.Equal(1, await CountStoredAsync(browser, "<b>part 0"));

        await browser.PressAsync("Correct the reading");
        await browser.PressAsync("That is right");
        await browser.PressAsync("Solve");
        await browser.Expect("#verdict").ToContainTextAsync("Proven best. No choice within a capacity of 7");
    }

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
    public async Task A_file_that_was_saved_again_is_asked_for_again_and_a_file_can_be_removed()
    {
        await using var browser = await Browser.OpenAsync();
        using var folder = new ScratchFolder();
        var path = Path.Combine(folder.Path, "saved.csv");
        await File.WriteAllTextAsync(path, Needs);
        await browser.Page.SetInputFilesAsync("#file", path);
        await browser.Expect("#source").ToContainTextAsync("3 items");

        await File.AppendAllTextAsync(path, "export,20,logs,\n");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddMinutes(1));
        await browser.SolveAtAsync("10");

        await browser.Expect("#error").ToHaveTextAsync("“saved.csv” has changed since you chose it. Choose it again.");
        await browser.Page.SetInputFilesAsync("#file", path);
        await browser.Expect("#source").ToContainTextAsync("4 items");
        await browser.ChooseFilesAsync(("wrong.pdf", "%PDF-1.4"));
        await browser.Expect("#refusal").ToContainTextAsync("PDF");
        await browser.PressAsync("Remove wrong.pdf");
        await browser.PressAsync("Solve");
        await browser.Expect("#profit").ToHaveTextAsync("28");
    }

    [SkippableFact]
    public async Task A_file_that_comes_while_solving_is_kept_and_stored_data_is_solved_as_stored()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(("pending.csv", Needs));
        await browser.Field("Capacity").FillAsync("10");
        var release = await browser.HoldPostsAsync("/v1/runs");
        await browser.Page.RunAndWaitForRequestAsync(() => browser.Button("Solve").ClickAsync(), "**/v1/runs?*");

        await browser.ChooseFilesAsync(("pending.csv", Needs.Replace("audit,8", "audit,80")));
        await browser.Expect("#first-items").ToContainTextAsync("80");
        await browser.Page.RunAndWaitForRequestFinishedAsync(
            () => Task.Run(release.SetResult),
            new() { Predicate = request => request.Method == "DELETE" }
        );

        await browser.Expect("#first-items").ToContainTextAsync("80");
        await browser.Link("Data").ClickAsync();
        await browser.Link("pending").ClickAsync();
        await browser.PressAsync("Solve");
        await browser.Expect("#profit").ToHaveTextAsync("9");
        Assert.Single((await RunsOfAsync(browser, (await browser.ShownAsync())["instanceId"]!)).List("items"));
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

    [SkippableFact]
    public async Task The_template_and_the_examples_read_without_a_warning()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.PressAsync("Café menu");
        await browser.Expect("#source").ToContainTextAsync("14 items, 17 elements");
        await browser.Expect("#warnings").ToHaveCountAsync(0);
        var template = await browser.Page.RunAndWaitForDownloadAsync(() =>
            browser.Link("Download a template").ClickAsync()
        );

        await browser.PressAsync("Remove Café menu.csv");
        await browser.Page.SetInputFilesAsync("#file", await template.PathAsync());

        await browser.Expect("#source").ToContainTextAsync("3 items, 3 elements");
        await browser.Expect("#warnings").ToHaveCountAsync(0);
        await browser.Link("Start afresh").ClickAsync();
        await browser.PressAsync("A hard one");
        await browser.Expect("#source").ToContainTextAsync("5,000 items");
    }

    [SkippableFact]
    public async Task A_hundred_thousand_items_are_paged_and_searched()
    {
        await using var browser = await Browser.OpenAsync();
        var rows = Enumerable.Range(1, 100_000).Select(item => $"item {item},{item},shared,1,1\n");
        await browser.ChooseFilesAsync(("many.csv", $"item,profit,element,weight,capacity\n{string.Concat(rows)}"));

        await browser.PressAsync("Solve");

        await browser.PressAsync("Next");
        await browser.Expect("#answer .range").ToHaveTextAsync("13–24 of 100,000");
        await browser.Field("Find in this table").FillAsync("ITEM 12345");
        await browser.ExpectRowsAsync("#answer", ["item 12345", "12,345", "0"]);
        await browser.PressAsync("To acquire (1)");
        await browser.Expect("#answer tbody").ToContainTextAsync("and 99,997 more");
    }
}
