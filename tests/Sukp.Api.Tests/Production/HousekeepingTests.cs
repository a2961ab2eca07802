using System.Diagnostics;

namespace Sukp.Api.Tests.Production;

/// <summary>What a process does to its store when it starts, and now and then.</summary>
[Trait("Speed", "Slow")]
public class HousekeepingTests
{
    public static TheoryData<StoreKind> Stores => Store.Kinds;

    [SkippableFact]
    public async Task A_second_process_on_the_same_folder_is_refused()
    {
        using var store = new Store(StoreKind.Sqlite);
        var first = await store.StartAsync();

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => store.StartAsync());

        Assert.StartsWith("Cannot start: Another process is using the data folder", refusal.Message.Trim());
        (await first.Client.GetAsync("/health/ready")).Expect(200);
    }

    [SkippableFact]
    public async Task A_process_that_is_told_to_stop_while_it_starts_ends_quietly()
    {
        using var store = new Store(StoreKind.Sqlite);
        using var process = Process.Start(ServiceProcess.Command([$"--{store.Setting}", "--urls=http://127.0.0.1:0"]))!;
        await Client.EventuallyAsync(() => Task.FromResult(File.Exists(store.SqliteFile)), migrating => migrating);

        Programs.Signal(process, "TERM");

        Assert.Equal("", await process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
    }

    [SkippableFact]
    public async Task A_migration_lock_left_by_a_crash_does_not_block()
    {
        using var store = new Store(StoreKind.Sqlite);
        (await store.StartAsync()).Kill();
        store.Sql("""INSERT INTO "__EFMigrationsLock" VALUES (1, '2026-01-01 00:00:00+00:00')""");

        (await (await store.HostAsync()).GetAsync("/health/ready")).Expect(200);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Retention_removes_old_runs_and_their_inline_instances_only(StoreKind kind)
    {
        using var store = new Store(kind);
        var api = await store.HostAsync("Sukp:RetentionDays=0.00004");
        var running = await api.StartLongRunAsync();
        var old = await api.SubmitAsync(new { instance = ContractTest.CacheJson, tags = new[] { "old" } });

        await Client.EventuallyAsync(
            () => api.GetAsync($"/v1/instances/{old["instanceId"]}"),
            reply => reply.Status == 404
        );

        Assert.Equal([running.Id], (await api.GetAsync("/v1/runs")).List("items", "id"));
        Assert.Equal([running["instanceId"]!], (await api.GetAsync("/v1/instances")).List("items", "id"));

        // A study outlives the run that it is about, and keeps that run's inline instance.
        var studied = await api.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60);
        var study = await api.StudyAsync("explanations", studied);
        await Client.EventuallyAsync(() => api.GetAsync($"/v1/runs/{studied.Id}"), reply => reply.Status == 404);
        Assert.Equal(study.Text, (await api.GetAsync($"/v1/explanations/{study.Id}")).Text);
    }
}
