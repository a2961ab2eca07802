using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;

namespace Sukp.Api.Storage;

internal static class StorageSetup
{
    /// <summary>
    /// Handlers get a context for the request. Work that outlasts one opens its own from <see cref="OpenDb"/>.
    /// </summary>
    public static IServiceCollection AddStorage(this IServiceCollection services, Settings settings)
    {
        services.AddSingleton<Signals>().AddScoped(provider => provider.GetRequiredService<OpenDb>()());
        return settings.Postgres is null
            ? services
                .AddHostedService<SqliteMigrator>()
                .AddSingleton<DataFolder>()
                .AddDb<SqliteDb>(
                    (provider, options) => SqliteDb.Configure(options, provider.GetRequiredService<DataFolder>())
                )
            : services
                .AddSingleton(_ => PostgresStore.Prepare(settings.Postgres))
                .AddHostedService<SignalRelay>()
                .AddDb<PostgresDb>(
                    (provider, options) =>
                        options.UseNpgsql(provider.GetRequiredService<PostgresStore>().ConnectionString)
                );
    }

    private static IServiceCollection AddDb<TDb>(
        this IServiceCollection services,
        Action<IServiceProvider, DbContextOptionsBuilder> configure
    )
        where TDb : SukpDb =>
        services
            .AddDbContextFactory<TDb>(
                (provider, options) =>
                    configure(provider, options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking))
            )
            .AddSingleton<OpenDb>(provider => provider.GetRequiredService<IDbContextFactory<TDb>>().CreateDbContext)
            .AddHostedService<TeamLimitWriter>();

    /// <summary>
    /// Registered first, so the schema is current before any other service starts and before the port opens.
    /// </summary>
    private sealed class SqliteMigrator(IDbContextFactory<SqliteDb> dbs) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken)
        {
            using SqliteDb db = dbs.CreateDbContext();
            db.Prepare();
            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

internal delegate SukpDb OpenDb();
