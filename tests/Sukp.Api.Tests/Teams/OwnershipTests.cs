using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Storage;

namespace Sukp.Api.Tests.Teams;

[Trait("Speed", "Slow")]
public class OwnershipTests
{
    private const string Unknown = "01900000-0000-7000-8000-000000000000";
    private const string Quick = """ "stop": { "maxIterations": 1 } """;

    /// <summary>The operations that take no id and list nothing stored. Any other must be walked.</summary>
    private static readonly string[] NameNothing =
    [
        "getLiveness",
        "getReadiness",
        "listAlgorithms",
        "createInstance",
        "uploadInstance",
        "previewInstance",
        "generateInstance",
    ];

    /// <summary>A sound body for each place of an id. ID is the one under test, and OWN the caller's instance.</summary>
    private static readonly Dictionary<string, string> Bodies = new()
    {
        ["renameInstance id"] = """{ "name": "Taken" }""",
        ["evaluateItems id"] = """{ "items": [] }""",
        ["submitRun instanceId"] = $$"""{ "instanceId": "ID", "tags": ["both"], {{Quick}} }""",
        ["submitRun fromRunId"] = $$"""{ "instanceId": "OWN", "fromRunId": "ID", {{Quick}} }""",
        ["submitCurve instanceId"] = $$"""{ "instanceId": "ID", "points": 2, {{Quick}} }""",
        ["submitExplanation runId"] = $$"""{ "runId": "ID", {{Quick}} }""",
        ["submitShortlist runId"] = $$"""{ "runId": "ID", "count": 2, {{Quick}} }""",
        ["submitExperiment instanceIds"] =
            $$"""{ "instanceIds": ["ID"], "repetitions": 1, "configurations": [{ {{Quick}} }] }""",
    };

    public static TheoryData<StoreKind> Stores => Store.Kinds;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task On_every_route_another_teams_id_is_unknown(StoreKind kind)
    {
        using var store = new Store(kind);
        var api = await store.HostAsync("Sukp:ApiKeys=old", "Sukp:Teams:a:Keys=a,a2", "Sukp:Teams:b:Keys=b");
        var document = (await api.WithKey("a").GetAsync("/openapi/v1.json")).Json;
        var teams = await Task.WhenAll(FillAsync(api, "old"), FillAsync(api, "a"), FillAsync(api, "b"));

        // All three have used the same idempotency keys and tags.
        Assert.Distinct(teams.SelectMany(team => team.Ids.Values));
        foreach (var (caller, owner) in teams.Zip([teams[1], teams[2], teams[0]]))
        {
            var running = await owner.Api.StartLongRunAsync();
            await WalkAsync(document, caller, owner);
            (await caller.Api.PostAsync($"/v1/runs/{running.Id}/cancel")).Expect(404);
            (await caller.Api.DeleteAsync($"/v1/instances/{owner.Ids["instances"]}?cascade=true")).Expect(404);
            Assert.Equal([caller.Ids["runs"]], (await caller.Api.GetAsync("/v1/runs?tag=both")).List("items", "id"));
            Assert.Equal("running", (await owner.Api.GetAsync($"/v1/runs/{running.Id}?wait=0.1"))["status"]);
            await owner.Api.CancelAsync(running.Id);
        }

        foreach (var (collection, id) in teams[1].Ids)
            Assert.DoesNotContain(
                "Taken",
                (await api.WithKey("a2").GetAsync($"/v1/{collection}/{id}")).Expect(200).Text
            );
        (await api.GetAsync("/v1/runs")).Expect(401);
        (await teams[0].Api.GetAsync("/hangfire")).Expect(200);
        ContractTest.AssertProblem(await teams[1].Api.GetAsync("/hangfire"), 403, "Sukp:ApiKeys");
    }

    [Fact]
    public void Every_set_of_rows_is_confined_and_closed_outside_a_scope()
    {
        using var db = new SqliteDb(new DbContextOptionsBuilder<SqliteDb>().UseSqlite().Options);
        var rows = typeof(SukpDb).GetProperties().SelectMany(set => set.PropertyType.GenericTypeArguments);

        Assert.Equal(
            [typeof(TeamLimit)],
            rows.Where(row => db.Model.FindEntityType(row)!.GetDeclaredQueryFilters().Count == 0)
        );
        Assert.Contains("scope", $"{Record.Exception(() => db.Runs.ToQueryString())}");
        using var all = Config.TeamScope.EnterAll();
        Assert.DoesNotContain("WHERE", db.Runs.ToQueryString());
        using var scope = Config.TeamScope.Enter("a");
        Assert.Matches("""WHERE "r"\."Team" = @\w+$""", db.Runs.ToQueryString());
    }

    private static async Task<Team> FillAsync(Client service, string key)
    {
        var api = service.WithKey(key);
        Dictionary<string, string> ids = new()
        {
            ["instances"] = (await api.PostAsync("/v1/instances", ContractTest.Cache)).Expect(201).Id,
        };
        foreach (var (place, body) in Bodies.Where(body => body.Key.Contains("submit") && !body.Value.Contains("OWN")))
        {
            var collection = $"{place.Split(' ')[0]["submit".Length..].ToLowerInvariant()}s";
            var request = body.Replace("ID", ids[CollectionOf(place.Split(' ')[1])]);
            var reply = await api.SendAsync("POST", $"/v1/{collection}", request, ("Idempotency-Key", collection));
            ids[collection] = reply.Expect(202).Id;
            Assert.Equal("succeeded", (await api.GetAsync($"/v1/{collection}/{reply.Id}?wait=60"))["status"]);
        }

        return new(api, ids);
    }

    private static string CollectionOf(string field) =>
        field switch
        {
            "instanceId" or "instanceIds" => "instances",
            "runId" or "fromRunId" => "runs",
            "experimentId" => "experiments",
            _ => throw new InvalidOperationException($"Say what '{field}' names."),
        };

    private static async Task WalkAsync(JsonNode document, Team caller, Team owner)
    {
        var routes = document["paths"]!
            .AsObject()
            .SelectMany(path => path.Value!.AsObject(), (path, verb) => (path.Key, verb.Key, verb.Value));
        foreach (var (path, method, operation) in routes)
        {
            var name = $"{operation!["operationId"]}";
            var parameters = operation["parameters"]?.AsArray().Select(parameter => $"{parameter!["name"]}").ToList()
                ?? [];
            var reference = $"{operation["requestBody"]?["content"]?["application/json"]?["schema"]?["$ref"]}";
            var schema = reference.Split('/')[^1];
            var properties = document["components"]!["schemas"]![schema]?["properties"];
            var fields = properties?.AsObject().Select(field => field.Key);
            var places = parameters.Concat(fields ?? []).Where(IsId).ToList();
            var isList = parameters.Contains("cursor");
            Assert.True(places.Count > 0 || isList || NameNothing.Contains(name), $"{name} is not covered.");

            if (isList)
            {
                var (listed, collection) = ((await caller.Api.GetAsync(path)).Expect(200).Text, path.Split('/')[2]);
                Assert.Contains(caller.Ids[collection], listed);
                Assert.DoesNotContain(owner.Ids.Values, listed.Contains);
            }

            foreach (var place in places)
            {
                var target = place == "id" || !parameters.Contains(place) ? path : $"{path}?{place}={{id}}";
                var body = schema == "" ? null : Bodies[$"{name} {place}"].Replace("OWN", caller.Ids["instances"]);
                Task<Reply> AskAsync(Team team, string id) =>
                    team.Api.SendAsync(method.ToUpperInvariant(), target.Replace("{id}", id), body?.Replace("ID", id));
                var foreign = owner.Ids[place == "id" ? path.Split('/')[2] : CollectionOf(place)];

                // First, so that whatever is cached is.
                if (method == "get")
                    (await AskAsync(owner, foreign)).Expect(200);
                var reply = await AskAsync(caller, foreign);
                Assert.Equal(Gist(await AskAsync(caller, Unknown), Unknown), Gist(reply, foreign));
                reply.Expect(
                    place == "id" ? 404
                    : isList ? 200
                    : 400
                );
            }
        }
    }

    private static bool IsId(string name) => name is "id" or [.., 'I', 'd'] or [.., 'I', 'd', 's'];

    private static string Gist(Reply reply, string id)
    {
        reply.Json.AsObject().Remove("traceId");
        return $"{reply.Status} {reply.Json}".Replace(id, "ID");
    }

    private sealed record Team(Client Api, Dictionary<string, string> Ids);
}
