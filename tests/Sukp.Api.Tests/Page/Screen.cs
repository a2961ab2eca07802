using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;

namespace Sukp.Api.Tests.Page;

/// <summary>What a person sees at one moment, to compare with what the service holds under the same address.</summary>
public sealed record Screen(
    string Address,
    bool HasVerdict,
    bool IsFinal,
    bool SaysItIsOutdated,
    string? Profit,
    Dictionary<string, string> Fields,
    string[] Conditions,
    int Lifted
)
{
    // The address changes a moment before the page is told.
    private const string Read = """
        async () => {
          let address;
          while (address !== location.hash) {
            address = location.hash;
            await new Promise(requestAnimationFrame);
            await new Promise(resolve => setTimeout(resolve));
          }
          const all = selector => [...document.querySelectorAll(selector)];
          const entryOf = field => [field.name || field.ariaLabel, field.value || field.placeholder];
          return JSON.stringify({
            address: address.slice(1),
            hasVerdict: all('#verdict').length > 0,
            isFinal: all('#verdict[aria-busy=false]').length > 0,
            saysItIsOutdated: all('#outdated, #asking').length > 0,
            profit: all('#profit, #curve tbody tr:last-child td:nth-child(2)')[0]?.textContent,
            fields: Object.fromEntries(all('#question [name], #budgets input').map(entryOf)),
            conditions: all('#conditions .liftable span').map(condition => condition.textContent),
            lifted: all('#conditions s').length,
          });
        }
        """;

    private static readonly (string Field, string Label)[] Pins =
    [
        ("requiredItems", "Must have"),
        ("excludedItems", "Leave out"),
        ("requiredElements", "Must acquire"),
        ("ownedElements", "Already have"),
        ("excludedElements", "Cannot have"),
    ];

    public static async Task<Screen> ReadAsync(IPage page) =>
        JsonSerializer.Deserialize<Screen>(await page.EvaluateAsync<string>(Read), JsonSerializerOptions.Web)!;

    public async Task<string[]> DifferencesAsync(Client api)
    {
        if (!HasVerdict)
            return Profit is null || SaysItIsOutdated ? [] : ["Figures stand with neither a verdict nor a notice"];

        var shown = (await api.GetAsync($"/v1{Address}")).Expect(200);
        var isCurve = Address.StartsWith("/curves", StringComparison.Ordinal);
        var run = await api.GetAsync($"/v1/runs/{shown["runId"] ?? shown["points.0.runId"] ?? shown.Id}");
        var data = await api.GetAsync($"/v1/instances/{run["instanceId"]}/content");
        List<(string What, string? Held, string? Seen)> pairs =
        [
            ("pins", Joined(PinsOf(run)), Joined(Conditions.Where(condition => condition.Contains(": ")))),
            (
                "rules",
                Joined(RulesOf(run, data)),
                Joined(Conditions.Where(IsRule).Select(rule => rule.Split(" of ")[0]))
            ),
            ("lifted", $"{run.At("lift")?.AsObject().Sum(list => list.Value?.AsArray().Count) ?? 0}", $"{Lifted}"),
            .. data.At("budgets")!.AsArray().Select(budget => Compare(budget!, run)),
        ];
        if (!isCurve)
            pairs.AddRange(GoalOf(run, data));
        if (IsFinal)
            pairs.Add(
                (
                    "profit",
                    isCurve ? shown.List("points", "profit")[^1] : $"{run["result.profit"]}",
                    $"{Profit}".Trim('–')
                )
            );
        return [.. pairs.Where(pair => pair.Held != pair.Seen).Select(pair => $"{pair}")];
    }

    private static string Joined(IEnumerable<string> parts) => string.Join(", ", parts.Order());

    private static bool IsRule(string condition) => condition.StartsWith("At ", StringComparison.Ordinal);

    private static IEnumerable<string> PinsOf(Reply run) =>
        Pins.SelectMany(pin => run.List(pin.Field).Select(id => $"{pin.Label}: {id}"));

    private static string[] LiftedOf(Reply run, string kind) =>
        run.At("lift")?[kind] is JsonArray ids ? [.. ids.Select(id => $"{id}")] : [];

    private static IEnumerable<string> RulesOf(Reply run, Reply data) =>
        data.At("rules")!
            .AsArray()
            .Where((_, index) => !LiftedOf(run, "rules").Contains($"{index}"))
            .Concat(run.At("rules")!.AsArray())
            .Select(rule => rule!["atMost"] is null ? $"At least {rule["atLeast"]}" : $"At most {rule["atMost"]}");

    private (string, string?, string?) Compare(JsonNode budget, Reply run) =>
        (
            $"{budget["id"]}",
            run[$"budgets.{budget["id"]}"]
                ?? (LiftedOf(run, "budgets").Contains($"{budget["id"]}") ? "No limit" : $"{budget["capacity"]}"),
            Fields[$"Budget for {budget["id"]}"]
        );

    private IEnumerable<(string, string?, string?)> GoalOf(Reply run, Reply data)
    {
        var everything = $"{data.List("elements", "weight").Sum(int.Parse)}";
        yield return ("goal", run["serveAll"] == "true" ? "cover" : run["objective"], Fields["goal"]);
        yield return (
            "capacity",
            run["capacity"] ?? data["capacity"],
            Fields["capacity"].Replace("No limit", everything)
        );
        yield return (
            "profit to reach",
            run["minProfit"] ?? "",
            Fields.GetValueOrDefault("minProfit", "").Replace("The most that fits", "")
        );
    }
}
