using System.Security.Authentication;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using Sukp.Api.Config;
using Sukp.Api.Storage.Migrations;

namespace Sukp.Api.Storage;

/// <summary>A PostgreSQL database that is migrated and ready, and how to talk to it.</summary>
/// <param name="ConnectionString">With the settings that a pooler needs, if there is one.</param>
/// <param name="JobSchema">Where this deployment's Hangfire tables are.</param>
/// <param name="IsPooled">
/// Whether a pooler is in between that may give each transaction another session. Then nothing may rest on one: no
/// prepared statement, session lock or LISTEN.
/// </param>
internal sealed record PostgresStore(string ConnectionString, string JobSchema, bool IsPooled)
{
    // "sukp" in ASCII.
    private const long MigrationLock = 0x73756b70;

    /// <summary>
    /// How often to look for what another process did. Through a pooler no notification comes sooner.
    /// </summary>
    public TimeSpan PollInterval => TimeSpan.FromMilliseconds(IsPooled ? 100 : 1000);

    public static PostgresStore Prepare(string given)
    {
        NpgsqlConnectionStringBuilder address = PostgresAddress.Parse(given);
        try
        {
            using NpgsqlConnection guard = OpenAlone(address);
            using NpgsqlConnection connection = OpenAlone(address);
            bool isPooled = PoolerProbe.SharesSessions(guard, connection);
            if (isPooled)
                (address.MaxAutoPrepare, address.NoResetOnClose) = (0, true);

            using NpgsqlTransaction turn = TakeTurn(guard);
            using PostgresDb db = new(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql(connection).Options);
            DataSchema data = DataSchema.Find(connection, db);
            JobSchema jobs = new(connection, data);
            new UnmarkedQueue(connection, data, jobs).Mark();
            string jobSchema = jobs.Install();
            data.Migrate(db);
            turn.Commit();
            return new PostgresStore(address.ConnectionString, jobSchema, isPooled);
        }
        catch (Exception fault) when (fault is not StartUpException)
        {
            throw new StartUpException(
                PostgresAddress.Redact($"PostgreSQL at {address.Host} cannot be used: {Cause(fault)}", address)
            );
        }
    }

    private static string Cause(Exception fault) =>
        fault.GetBaseException() switch
        {
            AuthenticationException { Message: string message } when message.Contains("certificate") =>
                "Its certificate is not from a trusted authority (name one in sslrootcert), has expired, or names another host.",
            Exception cause => cause.Message.ReplaceLineEndings("\n").Split('\n')[0].Trim(),
        };

    /// <summary>Outside the pool, so that closing it frees its locks whatever happens.</summary>
    private static NpgsqlConnection OpenAlone(NpgsqlConnectionStringBuilder address)
    {
        NpgsqlConnectionStringBuilder alone = new(address.ConnectionString)
        {
            Pooling = false,
            CommandTimeout = 0,
            MaxAutoPrepare = 0,
        };
        NpgsqlConnection connection = new(alone.ConnectionString);
        connection.Open();
        return connection;
    }

    /// <summary>
    /// Hangfire's installer takes no lock, so processes that start together take turns. They wait outside a
    /// transaction, or they would use up a pooler's connections while the one whose turn it is needs another.
    /// </summary>
    private static NpgsqlTransaction TakeTurn(NpgsqlConnection guard)
    {
        while (true)
        {
            NpgsqlTransaction turn = guard.BeginTransaction();
            guard.Scalar<string>("SELECT set_config('idle_in_transaction_session_timeout', '0', true)");
            if (guard.Scalar<bool>($"SELECT pg_try_advisory_xact_lock({MigrationLock})"))
                return turn;

            turn.Dispose();
            Thread.Sleep(100);
        }
    }
}
