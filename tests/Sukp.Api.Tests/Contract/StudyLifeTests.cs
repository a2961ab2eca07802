using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

/// <summary>What explanations and shortlists have in common, from their submission to their deletion.</summary>
public class StudyLifeTests : ContractTest
{
    public static IEnumerable<object[]> Cases =>
        from store in Enum.GetValues<StoreKind>()
        from kind in new[] { "explanations", "shortlists" }
        select new object[] { store, kind };

    [SkippableTheory, MemberData(nameof(Cases))]
    public async Task It_is_listed_outlives_its_run_and_goes_with_its_instance(StoreKind store, string kind)
    {
        var api = await ConnectAsync(store);
        var instanceId = await Launches.StoreAsync(api);
        var (run, other) = (await api.SolveAsync(instanceId), await api.SolveAsync(instanceId));
        var (study, later) = (
            await api.StudyAsync(kind, run, Fields(kind)),
            await api.StudyAsync(kind, other, Fields(kind))
        );

        (await api.DeleteAsync($"/v1/runs/{run.Id}")).Expect(204);

        Assert.Equal(
            study.At(ListOf(kind)).Rows("profit loss itemsIn"),
            (await api.GetAsync($"/v1/{kind}/{study.Id}")).At(ListOf(kind)).Rows("profit loss itemsIn")
        );
        Assert.Equal(
            [$"{study.Id} succeeded - -"],
            (await api.GetAsync($"/v1/{kind}?runId={run.Id}")).At("items").Rows($"id status question {ListOf(kind)}")
        );
        Assert.Equal(
            [later.Id, study.Id],
            (await api.GetAsync($"/v1/{kind}?instanceId={instanceId}")).List("items", "id")
        );
        (await api.GetAsync($"/v1/curves/{study.Id}")).Expect(404);

        (await api.DeleteAsync($"/v1/instances/{instanceId}")).Expect(409);
        (await api.GetAsync($"/v1/{kind}/{study.Id}")).Expect(200);
        (await api.DeleteAsync($"/v1/instances/{instanceId}?cascade=true")).Expect(204);
        Assert.Empty((await api.GetAsync($"/v1/{kind}?instanceId={instanceId}")).List("items"));
    }

    [SkippableTheory, MemberData(nameof(Cases))]
    public async Task It_is_cancelled_and_then_deleted_with_its_runs(StoreKind store, string kind)
    {
        var api = await ConnectAsync(store);
        var study = await api.StudyAsync(kind, await api.SolveUnprovenAsync(), Fields(kind, seconds: 600), wait: 0);
        var path = $"/v1/{kind}/{study.Id}";
        var running = await Client.EventuallyAsync(() => api.GetAsync(path), now => now["runs.running"] != "0");
        Assert.InRange(running.Number("progress"), 0, 0.5m);
        AssertProblem(await api.DeleteAsync(path), 409, "Cancel it first");

        var cancelled = await api.PostAsync($"{path}/cancel?wait=60");

        Assert.Equal(("cancelled", "0 0"), (cancelled["status"], cancelled.At("runs").Row("queued running")));
        (await api.DeleteAsync(path)).Expect(204);
        Assert.Empty((await api.GetAsync($"/v1/runs?experimentId={study.Id}")).List("items"));
    }

    [SkippableTheory, MemberData(nameof(Cases))]
    [InlineData(StoreKind.Sqlite, "curves")]
    public async Task Repeats_with_one_key_start_one(StoreKind store, string kind)
    {
        var api = await ConnectAsync(store);
        var run = await api.SolveAsync(await Launches.StoreAsync(api));
        var (request, key) = (JsonNode.Parse(Fields(kind))!, ("Idempotency-Key", run.Id));
        request[kind == "curves" ? "instanceId" : "runId"] = run[kind == "curves" ? "instanceId" : "id"];
        Task<Reply> SendAsync() => api.SendAsync("POST", $"/v1/{kind}?wait=60", request.ToJsonString(), key);

        var replies = await Task.WhenAll(SendAsync(), SendAsync(), SendAsync());

        Assert.Single(replies.Select(reply => reply.Expect(202).Id).Distinct());
        request["seed"] = 1;
        AssertProblem(await SendAsync(), 409, replies[0].Id);
    }

    private static string ListOf(string kind) => kind == "shortlists" ? "answers" : "entries";

    private static string Fields(string kind, int seconds = 5) =>
        $$"""{ {{(kind == "shortlists" ? "\"count\": 3," : "")}} "stop": { "timeLimitSeconds": {{seconds}} } }""";
}
