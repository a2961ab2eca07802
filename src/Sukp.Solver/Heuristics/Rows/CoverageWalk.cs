using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Tabu walks across the limits of a coverage, as <see cref="TabuWalk"/> makes for the plain problem. Each starts from
/// a good answer with some elements exchanged. When that stops gaining, it begins again from nothing.
/// </summary>
internal sealed class CoverageWalk(CoverageState state, RowProgram program, RandomSource random)
{
    // A step scans all elements, which beyond these many is too slow to be worth it.
    private const int MaxElements = 50_000;
    private const int MaxVariables = 200_000;

    // Steps without a gain before a walk ends.
    private const int Patience = 200;

    // A dropped element stays out for this many steps and up to twice the spread more; an added one stays in for 1 to 3.
    private const int Tenure = 4;
    private const int Spread = 10;
    private const int MaxStayIn = 3;

    // Walks without a gain before it begins again.
    private const int MaxFailures = 10;

    // Of a large answer, a shake drops about this many elements at most.
    private const double MostShaken = 30;

    // This share of the rows' mean worth is added to each price, and each walk raises them by up to that share at random.
    private const double LeastPrice = 0.05;
    private const double PriceNoise = 0.3;

    private readonly List<(long Until, int Element)> _frozen = [];
    private SplitMix _draws = random.Fork();
    private (bool[] Has, long Value) _current = (new bool[state.Count], long.MinValue);
    private int _failures;

    public long Flips => state.Flips;

    /// <summary>Null unless the root is a coverage, and small enough.</summary>
    public static CoverageWalk? For(RowRoot root, RandomSource random) =>
        root.Program.VariableCount <= MaxVariables && CoverageState.For(root.Matrix) is { Count: <= MaxElements } state
            ? new CoverageWalk(state, root.Program, random)
            : null;

    /// <summary>Goes on from an answer that was found elsewhere.</summary>
    public void Adopt(bool[] values, long value) => (_current, _failures) = ((state.ElementsOf(values), value), 0);

    /// <summary>Takes one walk, and returns its best answer if that is above the floor.</summary>
    public bool[]? Walk(long floor, Stage stage)
    {
        state.Weigh(DrawPrices());
        state.MoveTo(_current.Has);
        Shake();
        (bool[] Has, long Value) best = WalkFromHere(stage);
        _failures = best.Value > _current.Value ? 0 : _failures + 1;
        if (_failures == 0 || _failures > MaxFailures)
            _current = _failures == 0 ? best : (new bool[state.Count], long.MinValue);
        return best.Value > floor ? state.ValuesOf(best.Has) : null;
    }

    /// <summary>About the multipliers, and never so low that a row is forgotten.</summary>
    private double[] DrawPrices()
    {
        Row[] rows = [.. program.WeightedRows];
        double mean = rows.Average(row => row.Multiplier * row.Limit) + 1e-9;
        return Array.ConvertAll(rows, row =>
            (row.Multiplier + (LeastPrice * mean / row.Limit)) * (1 + (PriceNoise * _draws.Unit()))
        );
    }

    private void Shake()
    {
        double share = _draws.Unit() * Math.Min(0.5, MostShaken / (1 + state.Held.Count));
        foreach (int element in state.Held.Members.ToArray())
        {
            if (_draws.Unit() < share)
                state.Flip(element);
        }

        for (int count = 1 + _draws.Below(3); count > 0; count--)
        {
            if (_draws.Below(state.Count) is int element && !state.Has[element])
                state.Flip(element);
        }

        while (!state.Fits)
            state.Flip(state.BestToDrop());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (bool[] Has, long Value) WalkFromHere(Stage stage)
    {
        (bool[] best, long bestValue) = ([.. state.Has], state.Value);
        int stayOut = Tenure + _draws.Below(Spread);
        for (long step = 1, deadline = Patience; step <= deadline && ((step & 63) != 0 || !stage.ShouldStop()); step++)
        {
            bool adding = state.Fits;
            int element = adding
                ? state.RichestThatFits(bestValue - state.Value)
                : state.PoorestThatRestores(state.Value - bestValue);
            if (element < 0)
                element = adding ? state.BestToAdd() : state.BestToDrop();
            Thaw(step, element);
            if (element < 0)
                continue;

            state.SetFrozen(element, true);
            _frozen.Add((step + (adding ? 1 + _draws.Below(MaxStayIn) : stayOut + _draws.Below(Spread)), element));
            state.Flip(element);
            if (state.Fits && state.Value > bestValue)
            {
                state.Has.CopyTo(best, 0);
                (bestValue, deadline) = (state.Value, step + Patience);
            }
        }

        Thaw(long.MaxValue, -1);
        return (best, bestValue);
    }

    /// <summary>Thaws the elements that are due, and the one that is about to flip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Thaw(long step, int pardoned)
    {
        for (int at = _frozen.Count - 1; at >= 0; at--)
        {
            if (_frozen[at].Until - 1 > step && _frozen[at].Element != pardoned)
                continue;

            state.SetFrozen(_frozen[at].Element, false);
            _frozen[at] = _frozen[^1];
            _frozen.RemoveAt(_frozen.Count - 1);
        }
    }
}
