using System.Numerics;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Solves a node whose elements share no items, in integers, by dynamic programming over an expanding core (Pisinger's
/// method). From the greedy answer it tries flipping the elements nearest to the break, and keeps only the selections
/// that no lighter one beats and whose bound is high enough. Their number is capped, whatever the size of the weights:
/// beyond that some are given up, and the result is only an answer.
/// </summary>
internal sealed class PlainKnapsack
{
    // 32 MB of history.
    private const int MaxLinks = 1 << 21;
    private const int NoLink = -1;

    // The elements in the order in which they were tried; a state holds a bit for each of the latest 64.
    private readonly List<int> _tried = [];

    // The bits of earlier rounds of 64.
    private readonly List<(ulong Flips, int Earlier)> _links = [];
    private readonly PlainElement[] _elements;

    private readonly int _break;
    private readonly long _room;
    private readonly int _maxStates;
    private State[] _states = new State[64];
    private State[] _merged = new State[64];
    private int _stateCount;
    private int _nextToDrop;
    private int _nextToAdd;
    private (State State, int Tried) _best;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlainKnapsack(Node node, int maxStates)
    {
        _maxStates = maxStates;
        (_elements, _break) = PlainElement.Of(node);
        _room = node.Room;
        State greedy = new() { Earlier = NoLink };
        foreach (PlainElement element in _elements.AsSpan(0, _break))
            (greedy.Weight, greedy.Profit) = (greedy.Weight + element.Weight, greedy.Profit + element.Profit);

        (_states[0], _stateCount, _best) = (greedy, 1, (greedy, 0));
        (_nextToDrop, _nextToAdd) = (_break - 1, _break);
    }

    /// <summary>The most profit of the selections so far that fit, without what the node has secured.</summary>
    public long BestProfit => _best.State.Profit;

    /// <summary>Whether no selection can reach the target or beat the best.</summary>
    public bool IsDone => _stateCount == 0;

    /// <summary>Whether no selection was given up that might have led to the best.</summary>
    public bool IsExact { get; private set; } = true;

    public bool IsOverfull => _links.Count + _stateCount > MaxLinks;

    /// <summary>Tries one more element, from each side of the break in turn. Returns the work done.</summary>
    /// <param name="target">The least profit that is of interest.</param>
    /// <param name="unit">The least difference between two profits.</param>
    public int Step(long target, long unit)
    {
        bool adding = _nextToDrop < 0 || (_nextToAdd < _elements.Length && _tried.Count % 2 == 0);
        if (adding && _nextToAdd == _elements.Length)
            return _stateCount = 0;
        if (_tried.Count % 64 == 0 && _tried.Count > 0)
            Archive();

        int index = adding ? _nextToAdd++ : _nextToDrop--;
        _tried.Add(index);
        int work = 2 * _stateCount;
        if (_merged.Length < work)
            _merged = GC.AllocateUninitializedArray<State>((int)BitOperations.RoundUpToPowerOf2((uint)work));
        _stateCount = Merge(_elements[index], adding ? 1 : -1, Math.Max(target, BestProfit + unit), unit);
        (_states, _merged) = (_merged, _states);
        while (_stateCount > _maxStates)
            Thin();
        return work;
    }

    /// <summary>Adds the elements of the best selection, by their indices in the view.</summary>
    public void AddBestTo(List<int> chosen)
    {
        bool[] flipped = new bool[_elements.Length];
        (ulong flips, int earlier) = (_best.State.Flips, _best.State.Earlier);
        for (int step = _best.Tried - 1; step >= 0; step--)
        {
            flipped[_tried[step]] = ((flips >> step) & 1) != 0;
            if (step % 64 == 0 && step > 0)
                (flips, earlier) = _links[earlier];
        }

        for (int index = 0; index < _elements.Length; index++)
        {
            if (index < _break != flipped[index])
                chosen.Add(_elements[index].Id);
        }
    }

    /// <summary>Merges the states with their flipped copies, by rising weight and rising profit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(PlainElement flipped, int sign, long target, long unit)
    {
        // What is still to add gains at no better rate than the first of these, and what is still to drop loses at no
        // lower.
        PlainElement toAdd = _nextToAdd < _elements.Length ? _elements[_nextToAdd] : new PlainElement(1, 0, 0);
        PlainElement toDrop = _nextToDrop >= 0 ? _elements[_nextToDrop] : new PlainElement(0, 1, 0);
        (long weight, long profit, ulong bit) = (
            sign * flipped.Weight,
            sign * flipped.Profit,
            1UL << (_tried.Count - 1)
        );
        Unchecked<State> states = _states,
            merged = _merged;
        (int same, int changed, int count, long richest) = (0, 0, 0, -1);
        while (same < _stateCount || changed < _stateCount)
        {
            State state;
            if (
                changed == _stateCount
                || (same < _stateCount && states[same].Weight <= states[changed].Weight + weight)
            )
            {
                state = states[same++];
            }
            else
            {
                state = states[changed++];
                (state.Weight, state.Profit, state.Flips) = (
                    state.Weight + weight,
                    state.Profit + profit,
                    state.Flips | bit
                );
            }

            if (state.Profit <= richest)
                continue;

            richest = state.Profit;
            long slack = _room - state.Weight;
            if (slack >= 0 && state.Profit > BestProfit)
                (_best, target) = ((state, _tried.Count), Math.Max(target, state.Profit + unit));

            PlainElement next = slack >= 0 ? toAdd : toDrop;
            if (Math.BigMul(slack, next.Profit) < Math.BigMul(target - state.Profit, next.Weight))
                continue;
            count -= count > 0 && merged[count - 1].Weight == state.Weight ? 1 : 0;
            merged[count++] = state;
        }

        return count;
    }

    /// <summary>
    /// Gives up the states whose neighbours are nearest in weight, so that the ends of each cluster stay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Thin()
    {
        const int Samples = 64;
        Span<long> spans = stackalloc long[Samples];
        for (int sample = 0; sample < Samples; sample++)
        {
            int at = (int)((long)sample * (_stateCount - 2) / Samples);
            spans[sample] = _states[at + 2].Weight - _states[at].Weight;
        }

        spans.Sort();
        int kept = 1;
        for (int at = 1; at < _stateCount; at++)
        {
            if (at == _stateCount - 1 || _states[at + 1].Weight - _states[kept - 1].Weight > spans[Samples / 2])
                _states[kept++] = _states[at];
        }

        (_stateCount, IsExact) = (kept, false);
    }

    private void Archive()
    {
        foreach (ref State state in _states.AsSpan(0, _stateCount))
        {
            _links.Add((state.Flips, state.Earlier));
            (state.Flips, state.Earlier) = (0, _links.Count - 1);
        }
    }

    private record struct State(long Weight, long Profit, ulong Flips, int Earlier);
}
