using Sukp.Solver.Model;

namespace Sukp.Solver.Search;

/// <summary>One member of the swarm.</summary>
public sealed class Nest
{
    internal Nest(Problem problem, int index, RandomSource random)
    {
        Index = index;
        Random = random;
        Position = new Position(problem);
        Trial = new Position(problem);
    }

    /// <summary>Its place in the swarm.</summary>
    public int Index { get; }

    /// <summary>The stream for every random choice made for this nest.</summary>
    public RandomSource Random { get; }

    /// <summary>Where it is: always feasible.</summary>
    public Position Position { get; }

    /// <summary>This iteration's move. An item that is not listed has velocity 0.</summary>
    public List<Velocity> Velocities { get; } = [];

    /// <summary>Whether it is built anew in the next iteration, instead of moving.</summary>
    public bool Abandoned { get; set; } = true;

    /// <summary>Where it went last, whether or not that was better than its position.</summary>
    internal Position Trial { get; }
}

/// <summary>How fast a nest moves along one item's dimension.</summary>
/// <param name="Item">The dimension.</param>
/// <param name="Speed">The absolute velocity.</param>
public readonly record struct Velocity(int Item, double Speed);
