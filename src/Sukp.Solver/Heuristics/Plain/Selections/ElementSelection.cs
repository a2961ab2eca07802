using System.Diagnostics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>
/// The incremental state of a search over elements. An element's gain is the profit that its flip wins or loses.
/// Its score also counts the items that it nearly completes, each discounted for every other element that it misses.
/// As in <see cref="Selection"/>, answers depend on the state alone, and one thread uses it at a time.
/// </summary>
internal sealed class ElementSelection
{
    private const int None = Selection.None;

    private readonly Adjacency _needs;
    private readonly Adjacency _users;
    private readonly long[] _profits;
    private readonly int[] _missing;
    private readonly State[] _states;
    private readonly float _meanWeight;
    private readonly Position _served;
    private readonly Ranking _toAdd;
    private readonly Ranking _toDrop;

    // Negated gains of the unpaid elements, lightest first; gains of the paid ones, heaviest first.
    private readonly Ranking _byGain;
    private readonly Ranking _byLoss;

    /// <summary>Starts with every element paid.</summary>
    public ElementSelection(ElementView view)
    {
        View = view;
        (_needs, _users, _profits) = (view.Needs, view.Users, view.Problem.ProfitArray);
        _missing = new int[_profits.Length];
        _states = new State[view.Count];
        _served = new Position(view.Problem);
        Paid = new Position(view.Count);
        (_toAdd, _toDrop, _byGain, _byLoss) = (new(view.Count), new(view.Count), new(view.Count), new(view.Count));
        Position all = new(view.Count);
        for (int element = 0; element < view.Count; element++)
        {
            _meanWeight += (float)view.Weights[element] / view.Count;
            all.Flip(element);
        }

        Reset(all, LookAhead.None);
    }

    public ElementView View { get; }

    /// <summary>One bit for each element. It must not be changed from outside.</summary>
    public Position Paid { get; }

    public LookAhead LookAhead { get; private set; }

    public long Profit { get; private set; }

    /// <summary>The room left; negative when overfull.</summary>
    public long Slack { get; private set; }

    /// <summary>The number of paid elements.</summary>
    public int Count { get; private set; }

    public long Flips { get; private set; }

    public long Gain(int element) => _states[element].Gain;

    public long Score(int element) => _states[element].Score;

    /// <summary>The unpaid, unfrozen element with the best score per weight, whether it fits or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestToAdd()
    {
        MinTree tree = _toAdd.Tree;
        foreach (int element in _toAdd.TakeStale())
        {
            ref State state = ref _states[element];
            tree.Set(element, state.Unpaid == 0 | state.Frozen ? MinTree.Absent : -state.Key(element));
        }

        return tree.Min == MinTree.Absent ? None : (int)-tree.Min;
    }

    /// <summary>The paid, unfrozen element with the worst score per weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestToDrop()
    {
        MinTree tree = _toDrop.Tree;
        foreach (int element in _toDrop.TakeStale())
        {
            ref State state = ref _states[element];
            tree.Set(element, state.Unpaid != 0 | state.Frozen ? MinTree.Absent : state.Key(element));
        }

        return tree.Min == MinTree.Absent ? None : (int)tree.Min;
    }

    /// <summary>The lightest unpaid element that gains more than the floor, frozen or not, if it fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LightestThatGains(long floor)
    {
        if (Slack < View.Weights[0])
            return None;

        foreach (int element in _byGain.TakeStale())
            _byGain.Tree.Set(element, _states[element].Unpaid == 0 ? MinTree.Absent : -_states[element].Gain);
        int lightest = _byGain.Tree.FirstAtMost(-floor - 1);
        return lightest >= 0 && View.Weights[lightest] <= Slack ? lightest : None;
    }

    /// <summary>
    /// The heaviest paid element that loses less than the ceiling, frozen or not, if the rest then fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int HeaviestThatRestores(long ceiling)
    {
        int last = View.Count - 1;
        if (ceiling <= 0 || View.Weights[last] < -Slack)
            return None;

        foreach (int element in _byLoss.TakeStale())
            _byLoss.Tree.Set(last - element, _states[element].Unpaid == 0 ? _states[element].Gain : MinTree.Absent);
        int fromEnd = _byLoss.Tree.FirstAtMost(ceiling - 1);
        return fromEnd >= 0 && View.Weights[last - fromEnd] >= -Slack ? last - fromEnd : None;
    }

    /// <summary>
    /// Hides an element from <see cref="BestToAdd"/> and <see cref="BestToDrop"/>, or shows it again.
    /// </summary>
    public void SetFrozen(int element, bool frozen)
    {
        _states[element].Frozen = frozen;
        (_states[element].Unpaid == 0 ? _toDrop : _toAdd).Touch(element);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flip(int element)
    {
        ref State own = ref _states[element];
        int sign = own.Unpaid == 0 ? -1 : 1;
        long expected = Profit + (sign * own.Gain);
        int reach = LookAhead.Reach + 1;
        Unchecked<int> missing = _missing;
        foreach (int item in _users[element])
        {
            int others = missing[item] - own.Unpaid;
            missing[item] -= sign;
            if (others <= reach)
                Rescore(item, element, others, sign);
        }

        Debug.Assert(Profit == expected, "A flip must change the profit as predicted.");
        own.Unpaid ^= 1;
        Slack -= sign * View.Weights[element];
        Count += sign;
        Flips++;
        Paid.Flip(element);
        TouchAll(element);
    }

    /// <summary>Flips the elements that differ, or counts afresh where that is less work.</summary>
    public void MoveTo(Position paid, LookAhead lookAhead)
    {
        long work = 0;
        foreach (int element in Paid.DifferencesFrom(paid))
            work += _users[element].Length;
        if (lookAhead != LookAhead || work > _needs.PairCount / 4)
        {
            Reset(paid, lookAhead);
            return;
        }

        foreach (int element in Paid.DifferencesFrom(paid))
            Flip(element);
    }

    /// <summary>
    /// Copies the served items into the position, with the weight of only the elements that they need.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SaveTo(Position items)
    {
        (_served.Profit, _served.Weight) = (Profit, 0);
        for (int element = 0; element < _states.Length; element++)
        {
            if (_states[element] is { Unpaid: 0, Gain: > 0 })
                _served.Weight += View.Weights[element];
        }

        items.CopyFrom(_served);
    }

    [Conditional("DEBUG")]
    public void AssertScores()
    {
        (State[] kept, long profit, long slack) = ([.. _states], Profit, Slack);
        Reset(Paid.Clone(), LookAhead);
        bool same = kept.AsSpan().SequenceEqual(_states) && profit == Profit && slack == Slack;
        Debug.Assert(same, "The incremental scores must equal a fresh count.");
    }

    /// <summary>The item misses so many elements besides the one that flips.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rescore(int item, int flipped, int others, int sign)
    {
        long profit = _profits[item];
        if (others == 0)
        {
            Profit += sign * profit;
            _served.Flip(item);
        }

        // A paid element sees all those others missing, and an unpaid one sees one fewer.
        long fine = profit << View.FractionBits;
        long credit = LookAhead.Credit(fine, others);
        long forPaid = sign * (credit - LookAhead.Credit(fine, others + 1));
        long forUnpaid = others == 0 ? 0 : sign * (LookAhead.Credit(fine, others - 1) - credit);
        Unchecked<State> states = _states;
        foreach (int element in _needs[item])
        {
            ref State state = ref states[element];
            if (element == flipped)
                continue;

            if (state.Unpaid != 0)
            {
                state.Score += forUnpaid;
                _toAdd.Touch(element);
                if (others == 1)
                {
                    state.Gain += sign * profit;
                    _byGain.Touch(element);
                }
            }
            else if (forPaid != 0)
            {
                state.Score += forPaid;
                _toDrop.Touch(element);
                if (others == 0)
                {
                    state.Gain += sign * profit;
                    _byLoss.Touch(element);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset(Position paid, LookAhead lookAhead)
    {
        Paid.CopyFrom(paid);
        (LookAhead, Profit, Slack, Count) = (lookAhead, 0, View.Problem.Capacity, 0);
        Unchecked<State> states = _states;
        for (int element = 0; element < _states.Length; element++)
        {
            ref State state = ref states[element];
            int isPaid = Paid.Contains(element) ? 1 : 0;
            (state.Score, state.Gain, state.Unpaid) = (0, 0, (byte)(1 - isPaid));
            state.InverseWeight = 1 / (View.Weights[element] + (lookAhead.Fee * _meanWeight));
            Slack -= isPaid * View.Weights[element];
            Count += isPaid;
            TouchAll(element);
        }

        Array.Clear(_served.Words);
        for (int item = 0; item < _missing.Length; item++)
        {
            ReadOnlySpan<int> needs = _needs[item];
            int missing = 0;
            foreach (int element in needs)
                missing += states[element].Unpaid;
            _missing[item] = missing;
            if (missing > lookAhead.Reach + 1)
                continue;

            long profit = _profits[item],
                fine = profit << View.FractionBits;
            foreach (int element in needs)
            {
                ref State state = ref states[element];
                int others = missing - state.Unpaid;
                state.Score += lookAhead.Credit(fine, others);
                state.Gain += profit & ((others - 1) >> 31);
            }

            if (missing == 0)
            {
                Profit += profit;
                _served.Flip(item);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TouchAll(int element)
    {
        _toAdd.Touch(element);
        _toDrop.Touch(element);
        _byGain.Touch(element);
        _byLoss.Touch(element);
    }

    private record struct State(long Score, long Gain, float InverseWeight, byte Unpaid, bool Frozen)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly long Key(int element) => RatioKey.Of(Score, InverseWeight, element);
    }
}
