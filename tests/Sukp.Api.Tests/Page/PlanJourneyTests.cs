using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Sukp.Api.Tests.Page;

public class PlanJourneyTests : PageTest
{
    private const string Capital = """
        { "budgets": [ { "id": "capex", "capacity": 10 }, { "id": "co2", "minimum": 40, "capacity": 90 },
                       { "id": "risk" }, { "id": "opex", "capacity": -1 } ],
          "elements": [],
          "items": [ { "id": "solar", "profit": -8, "uses": { "capex": 5, "co2": 30, "risk": 2, "opex": -2 } },
                     { "id": "pump", "profit": 7, "uses": { "capex": 4, "co2": 25, "opex": -1 }, "requires": ["grid"] },
                     { "id": "grid", "profit": -1, "uses": { "capex": 1, "co2": -5 } },
                     { "id": "kiln", "profit": 12, "uses": { "capex": 5, "co2": -10, "risk": 4 } } ],
          "rules": [ { "items": ["pump", "grid"], "measure": "budget", "budget": "capex", "atLeastPercent": 20 },
                     { "items": ["pump", "grid"], "measure": "profit", "atMost": 6.5 } ] }
        """;

    private const string Roadmap = """
        { "periods": [ { "id": "Q1", "capacity": 5 }, { "id": "Q2", "capacity": 5, "factor": 0.5 } ],
          "budgets": [ { "id": "web" } ],
          "elements": [ { "id": "cards", "weight": 5, "uses": { "web": 5 } }, { "id": "index", "weight": 4 } ],
          "items": [ { "id": "shop", "profit": 10, "elements": ["cards"] },
                     { "id": "search", "profit": 4, "elements": ["index"], "earliest": "Q2" } ] }
        """;

    [SkippableFact]
    public async Task A_capital_budget_shows_no_weight_and_lifts_one_limit_at_a_time()
    {
        await using var browser = await Browser.OpenAsync();
        const string Share = "At least 20% of capex goes to grid and pump";
        const string Sum = "At most 6.5 of the profit comes from grid and pump";
        await browser.ChooseFilesAsync(("capital.json", Capital));
        await browser.Expect("#first-items").ToBeVisibleAsync();
        await browser.Expect("#question [name]").ToHaveCountAsync(0);

        await browser.PressAsync("Solve");

        await browser.Expect("#profit").ToHaveTextAsync("-2");
        await browser.Expect("#verdict").ToContainTextAsync("within the budgets and the conditions earns more");
        await browser.Expect("main").Not.ToContainTextAsync(new Regex("(?i)weigh|capacity"));
        await browser.ExpectRowsAsync("#answer", ["pump", "7"], ["grid", "-1"], ["solar", "-8"]);
        await browser
            .Expect(".budget")
            .ToHaveTextAsync(["capex10 of", "co250 ofAt least 40.", "risk2 of", "opex-3 of"]);
        await browser.Expect(".bar.over").ToHaveCountAsync(0);
        await browser.Expect("[aria-label='Budget for risk']").ToHaveAttributeAsync("placeholder", "No limit");
        await browser.ExpectConditionsAsync(Share, Sum);
        await Browser.ShootAsync(browser.Page, "capital");

        await browser.Field("Budget for opex").FillAsync("-0,5");
        await browser.PressAsync("Left out (1)");
        await browser.PressAsync("Require kiln");
        await browser.PressAsync("Lift: Minimum for co2: 40");

        await browser.Expect("#profit").ToHaveTextAsync("18");
        await browser.PressAsync($"Lift “{Share}”");
        await browser.Expect("#conditions s").ToHaveTextAsync([Share, "Budget for co2"]);
        await browser.Expect("#verdict").ToBeVisibleAsync();
        var run = await browser.ShownAsync();
        Assert.Equal(("90", "-0.5"), (run["budgets.co2"], run["budgets.opex"]));
        Assert.Equal(["co2"], run.List("lift.budgets"));
        Assert.Equal(["0"], run.List("lift.rules"));
    }

    [SkippableFact]
    public async Task A_roadmap_shows_its_periods_and_a_reopened_run_keeps_its_own()
    {
        await using var browser = await Browser.OpenAsync();
        const string Rule = "At most 1 of shop and search, and at least 50% of what is chosen is among them, in Q2";
        await browser.ChooseFilesAsync(("roadmap.json", Roadmap));

        await browser.PressAsync("Solve");

        await browser.Expect("#weight").ToHaveTextAsync("9");
        await browser.ExpectRowsAsync("#answer", ["shop", "Q1", "10", "5"], ["search", "Q2", "4", "4"]);

        var request = JsonNode.Parse(
            """
            { "periods": [ { "id": "Q1", "capacity": 4 } ], "carryOver": true, "minimums": { "web": 1 },
              "windows": [ { "item": "search", "latest": "Q1" } ],
              "rules": [ { "items": ["shop", "search"], "period": "Q2", "atMost": 1, "atLeastPercent": 50 } ] }
            """
        )!;
        request["instanceId"] = (await browser.ShownAsync())["instanceId"];
        var first = await browser.Api.SubmitAsync(request, wait: 60);
        await browser.GoAsync($"runs/{first.Id}");

        await browser.ExpectRowsAsync("#answer", ["shop", "Q2", "10", "5"], ["search", "Q1", "4", "4"]);
        await browser.ExpectConditionsAsync(Rule, "Minimum for web: 1", "search, if chosen, comes by Q1");
        await browser.Expect("#conditions").ToContainTextAsync("Q1 (capacity 4) and Q2 (capacity 5 and factor 0.5)");
        await Browser.ShootAsync(browser.Page, "roadmap");

        await browser.PressAsync("Require search");

        await browser.Expect("#changes").ToContainTextAsync("The choice is the same.");
        var second = await browser.ShownAsync();
        Assert.All(["periods", "carryOver", "minimums", "windows", "rules"], field =>
            Assert.Equal($"{first.At(field)}", $"{second.At(field)}")
        );

        await browser.PressAsync("To acquire (2)");
        await browser.ExpectRowsAsync("#answer", ["cards", "Q2", "5", "shop"], ["index", "Q1", "4", "search"]);
        await browser.PressAsync("Own cards");
        await browser.PressAsync("Lift: Minimum for web: 1");
        await browser.Expect("#changes").ToContainTextAsync("Items moved: shop (Q2 → Q1)");
        await browser.Expect("#profit").ToHaveTextAsync("14");

        await browser.PressAsync("Chosen (2)");
        await browser.PressAsync("Exclude shop");
        await browser.PressAsync("Lift “search, if chosen, comes by Q1”");
        await browser.Expect("#profit").ToHaveTextAsync("2");
        await browser.PressAsync($"Lift “{Rule}”");
        await browser.ExpectConditionsAsync("Must have: search", "Leave out: shop", "Already have: cards");
    }
}
