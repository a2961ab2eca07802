using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>A program's pairs of the form x ≤ y, as a graph from each variable to those that it requires.</summary>
internal sealed class Arcs
{
    public Arcs(RowProgram program)
    {
        PairList arcs = new();
        foreach (PairRow pair in program.AllPairs)
        {
            if (IsArc(pair))
                arcs.Add(TailOf(pair), HeadOf(pair));
        }

        Heads = Adjacency.FromPairs(program.VariableCount, arcs);
        Components = Condensation.Of(Heads);
    }

    public Adjacency Heads { get; }

    public Condensation Components { get; }

    public static bool IsArc(in PairRow pair) => Literal.IsPositive(pair.First) != Literal.IsPositive(pair.Second);

    public static int TailOf(in PairRow arc) =>
        Literal.Variable(Literal.IsPositive(arc.First) ? arc.First : arc.Second);

    public static int HeadOf(in PairRow arc) =>
        Literal.Variable(Literal.IsPositive(arc.First) ? arc.Second : arc.First);

    /// <summary>For each variable, the most that the weights add up to along one path from it. There is no cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] HeaviestPaths(long[] weights)
    {
        long[] heaviest = new long[weights.Length];
        for (int component = 0; component < Components.Count; component++)
        {
            (int variable, long most) = (Components.Members[component][0], 0);
            foreach (int head in Heads[variable])
                most = Math.Max(most, heaviest[head]);
            heaviest[variable] = most + weights[variable];
        }

        return heaviest;
    }
}
