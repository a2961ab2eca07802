using System.IO.Compression;

namespace Sukp.Api.Tests.Page;

[Trait("Speed", "Slow")]
public class WhatIfJourneyTests
{
    [SkippableFact]
    public async Task A_run_with_no_answer_says_why_and_the_next_question_keeps_its_conditions()
    {
        await using var browser = await Browser.OpenAsync();
        var request = new
        {
            instanceId = await Launches.StoreAsync(browser.Api),
            requiredItems = new[] { "shop" },
            budgets = new { web = 3 },
        };
        var run = await browser.Api.SubmitAsync(request, wait: 60);

        await browser.Page.GotoAsync($"{browser.Api.Http.BaseAddress}#/runs/{run.Id}");

        await browser.Expect("#verdict").ToContainTextAsync("No answer. These cannot hold together:");
        await browser.Expect("#verdict").ToContainTextAsync("The budget 'web' of 3");
        await browser.Button("Lift “Must have: shop”").ClickAsync();
        await browser.Expect("#profit").ToHaveTextAsync("7");
        await browser.Expect("#weight").ToHaveTextAsync("6 of 20");
    }

    [SkippableFact]
    public async Task A_release_plan_goes_from_its_workbook_through_what_ifs_to_a_curve()
    {
        await using var browser = await Browser.OpenAsync();
        var page = browser.Page;
        await browser.Button("Release plan").ClickAsync();
        await browser.Expect("#preview-tables").ToContainTextAsync("Features");
        await browser.Button("Solve").ClickAsync();
        await browser
            .Expect("#verdict")
            .ToHaveTextAsync("Proven best. No choice within a capacity of 80 and your conditions earns more.");

        await browser.Button("Left out (7)").ClickAsync();
        await browser.Expect("#answer tbody").ToContainTextAsync("Product search");
        await browser.Button("Require Store pick-up").ClickAsync();
        await browser.Expect("#changes").ToContainTextAsync("profit 350 → 295, weight 75 → 77");
        await browser.Expect("#changes").ToContainTextAsync("Elements in: search index, stock feed, points ledger");
        await browser.Button("To acquire (8)").ClickAsync();
        await browser.Expect("#answer tbody tr:first-child").ToContainTextAsync("Loyalty points");
        await Browser.ShootAsync(page, "what-if");

        // A refused condition leaves the others as they were.
        await browser.Button("Exclude accounts").ClickAsync();
        await browser.Expect("#error").ToContainTextAsync("'Store pick-up'");
        await browser.Expect("#pins button").ToHaveCountAsync(2);
        await browser.Button("Lift “Must have: Store pick-up”").ClickAsync();
        await browser.Expect("#changes").ToContainTextAsync("profit 295 → 350");

        await page.FillAsync("[name=capacity]", "200");
        await page.SelectOptionAsync("[name=objective]", "leastWeight");
        await page.FillAsync("[name=minProfit]", "450");
        await browser.Button("Solve").ClickAsync();
        await browser.Expect("#verdict").ToContainTextAsync("Proven lightest.");
        await browser.Expect("#weight").ToHaveTextAsync("98 of 200");
        using (var workbook = await ZipFile.OpenReadAsync(await browser.DownloadAsync("Workbook")))
            Assert.NotNull(workbook.GetEntry("xl/workbook.xml"));
        await page.FillAsync("[name=minProfit]", "800");
        await browser.Button("Solve").ClickAsync();
        await browser.Expect("#verdict").ToContainTextAsync("Out of reach.");

        await browser.Button("See the curve").ClickAsync();
        await browser.Expect("#curve-verdict").ToContainTextAsync("Every point is proven best.");
        await page.ReloadAsync();
        await browser.Expect("#curve tbody tr").ToHaveCountAsync(25);
        await Browser.ShootAsync(page, "curve");
        var profit = (await browser.Api.GetAsync(browser.Route))["points.12.profit"]!;
        var dot = await page.EvaluateAsync<float[]>(
            "() => Object.values(Chart.instances[0].getDatasetMeta(0).data[12].getCenterPoint())"
        );
        await page.ClickAsync(
            "#curve-chart",
            new()
            {
                Position = new() { X = dot[0], Y = dot[1] },
            }
        );
        await browser.Expect("#profit").ToHaveTextAsync(profit);
        await browser.Link("Back to the curve").ClickAsync();
        await browser.Expect("#curve").ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task An_unproven_curve_fills_in_with_its_bound_and_can_be_stopped()
    {
        await using var browser = await Browser.OpenAsync();
        var page = browser.Page;
        await page.GotoAsync($"{page.Url}#/instances/{await browser.Api.GenerateAsync()}");
        await browser.Expect("#chosen").ToContainTextAsync("200 items");

        await browser.Button("See the curve").ClickAsync();

        await page.WaitForFunctionAsync("() => Chart.instances[0]?.data.datasets[1]?.data.length > 2");
        await browser.Expect("#curve-status").ToHaveTextAsync("running");
        await browser.Expect("#curve-table").ToContainTextAsync("At most");
        await Browser.ShootAsync(page, "curve-running");
        await browser.Button("Stop").ClickAsync();
        await browser.Expect("#curve-status").ToHaveTextAsync("cancelled");
        await browser.Link("Runs").ClickAsync();
        await browser.Expect("#curve-rows").ToContainTextAsync("cancelled");
    }
}
