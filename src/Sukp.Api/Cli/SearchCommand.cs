using System.CommandLine;
using Sukp.Solver;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>A command that searches, with a run's stop rules and conditions as flags.</summary>
internal abstract class SearchCommand : FileCommand
{
    /// <summary>The search ended by itself, with no answer that meets every condition.</summary>
    private const int NoAnswerCode = 2;

    private readonly Option<string> _algorithm;
    private readonly Option<double?> _seconds;
    private readonly Option<long?> _iterations;
    private readonly Option<decimal?> _target;
    private readonly Option<double?> _stall;
    private readonly Option<double?> _gap;
    private readonly Option<long?> _seed;
    private readonly Option<int?> _threads;
    private readonly ConditionFlags _conditions;
    private readonly Option<bool> _progress;

    protected SearchCommand(string name, string description)
        : base(name, description)
    {
        string algorithms = string.Join(", ", AlgorithmCatalog.All.Select(algorithm => algorithm.Name));
        _algorithm = Flag<string>("algorithm", "--algorithm", $"One of {algorithms}. By default auto.");
        _seconds = Flag<double?>(
            "stop.timeLimitSeconds",
            "--time-limit",
            "Seconds. By default 5, or the algorithm's iteration count."
        );
        _iterations = Flag<long?>(
            "stop.maxIterations",
            "--max-iterations",
            "Generations of the nests, or rounds of 16 turns."
        );
        _target = Flag<decimal?>("stop.targetProfit", "--target-profit", "Stop at this profit.");
        _stall = Flag<double?>("stop.stallSeconds", "--stall-seconds", "Stop after this long without a gain.");
        _gap = Flag<double?>("stop.gapPercent", "--gap-percent", "Stop this close to the bound.");
        _seed = Flag<long?>("seed", "--seed", "Random if absent. The answer shows it.");
        _threads = Flag<int?>("threads", "--threads", "By default, one for each core.");
        _conditions = new ConditionFlags(this);
        _progress = Flag<bool>("progress", "--progress", "Show progress on standard error, as it does on a terminal.");
    }

    protected static int ExitCode(Interruption interruption, bool hasAnswer) =>
        interruption.ExitCode == 0 && !hasAnswer ? NoAnswerCode : interruption.ExitCode;

    protected override string FlagAt(string place, ParseResult given) =>
        _conditions.FlagAt(place, given) ?? base.FlagAt(place, given);

    protected ProgressBar? ProgressBarFor(ParseResult given) =>
        given.GetValue(_progress) || !Console.IsErrorRedirected ? new ProgressBar() : null;

    /// <summary>A lift may name a bare id, so it is read once the instance is.</summary>
    protected SolveOptions WithLift(SolveOptions options, Instance instance, ParseResult given) =>
        options with
        {
            Question = options.Question with { Lift = _conditions.LiftOf(instance, given) },
        };

    protected SolveOptions OptionsOf(ParseResult given, Question goal) =>
        new SolveOptions
        {
            Algorithm = AlgorithmCatalog.Find(given.GetValue(_algorithm)),
            Seed = given.GetValue(_seed) ?? Random.Shared.Next(),
            Threads = given.GetValue(_threads) ?? Environment.ProcessorCount,
            Stop = new()
            {
                TimeLimitSeconds = given.GetValue(_seconds),
                MaxIterations = given.GetValue(_iterations),
                TargetProfit = given.GetValue(_target),
                StallSeconds = given.GetValue(_stall),
                GapPercent = given.GetValue(_gap),
            },
            Question = _conditions.AddTo(goal, given),
        }.Resolve();
}
