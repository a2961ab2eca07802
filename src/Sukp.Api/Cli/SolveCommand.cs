using System.CommandLine;
using System.Text.Json;
using Sukp.Api.Http;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Runs.Reading;
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>"sukp solve": one run, with no server and nothing stored.</summary>
internal sealed class SolveCommand : SearchCommand
{
    private const int WarmUpSize = 14;

    private readonly Option<string> _objective;
    private readonly Option<decimal?> _minProfit;
    private readonly Option<string> _output;
    private readonly Option<string> _table;

    public SolveCommand()
        : base("solve", "Solve files without a server. Ctrl-C prints the best so far.")
    {
        _objective = Flag<string>("objective", "--objective", "mostProfit, the default, or leastWeight.");
        _minProfit = Flag<decimal?>("minProfit", "--min-profit", "The profit to reach. It implies leastWeight.");
        _output = Flag<string>(
            "output",
            "--output",
            "Also write the answer to a file, ending in .json, .csv or .xlsx."
        );
        _table = Flag<string>("table", "--table", "items or elements: what a CSV file lists.");
    }

    protected override int Run(ParseResult given)
    {
        decimal? minProfit = given.GetValue(_minProfit);
        Objective? objective = Choices.Parse<Objective>(given.GetValue(_objective)?.Replace("-", ""), "objective");
        objective ??= minProfit is null ? Objective.MostProfit : Objective.LeastWeight;
        SolveOptions options = (OptionsOf(given) with { Objective = objective.Value, MinProfit = minProfit }).Resolve();
        string? path = given.GetValue(_output);
        SolutionFormat format = path is null ? default : KindOf<SolutionFormat>(path, given);
        SolutionTable? table = Choices.Parse<SolutionTable>(given.GetValue(_table), "table");
        _ = Task.Run(() => WarmUp(options.Algorithm));
        ReadResult reading = Read(given);

        using Interruption interruption = new();
        SolveResult result;
        using (ProgressBar? bar = ProgressBarFor(given))
            result = ProgressBar.Watch(new SukpSolver(reading.Instance, options), bar, interruption.Token);
        Answer answer = new(reading, result, options);
        if (WantsJson(given))
            Terminal.WriteJson(answer, Console.OpenStandardOutput());
        else
            Screens.Show(answer, result.Answer);

        if (path is not null && format == SolutionFormat.Json)
            Terminal.Save(path, file => JsonSerializer.SerializeAsync(file, answer, HttpConventions.Json));
        else if (path is not null && result.Answer is null)
            Console.Error.WriteLine($"There is no answer, so {path} was not written.");
        else if (path is not null && format == SolutionFormat.Csv)
            Terminal.Save(path, file => SolutionFiles.WriteCsvAsync(result.Solution, table, file, default));
        else if (path is not null)
            Terminal.Save(path, file => InstanceWriter.WriteReportAsync(ReportOf(result, reading), file));
        return ExitCode(interruption, hasAnswer: result.Answer is not null);
    }

    private static AnswerReport ReportOf(SolveResult result, ReadResult read) =>
        new()
        {
            Solution = result.Solution,
            Outcome = result.Outcome,
            UpperBound = result.UpperBound,
            WeightLowerBound = result.WeightLowerBound,
            Conflict = result.Conflict,
            Warnings = read.Warnings,
            Unused = read.Unused,
        };

    /// <summary>
    /// Most of a small solve is compiling. Another core does that for the solver while the files are read.
    /// </summary>
    private static void WarmUp(Algorithm algorithm)
    {
        SolveOptions options = new()
        {
            Algorithm = algorithm,
            Stop = new() { MaxIterations = 1 },
        };
        Instance plain = InstanceGenerator.Generate(WarmUpSize, WarmUpSize, 0.2, 0.5, seed: 0);
        ReadResult read = new(plain, HasCapacity: true, Format: "json", Warnings: []);
        Terminal.WriteJson(new Answer(read, SukpSolver.Solve(plain, options), options), Stream.Null);
        WarmUpQuestions.Solve(WarmUpSize, options, CancellationToken.None);
    }
}
