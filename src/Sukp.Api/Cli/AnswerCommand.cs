using System.CommandLine;
using System.Text.Json;
using Sukp.Api.Comparisons;
using Sukp.Api.Http;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Runs.Reading;
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Cli;

/// <summary>A command that answers one question, perhaps from an earlier answer, and may go on to study that answer.</summary>
internal abstract class AnswerCommand : SearchCommand
{
    private const int WarmUpSize = 14;

    private readonly Option<string> _objective;
    private readonly Option<decimal?> _minProfit;
    private readonly Option<string> _from;
    private readonly Option<decimal?> _maxNewWeight;
    private readonly Option<string> _output;

    protected AnswerCommand(string name, string description)
        : base(name, description)
    {
        _objective = Flag<string>("objective", "--objective", "mostProfit, the default, or leastWeight.");
        _minProfit = Flag<decimal?>("minProfit", "--min-profit", "The profit to reach. It implies leastWeight.");
        _from = Flag<string>(
            AnswerFile.Field,
            "--from",
            "An earlier answer to start from, as JSON: of 'sukp solve', or the API's solution or run."
        );
        _maxNewWeight = Flag<decimal?>(
            "maxNewWeight",
            "--max-new-weight",
            "With --from: the most that the elements which that answer lacked may weigh."
        );
        _output = Flag<string>("output", "--output", "Also write it to a file, ending in .json, .csv or .xlsx.");
    }

    /// <summary>For a study to check its own flags against, before any time goes into the search.</summary>
    protected static StudiedRun Unsolved(SolveOptions options) =>
        new(options.Question, new([], []), Outcome.Feasible, null, null);

    /// <summary>Null where there is nothing to set other answers beside.</summary>
    protected static StudiedRun? Studied(SolveResult result) =>
        result.Outcome is Outcome.Optimal or Outcome.Feasible ? StudiedRun.Of(result) : null;

    protected (ReadResult Read, SolveOptions Options) Prepare(ParseResult given)
    {
        decimal? minProfit = given.GetValue(_minProfit);
        Objective? objective = Choices.Parse<Objective>(given.GetValue(_objective)?.Replace("-", ""), "objective");
        objective ??= minProfit is null ? Objective.MostProfit : Objective.LeastWeight;
        SolveOptions options = OptionsOf(given, new Question { Objective = objective.Value, MinProfit = minProfit });
        (string? from, decimal? maxNewWeight) = (given.GetValue(_from), given.GetValue(_maxNewWeight));
        if (from is null && maxNewWeight is not null)
            throw new InvalidInputException(
                "maxNewWeight",
                "This goes with --from: the answer beside which an element is new."
            );

        _ = OutputOf(given);
        if (Environment.ProcessorCount > 1)
            _ = Task.Run(() => WarmUp(options.Algorithm));
        ReadResult read = Read(given);
        options = WithLift(options, read.Instance, given);
        if (from is null)
            return (read, options);

        List<string> warnings = [];
        Choice earlier = AnswerFile.Read(from, read.Instance, warnings.Add);
        warnings.AddRange(earlier.DoubtsOn(read.Instance));
        warnings.ForEach(Console.Error.WriteLine);
        return (read with { Warnings = [.. read.Warnings, .. warnings] }, options.StartingFrom(earlier, maxNewWeight));
    }

    protected SolveResult Solve(Instance instance, SolveOptions options, ParseResult given, CancellationToken stop)
    {
        SukpSolver solver = new(instance, options);
        solver.ThrowIfContradictory();
        using ProgressBar? bar = ProgressBarFor(given);
        return ProgressBar.Watch(solver, bar, stop);
    }

    /// <summary>Writes the file of --output. A CSV holds the study, unless a table of the answer is asked for.</summary>
    protected void Save(object json, Answer answer, ComparisonTable? study, SolutionTable? table, ParseResult given)
    {
        if (OutputOf(given) is not (string path, SolutionFormat format))
            return;

        // An hourly job must not lose its last answer to an hour that has none.
        bool holdsStart = given.GetValue(_from) is string from && Path.GetFullPath(from) == Path.GetFullPath(path);
        if (format == SolutionFormat.Json && !(holdsStart && answer.ToReport() is null))
            Terminal.Save(path, file => JsonSerializer.SerializeAsync(file, json, HttpConventions.Json));
        else if (answer.ToReport() is not AnswerReport report)
            Console.Error.WriteLine($"There is no answer, so {path} was not written.");
        else if (format == SolutionFormat.Xlsx)
            Terminal.Save(path, file =>
                study?.WriteWorkbookAsync(report, file, default) ?? InstanceWriter.WriteReportAsync(report, file)
            );
        else if (study is not null && table is null)
            Terminal.Save(path, file => study.WriteCsvAsync(file, default));
        else
            Terminal.Save(path, file =>
                SolutionFiles.WriteCsvAsync(report.Solution, report.Earlier, table, file, default)
            );
    }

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
        ReadResult read = new(plain, Format: "json", Warnings: []);
        Terminal.WriteJson(new Answer(read, SukpSolver.Solve(plain, options), options), Stream.Null);
        WarmUpQuestions.Solve(WarmUpSize, options, CancellationToken.None);
    }

    private (string Path, SolutionFormat Format)? OutputOf(ParseResult given) =>
        given.GetValue(_output) is string path ? (path, KindOf<SolutionFormat>(path, given)) : null;
}
