using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Sukp.Api.Runs.Execution;
using Sukp.Solver;

namespace Sukp.Api.Hosting;

internal static class Telemetry
{
    /// <summary>Exports a signal only where the standard variables name a collector for it.</summary>
    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        Collector? traces = Collector.Of("TRACES", builder.Configuration);
        Collector? metrics = Collector.Of("METRICS", builder.Configuration);
        Collector? logs = Collector.Of("LOGS", builder.Configuration);
        if ((traces ?? metrics ?? logs) is null)
            return;

        OpenTelemetryBuilder telemetry = builder
            .Services.AddHostedService<ExportWatch>()
            .AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService("sukp", serviceVersion: SukpSolver.Version).AddEnvironmentVariableDetector()
            );
        if (traces is not null)
            telemetry.WithTracing(tracing => AddSources(tracing).AddOtlpExporter(nameof(traces), traces.Configure));
        if (metrics is not null)
            telemetry.WithMetrics(meters => AddMeters(meters).AddOtlpExporter(nameof(metrics), metrics.Configure));
        if (logs is not null)
            telemetry.WithLogging(logging => logging.AddOtlpExporter(nameof(logs), logs.Configure));
    }

    private static MeterProviderBuilder AddMeters(MeterProviderBuilder meters) =>
        meters.AddMeter(RunTelemetry.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime");

    /// <summary>Health checks and the chores' queries would make a trace every second, and are left out.</summary>
    private static TracerProviderBuilder AddSources(TracerProviderBuilder tracing) =>
        tracing
            .AddSource(RunTelemetry.Name)
            .AddAspNetCoreInstrumentation(requests =>
                requests.Filter = http => !http.Request.Path.StartsWithSegments("/health")
            )
            .AddEntityFrameworkCoreInstrumentation(queries =>
                queries.Filter = (_, _) => Activity.Current?.Parent is not null
            );
}
