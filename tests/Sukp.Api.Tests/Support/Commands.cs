using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Support;

public static class Commands
{
    /// <summary>A command then spends nothing on compiling ahead, for which the other tests leave no core.</summary>
    public static (string, string) OneCore => ("DOTNET_PROCESSOR_COUNT", "1");

    /// <summary>Runs a command on an instance from standard input. The flags are split at spaces.</summary>
    public static async Task<(int Code, JsonNode? Output, string Errors)> RunAsync(
        string command,
        string instance,
        string flags
    )
    {
        var arguments = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Trim('"'));
        var start = ServiceProcess.Command([command, "-", "--threads", "1", .. arguments], OneCore);
        start.RedirectStandardInput = true;
        using var process = Process.Start(start)!;
        await process.StandardInput.WriteAsync(instance);
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, await output is "" ? null : JsonNode.Parse(await output), await errors);
    }
}
