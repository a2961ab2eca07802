using System.CommandLine;
using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Npgsql;
using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Cli;

/// <summary>"sukp copy-store": moves a deployment from SQLite to PostgreSQL.</summary>
internal sealed class CopyStoreCommand : Command
{
    private readonly Option<string> _from = new("--from")
    {
        Description = "The data folder of a stopped service. It is left as it is.",
        Required = true,
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "The connection string or URL of an empty PostgreSQL database.",
        Required = true,
    };
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();

    public CopyStoreCommand()
        : base("copy-store", "Copy a SQLite store into an empty PostgreSQL database.")
    {
        Add(_from);
        Add(_to);
        SetAction(Run);

        // The library would print them, and they may be the rest of a connection string.
        TreatUnmatchedTokensAsErrors = false;
    }

    private int Run(ParseResult given)
    {
        try
        {
            if (given.UnmatchedTokens.Count > 0)
                throw new StartUpException("It takes only --from and --to. Put quotes around a value with spaces.");

            Copy(given.GetRequiredValue(_from), given.GetRequiredValue(_to));
            Console.WriteLine("All counts agree. Start the service with this database as ConnectionStrings:Postgres.");
            return 0;
        }
        catch (Exception fault) when (fault.IsOutOfMemory())
        {
            Console.Error.WriteLine(MemoryShortage.OfCommand);
            return 1;
        }
        catch (Exception fault)
            when (fault is StartUpException or DbException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"Cannot copy: {fault.Message}");
            return 1;
        }
    }

    private void Copy(string from, string to)
    {
        if (!File.Exists(Path.Combine(from, DataFolder.FileName)))
            throw new StartUpException(
                $"There is no {DataFolder.FileName} in {(PostgresAddress.MayHoldPassword(from) ? "--from" : from)}. "
                    + "Give the service's Sukp:DataDirectory."
            );

        using DataFolder folder = new(new Settings { DataDirectory = from });
        using TeamScope scope = TeamScope.EnterAll();
        using SqliteSource store = new(folder);
        SqliteConnection source = store.Open();
        NpgsqlConnectionStringBuilder patient = new(PostgresStore.Prepare(to).ConnectionString) { CommandTimeout = 0 };
        using NpgsqlConnection target = new(patient.ConnectionString);
        target.Open();
        new StoreCopy(source, target) { OnProgress = Show }.Run();
    }

    private void Show(string table, long done, long total)
    {
        if (done < total && _sinceShown.Elapsed.TotalSeconds < 1)
            return;

        Console.WriteLine($"{table}: {done:N0} of {total:N0} rows");
        _sinceShown.Restart();
    }
}
