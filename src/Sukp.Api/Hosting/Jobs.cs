using Hangfire;
using Hangfire.Common;
using Hangfire.InMemory;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Hangfire.States;
using Sukp.Api.Access;
using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Hosting;

/// <summary>Hangfire, set up to do one thing: wake a worker when runs wait.</summary>
internal static class Jobs
{
    /// <summary>In place of the global filters, which retry ten times. Retrying is the run row's business.</summary>
    public static IJobFilterProvider Filters { get; } =
        new JobFilterCollection
        {
            new AutomaticRetryAttribute { Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete },
            new ShortLived(),
        };

    public static IServiceCollection AddJobs(this IServiceCollection services, Settings settings)
    {
        services.AddSingleton(provider => CreateStorage(settings, provider));
        services.AddSingleton<IBackgroundJobClient>(provider => new BackgroundJobClient(
            provider.GetRequiredService<JobStorage>(),
            Filters
        ));
        services.AddHangfire(hangfire =>
            hangfire.SetDataCompatibilityLevel(CompatibilityLevel.Version_180).UseSimpleAssemblyNameTypeSerializer()
        );
        return settings.Role == Role.Api ? services : services.AddHostedService<JobServers>();
    }

    /// <summary>
    /// Its own check admits whatever comes from loopback, a proxy included, so the service's keys replace it.
    /// </summary>
    public static void MapJobsDashboard(this WebApplication app) =>
        app.MapHangfireDashboard(
                AccessSetup.DashboardPath,
                new DashboardOptions
                {
                    Authorization = [],
                    DisplayStorageConnectionString = false,
                    AppPath = null,
                },
                app.Services.GetRequiredService<JobStorage>()
            )
            .RequireAuthorization(AccessSetup.DefaultTeamPolicy);

    private static JobStorage CreateStorage(Settings settings, IServiceProvider provider)
    {
        // Resolving it applies Hangfire's logging and serialiser settings, which are static.
        provider.GetRequiredService<IGlobalConfiguration>();

        // Counters would be reused after a restart, and the dashboard's links would lead to other jobs.
        if (settings.Postgres is null)
            return new InMemoryStorage(new InMemoryStorageOptions { IdType = InMemoryStorageIdType.Guid });

        PostgresStore store = provider.GetRequiredService<PostgresStore>();
        PostgreSqlStorageOptions options = new()
        {
            SchemaName = store.JobSchema,
            PrepareSchemaIfNecessary = false,
            QueuePollInterval = store.PollInterval,
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromSeconds(settings.InvisibilityTimeoutSeconds),
            DistributedLockTimeout = TimeSpan.FromSeconds(30),
            JobExpirationCheckInterval = TimeSpan.FromMinutes(5),
        };
        PostgreSqlStorage storage = new(new NpgsqlConnectionFactory(store.ConnectionString, options), options);
        storage.QueueProviders.Add(
            new SignalledQueue(storage, provider.GetRequiredService<Signals>()),
            [Queues.Tickets]
        );
        return storage;
    }

    /// <summary>
    /// A finished job only serves the dashboard. By default it stays for a day, which in memory adds up.
    /// </summary>
    private sealed class ShortLived : IApplyStateFilter
    {
        public void OnStateApplied(ApplyStateContext context, Hangfire.Storage.IWriteOnlyTransaction transaction) =>
            context.JobExpirationTimeout = TimeSpan.FromMinutes(1);

        public void OnStateUnapplied(ApplyStateContext context, Hangfire.Storage.IWriteOnlyTransaction transaction) { }
    }

    /// <summary>
    /// Wakes an idle worker when any process enqueues. The library's own long polling opens
    /// a listening connection for every fetch of every thread; this shares the process's one.
    /// </summary>
    private sealed class SignalledQueue : IPersistentJobQueueProvider
    {
        private readonly PostgreSqlJobQueue _queue;
        private readonly IPersistentJobQueueProvider _standard;

        public SignalledQueue(PostgreSqlStorage storage, Signals signals)
        {
            _standard = storage.QueueProviders.First();
            _queue = new PostgreSqlJobQueue(storage);
            signals.JobEnqueued += _queue.FetchNextJob;
        }

        public IPersistentJobQueue GetJobQueue() => _queue;

        public IPersistentJobQueueMonitoringApi GetJobQueueMonitoringApi() => _standard.GetJobQueueMonitoringApi();
    }
}
