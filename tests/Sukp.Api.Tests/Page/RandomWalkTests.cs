namespace Sukp.Api.Tests.Page;

/// <summary>A hasty user on a slow line. The seed fixes the choices, though not the timing.</summary>
public class RandomWalkTests : PageTest
{
    private const string SlowReplies = """
        const promptly = fetch;
        let draw = SEED;
        fetch = async (...request) => {
          draw = (draw * 48271) % 2147483647;
          const delay = draw % 4 === 0 ? draw % 300 : 0;
          const reply = await promptly(...request);
          await new Promise(resolve => setTimeout(resolve, delay));
          return reply;
        };
        """;

    private const string Aim = """
        ([selector, pick]) => {
          // The lists also hold what other tests have solved.
          const isOurs = target => !target.closest('#runs, #curves') || target.text.startsWith('Release plan');
          const all = [...document.querySelectorAll(selector)].filter(isOurs);
          const target = all[pick % all.length];
          target?.scrollIntoView({ block: 'center' });
          const box = target?.getBoundingClientRect();
          return box ? [box.x + box.width / 2, box.y + box.height / 2] : [];
        }
        """;

    private static readonly string[] Targets =
    [
        "#question .primary",
        "#question .primary, #question .fields > button",
        "#answer .actions button",
        "#answer .actions button",
        "#answer .tabs button",
        "#answer input[type=checkbox]",
        ".rule-maker button",
        "#conditions button",
        "#conflict button",
        "#outdated button",
        ".switch > *, #answer button.link",
        "#panel a",
        "#panel > .title button.danger",
        "nav a[href='#/runs'], #source button, #source a[href^='#']",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, Setting("SUKP_WALK_SEEDS", byDefault: 1))];

    [SkippableTheory, MemberData(nameof(Seeds))]
    public async Task The_conditions_on_the_screen_are_those_of_the_answer_on_the_screen(int seed)
    {
        await using var browser = await Browser.OpenAsync();
        await browser.Page.AddInitScriptAsync(SlowReplies.Replace("SEED", $"{seed}"));
        await browser.Page.ReloadAsync();
        await SolveReleasePlanAsync(browser);
        var (random, steps, verdicts) = (new Random(seed), new List<string>(), 0);

        for (var left = Setting("SUKP_WALK_STEPS", byDefault: 30); left > 0; left--)
        {
            steps.Add(await StepAsync(browser, random));
            await CheckAsync();
            if (random.Next(3) == 0)
                continue;

            await browser.IdleAsync();
            await CheckAsync();
        }

        Assert.NotEqual(0, verdicts);

        async Task CheckAsync()
        {
            var screen = await Screen.ReadAsync(browser.Page);
            var differences = await screen.DifferencesAsync(browser.Api);
            Assert.True(differences is [], $"{string.Join("; ", differences)}, after: {string.Join(" | ", steps)}");
            verdicts += screen.HasVerdict ? 1 : 0;
        }
    }

    private static int Setting(string name, int byDefault) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var given) ? given : byDefault;

    private static async Task<string> StepAsync(Browser browser, Random random)
    {
        var page = browser.Page;
        var pick = random.Next(1000);
        if (await page.Locator("#question").CountAsync() == 0)
            return await ClickAsync(browser, random, "#runs a, #curves a, .start [role=group] button:first-of-type");

        switch (random.Next(20))
        {
            case 0:
                await page.ReloadAsync();
                return "reload";
            case 1 or 2:
                // The first entries of the history are not the page's.
                await page.EvaluateAsync("navigation.canGoBack && history.back()");
                return "back";
            case 3:
                await page.EvaluateAsync("history.forward()");
                return "forward";
            case 4 or 5:
                await ClickAsync(browser, random, "#question > .field input, #budgets input");
                await page.Keyboard.PressAsync("Control+A");
                await page.Keyboard.TypeAsync($"{20 + (pick % 120)}{(pick % 3 == 0 ? "" : "\n")}");
                return $"type {pick}";
            case 6:
                await page.EvaluateAsync("document.querySelector('[name=goal]')?.focus()");
                await page.Keyboard.PressAsync(pick % 3 == 0 ? "ArrowDown" : "ArrowUp");
                return $"goal {pick}";
            default:
                return await ClickAsync(browser, random, Targets[pick % Targets.Length]);
        }
    }

    /// <summary>With the mouse and without waiting, so a click may land on whatever has come meanwhile.</summary>
    private static async Task<string> ClickAsync(Browser browser, Random random, string selector)
    {
        var (pick, clicks) = (random.Next(1000), random.Next(4) == 0 ? 2 : 1);
        if (await browser.Page.EvaluateAsync<float[]>(Aim, new object[] { selector, pick }) is [var x, var y])
            await browser.Page.Mouse.ClickAsync(x, y, new() { ClickCount = clicks });
        return $"{clicks}× {selector} [{pick}]";
    }
}
