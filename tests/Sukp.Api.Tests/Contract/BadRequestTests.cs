namespace Sukp.Api.Tests.Contract;

public class BadRequestTests : ContractTest
{
    private static readonly (string Fields, string Names)[] BadRuns =
    [
        ("\"algoritm\":\"auto\"", "algoritm: This field is unknown. Expected one of instanceId"),
        ("\"algorithm\":\"best\"", "algorithm: Expected one of auto"),
        ("\"stop\":{\"timeLimit\":1}", "stop.timeLimit: This field is unknown"),
        ("\"stop\":{\"timeLimitSeconds\":\"soon\"}", "stop.timeLimitSeconds: Expected a number"),
        ("\"stop\":{\"timeLimitSeconds\":-1}", "stop.timeLimitSeconds: Expected more than 0"),
        ("\"stop\":{\"timeLimitSeconds\":1e999}", "stop.timeLimitSeconds"),
        ("\"stop\":{\"timeLimitSeconds\":90000}", "MaxRunSeconds"),
        ("\"stop\":{\"targetProfit\":1e40}", "stop.targetProfit"),
        ("\"stop\":[]", "stop: Expected an object"),
        ("\"seed\":1.5", "seed: Expected a whole number"),
        ("\"seed\":9007199254740992", "seed: Expected a whole number from -9007199254740991 to 9007199254740991"),
        ("\"seed\":1,\"seed\":2", "seed: This field appears twice"),
        ("\"threads\":0", "threads: Expected at least 1"),
        ("\"parameters\":{\"nests\":5}", "parameters.nests: 'auto' does not take this parameter"),
        ("\"algorithm\":\"mlcsbo\",\"parameters\":{\"beta\":2}", "parameters.beta: Expected 0 to 1, found 2"),
        ("\"requiredItems\":[\"login\",\"audit\"]", "requiredItems: The required items weigh 13"),
        ("\"requiredItems\":[\"login\"],\"excludedItems\":[\"login\"]", "both required and excluded"),
        ("\"initialItems\":[\"nope\"]", "initialItems[0]"),
        ("\"initialItems\":[null]", "found null"),
        ("\"initialItems\":[\"\\ud800\"]", "initialItems[0]"),
        ("\"capacity\":-1", "capacity: Expected 0 or more"),
        ("\"tags\":[\"a\\u0000\"]", "tags[0]"),
        ("\"tags\":\"one\"", "tags: Expected a list"),
        ("\"webhookUrl\":\"https://hooks.example/x\"", "AllowedHosts"),
        ("\"instanceId\":\"x\"", "found both"),
        ("\"seed\":", "line 6, column"),
    ];

    private static readonly (string Method, string Path, string? Body, int Status, string Names)[] BadCalls =
    [
        ("POST", "/v1/runs", "", 400, "empty body"),
        ("POST", "/v1/runs", "null", 400, "Expected a JSON object"),
        ("POST", "/v1/runs", "{}", 400, "found neither"),
        ("POST", "/v1/runs", """{"instanceId":"missing"}""", 400, "instanceId: No instance"),
        (
            "POST",
            "/v1/runs",
            """{"instance":{"capacity":1,"items":[{"id":"a","profit":-1e25}]}}""",
            400,
            "instance.items[0].profit"
        ),
        ("POST", "/v1/runs?wait=61", $$"""{"instance":{{Cache}}}""", 400, "wait: Expected 0 to 60"),
        ("POST", "/v1/runs?wait=NaN", $$"""{"instance":{{Cache}}}""", 400, "wait: Expected 0 to 60"),
        (
            "POST",
            "/v1/runs?wiat=1",
            $$"""{"instance":{{Cache}}}""",
            400,
            "wiat: This route has no such query parameter"
        ),
        ("POST", "/v1/instances", "[]", 400, "Expected an object"),
        (
            "POST",
            "/v1/instances",
            """{"name":"a\u0000","capacity":1,"items":[]}""",
            400,
            "name: Expected text without control characters"
        ),
        (
            "POST",
            "/v1/instances/upload",
            "m=2 n=1 knapsack size=5\n1 2\n3\n1\n",
            400,
            "line 5, column 1: The file is cut short"
        ),
        ("POST", "/v1/instances/upload?capacity=lots", Cache, 400, "capacity: Expected a number"),
        ("POST", "/v1/instances/upload?name=%00", Cache, 400, "name:"),
        ("POST", "/v1/instances/upload?encoding=klingon", Cache, 400, "encoding:"),
        ("POST", "/v1/instances/upload", "2000001 5 5", 413, "MaxItems"),
        ("POST", "/v1/instances/generate", """{"items":5}""", 400, "'elements', 'density', 'capacityRatio'"),
        (
            "POST",
            "/v1/instances/generate",
            """{"items":5,"elements":5,"density":2,"capacityRatio":1}""",
            400,
            "density:"
        ),
        (
            "POST",
            "/v1/instances/generate",
            """{"items":1000000,"elements":1000000,"density":0.5,"capacityRatio":1}""",
            413,
            "MaxPairs"
        ),
        ("GET", "/v1/runs?limit=many", null, 400, "limit: Expected a number, found 'many'"),
        ("GET", "/v1/runs?limit=0", null, 400, "limit: Expected 1 to 1000"),
        ("GET", "/v1/runs?cursor=x", null, 400, "cursor:"),
        ("GET", "/v1/runs?status=done", null, 400, "status: Expected one of queued"),
        ("GET", "/v1/runs?tag=%00", null, 400, "tag:"),
        ("GET", "/v1/runs/x/events", null, 404, "No run"),
        ("POST", "/v1/runs/x/cancel", null, 404, "No run"),
        ("DELETE", "/v1/instances/x?cascade=yes", null, 400, "cascade: Expected true or false"),
        ("GET", "/v1/nothing", null, 404, "/swagger"),
        ("PUT", "/v1/runs", null, 405, "/swagger"),
    ];

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_bad_request_names_its_fault_and_stores_nothing(StoreKind store)
    {
        var api = await ConnectAsync(store);
        async Task<(string?, string?)> Newest() =>
            ((await api.GetAsync("/v1/instances"))["items.0.id"], (await api.GetAsync("/v1/runs"))["items.0.id"]);
        var before = await Newest();

        await Assert.AllAsync(BadRuns, async bad =>
            AssertProblem(
                await api.PostAsync("/v1/runs", $$"""{"instance":{{Cache}},{{bad.Fields}}}"""),
                400,
                bad.Names
            )
        );
        await Assert.AllAsync(BadCalls, async bad =>
            AssertProblem(await api.SendAsync(bad.Method, bad.Path, bad.Body), bad.Status, bad.Names)
        );

        Assert.Equal(before, await Newest());
    }

    [SkippableFact]
    public async Task A_bad_form_names_its_fault()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        Task<Reply> Upload(params string[] fields)
        {
            var form = new MultipartFormDataContent();
            Array.ForEach(fields, field => form.Add(new StringContent(Cache), field));
            return api.PostAsync("/v1/instances/upload", form);
        }

        AssertProblem(await Upload("name"), 400, "no field 'file'");
        AssertProblem(await Upload("file", "file"), 400, "is a whole instance");
        AssertProblem(await Upload("file", "capcity"), 400, "found 'capcity'");
        AssertProblem(
            await api.SendAsync(
                "POST",
                "/v1/instances/upload",
                "--cut\r\n\r\nhalf"u8.ToArray(),
                ("Content-Type", "multipart/form-data; boundary=cut")
            ),
            400,
            "body:"
        );
        AssertProblem(
            await api.SendAsync("POST", "/v1/instances/upload", new byte[5], ("Content-Encoding", "br")),
            415,
            "gzip"
        );
    }
}
