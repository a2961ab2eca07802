using System.Diagnostics;
using System.Text.Json.Nodes;
using Sukp.Solver;
using Sukp.Solver.Formats;

namespace Sukp.Api.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string InputFile => Path.Combine(_folder.Path, "input");

    [Fact]
    public async Task Solve_prints_JSON_and_nothing_else_when_piped()
    {
        await File.WriteAllTextAsync(
            InputFile,
            "item;profit;element;weight\nbilling;5;users;6\nbilling;5;orders;4\nlogin;4,5;users;6\naudit;8;logs;7\n"
        );

        var (code, output, errors) = await EndAsync(Start("solve", InputFile, "--capacity", "10", "--seed", "3"));

        var answer = JsonNode.Parse(output)!;
        Assert.Equal((0, ""), (code, errors));
        Assert.Equal(("9.5", "optimal", "3"), ($"{answer["profit"]}", $"{answer["stopReason"]}", $"{answer["seed"]}"));
        Assert.Equal("""["billing","login"]""", answer["items"]!.ToJsonString());
    }

    [Fact]
    public async Task Convert_joins_files_into_a_workbook_that_solve_reads()
    {
        var (weights, workbook, answer) = ($"{InputFile}.csv", $"{InputFile}.xlsx", $"{InputFile}-answer.csv");
        await File.WriteAllTextAsync(InputFile, "Gericht,value,needs\nsoup,7,leek;salt\nstew,9,leek;beef\n");
        await File.WriteAllTextAsync(weights, "element,cost\nleek,2\nsalt,1\nbeef,5\n");

        var converted = await EndAsync(
            Start("convert", InputFile, weights, "--item-column", "Gericht", "--capacity", "7", "--output", workbook)
        );
        await EndAsync(Start("solve", workbook, "--output", answer));

        Assert.Equal((0, "lists"), (converted.Code, $"{JsonNode.Parse(converted.Output)!["layout"]}"));
        Assert.Equal("item,profit,marginalWeight\nstew,9,7\n", await File.ReadAllTextAsync(answer));
    }

    [Fact]
    public async Task Solve_and_curve_ask_what_if()
    {
        await File.WriteAllTextAsync(InputFile, ContractTest.Cache);

        var lightest = await EndAsync(
            Start("solve", InputFile, "--own", "users", "--exclude", "audit", "--min-profit", "5")
        );
        var curve = await EndAsync(Start("curve", InputFile, "--capacities", "6,7,10", "--exclude-element", "orders"));

        Assert.Contains("\"weight\":4,\"capacity\":10,", lightest.Output);
        Assert.Equal(
            [4, 8, 8],
            JsonNode.Parse(curve.Output)!["points"]!.AsArray().Select(point => (int)point!["profit"]!)
        );
    }

    [SkippableFact]
    public async Task Ctrl_C_prints_the_best_so_far()
    {
        Store.NeedSignals();
        await using (var file = File.Create(InputFile))
            await InstanceWriter.WriteAsync(
                InstanceGenerator.Generate(300, 300, 0.1, 0.75, seed: 1),
                InstanceFormat.Json,
                file
            );
        using var process = StartInterruptible("solve", InputFile, "--time-limit", "600", "--progress");
        while (
            await process.StandardError.ReadLineAsync() is string line
            && (!line.Contains("profit") || line.Contains("profit 0"))
        )
            continue;

        Programs.Signal(process, "INT");

        var (code, output, _) = await EndAsync(process);
        var answer = JsonNode.Parse(output)!;
        Assert.Equal((130, "cancelled"), (code, $"{answer["stopReason"]}"));
        Assert.NotEmpty(answer["items"]!.AsArray());
    }

    [Theory]
    [InlineData("solve FILE", "The capacity is missing")]
    [InlineData("solve FILE --capacity 1 --algorithm nope", "--algorithm: Expected one of auto")]
    [InlineData("solve FILE --capacity 1 --time-limit 0", "--time-limit: Expected more than 0")]
    [InlineData("solve FILE --capacity 1 --timelimit 1", "--timelimit")]
    [InlineData("solve FILE --capacity 1 --budget web", "--budget: Expected a budget and its limit")]
    [InlineData("solve FILE --capacity 1 --budget web=1", "--budget: The instance has no budget 'web'")]
    [InlineData("curve FILE --at-most a,b", "--at-most: Expected a count and items")]
    [InlineData("curve FILE --at-most 1:a --at-least 1:z", "--at-least '1:z': Expected the id")]
    [InlineData("solve missing.txt", "missing.txt")]
    [InlineData("FILE --capacity 1", "Try 'sukp solve /")]
    [InlineData("./plan.xlsx", "Try 'sukp solve ./plan.xlsx'")]
    [InlineData("slove FILE", "'slove' is not a command")]
    public async Task A_mistake_is_named_without_a_stack_trace(string arguments, string names)
    {
        await File.WriteAllTextAsync(InputFile, "item,profit,element,weight\na,1,b,1\n");

        var (code, _, errors) = await EndAsync(
            Start([.. arguments.Split(' ').Select(argument => argument.Replace("FILE", InputFile))])
        );

        Assert.Equal(1, code);
        Assert.Contains(names, errors);
        Assert.DoesNotContain("Exception", errors);
    }

    [Fact]
    public async Task Help_and_version_answer_without_serving()
    {
        Assert.Contains("sukp solve <file>", (await EndAsync(Start("solve", "--help"))).Output);
        Assert.Contains("--urls", (await EndAsync(Start("--help"))).Output);
        Assert.StartsWith(SukpSolver.Version, (await EndAsync(Start("--version"))).Output);
    }

    public void Dispose() => _folder.Dispose();

    private static Process Start(params string[] arguments) => Process.Start(ServiceProcess.Command(arguments))!;

    /// <summary>Tests run as a background job ignore Ctrl+C, and their children would inherit that.</summary>
    private static Process StartInterruptible(params string[] arguments)
    {
        var command = ServiceProcess.Command(arguments);
        if (OperatingSystem.IsLinux())
        {
            command.ArgumentList.Insert(0, command.FileName);
            command.ArgumentList.Insert(0, "--default-signal=INT");
            command.FileName = "env";
        }

        return Process.Start(command)!;
    }

    private static async Task<(int Code, string Output, string Errors)> EndAsync(Process process)
    {
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, await output, await errors);
    }
}
