using System.IO.Compression;

namespace Sukp.Api.Tests.Page;

public class WhatIfJourneyTests : PageTest
{
    private const string MustTrack = "Must have: Order tracking";
    private const string OneOrOther = "At most 1 of One-click checkout and Store pick-up";

    [SkippableFact]
    public async Task A_release_plan_takes_pins_budgets_rules_and_other_goals()
    {
        await using var browser = await Browser.OpenAsync();
        await SolveReleasePlanAsync(browser);
        await browser
            .Expect("#verdict")
            .ToHaveTextAsync(
                "Proven best. No choice within a capacity of 80, the budgets and the conditions earns more."
            );
        await browser.Expect("#budgets").ToContainTextAsync("Platform55 of");

        await browser.PressAsync("Left out (7)");
        await browser.PressAsync("Require Store pick-up");
        await browser.Expect("#changes").ToContainTextAsync("profit 350 → 295, weight 75 → 77");
        await browser.Page.Mouse.MoveAsync(0, 0);
        await Browser.ShootAsync(browser.Page, "what-if");
        await browser.PressAsync("Lift “Must have: Store pick-up”");
        await browser.Field("Budget for Data").FillAsync("55");
        await browser.Expect("#outdated").ToContainTextAsync("the one before: Capacity 80.");
        await browser.Expect("#verdict").ToHaveCountAsync(0);
        await browser.PressAsync("Ask the new question");
        await browser.Expect("#profit").ToHaveTextAsync("355");

        await browser.Page.GoBackAsync();
        await browser.Expect("#profit").ToHaveTextAsync("350");
        await browser.Field("Select Subscriptions").CheckAsync();
        await browser.Field("Select Returns portal").CheckAsync();
        await browser.PressAsync("Add the rule");
        await browser.ExpectConditionsAsync(MustTrack, OneOrOther, "At most 1 of Subscriptions and Returns portal");
        Assert.Equal("1", (await browser.ShownAsync())["rules.0.atMost"]);
        await browser.PressAsync("Lift “At most 1 of Subscriptions and Returns portal”");

        await browser.Page.SelectOptionAsync("[name=goal]", "leastWeight");
        await browser.Field("Profit to reach").FillAsync("450");
        await browser.SolveAtAsync("200");
        await browser.Expect("#verdict").ToContainTextAsync("Proven lightest.");
        await browser.Expect("#weight").ToHaveTextAsync("98 of 200");
        using (var workbook = await ZipFile.OpenReadAsync(await browser.DownloadAsync("Workbook")))
            Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
        await browser.Field("Profit to reach").FillAsync("800");
        await browser.PressAsync("Solve");
        await browser.Expect("#verdict").ToContainTextAsync("Out of reach.");
        await browser.PressAsync("Lift: Profit to reach 800");
        await browser.Expect("#verdict").ToContainTextAsync("Proven lightest.");
    }

    [SkippableFact]
    public async Task Refused_conditions_can_each_be_lifted_and_every_element_is_in_some_tab()
    {
        await using var browser = await Browser.OpenAsync();
        await SolveReleasePlanAsync(browser);
        await browser.PressAsync("Require Subscriptions");

        await browser.SolveAtAsync("5");

        await browser.Expect("#error details").ToContainTextAsync("The required items weigh");
        await browser.PressAsync("Lift “Must have: Subscriptions”");
        await browser.ExpectConditionsAsync(MustTrack, OneOrOther);
        await browser.Expect("#error > p").ToHaveTextAsync("No choice meets all the conditions.");
        await Browser.ShootAsync(browser.Page, "refused");
        await browser.PressAsync($"Lift: {MustTrack}");
        await browser.Expect("#verdict").ToContainTextAsync("a capacity of 5");

        await browser.SolveAtAsync("80");
        await browser.Page.GetByText("To acquire").ClickAsync();
        await browser.PressAsync("Own email service");
        await browser.PressAsync("Exclude accounts");
        var acquired = await browser.Page.Locator("#answer tbody tr").CountAsync();
        await browser.PressAsync($"Not acquired ({12 - acquired})");
        await browser.Expect("#answer tbody").ToContainTextAsync("card vault15Cannot be had");
        await browser.Expect("#answer tbody").ToContainTextAsync("email service6Already there");
    }

    [SkippableFact]
    public async Task Each_part_of_a_conflict_can_be_lifted()
    {
        await using var browser = await Browser.OpenAsync();
        var instanceId = await Launches.StoreAsync(browser.Api);
        async Task LiftAsync(object request, string button, string profit)
        {
            await browser.GoAsync($"runs/{(await browser.Api.SubmitAsync(request, wait: 60)).Id}");
            await browser.Expect("#verdict").ToContainTextAsync("No answer.");
            await Browser.ShootAsync(browser.Page, "conflict");
            await browser.PressAsync(button);
            await browser.Expect("#profit").ToHaveTextAsync(profit);
        }

        var tight = new
        {
            instanceId,
            requiredItems = new[] { "shop" },
            budgets = new { web = 3 },
        };
        await LiftAsync(tight, "Lift: Must have: Web shop (shop)", "7");
        await LiftAsync(tight, "Lift: Budget for web: 3", "11");

        Assert.Equal(["web"], (await browser.ShownAsync()).List("lift.budgets"));
        await browser.Expect("[aria-label='Budget for web']").ToHaveAttributeAsync("placeholder", "No limit");
        await browser.PressAsync("Lift “At most 1 of app and Web shop (shop)”");
        await browser.Expect("#profit").ToHaveTextAsync("18");
        await Browser.ShootAsync(browser.Page, "lifted");
        await browser.PressAsync("Put back “Budget for web”");
        await browser.Expect("[aria-label='Budget for web']").ToHaveValueAsync("8");
        await browser.PressAsync("Put back “At most 1 of app and Web shop (shop)”");
        await browser.Expect("#profit").ToHaveTextAsync("11");
        await browser.Expect("#conditions s").ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task Two_what_ifs_in_a_row_leave_one_run_with_both_pins()
    {
        await using var browser = await Browser.OpenAsync();
        await SolveReleasePlanAsync(browser);
        var release = await browser.HoldPostsAsync("/v1/runs");

        await browser.Button("Exclude Subscriptions").DblClickAsync();
        await browser.Button("Exclude Returns portal").ClickAsync();
        await browser.Button("Solve").DblClickAsync();
        await browser.Expect("#verdict").ToHaveCountAsync(0);
        release.SetResult();

        await browser.Expect("#changes").ToContainTextAsync("profit 350 →");
        await browser.ExpectConditionsAsync(
            MustTrack,
            OneOrOther,
            "Leave out: Returns portal",
            "Leave out: Subscriptions"
        );
        await browser.PressAsync("Solve");
        Assert.Equal(2, (await RunsOfAsync(browser, (await browser.ShownAsync())["instanceId"]!)).List("items").Length);
    }

    [SkippableFact]
    public async Task A_search_shows_its_pins_from_the_start_and_gives_way_to_the_next_question()
    {
        await using var browser = await Browser.OpenAsync();
        var instanceId = await browser.Api.GenerateAsync();
        var request = new
        {
            instanceId,
            excludedItems = new[] { "7" },
            stop = new { timeLimitSeconds = 600 },
        };
        var others = await browser.Api.SubmitAsync(request);

        await browser.GoAsync($"runs/{others.Id}");

        await browser.Expect("#verdict").ToContainTextAsync("short of the best");
        await browser.ExpectConditionsAsync("Leave out: 7");
        await browser.Expect("#search path.found").ToBeAttachedAsync();
        await Browser.ShootAsync(browser.Page, "running");
        await browser.SetTimeLimitAsync("600");
        await browser.SolveAtAsync("30000");
        var first = await browser.ShownAsync();
        Assert.Equal(["7"], first.List("excludedItems"));

        await browser.SolveAtAsync("31000");
        Assert.Equal("cancelled", (await browser.Api.EndedAsync(first.Id))["status"]);
        Assert.Null((await browser.Api.GetAsync($"/v1/runs/{others.Id}"))["finishedAt"]);
        await browser.Link("Runs").ClickAsync();
        var row = browser.Expect("#runs tbody tr:first-child");
        await row.ToContainTextAsync("Capacity 31,000 · Leave out: 7Searching");
        await browser.Api.CancelAsync((await RunsOfAsync(browser, instanceId))["items.0.id"]!);
        await browser.Api.CancelAsync(others.Id);
        await row.ToContainTextAsync("Stopped");
        await Browser.ShootAsync(browser.Page, "runs");
    }

    [SkippableFact]
    public async Task Continuing_is_never_worse_even_if_it_is_stopped_while_it_waits()
    {
        await using var browser = await Browser.OpenAsync();
        await OpenHardDataAsync(browser, seconds: "0.4");
        await browser.Page.SelectOptionAsync("[name=goal]", "leastWeight");
        await browser.Field("Profit to reach").FillAsync("5000");
        await browser.PressAsync("Solve");
        await browser.Expect("#verdict").ToContainTextAsync("Not proven.");
        var first = await browser.ShownAsync();

        await browser.SetTimeLimitAsync("0.001");
        await browser.PressAsync("Continue");

        await browser.Expect("#changes").ToContainTextAsync("Against the answer before");
        var second = await browser.ShownAsync();
        Assert.InRange(second.Number("result.weight"), 0, first.Number("result.weight"));
        Assert.Equal("true", second["result.reachesMinProfit"]);

        var blocker = await browser.Api.StartLongRunAsync(threads: 2);
        await browser.PressAsync("Continue");
        await browser.Expect("#verdict").ToContainTextAsync("Waiting");
        await browser.PressAsync("Stop");
        await browser.Expect("#weight").ToContainTextAsync($"{second.Number("result.weight"):N0} of");
        await browser.Api.CancelAsync(blocker.Id);
    }
}
