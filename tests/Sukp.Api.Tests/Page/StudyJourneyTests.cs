namespace Sukp.Api.Tests.Page;

public class StudyJourneyTests : PageTest
{
    [SkippableFact]
    public async Task An_answer_is_explained_and_set_beside_other_plans()
    {
        await using var browser = await Browser.OpenAsync();
        await SolveReleasePlanAsync(browser);
        await browser.PressAsync("Left out (7)");

        await browser.Field("Capacity").FillAsync("90");
        await browser.PressAsync("Why not Store pick-up?");

        await browser
            .Expect("#reasons")
            .ToContainTextAsync("With it, the best plan earns 55 less. It gives up One-click");
        await browser.PressAsync("The plan");
        await browser.Expect("[name=capacity]").ToHaveValueAsync("90");
        await browser.PressAsync("Undo the change");
        await browser.PressAsync("Why not?");
        await browser.Expect("#reasons tbody tr").ToHaveCountAsync(12);
        await browser
            .Expect("#reasons")
            .ToContainTextAsync("No plan can have it, because of “Must have: Order tracking”");
        await browser.Expect("#reasons").ToContainTextAsync("A condition keeps it in.");
        await browser.Expect("#reasons progress").ToHaveCountAsync(0);
        await Browser.ShootAsync(browser.Page, "why-not");

        await browser.PressAsync("Other plans");
        await browser.Expect("#plans tbody tr").ToHaveCountAsync(5);
        await browser.Expect("#plans progress").ToHaveCountAsync(0);
        await browser.Page.ReloadAsync();
        var loss = (await browser.ShownAsync()).Number("answers.1.loss");
        await browser.Expect("#plans tbody tr:nth-child(2)").ToContainTextAsync($"It earns {loss} less.");
        await Browser.ShootAsync(browser.Page, "other-plans");
        await browser.Link("Plan 2").ClickAsync();
        await browser.Expect("#profit").ToHaveTextAsync($"{350 - loss}");
        await browser.Expect("#conditions").ToContainTextAsync("At least 1 of");
    }

    [SkippableFact]
    public async Task On_a_phone_a_dot_opens_its_own_point_and_lifting_a_pin_draws_a_new_curve()
    {
        await using var browser = await Browser.OpenAsync(width: 390);
        var page = browser.Page;
        await browser.PressAsync("Release plan");
        await browser.Field("Capacity").FillAsync("90");
        await browser.PressAsync("See the curve");
        await browser.Expect("#panel > .title").ToContainTextAsync("Download CSV");
        await browser.Expect("#verdict").ToContainTextAsync("Every point is proven.");
        await browser.Expect("[name=capacity]").ToHaveValueAsync("90");
        await Browser.ShootAsync(page, "phone-curve");
        var pinned = await browser.ShownAsync();

        foreach (var point in new[] { 0, 7, 23, 24 })
        {
            var circle = page.Locator("#curve circle").Nth(point);
            await circle.ScrollIntoViewIfNeededAsync();
            await circle.ClickAsync(new() { Force = true });
            await browser.Expect("#weight .hint").ToHaveTextAsync($"of {pinned[$"points.{point}.capacity"]}");
            await browser.Expect("#profit").ToHaveTextAsync(pinned[$"points.{point}.profit"]!);
            await browser.Link("Back to the curve").ClickAsync();
        }

        await browser.PressAsync("Lift “Must have: Order tracking”");
        await browser.Expect("#curve tbody tr:first-child a").ToHaveTextAsync("0");
        Assert.NotEqual(pinned.Id, (await browser.ShownAsync()).Id);
        await browser.Link("Runs").ClickAsync();
        await browser.Expect("#curves tbody tr:first-child").ToContainTextAsync("Lifted: Must have: Order tracking");
        await browser.Expect("#curves tbody tr:first-child").ToContainTextAsync("Done");
        await browser.Expect($"#runs a[href$='{pinned["points.0.runId"]}']").ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task A_running_curve_shows_its_own_pins_and_its_bound_and_can_be_stopped()
    {
        await using var browser = await Browser.OpenAsync();
        var instanceId = await browser.Api.GenerateAsync();
        var request = new
        {
            instanceId,
            excludedItems = new[] { "3" },
            stop = new { timeLimitSeconds = 2 },
        };

        await browser.GoAsync($"curves/{(await browser.Api.PostAsync("/v1/curves", request)).Id}");

        await browser.ExpectConditionsAsync("Leave out: 3");
        await browser.Expect("#curve table").ToContainTextAsync("At most");
        await Browser.ShootAsync(browser.Page, "curve-running");
        await browser.PressAsync("Stop");
        Assert.Contains("capacity,profit", await File.ReadAllTextAsync(await browser.DownloadAsync("Download CSV")));
        Assert.Equal("cancelled", (await browser.ShownAsync())["status"]);
    }
}
