namespace Sukp.Api.Tests.Page;

/// <summary>Tests in a real browser. They take turns, since they share one service and its two workers.</summary>
[Trait("Speed", "Slow")]
[Collection(nameof(PageTest))]
public abstract class PageTest
{
    protected const string Markup = "<img src=x onerror=boom()><script>boom()</script>";

    /// <summary>It has no capacity. Within 10, billing and login earn 9.</summary>
    protected const string Needs =
        "item,profit,element,weight\nbilling,5,users,6\nbilling,,orders,4\nlogin,4,users,\naudit,8,logs,7\n";

    protected static async Task SolveReleasePlanAsync(Browser browser)
    {
        await browser.PressAsync("Release plan");
        await browser.PressAsync("Solve");
        await browser.Expect("#profit").ToHaveTextAsync("350");
    }

    /// <summary>Answers the question on the screen, once it is the one that is expected.</summary>
    protected static async Task AnswerAsync(Browser browser, string question, string choice)
    {
        await browser.Expect("#doubt[aria-busy=false] h2").ToContainTextAsync(question);
        await browser.Page.Locator("#doubt button", new() { HasText = choice }).First.ClickAsync();
        await browser.IdleAsync();
    }

    /// <summary>Opens data that no search proves, so a run on it lasts as long as it is told to.</summary>
    protected static async Task<string> OpenHardDataAsync(Browser browser, string seconds)
    {
        var id = await browser.Api.GenerateAsync();
        await browser.GoAsync($"instances/{id}");
        await browser.SetTimeLimitAsync(seconds);
        return id;
    }

    protected static Task<Reply> RunsOfAsync(Browser browser, string instanceId) =>
        browser.Api.GetAsync($"/v1/runs?instanceId={instanceId}&standalone=true&withQuestions=true");

    protected static async Task<int> CountStoredAsync(Browser browser, string name) =>
        (await browser.Api.GetAsync("/v1/instances?limit=1000")).List("items", "name").Count(stored => stored == name);
}
