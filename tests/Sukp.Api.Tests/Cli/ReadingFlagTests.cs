using System.Diagnostics;
using System.Text.Json.Nodes;
using Sukp.Api.Tests.Contract;

namespace Sukp.Api.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class ReadingFlagTests : IDisposable
{
    private const string Foreign = "Nimi,It's worth,Työ\nHaku,9,5\nLoki,4,2\n";

    private readonly ScratchFolder _folder = new();

    private string Input => Path.Combine(_folder.Path, "input.csv");

    private string Saved => Path.Combine(_folder.Path, "reading.json");

    [Theory, InlineData("solve", "--capacity 5"), InlineData("curve", "--points 2")]
    public async Task An_answer_lists_what_was_unused(string command, string flags)
    {
        var (_, answer, _) = await Commands.RunAsync(command, ReadingTests.Menu, flags);

        Assert.Contains("Notes", $"{Assert.Single(answer!["unused"]!.AsArray())}");
    }

    [Fact]
    public async Task With_no_terminal_a_doubt_prints_the_flag_for_each_choice_and_no_answer()
    {
        await File.WriteAllTextAsync(Input, Foreign);

        var asked = await RunAsync("solve", Input, "--capacity", "5");
        var settled = await RunAsync(
            "solve",
            Input,
            "--capacity",
            "5",
            "--choose",
            "profit=It's worth",
            "--column",
            "Työ=weight"
        );

        Assert.Equal((1, ""), (asked.Code, asked.Output));
        Assert.Contains("""--choose 'profit=It'\''s worth'""", asked.Errors);
        Assert.Equal((0, "9"), (settled.Code, $"{JsonNode.Parse(settled.Output)!["profit"]}"));
    }

    [SkippableFact]
    public async Task On_a_terminal_it_asks_and_then_says_how_to_skip_the_questions()
    {
        Skip.IfNot(File.Exists("/usr/bin/script"), "The program script gives the command a terminal.");
        await File.WriteAllTextAsync(Input, Foreign);
        var command = ServiceProcess.Command(["solve", Input, "--capacity", "5", "--json"]);
        var line = string.Join(' ', command.ArgumentList.Prepend(command.FileName).Select(part => $"'{part}'"));
        using var terminal = Process.Start(
            new ProcessStartInfo("/usr/bin/script", ["-qec", line, "/dev/null"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;

        await terminal.StandardInput.WriteAsync("what?\n1\n1\n");
        await terminal.StandardInput.FlushAsync();
        var shown = await terminal.StandardOutput.ReadToEndAsync();

        Assert.All(["What should be as large as possible?", "--choose 'weight=Työ'", "\"profit\":9"], words =>
            Assert.Contains(words, shown)
        );
    }

    [Fact]
    public async Task A_whole_preview_can_be_corrected_and_given_as_the_reading()
    {
        await File.WriteAllTextAsync(Input, ReadingTests.Menu);
        var preview = JsonNode.Parse((await RunAsync("convert", Input)).Output)!;
        var columns = preview["reading"]!["tables"]![0]!["columns"]!;
        (columns[1]!["role"], columns[5]!["role"]) = ("ignore", "profit");
        await File.WriteAllTextAsync(Saved, preview.ToJsonString());

        var (code, output, errors) = await RunAsync("solve", Input, "--capacity", "5", "--reading", Saved);

        Assert.Equal((0, "20", ""), (code, $"{JsonNode.Parse(output)!["profit"]}", errors));
    }

    [Fact]
    public async Task A_refusal_still_gives_the_proposal()
    {
        await File.WriteAllTextAsync(Input, "Aaa;Bbb\nsoup;leek\nsoup;salt\n");

        var (code, output, _) = await RunAsync("solve", Input, "--capacity", "1", "--json", "--save-reading", Saved);

        var saved = JsonNode.Parse(await File.ReadAllTextAsync(Saved))!;
        Assert.Equal((1, "Bbb"), (code, $"{saved["tables"]![0]!["columns"]![1]!["header"]}"));
        Assert.True(JsonNode.DeepEquals(saved, JsonNode.Parse(output)!["reading"]));
    }

    [Fact]
    public async Task A_malformed_reading_is_named_by_its_flag_and_an_input_is_never_overwritten()
    {
        await File.WriteAllTextAsync(Input, ReadingTests.Menu);
        await File.WriteAllTextAsync(Saved, """{ "tables": [{ "layout": "heap" }] }""");

        var malformed = await RunAsync("convert", Input, "--reading", Saved);
        var overwriting = await RunAsync("convert", Input, "--save-reading", Input);

        Assert.StartsWith("--reading, tables[0].layout: Expected one of pairs", malformed.Errors);
        Assert.Equal((1, 1), (malformed.Code, overwriting.Code));
        Assert.Equal(ReadingTests.Menu, await File.ReadAllTextAsync(Input));
    }

    [Fact]
    public async Task With_needs_any_one_element_serves_an_item()
    {
        const string Covers = "item,element,weight\nlogin,slow test,5\nlogin,quick test,1\n";

        var (_, answer, _) = await Commands.RunAsync("solve", Covers, "--capacity 1 --needs any");

        Assert.Equal("""["quick test"]""", answer!["elements"]!.ToJsonString());
    }

    public void Dispose() => _folder.Dispose();

    private static async Task<(int Code, string Output, string Errors)> RunAsync(params string[] arguments)
    {
        using var process = Process.Start(ServiceProcess.Command(arguments))!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, await output, await errors);
    }
}
