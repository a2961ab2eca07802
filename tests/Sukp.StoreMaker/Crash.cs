using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Kills the service with two runs at work, and the backlog waiting behind them.</summary>
internal sealed record Crash(string RunningRun, string QueuedRun, InterruptedLeastWeight LeastWeight)
{
    public const string Workers = "Sukp:Workers=2";

    public static async Task<Crash> StageAsync(ServiceProcess service, Installation store, Team team, Backlog backlog)
    {
        Client api = team.Api;
        string awkward = await team.StoreAsync(PlainRuns.Awkward);

        // No run finds a proof here. Its default pin leaves nothing to choose, so each run must replace that.
        Reply content = await api.GetAsync($"/v1/instances/{await api.GenerateAsync()}/content");
        string pinned = Body.Of(content.Text, new { pins = new { excludedItems = content.List("items", "id") } });
        string dense = Body.Of(
            new { instanceId = (await api.PostAsync("/v1/instances", pinned)).Expect(201).Id },
            """{ "excludedItems": [], "stop": { "timeLimitSeconds": 4 } }"""
        );

        // One run holds both threads while the queue fills. Once it is cancelled, each study has a turn,
        // and then the two lone runs pass them all.
        Reply gate = await api.SubmitAsync(Body.Of(dense, """{ "threads": 2, "stop": { "timeLimitSeconds": 600 } }"""));
        await api.RunWhenAsync(gate.Id, now => now["result"] is not null);
        await backlog.SubmitAsync(Stage.Begun);
        Reply lightening = await api.SubmitAsync(
            Body.Of(dense, """{ "objective": "leastWeight", "minProfit": 8000 }""")
        );
        Reply running = await api.SubmitAsync(Body.Of(dense, """{ "algorithm": "mlcsbo-tabu" }"""));
        await api.CancelAsync(gate.Id);
        team.Show($"runs/{gate.Id}");
        await team.ReadShownAsync();

        await api.RunWhenAsync(lightening.Id, now => now["status"] != "queued");
        await api.RunWhenAsync(running.Id, now => now["status"] != "queued");
        Reply queued = await api.SubmitAsync(new { instanceId = awkward });
        await backlog.SubmitAsync(Stage.Queued);
        await api.RunWhenAsync(running.Id, now => now["result"] is not null);
        lightening = await api.RunWhenAsync(lightening.Id, now => now["result.reachesMinProfit"] == "true");
        service.Kill();

        // The backlog, and the three runs from here.
        CheckInterrupted(store, backlog.Count + 3);
        return new(
            running.Id,
            queued.Id,
            new(lightening.Id, lightening.Number("minProfit"), lightening.Number("result.weight"))
        );
    }

    /// <summary>The kill races with the work, and a store with nothing left to do would guard nothing.</summary>
    private static void CheckInterrupted(Installation store, int unfinished)
    {
        long Count(string condition) =>
            (long)
                store.Sql($"""SELECT count(DISTINCT coalesce("ExperimentId", "Id")) FROM "Runs" WHERE {condition}""")!;

        (long Running, long Unfinished, bool AnyHeld) found = (
            Count(""" "Status" = 'Running' AND "Best" IS NOT NULL AND "ExperimentId" IS NULL """),
            Count(""" "Status" IN ('Queued', 'Running') """),
            Count(""" "IsHeld" """) > 0
        );
        if (found != (2, unfinished, true))
            throw new InvalidOperationException(
                $"Work ended too soon: {found.Running} of 2 run, and {found.Unfinished} of {unfinished} are left. "
                    + "Run this again."
            );
    }
}
