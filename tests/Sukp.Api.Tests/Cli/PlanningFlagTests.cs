namespace Sukp.Api.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class PlanningFlagTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_minimum_and_measured_rules_reach_the_question()
    {
        var (code, output, _) = await Commands.RunAsync(
            "solve",
            Planning.Capital,
            "--minimum co2=-2.5 --at-least capex=60%:solar,grid --at-most profit=7.5:solar,grid --at-most 50%:solar"
        );

        Assert.Equal((0, "12 -"), (code, output.Row("profit capacity")));
        Assert.Equal("co2=-2.5", output!["question"]!["minimums"].Pairs());
        Assert.Equal(
            ["solar+grid profit - 7.5 - -", "solar - - - 50 -", "solar+grid budget capex - - 60"],
            output["question"]!["rules"].Rows("items measure budget atMost atMostPercent atLeastPercent")
        );
    }

    [Fact]
    public async Task Periods_and_windows_make_a_schedule_that_a_later_command_starts_from()
    {
        var file = Path.Combine(_folder.Path, "plan.json");

        var (_, first, _) = await Commands.RunAsync(
            "solve",
            Planning.Roadmap,
            $"--carry-over --period Q2:web=9,capacity=3,factor=0.25 --window audit=Q2.. --at-least 1@Q1:search,audit --output {file}"
        );
        var (_, later, _) = await Commands.RunAsync("explain", Planning.Roadmap, $"--from {file} --sooner");

        Assert.Equal(("12.5", "checkout=Q2 search=Q1 audit=Q2"), (first.Row("profit"), first!["itemPeriods"].Pairs()));
        Assert.Equal(["checkout Q2 Q1", "search Q1 Q2"], later!["answer"]!["changes"]!["moved"].Rows("id from to"));
        Assert.Equal(["search 2"], later["entries"].Rows("item loss"));
    }

    [Theory]
    [InlineData("--window audit=Q2..Q1", "--window: The earliest period")]
    [InlineData("--period Q1:wbe=1", "--period: Expected the id of one of the budgets")]
    public async Task A_faulty_flag_is_named(string flags, string message)
    {
        var (code, _, errors) = await Commands.RunAsync("solve", Planning.Roadmap, flags);

        Assert.Equal(1, code);
        Assert.StartsWith(message, errors);
    }

    [SkippableFact]
    public async Task A_terminal_shows_the_roadmap_and_no_weight_where_there_is_none()
    {
        Skip.IfNot(OperatingSystem.IsLinux() && Programs.Find("script") is not null, "It needs util-linux's script.");
        var (file, screen) = (Path.Combine(_folder.Path, "capital.json"), Path.Combine(_folder.Path, "screen"));
        await File.WriteAllTextAsync(file, Planning.Capital);
        var command = ServiceProcess.Command([
            "solve",
            file,
            "--period",
            "Y1:capex=5",
            "--period",
            "Y2:capex=5,factor=0.5",
        ]);
        var words = string.Join(' ', command.ArgumentList.Prepend(command.FileName).Select(word => $"'{word}'"));

        Programs.Run(
            "script",
            "--quiet",
            "--return",
            "--command",
            $"stty cols 120 rows 40; TERM=dumb NO_COLOR=1 {words} </dev/null 2>/dev/null",
            screen
        );

        var shown = await File.ReadAllTextAsync(screen);
        Assert.Matches(@"Profit \S*10\S*: ", shown);
        Assert.Matches(@"Delivers\W+solar\W+pump", shown);
        Assert.DoesNotMatch("(?i)weigh", shown);
    }

    public void Dispose() => _folder.Dispose();
}
