using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>A way to bound a program. Sweeps only steer its multipliers, and pricing turns those into an exact bound.</summary>
internal abstract class Relaxation
{
    /// <summary>As last priced.</summary>
    public RowBound Bound { get; } = new();

    /// <summary>Above 1 or under 0, a level says how sure the relaxation is of its variable.</summary>
    public double[] Levels { get; protected set; } = [];

    /// <summary>The entries that it has visited beyond passes over the program.</summary>
    public long ExtraWork { get; protected set; }

    public abstract void Price(RowProgram program);

    /// <summary>Takes over a program that it has just priced.</summary>
    public abstract void Load(RowProgram program);

    /// <summary>Returns about the bound that the multipliers now give. It aims at the cutoff.</summary>
    public abstract double Sweep(RowProgram program, long cutoff);

    /// <summary>Whether a node is better split. The fall is that of the last few sweeps, and the gap is to the cutoff.</summary>
    public abstract bool HasStalled(int sweeps, NodeAge age, double fall, double gap);
}

/// <summary>How far a node is from the multipliers that it starts with.</summary>
internal enum NodeAge
{
    /// <summary>The first of a dive, with those of the root.</summary>
    First,
    Child,

    /// <summary>The same node, without what was fixed in it.</summary>
    Compacted,
}
