using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Npgsql;
using Sukp.Api.Tests.Guards;

namespace Sukp.Api.Tests.Cli;

[Trait("Speed", "Slow")]
public class CopyStoreTests
{
    [SkippableFact]
    public async Task A_released_store_arrives_whole_with_its_waiting_runs_and_is_left_as_it_was()
    {
        var record = JsonSerializer.Deserialize<StoreRecord>(Releases.Read("1", "sqlite.json"))!;
        using Store source = new(StoreKind.Sqlite),
            target = new(StoreKind.Postgres);
        File.Copy(Releases.PathOf("1", "sukp.db"), source.SqliteFile);
        source.Sql("""UPDATE "Runs" SET "WebhookDueAt" = NULL""");
        var before = await File.ReadAllBytesAsync(source.SqliteFile);

        Assert.Contains("All counts agree", await CopyAsync(source, target, exitCode: 0));

        Assert.Equal(before, await File.ReadAllBytesAsync(source.SqliteFile));
        Assert.Contains("already holds data", await CopyAsync(source, target, exitCode: 1));
        var api = await target.HostAsync("Sukp:HeartbeatTimeoutSeconds=2");
        foreach (
            var (path, released) in record.Replies.Where(reply => !reply.Key.EndsWith("csv", StringComparison.Ordinal))
        )
            Assert.Empty(Releases.Losses(JsonNode.Parse(released), (await api.GetAsync(path)).Json));
        foreach (var waiting in new[] { record.QueuedRun, record.RunningRun })
            Assert.Equal("succeeded", (await api.EndedAsync(waiting))["status"]);
    }

    [SkippableFact]
    public async Task It_refuses_a_running_source_and_can_be_run_again_after_a_kill()
    {
        using Store source = new(StoreKind.Sqlite),
            target = new(StoreKind.Postgres);
        Assert.Contains("There is no sukp.db", await CopyAsync(source, target, exitCode: 1));
        string[] teams = ["Sukp:ApiKeys=old", "Sukp:Teams:a:Keys=a", "Sukp:Teams:a:MaxThreads=1"];
        var service = await source.StartAsync(teams);
        service.Client.Http.DefaultRequestHeaders.Add("X-Api-Key", "a");
        var run = await service.Client.SubmitAsync(
            new { instance = ContractTest.CacheJson, tags = new[] { "kept" } },
            wait: 60
        );
        var curve = await service.Client.PostAsync(
            "/v1/curves?wait=60",
            new { instanceId = run["instanceId"], points = 3 }
        );
        var uploaded = (
            await service.Client.PostAsync("/v1/instances/upload?capacity=5", Contract.ReadingTests.Menu)
        ).Expect(201);
        var shortlist = await service.Client.StudyAsync("shortlists", run, """{ "count": 2 }""");
        var explanation = await service.Client.StudyAsync("explanations", run);
        var replanned = await service.Client.SolveAsync(run["instanceId"]!, """{ "capacity": 7 }""", run);
        string[] paths =
        [
            "/v1/instances",
            $"/v1/instances/{uploaded.Id}",
            "/v1/runs",
            "/v1/runs?tag=kept&status=succeeded",
            $"/v1/curves/{curve.Id}",
            $"/v1/shortlists/{shortlist.Id}",
            $"/v1/explanations/{explanation.Id}",
            $"/v1/runs/{replanned.Id}/solution",
        ];
        async Task<string[]> RepliesAsync(Client api) =>
            await Task.WhenAll(paths.Select(async path => (await api.GetAsync(path)).Text));
        var replies = await RepliesAsync(service.Client);
        Assert.Contains("Another process is using", await CopyAsync(source, target, exitCode: 1));
        service.Kill();

        // The last table waits for a lock, so the kill comes when the others have been copied.
        Storage.PostgresStore.Prepare(target.Postgres!);
        target.Sql(
            """
            CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END';
            CREATE TRIGGER hold BEFORE INSERT ON "RunTags" FOR EACH ROW EXECUTE FUNCTION hold()
            """
        );
        await using (var holder = new NpgsqlConnection($"{target.Postgres};Pooling=false"))
        {
            await holder.OpenAsync();
            await new NpgsqlCommand("SELECT pg_advisory_lock(1)", holder).ExecuteNonQueryAsync();
            var runsCopied = new Regex(@"^Runs: (\d+) of \1 rows$");
            using var interrupted = Start(source, target);
            while (await interrupted.StandardOutput.ReadLineAsync() is string line && !runsCopied.IsMatch(line))
                continue;
            interrupted.Kill();
            await interrupted.WaitForExitAsync();
        }

        Assert.Equal(0L, target.Sql("""SELECT count(*) FROM "Instances" """));
        Assert.Contains("RunTags: 1 of 1 rows", await CopyAsync(source, target, exitCode: 0));
        var api = await target.HostAsync(teams);
        Assert.Equal(replies, await RepliesAsync(api.WithKey("a")));
        Assert.Empty((await api.WithKey("old").GetAsync("/v1/runs")).List("items"));
    }

    private static Process Start(Store source, Store target) =>
        Process.Start(ServiceProcess.Command(["copy-store", "--from", source.Folder, "--to", target.Postgres!]))!;

    private static async Task<string> CopyAsync(Store source, Store target, int exitCode)
    {
        using var process = Start(source, target);
        var printed = string.Concat(
            await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
        );
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == exitCode, printed);
        return printed;
    }
}
