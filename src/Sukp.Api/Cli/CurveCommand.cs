using System.CommandLine;
using Sukp.Api.Curves;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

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
        _from = Flag<decimal?>("from", "--from", "The first capacity. By default 0.");
        _to = Flag<decimal?>("to", "--to", "The last capacity. By default the weight of all that is needed.");
    }

    protected override int Run(ParseResult given)
    {
        SolveOptions options = OptionsOf(given).Resolve();
        CurveRequest request = new()
        {
            InstanceId = "",
            Points = given.GetValue(_points),
            From = given.GetValue(_from),
            To = given.GetValue(_to),
            Capacities = given.GetValue(_capacities)?.Split(',').Select(Parse).ToArray(),
        };
        Instance instance = Read(given, needsCapacity: false).Instance;
        decimal[] capacities = request.CapacitiesFor(instance, options);

        using Interruption interruption = new();
        Dictionary<decimal, SolveResult> solved = [];
        using (ProgressBar? bar = ProgressBarFor(given))
        {
            foreach (decimal capacity in capacities.TakeWhile(_ => !interruption.Token.IsCancellationRequested))
            {
                (Solution? start, decimal? bound) = BestAt(solved, capacity);
                SolveOptions own = options with
                {
                    Capacity = capacity,
                    InitialItems = [.. start?.ItemIds ?? []],
                    InitialElements = [.. start?.ElementIds ?? []],
                    KnownUpperBound = bound,
                };
                bar?.Label = $"{solved.Count + 1}/{capacities.Length} ";
                solved[capacity] = ProgressBar.Watch(new SukpSolver(instance, own), bar, interruption.Token);
            }
        }

        Point[] points =
        [
            .. from capacity in capacities.Order()
            let known = BestAt(solved, capacity)
            where known.Best is not null
            select Point.Of(capacity, known.Best!, known.Bound),
        ];
        RunStatus status = interruption.ExitCode == 0 ? RunStatus.Succeeded : RunStatus.Cancelled;
        if (WantsJson(given))
            Terminal.WriteJson(
                new
                {
                    status,
                    progress = (double)solved.Count / capacities.Length,
                    options.Seed,
                    points,
                },
                Console.OpenStandardOutput()
            );
        else
            Screens.Show(points);
        return interruption.ExitCode;
    }

    private static decimal Parse(string text) =>
        Numbers.Parse(text.Trim(), decimal.MaxValue, out decimal capacity) is string fault
            ? throw new InvalidInputException("capacities", fault)
            : capacity;

    private static (Solution? Best, decimal? Bound) BestAt(Dictionary<decimal, SolveResult> solved, decimal capacity) =>
        (
            solved
                .Values.Select(result => result.Solution)
                .Where(solution => solution.Weight <= capacity)
                .MaxBy(solution => (solution.Profit, -solution.Weight)),
            solved.Where(point => point.Key >= capacity).Min(point => point.Value.UpperBound)
        );

    /// <summary>As in the API, with the items in place of a run's id.</summary>
    internal sealed record Point(
        decimal Capacity,
        decimal Profit,
        decimal Weight,
        decimal? UpperBound,
        bool Optimal,
        IEnumerable<string> Items
    )
    {
        public static Point Of(decimal capacity, Solution best, decimal? bound) =>
            new(capacity, best.Profit, best.Weight, bound, best.Profit >= bound, best.ItemIds);
    }
}
