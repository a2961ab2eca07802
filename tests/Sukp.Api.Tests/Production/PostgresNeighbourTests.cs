using Hangfire.PostgreSql;
using Npgsql;
using Sukp.Api.Config;
using Sukp.Api.Storage;
using Sukp.Api.Tests.Guards;

namespace Sukp.Api.Tests.Production;

/// <summary>Other programs' tables, with the names that the service or Hangfire would use.</summary>
[Trait("Speed", "Slow")]
public sealed class PostgresNeighbourTests : IDisposable
{
    private const string History = """ "__EFMigrationsHistory" AS SELECT '20200101_Theirs' AS "MigrationId" """;

    private readonly Lazy<Store> _store = new(() => new Store(StoreKind.Postgres));

    private Store Store => _store.Value;

    private string Role => $"r_{new NpgsqlConnectionStringBuilder(Store.Postgres).Database}";

    [SkippableTheory]
    [InlineData("TABLE job (id int)", "job")]
    [InlineData("TABLE jobqueue (id int)", "jobqueue")]
    [InlineData("VIEW state AS SELECT 1", "state")]
    [InlineData("SEQUENCE list_id_seq AS int", "list_id_seq")]
    [InlineData("""TABLE "Runs" (id int)""", "Runs")]
    [InlineData($"TABLE {History}", "__EFMigrationsHistory")]
    public void With_nowhere_else_to_go_it_names_them_and_changes_nothing(string theirs, string name)
    {
        var address = RoleWithOnlyTheSchemaPublic();
        PostgresServer.Execute(address, $"CREATE {theirs}");
        var before = Columns("public");

        var refusal = Assert.Throws<StartUpException>(() => PostgresStore.Prepare(address));

        Assert.Matches($"{name}.*Search Path", refusal.Message);
        Assert.Equal(before, Columns("public"));
    }

    [SkippableFact]
    public void Jobs_among_the_data_are_found_again_also_after_a_change_of_name()
    {
        var address = RoleWithOnlyTheSchemaPublic();
        Assert.Equal("public", PostgresStore.Prepare(address).JobSchema);

        Store.Sql("ALTER SCHEMA public RENAME TO planning");

        Assert.Equal("planning", PostgresStore.Prepare($"{address};Search Path=planning").JobSchema);
    }

    [SkippableFact]
    public void Its_jobs_go_round_tables_and_a_Hangfire_that_are_not_its_own()
    {
        Store.Sql("CREATE SCHEMA hangfire; CREATE TABLE hangfire.server (id int)");
        InstallHangfire(Store.Postgres!, "public");
        var before = Columns("hangfire");

        Assert.Equal("public_hangfire", PostgresStore.Prepare(Store.Postgres!).JobSchema);
        Assert.Equal("public_hangfire", PostgresStore.Prepare(Store.Postgres!).JobSchema);
        Assert.Equal(before, Columns("hangfire"));
    }

    [SkippableFact]
    public void Data_that_was_restored_without_its_jobs_does_not_take_a_neighbours()
    {
        PostgresStore.Prepare(Store.Postgres!);
        Store.Sql("DROP SCHEMA hangfire CASCADE");
        InstallHangfire(Store.Postgres!, "hangfire");

        Assert.Equal("public_hangfire", PostgresStore.Prepare(Store.Postgres!).JobSchema);
    }

    [SkippableFact]
    public void Tables_later_in_the_search_path_are_left_alone_and_earlier_ones_are_refused()
    {
        Store.Sql($"""CREATE SCHEMA own; CREATE TABLE "Runs" (id int); CREATE TABLE {History}""");
        var before = Columns("public");

        Assert.Equal("own_hangfire", PostgresStore.Prepare($"{Store.Postgres};Search Path=own,public").JobSchema);

        Assert.Equal(before, Columns("public"));
        Assert.Equal(1L, Store.Sql("""SELECT count(*) FROM public."__EFMigrationsHistory" """));
        var refusal = Assert.Throws<StartUpException>(() =>
            PostgresStore.Prepare($"{Store.Postgres};Search Path=public,own")
        );
        Assert.Contains("""public."Runs" """.Trim(), refusal.Message);
    }

    [SkippableFact]
    public void Release_2_keeps_the_queue_that_it_made_among_its_data()
    {
        Store.Sql(Releases.Read("2", "postgres.sql"));
        Store.Sql("DROP SCHEMA hangfire CASCADE");
        InstallHangfire(Store.Postgres!, "public");

        Assert.Equal("public", PostgresStore.Prepare(Store.Postgres!).JobSchema);
        Assert.Equal("public", PostgresStore.Prepare(Store.Postgres!).JobSchema);
    }

    public void Dispose()
    {
        if (!_store.IsValueCreated)
            return;

        if (Store.Sql($"SELECT true FROM pg_roles WHERE rolname = '{Role}'") is true)
            Store.Sql($"DROP OWNED BY {Role} CASCADE; DROP ROLE {Role}");
        Store.Dispose();
    }

    private static void InstallHangfire(string address, string schema)
    {
        using var connection = new NpgsqlConnection($"{address};Pooling=false");
        connection.Open();
        PostgreSqlObjectsInstaller.Install(connection, schema);
    }

    private string RoleWithOnlyTheSchemaPublic()
    {
        Store.Sql($"CREATE ROLE {Role} LOGIN PASSWORD 'secret'; GRANT ALL ON SCHEMA public TO {Role}");
        return $"{Store.Postgres};Username={Role};Password=secret";
    }

    private object? Columns(string schema) =>
        Store.Sql(
            $"""
            SELECT string_agg(format('%s.%s %s', relname, attname, atttypid), ',' ORDER BY relname, attnum)
            FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE relnamespace = '{schema}'::regnamespace
            """
        );
}
