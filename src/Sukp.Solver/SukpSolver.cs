using System.Diagnostics;
using System.Reflection;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver;

/// <summary>
/// One search. Call <see cref="Solve"/> for an answer, or make an instance to watch it from another thread.
/// </summary>
public sealed class SukpSolver
{
    private readonly Instance _instance;
    private readonly PosedQuestion _question;
    private volatile Func<SolveResult?>? _snapshot;

    /// <summary>Checks the options against the instance, and starts nothing.</summary>
    /// <exception cref="InvalidInputException">The options do not suit the algorithm or the instance.</exception>
    public SukpSolver(Instance instance, SolveOptions? options = null)
    {
        _instance = instance;
        SolveOptions resolved = (options ?? new SolveOptions()).Resolve();
        Options = resolved with { Stop = resolved.Stop.LimitedFor(instance.ItemCount, instance.ElementCount) };
        _question = PosedQuestion.Of(instance, Options.Question);
        IdLookup ids = new(instance);
        ids.Items(Options.InitialItems, "initialItems");
        ids.Elements(Options.InitialElements, "initialElements");
        ids.ThrowIfAnyIsUnknown();
        Contradictions.ThrowIfAny(_question);
        if (
            Options.Algorithm.ReasonToRefuse(instance.ItemCount, instance.PairCount, _question.Features)
            is string reason
        )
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
        long started = Stopwatch.GetTimestamp();
        if (Options.Objective == Objective.LeastWeight)
        {
            LeastWeight lightest = new(_instance, _question, Options, cancellation);
            _snapshot = lightest.Snapshot;
            return lightest.Run();
        }

        SearchContext search = Launch.Prepare(_instance, _question, Options, started, cancellation);
        _snapshot = () => search.ToResult(finished: false);
        Launch.Run(search, Options);
        return search.ToResult(finished: true);
    }

    /// <summary>The best so far, from any thread, without slowing the search. Null until the set-up is done.</summary>
    public SolveResult? Snapshot() => _snapshot?.Invoke();
}
