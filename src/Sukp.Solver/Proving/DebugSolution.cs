using System.Diagnostics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving;

/// <summary>
/// In debug builds, checks bounds and fixings against the run's known answer, if it has one. At any node, the choice
/// that agrees with that answer on all that is open has some value if it is feasible. No bound may be under that, and
/// while it beats the cutoff no fixing may rule it out.
/// </summary>
internal static class DebugSolution
{
    // Kept, or the check of a small node would take a pass over a large instance.
    private static readonly ConditionalWeakTable<SearchContext, Position> Needed = [];

    [Conditional("DEBUG")]
    public static void CheckBound(IRowAnswers search, RowProgram node, RowBound bound) =>
        Require(!(ValueIn(search, node) > bound.Value), "A bound");

    /// <summary>What no fixing at this node may rule out, or null. It takes a pass, so it serves all of a pricing.</summary>
    public static bool[]? ValuesToKeep(IRowAnswers search, RowProgram node, long cutoff) =>
        ValueIn(search, node) > cutoff ? node.Project(Known(search)!) : null;

    [Conditional("DEBUG")]
    public static void CheckFixing(bool[]? valuesToKeep, int literal) =>
        Require(
            valuesToKeep is null || valuesToKeep[Literal.Variable(literal)] == Literal.IsPositive(literal),
            "A fixing"
        );

    [Conditional("DEBUG")]
    public static void CheckCuts(bool[]? valuesToKeep, RowProgram program) =>
        Require(valuesToKeep is null || program.ValueOf(valuesToKeep) is not null, "A cut");

    /// <summary>Nothing unless there is an answer to check against.</summary>
    public static Fixing[] CopyOfFixings(SearchContext search, Node node) =>
        search.Stage.Run.DebugSolution is null ? [] : node.Fixings[..node.ElementCount];

    /// <summary>After pricing: its bound, and the fixings that it has made. Both numbers are in the node's units.</summary>
    [Conditional("DEBUG")]
    public static void CheckPricing(
        SearchContext search,
        Node node,
        ReadOnlySpan<Fixing> before,
        long bound,
        long target
    )
    {
        if (search.Stage.Run.DebugSolution is not Solution known)
            return;

        Position needed = Needed.GetValue(search, _ =>
            search.Problem.Elements.NeededBy(search.Presolve.ToPosition(known.Items))
        );
        bool[] taken = [.. node.Ids.Take(node.ElementCount).Select(needed.Contains)];
        int[] elements = [.. Enumerable.Range(0, taken.Length).Where(element => taken[element])];
        if (elements.Sum(element => node.Weights[element]) > node.Room)
            return;

        long value =
            node.Secured
            + elements.Sum(element => node.Own[element])
            + node.Pairs.Take(node.PairCount)
                .Where(pair => taken[pair.First] && taken[pair.Second])
                .Sum(pair => pair.Profit)
            + Enumerable
                .Range(0, node.WideItemCount)
                .Where(item => Array.TrueForAll(node.MembersOf(item).ToArray(), element => taken[element]))
                .Sum(item => node.WideItems[item].Profit);

        // Elements that serve nothing are out of the count of those that fit, so the choice must agree on them.
        for (int element = 0; element < taken.Length; element++)
        {
            if (before[element] == (taken[element] ? Fixing.Out : Fixing.In))
                return;
        }

        Require(value <= bound, "A bound");
        for (int element = 0; element < taken.Length && value >= target; element++)
            Require(node.Fixings[element] != (taken[element] ? Fixing.Out : Fixing.In), "A fixing");
    }

    private static bool[]? Known(IRowAnswers search) => search.Stage.Run.DebugSolution?.Values;

    private static long? ValueIn(IRowAnswers search, RowProgram node) =>
        Known(search) is bool[] values ? node.ValueOf(node.Project(values)) : null;

    private static void Require(bool holds, string what)
    {
        if (!holds)
            throw new InvalidOperationException($"{what} cuts off the known answer.");
    }
}
