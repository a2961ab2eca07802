using OpenTelemetry.Exporter;
using Sukp.Api.Config;

namespace Sukp.Api.Hosting;

/// <summary>
/// Where one signal goes. The library reads a signal's own variables only when it exports all three, and then sends
/// one that has no endpoint to a default port.
/// </summary>
internal sealed class Collector
{
    private const string Prefix = "OTEL_EXPORTER_OTLP_";
    private const int HttpPort = 4318;

    private readonly IConfiguration _variables;
    private readonly string _signal;
    private readonly Uri _endpoint;

    private Collector(IConfiguration variables, string signal, string endpoint)
    {
        (_variables, _signal) = (variables, signal);
        _endpoint =
            Uri.TryCreate(variables[endpoint], UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https"
                ? url
                : throw new StartUpException($"{endpoint} must be a URL, such as http://collector:{HttpPort}.");
        foreach (string name in (string[])["CERTIFICATE", "CLIENT_CERTIFICATE", "CLIENT_KEY"])
        {
            if (Own(name) is not null)
                throw new StartUpException($"{Prefix}{signal}_{name} cannot be honoured. Use {Prefix}{name}.");
        }
    }

    /// <summary>The exporter would speak gRPC, which has another port and takes no path.</summary>
    private bool SpeaksHttp =>
        (Own("PROTOCOL") ?? _variables[$"{Prefix}PROTOCOL"]) is [_, ..] protocol
            ? protocol.Trim().StartsWith("http", StringComparison.OrdinalIgnoreCase)
            : _endpoint.Port == HttpPort || _endpoint.AbsolutePath != "/";

    /// <summary>For TRACES, METRICS or LOGS. Null if it has no endpoint, or its exporter is not OTLP.</summary>
    public static Collector? Of(string signal, IConfiguration variables)
    {
        string exporters = variables[$"OTEL_{signal}_EXPORTER"] is [_, ..] named ? named : "otlp";
        string? endpoint = ((string[])[$"{Prefix}{signal}_ENDPOINT", $"{Prefix}ENDPOINT"]).FirstOrDefault(name =>
            !string.IsNullOrEmpty(variables[name])
        );
        return endpoint is not null && exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            ? new Collector(variables, signal, endpoint)
            : null;
    }

    /// <summary>A signal's own endpoint is used as it is, and the shared one gets the signal's path.</summary>
    public void Configure(OtlpExporterOptions exporter)
    {
        exporter.Protocol = SpeaksHttp ? OtlpExportProtocol.HttpProtobuf : OtlpExportProtocol.Grpc;
        exporter.Endpoint = SpeaksHttp && Own("ENDPOINT") is null ? WithSignalPath() : _endpoint;
        exporter.Headers = Own("HEADERS") ?? exporter.Headers;
        if (int.TryParse(Own("TIMEOUT"), out int milliseconds))
            exporter.TimeoutMilliseconds = milliseconds;
        if (Enum.TryParse(Own("COMPRESSION"), ignoreCase: true, out OtlpExportCompression compression))
            exporter.Compression = compression;
    }

    private Uri WithSignalPath()
    {
        (string path, string ending) = (_endpoint.AbsolutePath.TrimEnd('/'), $"/v1/{_signal.ToLowerInvariant()}");
        return new UriBuilder(_endpoint)
        {
            Path = path.EndsWith(ending, StringComparison.Ordinal) ? path : path + ending,
        }.Uri;
    }

    private string? Own(string name) => _variables[$"{Prefix}{_signal}_{name}"] is [_, ..] value ? value : null;
}
