using System.CommandLine;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Cli;

/// <summary>"sukp curve": what each capacity buys, a point after another.</summary>
internal sealed class CurveCommand : SearchCommand
{
    private readonly Option<int?> _points;
    private readonly Option<string> _capacities;
    private readonly Option<decimal?> _from;
    private readonly Option<decimal?> _to;

    public CurveCommand()
        : base("curve", "Show what each capacity buys. The limits are for each point. Ctrl-C prints the curve so far.")
    {
        _points = Flag<int?>("points", "--points", "How many capacities to spread evenly. By default 25.");
        _capacities = Flag<string>("capacities", "--capacities", "The capacities, such as 6,7,10.");
        _from = Flag<decimal?>("from", "--from", "The first capacity. By default the weight of what is required.");
        _to = Flag<decimal?>("to", "--to", "The last capacity. By default the weight of all that is needed.");
    }

    protected override int Run(ParseResult given)
    {
        SolveOptions options = OptionsOf(given, new Question());
        CurveRange range = new()
        {
            Points = given.GetValue(_points),
            From = given.GetValue(_from),
            To = given.GetValue(_to),
            Capacities = given.GetValue(_capacities)?.Split(',').Select(Parse).ToArray(),
        };
        ReadResult read = Read(given, needsCapacity: false);
        Instance instance = read.Instance;
        options = WithLift(options, instance, given);
        CurveStudy curve = new(instance, options.Question, range);
        curve.ThrowIfContradictory();

        using Interruption interruption = new();
        int solved = 0;
        CurvePoint[] all;
        using (ProgressBar? bar = ProgressBarFor(given))
        {
            Func<SukpSolver, SolveResult> watch = ProgressBar.WatchEach(
                curve.Capacities.Count,
                bar,
                interruption.Token
            );
            SolveResult Watch(SukpSolver solver)
            {
                solved++;
                return watch(solver);
            }

            all = CurveSolver.Solve(instance, curve, options, Watch, interruption.Token);
        }

        // An interrupted curve leaves out the points of which nothing is known.
        CurvePoint[] points = Array.FindAll(all, point =>
            point.Outcome != Outcome.Unknown || interruption.ExitCode == 0
        );
        if (WantsJson(given))
            Terminal.WriteJson(
                new
                {
                    interruption.Status,
                    progress = (double)solved / all.Length,
                    options.Seed,
                    points = points.Select(ToJson),
                    read.Warnings,
                    read.Unused,
                },
                Console.OpenStandardOutput()
            );
        else
            Screens.Show(points);
        return ExitCode(interruption, hasAnswer: points.Any(point => point.Answer is not null));
    }

    private static decimal Parse(string text) =>
        Numbers.Parse(text.Trim(), NumberRange.Capacity, out decimal capacity) is string fault
            ? throw new InvalidInputException("capacities", fault)
            : capacity;

    /// <summary>As in the API, with the items and elements in place of a run's id.</summary>
    private static object ToJson(CurvePoint point) =>
        new
        {
            point.Capacity,
            point.Answer?.Profit,
            point.Answer?.Weight,
            point.UpperBound,
            Optimal = point.Outcome == Outcome.Optimal,
            point.Outcome,
            Items = point.Answer?.ItemIds,
            Elements = point.Answer?.ElementIds,
        };
}
