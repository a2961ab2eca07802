using Sukp.Api.Config;

namespace Sukp.Api.Storage;

/// <summary>Work for all teams that repeats, and outlives a failure such as a database outage.</summary>
internal abstract partial class PeriodicService(TimeSpan interval, ILogger logger) : BackgroundService
{
    /// <summary>When the present streak of successful rounds began.</summary>
    protected DateTime WorkingSince { get; private set; } = DateTime.UtcNow;

    protected abstract Task RunAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using TeamScope scope = TeamScope.EnterAll();
        bool failing = false;
        do
        {
            try
            {
                WorkingSince = failing ? DateTime.UtcNow : WorkingSince;
                await RunAsync(stoppingToken);
                failing = false;
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                if (!failing)
                    LogFailure(logger, GetType().Name, fault);
                failing = true;
            }

            await Task.Delay(interval, stoppingToken);
        } while (!stoppingToken.IsCancellationRequested);
    }

    [LoggerMessage(LogLevel.Warning, "{Service} failed, and keeps trying")]
    private static partial void LogFailure(ILogger logger, string service, Exception fault);
}
