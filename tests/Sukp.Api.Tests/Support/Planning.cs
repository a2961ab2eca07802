using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Support;

public static class Planning
{
    /// <summary>No elements and no capacity. All three are best, at 12.</summary>
    public const string Capital = """
        { "name": null, "capacity": null,
          "budgets": [{ "id": "capex", "capacity": 10 }, { "id": "co2", "minimum": 40 }, { "id": "risk" }],
          "elements": [],
          "items": [{ "id": "solar", "profit": 8, "elements": [], "uses": { "capex": 5, "co2": 30, "risk": 2 }, "labels": { "Region": "EMEA" } },
                    { "id": "pump", "profit": 7, "elements": [], "requires": ["grid"], "uses": { "capex": 4, "co2": 25 } },
                    { "id": "grid", "profit": -1, "elements": [], "uses": { "capex": 1, "co2": -5 }, "labels": { "Region": "APAC" } }],
          "rules": [{ "items": ["solar"], "measure": "budget", "budget": "capex", "atLeastPercent": 20 }],
          "interactions": [{ "items": ["solar", "pump"], "profit": -2 }] }
        """;

    /// <summary>Checkout and then search is best, at 16. Audit is larger than either quarter.</summary>
    public const string Roadmap = """
        { "name": null, "capacity": null, "budgets": [{ "id": "web" }],
          "periods": [{ "id": "Q1", "capacity": 10, "budgets": { "web": 5 } },
                      { "id": "Q2", "capacity": 10, "budgets": { "web": 5 }, "factor": 0.5 }],
          "elements": [{ "id": "cards", "weight": 4, "uses": { "web": 4 } }, { "id": "index", "weight": 2, "uses": { "web": 3 } },
                       { "id": "ledger", "weight": 1, "uses": { "web": 7 } }],
          "items": [{ "id": "checkout", "profit": 12, "elements": ["cards"], "labels": { "Theme": "Growth" } },
                    { "id": "search", "profit": 8, "elements": ["index"], "labels": { "Theme": "Growth" } },
                    { "id": "audit", "profit": 6, "elements": ["ledger"] }] }
        """;

    public static async Task<string> StoreAsync(this Client api, string instance) =>
        (await api.PostAsync("/v1/instances", instance)).Expect(201).Id;

    public static async Task<Reply> SolutionAsync(this Client api, Reply run) =>
        (await api.GetAsync($"/v1/runs/{run.Id}/solution")).Expect(200);

    /// <summary>An object's fields and values in one line.</summary>
    public static string Pairs(this JsonNode? fields) =>
        string.Join(' ', fields!.AsObject().Select(field => $"{field.Key}={field.Value}"));
}
