using Microsoft.Playwright;

namespace Sukp.Api.Tests.Page;

public class DoubtJourneyTests : PageTest
{
    /// <summary>It leaves open what Done and Parked mean, and what to do with a story that has no points.</summary>
    private const string Export = """
        Summary,Issue key,Issue Type,Status,Project key,Custom field (Story Points),Custom field (Business Value)
        Single sign-on,SHOP-1,Story,To Do,SHOP,8,40
        Saved carts,SHOP-2,Story,In Progress,SHOP,3,20
        Gift cards,SHOP-3,Story,Done,SHOP,5,15
        Order export,SHOP-4,Story,Parked,SHOP,2,30
        Faster search,SHOP-5,Story,To Do,SHOP,5,35
        Dark mode,SHOP-6,Story,To Do,SHOP,,5
        Refund bug,SHOP-7,Bug,To Do,SHOP,1,10
        """;

    [SkippableTheory, InlineData(1280), InlineData(360)]
    public async Task A_trackers_export_gets_through_three_questions_to_a_plan_by_keyboard(int width)
    {
        await using var browser = await Browser.OpenAsync(width);
        var page = browser.Page;
        async Task PickAsync(string question, int choice)
        {
            await browser.Expect("#doubt h2:focus").ToContainTextAsync(question);
            await browser.Expect("#doubt button >> nth=0").ToBeInViewportAsync();
            for (var tabs = 0; tabs < choice; tabs++)
                await page.Keyboard.PressAsync("Tab");
            await page.Keyboard.PressAsync("Enter");
        }

        await browser.ChooseFilesAsync(($"Jira {width}.csv", Export));

        await browser.Expect("#doubt").ToContainTextAsync("3 questions");
        await browser.Expect("#doubt .cells").ToContainTextAsync("line 4Gift cards, SHOP-3");
        await Assertions.Expect(browser.Button("Solve")).ToBeDisabledAsync();
        await Assertions.Expect(browser.Button("See the curve")).ToBeDisabledAsync();
        await PickAsync("'Done'", choice: 3);
        await browser.Expect("#doubt").ToContainTextAsync("2 questions");
        await Browser.ShootAsync(page, $"doubt-{width}");
        Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await PickAsync("'Parked'", choice: 4);
        await PickAsync("has no number", choice: 1);

        await browser.Expect("[name=capacity]").ToBeFocusedAsync();
        await Browser.ShootAsync(page, $"doubts-settled-{width}");
        Assert.Equal(0, await CountStoredAsync(browser, $"Jira {width}"));
        await page.Keyboard.TypeAsync("9\n");
        await browser.Expect("#profit").ToHaveTextAsync("65");
        await browser.Expect("#verdict").ToContainTextAsync("Proven best.");
    }

    [SkippableFact]
    public async Task An_answer_outlives_a_reload_and_can_be_taken_back()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(("second thoughts.csv", Export.Replace("Parked", Markup)));
        await AnswerAsync(browser, "'Done'", "no part of this plan");
        await AnswerAsync(browser, "<img src=x", "ruled out");
        await AnswerAsync(browser, "has no number", "Leave them out");
        await browser.Page.ReloadAsync();
        await browser.Expect("#answers li").ToHaveCountAsync(3);

        await browser.Page.Locator("#answers li", new() { HasText = "'Done'" }).Locator("button").ClickAsync();
        await browser.Expect("#doubt h2:focus").ToContainTextAsync("'Done'");
        await browser.Page.Locator("#answers li", new() { HasText = "<img" }).Locator("button").ClickAsync();

        // The one that was taken back last comes first, though the other is the more basic.
        await AnswerAsync(browser, "<img src=x", "still to be decided on");
        await AnswerAsync(browser, "'Done'", "no part of this plan");
        await browser
            .Expect("#answers strong")
            .ToHaveTextAsync([
                "Leave them out",
                "They are still to be decided on",
                "They are done, and no part of this plan",
            ]);
        await browser.SolveAtAsync("10");
        await browser.Expect("#profit").ToHaveTextAsync("85");

        await browser.PressAsync("Correct the reading");
        await browser.PressAsync("Read it afresh");
        await browser.Expect("#doubt").ToContainTextAsync("3 questions");
    }

    [SkippableFact]
    public async Task A_capacity_raises_a_doubt_which_an_answer_or_another_capacity_settles()
    {
        await using var browser = await Browser.OpenAsync();
        const string Seconds = "Key,Value,Original estimate\nA,5,7200\nB,4,14400\nC,3,28800\n";
        await browser.ChooseFilesAsync(("seconds.csv", Seconds));
        await browser.Expect("#first-items").ToBeVisibleAsync();

        await browser.SolveAtAsync("8");

        await browser.Expect("#doubt h2:focus").ToContainTextAsync("Next to nothing fits");
        await browser.Expect("#error").ToHaveCountAsync(0);
        Assert.Equal(0, await CountStoredAsync(browser, "seconds"));
        await browser.Field("Capacity").FillAsync("30000");
        await browser.Expect("#doubt").ToHaveCountAsync(0);
        await browser.Field("Capacity").FillAsync("7");
        await browser.Expect("#doubt").ToBeVisibleAsync();
        await browser.Expect("[name=capacity]").ToBeFocusedAsync();
        await AnswerAsync(browser, "the limits come to 7", "the limits are hours");
        await browser.Expect("#question").ToContainTextAsync("Everything together weighs 14.");
        await Assertions.Expect(browser.Button("Solve")).ToBeFocusedAsync();
        await browser.PressAsync("Solve");
        await browser.Expect("#weight").ToHaveTextAsync("6 of 7");

        await browser.ChooseFilesAsync("#revised-file", ("seconds 2.csv", $"{Seconds}D,2,3600\n"));
        await browser.Expect("#question").ToContainTextAsync("Everything together weighs 15.");
        await browser.PressAsync("Solve");
        await browser.Expect("#weight").ToHaveTextAsync("7 of 7");
    }

    [SkippableFact]
    public async Task Next_weeks_file_keeps_the_answers_and_asks_only_about_its_new_status()
    {
        await using var browser = await Browser.OpenAsync();
        await browser.ChooseFilesAsync(("week 1.csv", Export));
        await AnswerAsync(browser, "'Done'", "no part of this plan");
        await AnswerAsync(browser, "'Parked'", "ruled out");
        await AnswerAsync(browser, "has no number", "Leave them out");
        await browser.SolveAtAsync("9");
        await browser.Expect("#profit").ToHaveTextAsync("65");

        // A week later the tab is gone, and only the service remembers.
        await using var later = await Browser.OpenAsync();
        await later.GoAsync($"runs/{(await browser.ShownAsync()).Id}");
        await later.ChooseFilesAsync("#revised-file", ("week 2.csv", Export.Replace("In Progress", "With legal")));

        await later.Expect("#doubt").ToContainTextAsync("1 question about");
        await later.Expect("#answers").ToContainTextAsync("Status: “Parked”Ruled out");
        await Browser.ShootAsync(later.Page, "doubt-revised");
        await AnswerAsync(later, "'With legal'", "ruled out");
        await later.PressAsync("Solve");
        await later.Expect("#changes").ToContainTextAsync("on the earlier data: profit 65 → 50");
        await later.GoAsync($"instances/{(await later.ShownAsync())["instanceId"]}");
        await later.Expect("#answers li").ToHaveCountAsync(4);
        await later.Expect(".grid .roles").ToContainTextAsync("Status");
    }
}
