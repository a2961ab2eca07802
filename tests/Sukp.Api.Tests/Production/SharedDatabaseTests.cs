using Npgsql;
using Sukp.Api.Storage;
using Sukp.Api.Tests.Guards;

namespace Sukp.Api.Tests.Production;

/// <summary>PostgreSQL as platforms hand it out: behind a pooler, by URL, with few rights, and shared.</summary>
[Trait("Speed", "Slow")]
public class SharedDatabaseTests
{
    private static readonly object Run = new { instance = ContractTest.CacheJson };

    [SkippableFact]
    public async Task Processes_start_together_and_work_through_PgBouncer_in_transaction_mode()
    {
        using var store = new Store(StoreKind.Postgres);
        using var bouncer = await Daemon.PgBouncerAsync(store.Postgres!);
        var pooled = new NpgsqlConnectionStringBuilder(store.Postgres) { Host = "127.0.0.1", Port = bouncer.Port };
        var setting = $"ConnectionStrings:Postgres={pooled}";

        var services = await Task.WhenAll(
            store.StartAsync(setting, "Sukp:Role=api"),
            store.StartAsync(setting, "Sukp:Role=worker")
        );

        var api = services[0].Client;
        foreach (var run in await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => api.SubmitAsync(Run, wait: 60))))
            Assert.Equal(("succeeded", "1"), (run["status"], run["attempts"]));
        Assert.Equal("cancelled", (await api.CancelAsync((await api.StartLongRunAsync()).Id))["status"]);
        Assert.Equal(
            0L,
            store.Sql(
                "SELECT count(*) FROM pg_locks, pg_database d WHERE locktype = 'advisory' AND d.oid = database AND "
                    + "datname = current_database()"
            )
        );
        Assert.All(services, service => Assert.DoesNotMatch("warn:|fail:", service.Log));
    }

    [SkippableTheory]
    [InlineData("server_round_robin = 0", true)]
    [InlineData("server_round_robin = 1", true)]
    [InlineData("pool_mode = session", false)]
    public async Task PgBouncer_counts_as_a_pooler_only_where_it_shares_PostgreSQL_sessions(string mode, bool isPooled)
    {
        using var store = new Store(StoreKind.Postgres);
        using var bouncer = await Daemon.PgBouncerAsync(store.Postgres!, mode);
        var address = $"{store.Postgres};Host=127.0.0.1;Port={bouncer.Port}";

        // The second time, the pool has several idle sessions.
        Assert.Equal(isPooled, PostgresStore.Prepare(address).IsPooled);
        Assert.Equal(isPooled, PostgresStore.Prepare(address).IsPooled);
    }

    [SkippableFact]
    public void A_proxy_that_only_invents_the_PostgreSQL_process_id_is_no_pooler()
    {
        using var store = new Store(StoreKind.Postgres);
        using var proxy = new SessionProxy(store.Postgres!);
        using var connection = new NpgsqlConnection($"{proxy.ConnectionString};Pooling=false");
        connection.Open();

        var prepared = PostgresStore.Prepare(proxy.ConnectionString);

        Assert.NotEqual(connection.BackendId(), connection.ProcessID);
        Assert.Equal((false, TimeSpan.FromSeconds(1)), (prepared.IsPooled, prepared.PollInterval));
    }

    [SkippableFact]
    public async Task A_pooler_that_has_lost_its_database_is_an_outage()
    {
        Skip.If(PostgresServer.Binaries is null && !Programs.AreRequired, "It needs a PostgreSQL of its own to stop.");
        using var server = new PostgresServer();
        using var store = new Store(StoreKind.Postgres, server);
        using var bouncer = await Daemon.PgBouncerAsync(
            store.Postgres!,
            "query_wait_timeout = 2\nserver_login_retry = 1"
        );
        var api = await store.HostAsync($"ConnectionStrings:Postgres={store.Postgres};Port={bouncer.Port}");

        server.Stop();

        ContractTest.AssertProblem(await api.GetAsync("/v1/runs"), 503, "cannot be reached");
        ContractTest.AssertProblem(await api.GetAsync("/health/ready"), 503, "cannot be reached");
        server.Start();
        await Client.EventuallyAsync(() => api.GetAsync("/health/ready"), reply => reply.Status == 200);
    }

    [SkippableFact]
    public async Task Two_roles_with_only_a_schema_each_share_a_database_and_no_jobs()
    {
        using var store = new Store(StoreKind.Postgres);
        var server = new NpgsqlConnectionStringBuilder(store.Postgres);
        string[] roles = [$"a_{server.Database}", $"b_{server.Database}"];
        foreach (var role in roles)
            store.Sql($"CREATE ROLE {role} LOGIN PASSWORD 'p@ss/;'; CREATE SCHEMA AUTHORIZATION {role}");
        string UrlOf(string role) =>
            $"ConnectionStrings:Postgres=postgres://{role}:p%40ss%2F%3B@{server.Host}:{server.Port}/{server.Database}?sslmode=disable";

        var services = await Task.WhenAll(
            store.StartAsync(UrlOf(roles[0]), "Sukp:Role=api"),
            store.StartAsync(UrlOf(roles[1]))
        );

        var waiting = await services[0].Client.SubmitAsync(Run);
        Assert.Equal("succeeded", (await services[1].Client.SubmitAsync(Run, wait: 60))["status"]);
        (await services[1].Client.GetAsync($"/v1/runs/{waiting.Id}")).Expect(404);
        Assert.Equal(true, store.Sql($"SELECT bool_and(fetchedat IS NULL) FROM {roles[0]}.jobqueue"));
        Array.ForEach(services, service => service.Kill());
        store.Sql($"DROP OWNED BY {string.Join(',', roles)} CASCADE; DROP ROLE {string.Join(',', roles)}");
    }

    [SkippableFact]
    public void A_released_installation_keeps_its_queue_and_no_neighbour_gets_it()
    {
        using var store = new Store(StoreKind.Postgres);
        store.Sql(Releases.Read("1", "postgres.sql"));
        store.Sql("CREATE SCHEMA fresh");

        string JobSchemaOf(string schema) => PostgresStore.Prepare($"{store.Postgres};Search Path={schema}").JobSchema;

        Assert.Equal("fresh_hangfire", JobSchemaOf("fresh"));
        Assert.Equal("hangfire", JobSchemaOf("public"));
        Assert.Equal(("fresh_hangfire", "hangfire"), (JobSchemaOf("fresh"), JobSchemaOf("public")));
        // Tickets replace the jobs that each named one run.
        Assert.Equal(0L, store.Sql("SELECT count(*) FROM hangfire.jobqueue"));

        // Release 1 gave this neighbour the same queue.
        store.Sql("DROP SCHEMA fresh_hangfire CASCADE");
        Assert.Equal("fresh_hangfire", JobSchemaOf("fresh"));
        Assert.Contains("search path", Assert.Throws<Config.StartUpException>(() => JobSchemaOf("absent")).Message);
    }
}
