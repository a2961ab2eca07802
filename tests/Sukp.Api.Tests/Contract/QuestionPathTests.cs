using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sukp.Solver.Model;

namespace Sukp.Api.Tests.Contract;

/// <summary>
/// Each property of <see cref="Question"/> must reach the solver and come back, by every path. A new one fails here
/// until it has a sample.
/// </summary>
public class QuestionPathTests : ContractTest
{
    // With nothing asked, the figures are "optimal 11 4".
    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["objective"] = new(
            """{ "objective": "leastWeight" }""",
            "--objective leastWeight",
            "optimal 11 4",
            "least weight"
        ),
        ["minProfit"] = new(
            """{ "objective": "leastWeight", "minProfit": 12 }""",
            "--min-profit 12",
            "infeasible 11 4",
            "Profit to reach"
        ),
        ["capacity"] = new("""{ "capacity": 3.25 }""", "--capacity 3.25", "optimal 0 0", "3.25"),
        ["budgets"] = new("""{ "budgets": { "web": 3 } }""", "--budget web=3", "optimal 7 6", "Set by this run"),
        ["rules"] = new(
            """{ "rules": [{ "name": null, "items": ["app"], "elements": null, "atLeast": 1, "atMost": null }] }""",
            "--at-least 1:app",
            "optimal 7 6",
            "Added rule"
        ),
        ["minimums"] = new("""{ "minimums": { "mobile": 1 } }""", "--minimum mobile=1", "optimal 11 10", "Minimum of"),
        ["periods"] = new(
            """{ "periods": [{ "id": "Q1", "capacity": 3 }, { "id": "Q2", "capacity": 4, "factor": 0.5 }] }""",
            "--period Q1:capacity=3 --period Q2:capacity=4,factor=0.5",
            "optimal 5.5 4",
            "Capacity by period"
        ),
        ["carryOver"] = new(
            """{ "carryOver": true, "periods": [{ "id": "Q1", "capacity": 2 }, { "id": "Q2", "capacity": 2 }] }""",
            "--carry-over --period Q1:capacity=2 --period Q2:capacity=2",
            "optimal 11 4",
            "carried over"
        ),
        ["windows"] = new(
            """{ "windows": [{ "item": "shop", "earliest": "Q2" }], "periods": [{ "id": "Q1" }, { "id": "Q2", "factor": 0.5 }] }""",
            "--window shop=Q2.. --period Q1 --period Q2:factor=0.5",
            "optimal 7 6",
            "Not before"
        ),
        ["serveAll"] = new(
            """{ "serveAll": true, "excludedItems": ["shop", "refund"], "budgets": { "mobile": 5 } }""",
            "--serve-all --exclude shop --exclude refund --budget mobile=5",
            "infeasible",
            InWorkbook: null
        ),
        ["requiredItems"] = new("""{ "requiredItems": ["app"] }""", "--require app", "optimal 7 6", "Required items"),
        ["excludedItems"] = new(
            """{ "excludedItems": ["refund"] }""",
            "--exclude refund",
            "optimal 9 4",
            "Excluded items"
        ),
        ["requiredElements"] = new(
            """{ "requiredElements": ["wallet"] }""",
            "--require-element wallet",
            "optimal 11 10",
            "Required elements"
        ),
        ["ownedElements"] = new("""{ "ownedElements": ["cards"] }""", "--own cards", "optimal 11 0", "Owned elements"),
        ["lift"] = new("""{ "lift": { "rules": [0] } }""", "--lift rules=0", "optimal 18 10", "Lifted"),
        ["excludedElements"] = new(
            """{ "excludedElements": ["cards"] }""",
            "--exclude-element cards",
            "optimal 7 6",
            "Excluded elements"
        ),
        ["maxNewWeight"] = new("""{ "maxNewWeight": 3.5 }""", "--max-new-weight 3.5", "optimal 0 0", "Most new weight"),
    };

    private static readonly string[] NotForCurves = ["objective", "minProfit", "capacity", "maxNewWeight"];

    /// <summary>Nobody gives the earlier elements: they come with the answer that the cap is beside.</summary>
    private static IEnumerable<string> Fields =>
        typeof(Question)
            .GetProperties()
            .Select(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name))
            .Except(["earlierElements"]);

    public static TheoryData<string> EachField => [.. Fields];

    public static TheoryData<string> EachFieldOfACurve => [.. Fields.Except(NotForCurves)];

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_run_echoes_each_field_from_its_submission_and_is_solved_under_it(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await Launches.StoreAsync(api);
        foreach (var field in Fields)
        {
            var (sample, request) = (Samples[field], Samples[field].RequestFor(instanceId));
            if (field == "maxNewWeight")
                request["fromRunId"] = (await api.SolveAsync(instanceId, """{ "capacity": 0 }""")).Id;

            var accepted = await api.SubmitAsync(request);
            var ended = await api.GetAsync($"/v1/runs/{accepted.Id}?wait=60");

            sample.AssertEchoed(field, accepted.Json);
            sample.AssertEchoed(field, ended.Json);
            Assert.Equal((field, sample.Figures), (field, FiguresOf(ended.Json, ended.At("result"))));
            if (sample.InWorkbook is null)
                continue;

            Assert.Contains(sample.InWorkbook, await SummaryAsync(api, ended.Id));
            sample.AssertEchoed(field, (await api.SolveAsync(instanceId, """{ "keepQuestion": true }""", ended)).Json);
        }
    }

    [Theory, MemberData(nameof(EachFieldOfACurve))]
    public async Task A_curve_is_solved_under_each_field(string field)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var request = Samples[field].RequestFor(await Launches.StoreAsync(api));
        request["capacities"] = new JsonArray(20);

        var point = (await api.PostAsync("/v1/curves?wait=60", request)).Expect(202).At("points.0")!;

        Assert.Equal(Samples[field].Figures, FiguresOf(point, point));
        Samples[field].AssertEchoed(field, (await api.GetAsync($"/v1/runs/{point["runId"]}")).Json);
    }

    [Theory, MemberData(nameof(EachField)), Trait("Speed", "Slow")]
    public async Task The_commands_have_a_flag_for_each_field(string field)
    {
        var sample = Samples[field];
        using var folder = new ScratchFolder();
        var earlier = Path.Combine(folder.Path, "earlier.json");
        await File.WriteAllTextAsync(earlier, """{ "items": [], "elements": [] }""");

        var flags = field == "maxNewWeight" ? $"{sample.Flags} --from {earlier}" : sample.Flags;
        var (code, answer, errors) = await Commands.RunAsync("solve", Launches.Json, flags);

        Assert.Equal((sample.Figures.StartsWith("infeasible", StringComparison.Ordinal) ? 2 : 0, ""), (code, errors));
        Assert.Equal(sample.Figures, FiguresOf(answer!, answer));
        sample.AssertEchoed(field, answer!["question"]!);
        if (NotForCurves.Contains(field))
            return;

        var curve = await Commands.RunAsync("curve", Launches.Json, $"{sample.Flags} --capacities 20");
        Assert.Equal(sample.Figures, FiguresOf(curve.Output!["points"]![0]!, curve.Output["points"]![0]));
    }

    private static string FiguresOf(JsonNode run, JsonNode? result) =>
        $"{run["outcome"]} {result?["profit"]} {result?["weight"]}".Trim();

    private static async Task<string> SummaryAsync(Client api, string runId)
    {
        var bytes = await api.Http.GetByteArrayAsync($"/v1/runs/{runId}/solution?format=xlsx");
        using var workbook = new ZipArchive(new MemoryStream(bytes));
        using var sheet = new StreamReader(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        return await sheet.ReadToEndAsync();
    }

    private sealed record Sample(string Request, string Flags, string Figures, string? InWorkbook)
    {
        public JsonNode RequestFor(string instanceId)
        {
            var request = JsonNode.Parse(Request)!;
            request["instanceId"] = instanceId;
            return request;
        }

        public void AssertEchoed(string field, JsonNode reply) =>
            Assert.Empty(
                Guards.Releases.Losses(
                    field == "ownedElements" ? new JsonArray("cards", "login") : JsonNode.Parse(Request)![field],
                    reply[field]
                )
            );
    }
}
