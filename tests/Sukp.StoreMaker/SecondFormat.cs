using System.Text;
using System.Text.Json.Nodes;
using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>New in format 2: prerequisites, alternatives, warnings, element pins, least weight and curves.</summary>
internal sealed class SecondFormat(Client api, string plan, string dense)
{
    // "audit" and "export" form a cycle, and "Shop" beside "shop" draws a warning.
    private const string Plan = """
        { "name": "Plan", "capacity": 13,
          "elements": [ { "id": "login", "weight": 3 }, { "id": "cards", "weight": 4, "requires": ["login"] },
                        { "id": "wallet", "weight": 2, "requires": ["login"] }, { "id": "search", "weight": 4 },
                        { "id": "export", "weight": 2.5, "requires": ["audit"] },
                        { "id": "audit", "weight": 1, "requires": ["export"] }, { "id": "maps", "weight": 1.25 } ],
          "items": [ { "id": "shop", "profit": 9, "elements": ["search"], "anyOf": [["cards", "wallet"]] },
                     { "id": "refund", "profit": 2, "elements": ["cards"] },
                     { "id": "report", "profit": 5.5, "elements": ["export"] },
                     { "id": "Shop", "profit": 1.25, "anyOf": [["wallet", "audit"], ["search", "maps"]] },
                     { "id": "route", "profit": 0.75, "elements": ["maps"] } ] }
        """;

    private const string TableWithTotal = """
        element,weight,requires
        users,6,
        orders,4,users
        logs,7,
        Total,17,

        item,profit,needs,anyOf
        billing,5,orders,
        login,4,,users; orders
        audit,8,logs,
        """;

    private const string Key = "order-2046";

    private const string KeyedBody = $$"""
        { "instance": {{Plan}}, "seed": 7, "objective": "leastWeight", "minProfit": 9.5,
          "ownedElements": ["login"], "excludedElements": ["wallet"] }
        """;

    // Each pin changes the answer, so a worker that lost one is found out.
    private readonly object _waitingRun = new
    {
        instanceId = plan,
        objective = "leastWeight",
        minProfit = 9.5,
        ownedElements = (string[])["login"],
        excludedElements = (string[])["wallet"],
    };

    private readonly object _curve = new
    {
        instanceId = plan,
        points = 16,
        ownedElements = (string[])["maps"],
        excludedElements = (string[])["wallet"],
    };

    private JsonNode? _runOutcome;
    private JsonNode? _curveOutcome;

    public List<KeyedRequest> KeyedRequests { get; } = [];

    public Dictionary<string, JsonNode> Outcomes { get; } = [];

    public static async Task<SecondFormat> StartAsync(Client api) =>
        new(api, (await api.PostAsync("/v1/instances", Plan)).Expect(201).Id, await api.GenerateAsync());

    /// <summary>Does the work that ends, and returns the paths that show it.</summary>
    public async Task<string[]> FinishAsync()
    {
        Reply table = await api.PostAsync("/v1/instances/upload?capacity=10", Encoding.UTF8.GetBytes(TableWithTotal));
        Reply keyed = await api.SendAsync("POST", "/v1/runs?wait=60", KeyedBody, ("Idempotency-Key", Key));
        KeyedRequests.Add(new(Key, KeyedBody, keyed.Expect(202).Id));

        List<Reply> runs = [keyed];
        var once = new { maxIterations = 1 };
        object[] requests =
        [
            new { instanceId = plan },
            new { instanceId = plan, ownedElements = (string[])["cards"] },
            new { instanceId = plan, excludedElements = (string[])["login"] },
            new { instanceId = plan, objective = "leastWeight" },
            new
            {
                instanceId = plan,
                objective = "leastWeight",
                minProfit = 6,
            },
            new
            {
                instanceId = plan,
                objective = "leastWeight",
                minProfit = 18,
            },
            new { instanceId = table.Expect(201).Id, algorithm = "exact" },
            new
            {
                instanceId = dense,
                algorithm = "mlcsbo-elements",
                stop = once,
            },
            new
            {
                instanceId = dense,
                algorithm = "ga",
                stop = once,
            },
        ];
        foreach (object request in requests)
            runs.Add(await api.SubmitAsync(request, wait: 60));

        // The waiting work asks the same again, and must end with these proven values.
        Reply twin = await api.SubmitAsync(_waitingRun, wait: 60);
        Reply curve = (await api.PostAsync("/v1/curves?wait=60", _curve)).Expect(202);
        _runOutcome = new JsonObject
        {
            ["status"] = "succeeded",
            ["result"] = Only(
                twin.At("result")!,
                "profit",
                "weight",
                "weightLowerBound",
                "reachesMinProfit",
                "optimal",
                "items"
            ),
        };
        _curveOutcome = new JsonObject
        {
            ["status"] = "succeeded",
            ["points"] = new JsonArray([
                .. curve
                    .At("points")!
                    .AsArray()
                    .Select(point => Only(point!, "capacity", "profit", "upperBound", "optimal")),
            ]),
        };

        return
        [
            .. from id in (string[])[plan, table.Id, keyed["instanceId"]!]
            from part in (string[])["", "/content"]
            select $"/v1/instances/{id}{part}",
            .. from run in runs from part in (string[])["", "/solution", "/trace"] select $"/v1/runs/{run.Id}{part}",
            $"/v1/runs/{keyed.Id}/solution?format=csv",
            $"/v1/runs/{keyed.Id}/solution?table=elements&format=csv",
            $"/v1/runs/{curve["points.15.runId"]}",
            $"/v1/curves/{curve.Id}",
            $"/v1/curves/{curve.Id}?format=csv",
        ];
    }

    /// <summary>Starts a least-weight run that finds no proof, and so holds a thread until its time is up.</summary>
    public Task<Reply> StartLeastWeightAsync() =>
        api.SubmitAsync(
            new
            {
                instanceId = dense,
                objective = "leastWeight",
                minProfit = 8000,
                stop = new { timeLimitSeconds = 4 },
            }
        );

    /// <summary>Returns once a point has ended. A single run that comes next goes ahead of the other points.</summary>
    public async Task StartCurveAsync()
    {
        string id = (await api.PostAsync("/v1/curves", _curve)).Expect(202).Id;
        Outcomes[$"/v1/curves/{id}"] = _curveOutcome!;
        await Client.EventuallyAsync(() => api.GetAsync($"/v1/curves/{id}"), curve => curve.Number("progress") > 0);
    }

    public async Task QueueLeastWeightAsync() =>
        Outcomes[$"/v1/runs/{(await api.SubmitAsync(_waitingRun)).Id}"] = _runOutcome!;

    private static JsonObject Only(JsonNode node, params string[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field, (JsonNode?)node[field]!.DeepClone())));
}
