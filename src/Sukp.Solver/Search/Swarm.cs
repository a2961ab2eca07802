using Sukp.Solver.Model;

namespace Sukp.Solver.Search;

/// <summary>The nests and their best, as operators see them.</summary>
public sealed class Swarm
{
    internal Swarm(Problem problem, int size, long seed)
    {
        Problem = problem;
        Random = new RandomSource(seed, 0);
        Nests =
        [
            .. Enumerable.Range(0, size).Select(index => new Nest(problem, index, new RandomSource(seed, index + 1))),
        ];
        Best = new Position(problem);
    }

    /// <summary>The problem being searched.</summary>
    public Problem Problem { get; }

    /// <summary>The paper's lSol.</summary>
    public IReadOnlyList<Nest> Nests { get; }

    /// <summary>The paper's bestSol: the best since the last restart.</summary>
    public Position Best { get; }

    /// <summary>The stream for choices that concern the whole swarm.</summary>
    public RandomSource Random { get; }

    /// <summary>Iterations since the last restart.</summary>
    public int Age { get; internal set; }

    /// <summary>Iterations since <see cref="Best"/> last improved.</summary>
    public int Stall { get; internal set; }
}
