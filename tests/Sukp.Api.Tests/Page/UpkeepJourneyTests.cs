using Microsoft.Playwright;

namespace Sukp.Api.Tests.Page;

public class UpkeepJourneyTests : PageTest
{
    [SkippableFact]
    public async Task An_experiment_takes_a_file_with_no_capacity_starts_once_and_is_named_when_its_data_is_deleted()
    {
        await using var browser = await Browser.OpenAsync();
        var page = browser.Page;
        await browser.Link("Experiments").ClickAsync();
        await browser.PressAsync("The paper’s comparison");
        await browser.Expect("#algorithm-choices :checked").ToHaveCountAsync(12);
        await browser.ChooseFilesAsync(("trial.csv", Needs));
        await browser.Field("Capacity of trial.csv").FillAsync("10");
        await browser.Field("Repetitions").FillAsync("1");
        await browser.Field("Name").FillAsync(Markup);
        await browser.Field("Seconds a run").FillAsync("0,01");
        var release = await browser.HoldPostsAsync("/v1/experiments");

        await browser.Button("Start experiment").DblClickAsync();
        await browser.Button("Start experiment").ClickAsync();
        release.SetResult();

        await browser.Expect("#experiments .status").ToHaveTextAsync(["Done"]);
        await Browser.ShootAsync(page, "experiments");
        var report = await page.RunAndWaitForPopupAsync(() => browser.Button("Open report").ClickAsync());
        await Assertions.Expect(report.Locator("h1")).ToHaveTextAsync(Markup);
        await report.CloseAsync();

        // Its runs lend the next question neither their algorithm nor their capacity.
        var experiment = (await browser.Api.GetAsync("/v1/experiments"))["items.0.id"];
        await browser.GoAsync(
            $"runs/{(await browser.Api.GetAsync($"/v1/runs?experimentId={experiment}"))["items.0.id"]}"
        );
        await browser.PressAsync("Solve");
        await browser.PressAsync("Exclude billing");
        Assert.Equal("auto", (await browser.ShownAsync())["algorithm"]);
        await browser.PasteAsync(Needs);
        await browser.Expect("#first-items").ToBeVisibleAsync();
        await browser.Expect("[name=capacity]").ToHaveValueAsync("");
        await browser.Expect("#conditions").ToHaveCountAsync(0);

        await browser.Link("Data").ClickAsync();
        await browser.PressAsync("Rename trial");
        await browser.Field("Name").FillAsync("Spring");
        await page.Keyboard.PressAsync("Enter");
        await browser.Expect("[aria-label='Rename Spring']").ToBeFocusedAsync();
        await browser.PressAsync("Delete Spring");
        await browser.Expect("dialog").ToContainTextAsync("That also deletes 2 runs.");
        await browser.Expect("dialog").ToContainTextAsync($"taken out of the experiment “{Markup}”");
        await Browser.ShootAsync(page, "delete");
        await browser.PressAsync("Delete");
        await Assertions.Expect(browser.Link("Spring")).ToHaveCountAsync(0);

        await browser.Link("Experiments").ClickAsync();
        await browser.PressAsync($"Delete {Markup}");
        await browser.PressAsync("Delete");
        await browser.Expect("#experiments").ToContainTextAsync("None yet.");
    }

    [SkippableFact]
    public async Task An_experiment_wants_a_capacity_beside_mere_measures_and_takes_no_file_with_a_doubt()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.Link("Experiments").ClickAsync();
        await browser.Expect("#experiment").ToBeVisibleAsync();

        await browser.ChooseFilesAsync(
            ("measured.csv", "Key,Value,Effort,Risk\nA,5,2,1\nB,4,3,7\n"),
            ("doubted.csv", "Key,Value,Effort,Status\nA,5,2,Open\nB,4,3,Parked\n")
        );

        await browser.Expect("#error").ToContainTextAsync("“doubted.csv”: Bring it under Solve");
        await Assertions.Expect(browser.Field("Capacity of measured.csv")).ToBeVisibleAsync();
        Assert.Equal(0, await CountStoredAsync(browser, "doubted"));
    }

    [SkippableFact]
    public async Task It_recovers_from_a_bad_gateway_and_shows_only_the_error_for_what_is_gone()
    {
        await using var browser = await Browser.OpenAsync();
        await OpenHardDataAsync(browser, seconds: "600");
        await browser.PressAsync("Solve");
        await browser.Expect("#profit").ToBeVisibleAsync();
        var run = await browser.ShownAsync();
        var route = $"**/v1/runs/{run.Id}?*";

        await browser.Page.RouteAsync(route, poll =>
            poll.FulfillAsync(new() { Status = 502, Body = "<h1>Bad gateway" })
        );

        await browser.Expect("#outage").ToBeVisibleAsync();
        await browser.Expect("#profit").ToBeVisibleAsync();
        await browser.Api.CancelAsync(run.Id);
        await browser.Page.UnrouteAsync(route);
        await browser.Expect("#verdict").ToContainTextAsync("Not proven.");
        await browser.Expect("#outage").ToHaveCountAsync(0);

        foreach (var kind in new[] { "runs", "curves", "instances", "explanations", "shortlists" })
        {
            await browser.GoAsync($"{kind}/{Guid.NewGuid()}");
            await browser.Expect("main").ToHaveTextAsync("There is nothing at this address. It may have been deleted.");
        }
    }

    [SkippableFact]
    public async Task On_a_phone_with_only_a_keyboard_it_asks_for_the_key_and_solves()
    {
        await using var browser = await Browser.OpenAsync(width: 360, "Sukp:ApiKeys=secret");
        var page = browser.Page;
        async Task TabToAndPressAsync(string label)
        {
            const string Focused = "document.activeElement.closest('button')?.textContent";
            for (var tabs = 0; await page.EvaluateAsync<string>(Focused) != label; tabs++)
            {
                Assert.InRange(tabs, 0, 60);
                await page.Keyboard.PressAsync("Tab");
            }

            await page.Keyboard.PressAsync("Enter");
        }

        await TabToAndPressAsync("Release plan");
        await browser.Expect("[name=key]").ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Escape");
        await browser.Expect("dialog").ToHaveCountAsync(0);
        await TabToAndPressAsync("Enter the key");
        await page.Keyboard.TypeAsync("wrong\n");
        await browser.Expect("dialog").ToContainTextAsync("refused");
        await page.Keyboard.TypeAsync("secret\n");
        await browser.Expect("#source").ToContainTextAsync("12 items");
        await TabToAndPressAsync("Solve");

        await browser.Expect("#answer").ToBeVisibleAsync();
        await browser.Expect("#verdict").ToBeInViewportAsync();
        await TabToAndPressAsync("Exclude");
        await browser.Expect("#changes").ToContainTextAsync("Subscriptions");
        await browser.Expect("#panel:focus-within").ToBeVisibleAsync();
        await Browser.ShootAsync(page, "phone");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
