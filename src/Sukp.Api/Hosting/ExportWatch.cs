using System.Diagnostics.Tracing;

namespace Sukp.Api.Hosting;

/// <summary>Logs that telemetry does not arrive, which the exporter tells only its own event source.</summary>
internal sealed partial class ExportWatch(ILogger<ExportWatch> logger) : EventListener, IHostedService
{
    private const long QuietMilliseconds = 10 * 60 * 1000;

    private long _quietUntil;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "OpenTelemetry-Exporter-OpenTelemetryProtocol")
            EnableEvents(eventSource, EventLevel.Warning);
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (Environment.TickCount64 < _quietUntil)
            return;

        _quietUntil = Environment.TickCount64 + QuietMilliseconds;
        LogFailure(logger, eventData.EventName);
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Telemetry was not exported ({Cause}). Check OTEL_EXPORTER_OTLP_ENDPOINT or the signal's own, and that "
            + "OTEL_EXPORTER_OTLP_PROTOCOL is grpc or http/protobuf as the collector expects"
    )]
    private static partial void LogFailure(ILogger logger, string? cause);
}
