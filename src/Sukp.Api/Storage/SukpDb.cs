using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Sukp.Api.Config;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Storage;

/// <summary>The stored data. Each provider has a subclass, only because each needs its own migrations.</summary>
internal abstract partial class SukpDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<StoredInstance> Instances => Set<StoredInstance>();

    public DbSet<Run> Runs => Set<Run>();

    public DbSet<RunTag> RunTags => Set<RunTag>();

    public DbSet<RunGroup> Groups => Set<RunGroup>();

    public DbSet<TeamLimit> TeamLimits => Set<TeamLimit>();

    /// <summary>Throws, as an outage, unless the database takes writes. It changes no data.</summary>
    public abstract Task ProbeWriteAsync(CancellationToken cancellation);

    /// <summary>Refuses data from a later release, which this one could damage.</summary>
    public bool NeedsMigration()
    {
        string[] applied = [.. Database.GetAppliedMigrations()];
        return applied.Except(Database.GetMigrations()).FirstOrDefault() is string unknown
            ? throw new StartUpException(
                $"The database was upgraded by a later release (migration {unknown}). Run that release, "
                    + "or restore a backup."
            )
            : Database.GetMigrations().Except(applied).Any();
    }

    public void MigrateKnownSchema()
    {
        if (!NeedsMigration())
            return;

        // A new store has no rows to rewrite.
        string[] pending = Database.GetAppliedMigrations().Any() ? [.. Database.GetPendingMigrations()] : [];
        IMigrationsAssembly migrations = this.GetService<IMigrationsAssembly>();
        foreach (string id in pending)
        {
            IRewritesRows? rewrite =
                migrations.CreateMigration(migrations.Migrations[id], Database.ProviderName!) as IRewritesRows;
            using IDbContextTransaction? transaction = rewrite is null ? null : Database.BeginTransaction();
            Database.Migrate(id);
            rewrite?.Rewrite(transaction!.GetDbTransaction());
            transaction?.Commit();
        }

        if (pending is [])
            Database.Migrate();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(SukpDb).Assembly);
        ConfineToTeam(modelBuilder);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<decimal>().HaveConversion<TrimmingConverter>();
        configurationBuilder.Properties<RunStatus>().HaveConversion<string>();
        configurationBuilder.Properties<StopReason>().HaveConversion<string>();
    }

    /// <summary>SQLite forgets that a time is UTC.</summary>
    private sealed class UtcConverter()
        : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));

    /// <summary>SQLite turns 10 into 10.0.</summary>
    private sealed class TrimmingConverter()
        : ValueConverter<decimal, decimal>(value => value, value => FixedPoint.Trim(value));
}
