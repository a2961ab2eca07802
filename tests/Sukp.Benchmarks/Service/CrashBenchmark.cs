using System.Diagnostics;
using Sukp.Testing;

namespace Sukp.Benchmarks.Service;

internal static class CrashBenchmark
{
    private const int MaxKills = 200;
    private const string Rows = """SELECT count(*) FROM "Runs" """;
    private const string Unfinished = """SELECT count(*) FROM "Runs" WHERE "Status" IN ('Queued', 'Running')""";
    private const string Tally = """
        SELECT format('%s of %s rows succeeded, %s were taken over, %s ended twice',
            count(*) FILTER (WHERE "Status" = 'Succeeded'), count(*), count(*) FILTER (WHERE "Attempts" > 1),
            (SELECT count(*) - count(DISTINCT run) FROM endings))
        FROM "Runs"
        """;

    private static readonly TimeSpan BetweenKills = TimeSpan.FromSeconds(3);

    public static async Task RunAsync(Deployment deployment, int runs)
    {
        Installation store = deployment.Store;
        Client api = (await store.StartAsync(["Sukp:Role=api", .. Deployment.TwoTeams])).Client;
        using Client a = api.WithKey("a"),
            b = api.WithKey("b");
        await TakeoverAsync(store, a);

        // The database itself notes every write that ends a run, or that changes how one ended.
        store.Sql(
            """
            DELETE FROM "Runs";
            CREATE TABLE endings (run uuid);
            CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql
                AS 'BEGIN INSERT INTO endings VALUES (NEW."Id"); RETURN NEW; END';
            CREATE TRIGGER note AFTER UPDATE ON "Runs"
                FOR EACH ROW WHEN (NEW."FinishedAt" IS DISTINCT FROM OLD."FinishedAt") EXECUTE FUNCTION note();
            """
        );
        foreach (bool withFaults in (bool[])[false, true])
        {
            ServiceProcess[] workers = [await StartWorkerAsync(store), await StartWorkerAsync(store)];
            int kills = 0;
            long started = Stopwatch.GetTimestamp();
            (TeamWork ofA, TeamWork ofB) = (new(a), new(b));
            Task submitting = Task.WhenAll(ofA.SubmitAsync(runs / 2), ofB.SubmitAsync(runs / 2));
            while (!submitting.IsCompleted || (long)store.Sql(Unfinished)! > 0)
            {
                await Task.Delay(withFaults ? BetweenKills : TimeSpan.FromMilliseconds(200));
                if (!withFaults || kills == MaxKills)
                    continue;
                workers[kills % 2].Kill();
                workers[kills++ % 2] = await StartWorkerAsync(store);
                await UpsetDatabaseAsync(deployment.Server!, kills);
            }

            await submitting;
            double rate = (long)store.Sql(Rows)! / Stopwatch.GetElapsedTime(started).TotalSeconds;
            Array.ForEach(workers, worker => worker.Kill());
            int accepted = ofA.Accepted.Count + ofB.Accepted.Count;
            int lost = accepted - await ofA.CountSucceededAsync() - await ofB.CountSucceededAsync();
            int seen = await ofA.CountSeenByAsync(b) + await ofB.CountSeenByAsync(a);
            Console.WriteLine(
                $"{kills} kills: {rate:F0} runs a second; of {accepted} accepted runs, curves, explanations and "
                    + $"shortlists, {lost} were lost or failed, and {seen} were seen by the other team"
            );
            Console.WriteLine(store.Sql(Tally));
            store.Sql("""DELETE FROM "Runs" """);
        }
    }

    /// <summary>The read-only spell outlasts the heartbeat timeout.</summary>
    private static async Task UpsetDatabaseAsync(PostgresServer server, int kills)
    {
        if (kills == 2)
        {
            server.SetReadOnly(true);
            await Task.Delay(TimeSpan.FromSeconds(20));
            server.SetReadOnly(false);
        }
        else if (kills == 4)
        {
            server.Stop();
            await Task.Delay(TimeSpan.FromSeconds(5));
            server.Start();
        }
    }

    private static Task<ServiceProcess> StartWorkerAsync(Installation store) =>
        store.StartAsync("Sukp:Role=worker", "Sukp:Workers=1");

    private static async Task TakeoverAsync(Installation store, Client api)
    {
        using ServiceProcess victim = await StartWorkerAsync(store);
        Reply run = await api.StartLongRunAsync();
        using ServiceProcess heir = await StartWorkerAsync(store);
        victim.Kill();
        double waited = await Deployment.MillisecondsAsync(() =>
            api.RunWhenAsync(run.Id, now => now["attempts"] == "2")
        );
        Console.WriteLine($"takeover after a kill: {waited / 1000:F1} s");
        await api.CancelAsync(run.Id);
    }
}
