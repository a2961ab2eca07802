using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Sukp.Testing;

/// <summary>The real service in a process of its own on a free loopback port.</summary>
public sealed partial class ServiceProcess : IDisposable
{
    private readonly ConcurrentQueue<string> _log = [];
    private readonly TaskCompletionSource<Uri> _listening = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private ServiceProcess(ProcessStartInfo command)
    {
        Process = new Process { StartInfo = command };
        Process.OutputDataReceived += (_, line) => Record(line.Data);
        Process.ErrorDataReceived += (_, line) => Record(line.Data);
        Process.Start();
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    /// <summary>The heap that the runtime allows itself in a container of 1 GB.</summary>
    public static (string, string)[] OneGigabyte => [("DOTNET_GCHeapHardLimit", "0x30000000")];

    /// <summary>By default, the one built beside the caller.</summary>
    public static string Program { get; set; } = Path.Combine(AppContext.BaseDirectory, "Sukp.Api.dll");

    public Process Process { get; }

    public Client Client { get; private set; } = null!;

    public string Log => string.Join('\n', _log);

    public static bool IsSetting(string variable) => OwnSetting().IsMatch(variable);

    /// <summary>The program with any arguments. It sees none of the machine's own settings for the service.</summary>
    public static ProcessStartInfo Command(
        IEnumerable<string> arguments,
        params (string Name, string Value)[] environment
    )
    {
        ProcessStartInfo command = new("dotnet", [Program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string name in command.Environment.Keys.Where(IsSetting).ToList())
            command.Environment.Remove(name);
        foreach ((string name, string value) in environment)
            command.Environment[name] = value;
        return command;
    }

    /// <summary>Each setting is Name=value. Throws, with the log, if the service does not start.</summary>
    public static async Task<ServiceProcess> StartAsync(
        IEnumerable<string> settings,
        params (string Name, string Value)[] environment
    )
    {
        ServiceProcess service = new(
            Command(
                settings.Select(setting => $"--{setting}"),
                [("ASPNETCORE_URLS", "http://127.0.0.1:0"), .. environment]
            )
        );
        await Task.WhenAny(
            service._listening.Task,
            service.Process.WaitForExitAsync(),
            Task.Delay(TimeSpan.FromMinutes(2))
        );
        if (!service._listening.Task.IsCompleted)
        {
            service.Dispose();
            throw new InvalidOperationException(service.Log);
        }

        service.Client = new Client(await service._listening.Task);
        return service;
    }

    public void Signal(string name) => Programs.Signal(Process, name);

    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public async Task ShutDownAsync()
    {
        Signal("TERM");
        await Process.WaitForExitAsync();
    }

    public void Dispose()
    {
        Kill();
        Client?.Dispose();
    }

    [GeneratedRegex(@"Now listening on: (http://[0-9.:]+)")]
    private static partial Regex Listening();

    [GeneratedRegex("^(Sukp__|ConnectionStrings__|OTEL_|PGSSL|ASPNETCORE_|Kestrel__|urls$)", RegexOptions.IgnoreCase)]
    private static partial Regex OwnSetting();

    private void Record(string? line)
    {
        _log.Enqueue(line ?? "");
        if (!_listening.Task.IsCompleted && Listening().Match(line ?? "") is { Success: true } match)
            _listening.TrySetResult(new Uri(match.Groups[1].Value));
    }
}
