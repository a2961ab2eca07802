namespace Sukp.Api.Tests.Page;

public class LiftingJourneyTests : PageTest
{
    private const string Header = "Key,Value,Effort,Must have,Conflicts with\n";

    [SkippableFact]
    public async Task A_pin_of_ones_own_comes_and_goes_apart_from_the_many_of_the_file()
    {
        await using var browser = await Browser.OpenAsync();
        const string Given = "Must have: a, b, c, d, e, f and 8 more";
        var musts = string.Concat("abcdefghijklmn".Select(id => $"{id},1,1,yes,\n"));
        await browser.ChooseFilesAsync(("musts.csv", $"{Header}{musts}x,9,1,,\ny,2,1,,\n"));
        await browser.SolveAtAsync("15");
        await browser.PressAsync("Left out (1)");

        await browser.PressAsync("Require y");

        await browser.ExpectConditionsAsync(Given, "Must have: y");
        var asked = await RunsOfAsync(browser, (await browser.ShownAsync())["instanceId"]!);
        Assert.Equal(["y"], asked.List("items.0.requiredItems"));
        await browser.PressAsync("Lift “Must have: y”");
        await browser.ExpectConditionsAsync(Given);
        await browser.Expect("#profit").ToHaveTextAsync("23");
        Assert.Equal(14, (await browser.ShownAsync()).List("requiredItems").Length);

        await browser.PressAsync($"Lift “{Given}”");
        await browser.Expect("#profit").ToHaveTextAsync("24");
        await browser.PressAsync($"Put back “{Given}”");
        await browser.PressAsync("Chosen (15)");
        await browser.PressAsync("Exclude a");
        await browser.Expect("#conditions s").ToHaveTextAsync(["Must have: a"]);
        await browser.PressAsync("Put back “Must have: a”");
        await browser.ExpectConditionsAsync(Given);
        await browser.Expect("#profit").ToHaveTextAsync("23");
    }

    [SkippableFact]
    public async Task A_refused_draft_offers_its_conflict_and_a_revised_file_keeps_what_was_lifted()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(("refused.csv", $"{Header}A,1,9,yes,\nB,5,1,,C\nC,4,1,,\nD,3,1,,E\nE,2,1,,\n"));

        await browser.SolveAtAsync("5");

        await browser.Expect("#conflict li span").ToHaveTextAsync(["Must have: A", "Capacity 5"]);
        await browser.PressAsync("Lift: Must have: A");
        await browser.Expect("#profit").ToHaveTextAsync("8");
        await browser.PressAsync("Lift “At most 1 of B and C”");
        await browser.PressAsync("Lift “At most 1 of D and E”");
        await browser.Expect("#profit").ToHaveTextAsync("14");

        // One lifted rule moves, and the other gives way to a new one.
        var revised = $"{Header}A,1,9,yes,\nD,3,1,,F\nB,5,1,,C\nC,4,1,,\nF,7,1,,\n";
        await browser.ChooseFilesAsync("#revised-file", ("refused 2.csv", revised));
        await browser.Expect("#source h1").ToHaveTextAsync("Revised data");
        await browser.Expect("#conditions s").ToHaveCountAsync(3);
        await browser.PressAsync("Solve");

        await browser.Expect("#profit").ToHaveTextAsync("16");
        await browser.Expect("#notice").ToContainTextAsync("no longer has a rule that you lifted");
        await browser.ExpectConditionsAsync("At most 1 of D and F");
        await browser.Expect("#conditions s").ToHaveTextAsync(["Must have: A", "At most 1 of B and C"]);

        await browser.PressAsync("Put back “Must have: A”");
        await browser.PressAsync("Lift: Capacity 5");
        await browser.Expect("#profit").ToHaveTextAsync("17");
    }

    [SkippableFact]
    public async Task Lifting_part_of_a_refused_curve_draws_a_curve()
    {
        await using var browser = await Browser.OpenAsync();
        await SolveReleasePlanAsync(browser);
        await browser.Page.GetByText("To acquire").ClickAsync();
        await browser.PressAsync("Exclude carrier feed");
        await browser.PressAsync("See the curve");

        await browser.PressAsync("Lift: Cannot have: carrier feed");

        await browser.Expect("#curve").ToBeVisibleAsync();
        await browser.Expect("#error").ToHaveCountAsync(0);
    }
}
