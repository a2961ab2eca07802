using Microsoft.Playwright;

namespace Sukp.Api.Tests.Page;

[Trait("Speed", "Slow")]
public class PageTests
{
    public const string Markup = "<img src=x onerror=boom()><script>boom()</script>";

    [SkippableFact]
    public async Task A_hard_example_is_solved_live_stopped_continued_and_found_again_among_the_runs()
    {
        await using var browser = await Browser.OpenAsync();
        var page = browser.Page;
        await Browser.ShootAsync(page, "start");
        await browser.Button("A hard one").ClickAsync();
        await browser.Expect("#chosen").ToContainTextAsync("5,000 items");
        await page.GetByText("More options").ClickAsync();
        await page.GetByLabel("Time limit").FillAsync("600");

        await browser.Button("Solve").ClickAsync();

        await browser.Expect("#verdict").ToContainTextAsync("short of the best");
        await browser.Expect("#run-status").ToHaveTextAsync("running");
        await page.WaitForFunctionAsync("() => Chart.instances[0]?.data.datasets.every(line => line.data.length > 0)");
        await Browser.ShootAsync(page, "running");
        await browser.Button("Stop").ClickAsync();
        await browser.Expect("#answer tbody tr").ToHaveCountAsync(10);
        await browser.Expect("#verdict").ToContainTextAsync("Not proven.");
        var first = await browser.Api.GetAsync(browser.Route);
        await browser.Expect("#profit").ToHaveTextAsync($"{first.Number("result.profit"):N0}");

        await page.GetByLabel("Time limit").FillAsync("0.2");
        await browser.Button("Continue").ClickAsync();
        await browser.Expect("#changes").ToContainTextAsync($"{first.Number("result.profit"):N0}");
        var second = await browser.Api.GetAsync(browser.Route);
        Assert.Equal(first.List("result.items"), second.List("initialItems"));

        await browser.Link("Runs").ClickAsync();
        await browser.Expect("#run-rows tr").ToHaveCountAsync(2);
        await Browser.ShootAsync(page, "runs");
        await page.Locator("#run-rows a").First.ClickAsync();
        await browser.Expect("#profit").ToHaveTextAsync($"{second.Number("result.profit"):N0}");
    }

    [SkippableFact]
    public async Task On_a_phone_with_only_a_keyboard_it_asks_for_the_key_and_solves()
    {
        await using var browser = await Browser.OpenAsync(width: 360, "Sukp:ApiKeys=secret");
        var page = browser.Page;
        async Task TabToAndPressAsync(string label)
        {
            for (
                var tabs = 0;
                await page.EvaluateAsync<string>("document.activeElement.closest('button')?.textContent") != label;
                tabs++
            )
            {
                Assert.InRange(tabs, 0, 20);
                await page.Keyboard.PressAsync("Tab");
            }

            await page.Keyboard.PressAsync("Enter");
        }

        await browser.Expect("#key").ToBeFocusedAsync();
        await page.Keyboard.TypeAsync("wrong\n");
        await browser.Expect("#key-hint").ToContainTextAsync("refused");
        await Browser.ShootAsync(page, "key");
        await page.Keyboard.TypeAsync("secret\n");
        await TabToAndPressAsync("Release plan");
        await browser.Expect("#chosen").ToContainTextAsync("12 items");
        await TabToAndPressAsync("Solve");

        await browser.Expect("#answer").ToBeVisibleAsync();
        await browser.Expect("#profit").ToHaveTextAsync("350");
        await TabToAndPressAsync("Exclude");
        await browser.Expect("#changes").ToContainTextAsync("Subscriptions");
        await browser.Expect("#answer").ToBeVisibleAsync();
        await Browser.ShootAsync(page, "phone");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [SkippableFact]
    public async Task A_hundred_thousand_items_are_paged_and_searched()
    {
        await using var browser = await Browser.OpenAsync();
        var rows = Enumerable.Range(1, 100_000).Select(item => $"item {item},{item},shared,1,1\n");
        await browser.ChooseFilesAsync(("many.csv", $"item,profit,element,weight,capacity\n{string.Concat(rows)}"));
        await browser.Expect("#chosen").ToContainTextAsync("100,000 items");

        await browser.Button("Solve").ClickAsync();

        await browser.Button("Next").ClickAsync();
        await browser.Expect("#answer .range").ToHaveTextAsync("11–20 of 100,000");
        await browser.Expect("#answer tbody tr").ToHaveCountAsync(10);
        await browser.Page.GetByLabel("Find in this table").FillAsync("ITEM 12345");
        await browser.ExpectRowsAsync("#answer", ["item 12345", "12,345", "0"]);
        await browser.Button("To acquire (1)").ClickAsync();
        await browser.Expect("#answer tbody").ToContainTextAsync("and 99,996 more");
    }

    [SkippableFact]
    public async Task An_experiment_is_started_and_its_report_opened()
    {
        await using var browser = await Browser.OpenAsync();
        var page = browser.Page;
        await browser.Api.GenerateAsync();
        await browser.Link("Experiments").ClickAsync();
        await page.GetByLabel("generated_200_200").CheckAsync();
        await browser.Button("The paper’s comparison").ClickAsync();
        await browser.Expect("#algorithm-choices :checked").ToHaveCountAsync(12);
        await page.GetByLabel("Repetitions").FillAsync("2");
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync(Markup);
        await page.GetByLabel("Seconds a run").FillAsync("0.05");

        await browser.Button("Start experiment").ClickAsync();

        await browser.Expect("#experiment-list .status").ToHaveTextAsync("succeeded");
        await Browser.ShootAsync(page, "experiments");
        var report = await page.RunAndWaitForPopupAsync(() => browser.Button("Open report").ClickAsync());
        await Assertions.Expect(report.Locator("h1")).ToHaveTextAsync(Markup);
        await Assertions.Expect(report.Locator("svg")).ToHaveCountAsync(5);
        await Browser.ShootAsync(report, "report");
    }
}
