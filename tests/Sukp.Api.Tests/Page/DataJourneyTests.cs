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
        await browser.Expect("#verdict").ToContainTextAsync("Proven best.");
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
        await browser.Expect("#unused").ToContainTextAsync("Total");
        await browser.PressAsync("Solve");
        await browser.Expect("#verdict").ToContainTextAsync("Proven best. No choice within a capacity of 7");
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
    public async Task The_template_and_the_examples_read_without_a_question()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.PressAsync("Café menu");
        await browser.Expect("#source").ToContainTextAsync("14 items, 17 elements");
        await browser.Expect("#doubts").ToHaveCountAsync(0);
        var template = await browser.Page.RunAndWaitForDownloadAsync(() =>
            browser.Link("Download a template").ClickAsync()
        );

        await browser.PressAsync("Remove Café menu.csv");
        await browser.Page.SetInputFilesAsync("#file", await template.PathAsync());

        await browser.Expect("#source").ToContainTextAsync("3 items, 3 elements");
        await browser.Expect("#doubts").ToHaveCountAsync(0);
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
