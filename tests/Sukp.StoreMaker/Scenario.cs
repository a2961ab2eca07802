using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Uses all that the service stores, and kills it with work in hand. Extend it for each new format.</summary>
internal static class Scenario
{
    private const string Awkward = """
        { "name": "Größe, \"Q3\" <b>", "capacity": 0.3,
          "elements": [ { "id": "=1+1", "weight": 0.1 }, { "id": " 東京 🙂", "weight": 0.2 },
                        { "id": "NULL", "weight": 0.0000000000000000000000000001 }, { "id": "unused", "weight": 1e21 } ],
          "items": [ { "id": "a,b\n'c'", "profit": 123456789012345678.901, "elements": ["=1+1", " 東京 🙂"] },
                     { "id": "007", "profit": 0.5, "elements": ["NULL"] }, { "id": "free", "profit": 1, "elements": [] } ] }
        """;

    public static async Task<StoreRecord> PlayAsync(Installation store)
    {
        await using Receiver receiver = await Receiver.StartAsync([.. Enumerable.Repeat(503, 10)]);
        ServiceProcess service = await store.StartAsync(
            "Sukp:Workers=2",
            "Sukp:Webhooks:AllowedHosts=127.0.0.1",
            StoreRecord.Secret
        );
        Client api = service.Client;
        string awkward = (await api.PostAsync("/v1/instances", Awkward)).Expect(201).Id;
        string generated = await api.GenerateAsync(size: 40);

        string keyedRequest =
            $$"""{ "instance": {{Awkward}}, "seed": 7, "tags": ["q3", "é"], "excludedItems": ["007"] }""";
        Reply keyed = await api.SendAsync(
            "POST",
            "/v1/runs?wait=60",
            keyedRequest,
            ("Idempotency-Key", StoreRecord.IdempotencyKey)
        );
        object how = new
        {
            algorithm = "mlcsbo",
            parameters = new { nests = 4 },
            stop = new { maxIterations = 5 },
        };
        Reply traced = await api.SubmitAsync(
            new
            {
                instanceId = generated,
                algorithm = "mlcsbo-tabu",
                requiredItems = new[] { "3" },
                capacity = 5000.5,
                stop = new { maxIterations = 3 },
            },
            wait: 60
        );
        Reply experiment = await api.PostAsync(
            "/v1/experiments?wait=60",
            new
            {
                name = "Nests",
                instanceIds = new[] { generated },
                repetitions = 2,
                configurations = new[] { how },
            }
        );

        SecondFormat second = await SecondFormat.StartAsync(api);
        string[] paths =
        [
            .. from id in (string[])[awkward, generated, keyed["instanceId"]!]
            from part in (string[])["", "/content", "/content?format=csv"]
            select $"/v1/instances/{id}{part}",
            .. from run in (Reply[])[keyed, traced]
            from part in (string[])["", "/solution", "/solution?format=csv", "/trace"]
            select $"/v1/runs/{run.Id}{part}",
            "/v1/runs?tag=q3",
            "/v1/experiments",
            $"/v1/experiments/{experiment.Id}/report",
            $"/v1/runs?experimentId={experiment.Id}",
            .. await second.FinishAsync(),
        ];
        Dictionary<string, string> replies = [];
        foreach (string path in paths)
            replies[path] = (await api.GetAsync(path)).Expect(200).Text;

        Reply unannounced = await api.SubmitAsync(
            new { instanceId = awkward, webhookUrl = receiver.Address },
            wait: 60
        );
        await receiver.WhenAsync(posts => posts.Length > 0);

        // Two runs take both threads, the second of them from the middle of a curve. What follows has to wait.
        Reply lightening = await second.StartLeastWeightAsync();
        await second.StartCurveAsync();
        Reply running = await api.SubmitAsync(
            new
            {
                instanceId = generated,
                algorithm = "mlcsbo-tabu",
                stop = new { timeLimitSeconds = 2.5 },
            }
        );
        Reply queued = await api.SubmitAsync(new { instanceId = awkward });
        await second.QueueLeastWeightAsync();
        await api.RunWhenAsync(running.Id, now => now["result"] is not null);
        lightening = await api.RunWhenAsync(lightening.Id, now => now["result.reachesMinProfit"] == "true");
        service.Kill();
        CheckInterrupted(store);
        return new StoreRecord
        {
            Replies = replies,
            KeyedRequest = keyedRequest,
            KeyedRun = keyed.Id,
            UnannouncedRun = unannounced.Id,
            WebhookAuthority = receiver.Address.Authority,
            RunningRun = running.Id,
            QueuedRun = queued.Id,
            LaterKeyedRequests = second.KeyedRequests,
            Outcomes = second.Outcomes,
            RunningLeastWeight = new(lightening.Id, lightening.Number("minProfit"), lightening.Number("result.weight")),
        };
    }

    /// <summary>The kill races with the work, and a store with nothing left to do would guard nothing.</summary>
    private static void CheckInterrupted(Installation store)
    {
        long Count(string condition) => (long)store.Sql($"""SELECT count(*) FROM "Runs" WHERE {condition}""")!;

        if (
            Count(""" "Status" = 'Running' AND "Best" IS NOT NULL AND "ExperimentId" IS NULL """) != 2
            || Count(""" "Status" = 'Queued' AND "ExperimentId" IS NULL """) != 2
            || Count(""" "Status" = 'Queued' AND "ExperimentId" IS NOT NULL """) == 0
        )
            throw new InvalidOperationException("Work ended that should have been interrupted. Run this again.");
    }
}
