using Hangfire;
using Hangfire.AspNetCore;
using Hangfire.Server;
using Hangfire.States;
using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Hosting;

/// <summary>The process's Hangfire workers: one for each solver thread, and a few of their own for webhooks.</summary>
internal sealed class JobServers(JobStorage storage, IServiceProvider services, Settings settings)
    : IHostedLifecycleService,
        IDisposable
{
    private const int WebhookWorkers = 4;

    private BackgroundProcessingServer? _server;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        BackgroundJobStateChanger states = new(Jobs.Filters);
        BackgroundJobPerformer performer = new(
            Jobs.Filters,
            new AspNetCoreJobActivator(services.GetRequiredService<IServiceScopeFactory>()),
            taskScheduler: null
        );
        List<IBackgroundProcessDispatcherBuilder> processes =
        [
            new Worker([Queues.Tickets], performer, states).UseBackgroundPool(settings.Workers),
        ];
        if (settings.Webhooks.AllowedHosts.Length > 0)
        {
            processes.Add(new Worker([Queues.Webhooks], performer, states).UseBackgroundPool(WebhookWorkers));
            processes.Add(new DelayedJobScheduler(TimeSpan.FromSeconds(1), states).UseBackgroundPool(1));
        }

        // By default the loops back off for up to five minutes after a database outage.
        BackgroundProcessingServerOptions options = new()
        {
            RetryDelay = _ => TimeSpan.FromSeconds(1),
            RestartDelay = TimeSpan.FromSeconds(1),
            StopTimeout = TimeSpan.Zero,
        };
        _server = new BackgroundProcessingServer(
            storage,
            processes,
            new Dictionary<string, object>
            {
                ["Queues"] = new[] { Queues.Tickets },
                ["WorkerCount"] = settings.Workers,
            },
            options
        );
        return Task.CompletedTask;
    }

    /// <summary>Before the web server drains, so that runs are handed back at once.</summary>
    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        _server?.SendStop();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        _server?.WaitForShutdownAsync(cancellationToken) ?? Task.CompletedTask;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _server?.Dispose();
}
