using System.Runtime.CompilerServices;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// Tabu walks across the limits of a coverage, as <see cref="TabuWalk"/> makes for the plain problem. Each starts from
/// a good answer with some elements exchanged. When that stops gaining, it begins again from nothing.
/// </summary>
internal sealed class CoverageWalk(CoverageState state, RowProgram program, RandomSource random)
{
    /// <summary>A step scans all elements, which beyond this many is too slow to be worth it.</summary>
    public const int MaxElements = 50_000;

    // Steps without a gain before a walk ends.
    private static readonly int Patience = (int)Tune.Of("cpat", 200);

    // A dropped element stays out for this many steps and up to twice the spread more; an added one stays in for 1 to 3.
    private static readonly int Tenure = (int)Tune.Of("cten", 4);
    private const int Spread = 10;
    private const int MaxStayIn = 3;

    // Walks without a gain before it begins again.
    private static readonly int MaxFailures = (int)Tune.Of("cfail", 10);

    // Of a large answer, a shake drops about this many elements at most.
    private const double MostShaken = 30;

    private readonly List<(long Until, int Element)> _frozen = [];
    private SplitMix _draws = random.Fork();
    private (bool[] Has, long Value) _current = (new bool[state.Count], long.MinValue);
    private int _failures;

    public long Flips => state.Flips;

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
            (row.Multiplier + (0.05 * mean / row.Limit)) * (1 + (0.3 * _draws.Unit()))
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
            if (element < 0 || (adding && state.Value >= bestValue && Prefers(step)))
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

    /// <summary>While a walk first fills up, every element gains, and the best ratio is the better guide.</summary>
    private bool Prefers(long step) => step <= _frozen.Count + state.Held.Count && _filling;

    private bool _filling = Tune.Of("fill", 0) > 0;

    /// <summary>Thaws the elements that are due, and the one that is about to flip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Thaw(long step, int pardoned)
    {
        for (int at = _frozen.Count - 1; at >= 0; at--)
        {
            if (_frozen[at].Until > step + 1 && _frozen[at].Element != pardoned)
                continue;

            state.SetFrozen(_frozen[at].Element, false);
            _frozen[at] = _frozen[^1];
            _frozen.RemoveAt(_frozen.Count - 1);
        }
    }
}
