using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Solver;

/// <summary>Shows what each capacity buys.</summary>
public static class CurveSolver
{
    /// <summary>
    /// Solves one point after another, each with these options, and returns them by rising capacity. Cancelling
    /// returns what is known so far, and does not throw.
    /// </summary>
    /// <exception cref="InvalidInputException">The range or the options do not suit the instance.</exception>
    public static IReadOnlyList<CurvePoint> Solve(
        Instance instance,
        CurveRange? range = null,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SolveOptions();
        CurveStudy curve = new(instance, options.Question, range ?? new CurveRange());
        return Solve(instance, curve, options, solver => solver.Run(cancellation), cancellation);
    }

    /// <summary>The caller runs each point's solver, and so can watch it.</summary>
    internal static CurvePoint[] Solve(
        Instance instance,
        CurveStudy curve,
        SolveOptions options,
        Func<SukpSolver, SolveResult> run,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<Finding<SolveResult>> findings = curve.Solve(SolvePoint, cancellation);
        return
        [
            .. from capacity in curve.Capacities
            let known = CurveStudy.At(capacity, findings)
            select new CurvePoint
            {
                Capacity = capacity,
                Outcome = known.Outcome,
                Answer = known.Best?.Source.Answer,
                UpperBound = known.UpperBound,
            },
        ];

        SolveResult SolvePoint(Question question, Choice? start, Conclusion<SolveResult> known)
        {
            SolveOptions own = options with
            {
                Question = question,
                Start = start?.Schedule is null ? options.Start : start,
                InitialItems = start?.Items ?? options.InitialItems,
                InitialElements = start?.Elements ?? options.InitialElements,
                KnownUpperBound = known.UpperBound,
            };
            return run(new SukpSolver(instance, own));
        }
    }
}
