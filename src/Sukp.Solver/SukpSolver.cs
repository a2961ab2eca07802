using System.Reflection;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Runtime;

namespace Sukp.Solver;

/// <summary>
/// One search. Call <see cref="Solve"/> for an answer, or make an instance to watch it from another thread.
/// </summary>
public sealed class SukpSolver
{
    private readonly PosedQuestion _question;
    private readonly WarmStart _start;

    private volatile RunControl? _run;

    /// <summary>Checks the options against the instance, and starts nothing.</summary>
    /// <exception cref="InvalidInputException">The options do not suit the algorithm or the instance.</exception>
    public SukpSolver(Instance instance, SolveOptions? options = null)
    {
        SolveOptions resolved = (options ?? new SolveOptions()).Resolve();
        Options = resolved with { Stop = resolved.Stop.LimitedFor(instance.ItemCount, instance.ElementCount) };
        IdLookup ids = new(instance);
        _start = new WarmStart(
            ids.Items(Options.InitialItems, "initialItems"),
            ids.Elements(Options.InitialElements, "initialElements"),
            Options.KnownUpperBound,
            Options.KnownWeightLowerBound
        )
        {
            Earlier = Options.Start,
        };
        _question = PosedQuestion.Of(instance, Options.Question, ids);
        if (ReasonToRefuse(Options.Algorithm, _question) is string reason)
            throw new InvalidInputException("algorithm", reason);
    }

    /// <summary>The version of this library. A seed repeats its run within one version.</summary>
    public static string Version { get; } =
        typeof(SukpSolver)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    /// <summary>The options in effect, with the defaults filled in.</summary>
    public SolveOptions Options { get; }

    /// <summary>Blocks until a stop rule fires. Cancelling returns the best so far, and does not throw.</summary>
    /// <exception cref="InvalidInputException">The options do not suit the algorithm or the instance.</exception>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    ) => new SukpSolver(instance, options).Run(cancellation);

    /// <summary>Searches until a stop rule fires. Cancelling returns the best so far, and does not throw.</summary>
    public SolveResult Run(CancellationToken cancellation = default)
    {
        RunControl run = new(_question, Options.Stop, cancellation)
        {
            AlgorithmName = Options.Algorithm.Name,
            Seed = Options.Seed,
            Threads = Options.Threads,
            DebugSolution = Options.DebugSolution,
        };
        bool contradictsItself = Contradictions.Of(_question) is not [];
        if (contradictsItself)
            run.Incumbent.BoundProfit(_question.NoProfit);
        else
            _start.OfferTo(run);
        _run = run;
        Stages stages = new(run, Options.Algorithm, Options.Parameters, _start.ItemsIn(_question.Instance));
        Deadline.Run(run, contradictsItself ? stages.ExplainIfInfeasible : stages.Run);
        return ResultOf(run, finished: true);
    }

    /// <summary>The best so far, from any thread, without slowing the search. Null until the run has begun.</summary>
    public SolveResult? Snapshot() => _run is RunControl run ? ResultOf(run, finished: false) : null;

    /// <summary>For callers that refuse such a question, and do not run it.</summary>
    /// <exception cref="ContradictionException">It takes no search to see that there is no answer.</exception>
    internal void ThrowIfContradictory() => ContradictionException.ThrowIfAny(_question);

    private static string? ReasonToRefuse(Algorithm algorithm, PosedQuestion question) =>
        algorithm.ReasonToRefuse(question.Instance.ItemCount, question.Instance.PairCount, question.Features)
        ?? (
            algorithm is not PortfolioAlgorithm && Closures.Exceed(question.Instance, PlainForm.MaxPairs)
                ? $"{algorithm.Name} follows every item's prerequisites to the end, which here gives over "
                    + $"{PlainForm.MaxPairs:N0} pairs. Use auto or exact."
                : null
        );

    private SolveResult ResultOf(RunControl run, bool finished) =>
        run.ToResult(finished) with
        {
            Question = Options.Question,
        };
}
