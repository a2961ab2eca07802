using Sukp.Api.Config;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Runs.Webhooks;

namespace Sukp.Api.Runs;

internal static class RunSetup
{
    public static IServiceCollection AddRuns(this IServiceCollection services, Settings settings)
    {
        services
            .AddSingleton<RunSubmission>()
            .AddSingleton<RunReader>()
            .AddSingleton<RunQueue>()
            .AddSingleton<RunLifecycle>()
            .AddSingleton<RunTelemetry>()
            .AddSingleton<FairOrder>()
            .AddSingleton<Dispatcher>()
            .AddSingleton<StoredStudies>()
            .AddSingleton<ShortlistSteps>()
            .AddSingleton<AnsweredRuns>()
            .AddSingleton<RunJob>()
            .AddSingleton<WebhookJob>()
            .AddHostedService<Reconciler>();
        if (settings.RetentionDays is not null)
            services.AddHostedService<Retention>();
        return settings.Role == Role.Api || !settings.WarmUp ? services : services.AddHostedService<WarmUp>();
    }
}
