using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

public class RunTests : ContractTest
{
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_inline_instance_is_solved_and_proven(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var run = await api.SubmitAsync(new { instance = CacheJson, seed = 7 }, wait: 60);

        Assert.Equal($"/v1/runs/{run.Id}", run.Headers.Location!.ToString());
        Assert.Equal(
            ("succeeded", "auto", "7", "optimal", "1", "1"),
            (run["status"], run["algorithm"], run["seed"], run["stopReason"], run["attempts"], run["progress"])
        );
        Assert.Equal(
            ("9", "10", "9", "0", "true"),
            (
                run["result.profit"],
                run["result.weight"],
                run["result.upperBound"],
                run["result.gapPercent"],
                run["result.optimal"]
            )
        );
        Assert.Equal(["billing", "login"], run.List("result.items"));
        Assert.Null(run.Headers.RetryAfter);
        Assert.Equal(run.Text, (await api.GetAsync($"/v1/runs/{run.Id}")).Text);
        Assert.Equal(
            """{"profit":9,"weight":10,"items":["billing","login"],"elements":["users","orders"],"ownedElements":[],"budgets":[],"totals":[],"changes":null,"itemNames":{},"elementNames":{},"warnings":[],"unused":[],"itemPeriods":null,"elementPeriods":null,"periods":[],"fitNoPeriod":{}}""",
            (await api.GetAsync($"/v1/runs/{run.Id}/solution")).Text
        );
        Assert.Equal(
            "item,profit,marginalWeight\nbilling,5,4\nlogin,4,0\n",
            (await api.GetAsync($"/v1/runs/{run.Id}/solution?format=csv")).Text
        );
        Assert.Equal("9", (await api.GetAsync($"/v1/runs/{run.Id}/trace")).List("points", "profit")[^1]);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Every_listed_algorithm_takes_its_listed_defaults_and_keeps_the_pins(StoreKind store)
    {
        var api = await ConnectAsync(store);
        foreach (var algorithm in (await api.GetAsync("/v1/algorithms")).At("items")!.AsArray())
        {
            var parameters = algorithm!["parameters"]!
                .AsArray()
                .ToDictionary(parameter => (string)parameter!["name"]!, parameter => parameter!["default"]);
            string[] login = ["login"],
                billing = ["billing"];

            var run = await api.SubmitAsync(
                new
                {
                    instance = CacheJson,
                    algorithm = algorithm["name"],
                    parameters,
                    capacity = 13,
                    requiredItems = login,
                    excludedItems = billing,
                    stop = new { maxIterations = 2 },
                },
                wait: 60
            );

            Assert.Equal(["login", "audit"], run.List("result.items"));
            Assert.Equal(("13", "login"), (run["capacity"], run["requiredItems.0"]));
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_run_echoes_enough_to_repeat_it(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var first = await api.SubmitAsync(
            new
            {
                instanceId = await api.GenerateAsync(),
                algorithm = "mlcsbo",
                parameters = new { nests = 3 },
            },
            wait: 60
        );

        var again = await api.SubmitAsync(
            new[] { "instanceId", "algorithm", "seed", "stop", "parameters" }.ToDictionary(field => field, first.At),
            wait: 60
        );

        Assert.Equal(
            ("1000", "3", "0.3", "iterationLimit"),
            (first["stop.maxIterations"], first["parameters.nests"], first["parameters.beta"], first["stopReason"])
        );
        Assert.Equal(first.List("result.items"), again.List("result.items"));
        Assert.Matches(@"^\d+\.\d+\.\d+$", first["solverVersion"]);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_running_run_shows_its_best_and_keeps_it_when_cancelled(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var running = await api.StartLongRunAsync();
        var route = $"/v1/runs/{running.Id}";

        var solution = (await api.GetAsync($"{route}/solution")).Expect(200);
        AssertProblem(await api.DeleteAsync(route), 409, "Cancel it first");
        var waited = await api.GetAsync($"{route}?wait=0.1");
        var cancelled = await api.CancelAsync(running.Id);

        Assert.Equal(("running", null), (waited["status"], waited["result.items"]));
        Assert.NotNull(waited.Headers.RetryAfter);
        Assert.InRange(waited.Number("progress"), 1e-6m, 0.5m);
        Assert.Equal(("cancelled", "cancelled"), (cancelled["status"], cancelled["stopReason"]));
        Assert.True(cancelled.Number("result.profit") >= solution.Number("profit"));
        Assert.Equal(cancelled.Text, (await api.CancelAsync(running.Id)).Text);
        (await api.DeleteAsync(route)).Expect(204);
        AssertProblem(await api.GetAsync(route), 404, "No run");
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_run_waits_while_another_has_all_the_threads_and_is_cancelled_at_once(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var wide = await api.StartLongRunAsync(threads: 64);

        var (doomed, patient) = (
            await api.SubmitAsync(new { instance = CacheJson }, wait: 1),
            await api.SubmitAsync(new { instance = CacheJson })
        );

        Assert.Equal("queued", doomed["status"]);
        AssertProblem(await api.GetAsync($"/v1/runs/{doomed.Id}/solution"), 404, "no answer yet");
        var cancelled = await api.PostAsync($"/v1/runs/{doomed.Id}/cancel");
        Assert.Equal(("cancelled", "0", null), (cancelled["status"], cancelled["attempts"], cancelled["result"]));
        await api.CancelAsync(wide.Id);
        Assert.Equal("succeeded", (await api.EndedAsync(patient.Id))["status"]);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Runs_are_listed_by_status_instance_and_tag_without_their_items(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var tag = $"it's 100% {Guid.NewGuid()}";
        var tagged = await api.SubmitAsync(new { instance = CacheJson, tags = new[] { tag, tag, "other" } }, wait: 60);
        var plain = await api.SubmitAsync(new { instanceId = tagged["instanceId"] }, wait: 60);
        async Task<string[]> Ids(string query) => (await api.GetAsync($"/v1/runs?{query}")).List("items", "id");

        var page = await api.GetAsync($"/v1/runs?instanceId={tagged["instanceId"]}&status=succeeded");

        Assert.Equal([plain.Id, tagged.Id], page.List("items", "id"));
        Assert.Equal(
            ("9", null, null),
            (page["items.0.result.profit"], page["items.0.result.items"], page["nextCursor"])
        );
        Assert.Equal([tagged.Id], await Ids($"tag={Uri.EscapeDataString(tag)}"));
        Assert.Equal([tagged.Id], await Ids($"tag=other&status=succeeded&instanceId={tagged["instanceId"]}"));
        foreach (var other in new[] { "status=queued", $"instanceId={plain.Id}", $"experimentId={plain.Id}" })
            Assert.Empty(await Ids($"tag={Uri.EscapeDataString(tag)}&{other}"));
        Assert.Empty(await Ids($"instanceId={tagged["instanceId"]}&status=failed"));
        Assert.Empty(await Ids("instanceId=nothing"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_tag_is_paged_newest_first_and_combines_with_other_filters(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var tag = Guid.NewGuid().ToString();
        var runs = new List<Reply>();
        while (runs.Count < 3)
            runs.Add(await api.SubmitAsync(new { instance = CacheJson, tags = new[] { tag } }, wait: 60));

        var first = await api.GetAsync($"/v1/runs?tag={tag}&limit=2");
        var second = await api.GetAsync($"/v1/runs?tag={tag}&limit=2&cursor={first["nextCursor"]}");

        Assert.Equal([runs[2].Id, runs[1].Id], first.List("items", "id"));
        Assert.Equal([runs[0].Id], second.List("items", "id"));
        Assert.Null(second["nextCursor"]);
        Assert.Equal(
            [runs[1].Id],
            (await api.GetAsync($"/v1/runs?tag={tag}&instanceId={runs[1]["instanceId"]}")).List("items", "id")
        );
        Assert.Empty((await api.GetAsync($"/v1/runs?tag={tag}&status=failed")).List("items"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Concurrent_repeats_of_a_key_make_one_run(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var (key, name) = (("Idempotency-Key", $"{Guid.NewGuid()}"), $"{Guid.NewGuid()}");
        var instance = Cache.Replace("cache", name);

        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 12)
                .Select(spaces =>
                    api.SendAsync("POST", "/v1/runs", $$"""{"instance":{{new string(' ', spaces)}}{{instance}}}""", key)
                )
        );

        Assert.Single(replies.Select(reply => reply.Expect(202).Id).Distinct());
        Assert.Single((await api.GetAsync("/v1/instances")).List("items", "name"), name);
        AssertProblem(
            await api.SendAsync("POST", "/v1/runs", $$"""{"instance":{{instance}},"seed":1}""", key),
            409,
            "another body"
        );
        AssertProblem(
            await api.SendAsync(
                "POST",
                "/v1/runs",
                $$"""{"instance":{{instance.Replace("\"weight\": 7", "\"weight\": 8")}}}""",
                key
            ),
            409,
            "another body"
        );
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task The_event_stream_gives_the_state_each_change_and_the_end(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.StartLongRunAsync();
        List<(string Type, JsonNode Run)> events = [];

        await foreach (
            var item in SseParser.Create(await api.Http.GetStreamAsync($"/v1/runs/{run.Id}/events")).EnumerateAsync()
        )
        {
            events.Add((item.EventType, JsonNode.Parse(item.Data)!));
            if (events.Count == 2)
                await api.PostAsync($"/v1/runs/{run.Id}/cancel");
        }

        Assert.All(events[..^1], item => Assert.Equal(("run", "running"), (item.Type, (string?)item.Run["status"])));
        Assert.True((double)events[1].Run["progress"]! > (double)events[0].Run["progress"]!);
        Assert.Equal(("end", "cancelled"), (events[^1].Type, (string?)events[^1].Run["status"]));
        Assert.NotEmpty(events[^1].Run["result"]!["items"]!.AsArray());
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_cancel_that_races_with_finishing_leaves_one_ending(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await api.GenerateAsync();
        for (var delay = 0; delay < 60; delay += 2)
        {
            var run = await api.SubmitAsync(
                new
                {
                    instanceId,
                    algorithm = "mlcsbo-tabu",
                    stop = new { timeLimitSeconds = 0.02 },
                }
            );
            await Task.Delay(delay);

            var ended = await api.CancelAsync(run.Id);

            Assert.Contains(
                (ended["status"], ended["stopReason"]),
                new (string?, string?)[] { ("cancelled", "cancelled"), ("succeeded", "timeLimit") }
            );
            await Task.Delay(25);
            Assert.Equal(ended.Text, (await api.GetAsync($"/v1/runs/{run.Id}")).Text);
        }
    }
}
