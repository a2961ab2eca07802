using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Primitives;

namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>
/// The incremental state of a search over elements where items have alternatives. An item's plain elements are one
/// more clause, with one option. The profit is exact; scores only steer, and count an element once for each option.
/// </summary>
internal sealed class CoverSelection
{
    private const int None = Selection.None;

    // Each further element that an item lacks quarters its profit.
    private const int Halvings = 2;
    private const int Reach = 4;

    private readonly Choices _choices;
    private readonly Adjacency _optionsWith;
    private readonly long[] _profits;

    // The alternatives of each clause whose options are all single elements, and an empty row for the others.
    private readonly Adjacency _singles;

    private readonly int[] _clauseOf;
    private readonly int[] _itemOf;
    private readonly int[] _missing;
    private readonly int[] _unmet;

    // For each clause: its complete options in the low half, and the sum of their indices in the high half.
    private readonly long[] _complete;

    // What an unpaid element would gain, and what a paid one would lose.
    private readonly long[] _gains;
    private readonly long[] _losses;

    // Inverse weights, or NaN where the element is frozen or on the other side.
    private readonly float[] _toAdd;
    private readonly bool[] _frozen;
    private readonly List<int> _paid = [];

    public CoverSelection(ElementView view)
    {
        (View, _profits, _choices) = (view, view.Problem.ProfitArray, WithPlainNeeds(view));
        _optionsWith = _choices.Members.Transpose(view.Count);
        _singles = Singles(_choices);
        (_clauseOf, _itemOf) = (Owners(_choices.Options), Owners(_choices.Clauses));
        _missing = [.. Enumerable.Range(0, _clauseOf.Length).Select(option => _choices.Members[option].Length)];
        _unmet = [.. Enumerable.Range(0, _profits.Length).Select(item => _choices.Clauses[item].Length)];
        (_complete, _gains, _losses) = (new long[_itemOf.Length], new long[view.Count], new long[view.Count]);
        (_toAdd, _frozen) = (Array.ConvertAll(view.Weights, weight => 1f / weight), new bool[view.Count]);
        (Paid, Slack) = (new Position(view.Count), view.Problem.Capacity);
        for (int item = 0; item < _profits.Length; item++)
            Credit(item, 1);
    }

    public ElementView View { get; }

    public Position Paid { get; }

    public long Profit { get; private set; }

    public long Slack { get; private set; }

    public long Flips { get; private set; }

    public IReadOnlyList<int> PaidElements => _paid;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestToAdd()
    {
        (long[] gains, float[] inverses) = (_gains, _toAdd);
        (int best, float most) = (None, -1);
        for (int element = 0; element < gains.Length; element++)
        {
            float ratio = gains[element] * inverses[element];
            if (ratio > most)
                (best, most) = (element, ratio);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestToDrop()
    {
        (int best, float least) = (None, float.PositiveInfinity);
        foreach (int element in _paid)
        {
            float ratio = (float)_losses[element] / View.Weights[element];
            if (ratio < least && !_frozen[element])
                (best, least) = (element, ratio);
        }

        return best;
    }

    /// <summary>The unpaid, unfrozen element that fits and scores most, if that is above the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int RichestThatFits(long floor)
    {
        (int best, long most) = (None, floor << View.FractionBits);
        for (int element = 0; element < _gains.Length && View.Weights[element] <= Slack; element++)
        {
            if (_gains[element] > most && _toAdd[element] > 0)
                (best, most) = (element, _gains[element]);
        }

        return best;
    }

    /// <summary>
    /// The paid, unfrozen element that makes the rest fit and scores least, if that is below the ceiling.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int PoorestThatRestores(long ceiling)
    {
        (int best, long least) = (None, ceiling << View.FractionBits);
        foreach (int element in _paid)
        {
            if (_losses[element] < least && View.Weights[element] >= -Slack && !_frozen[element])
                (best, least) = (element, _losses[element]);
        }

        return best;
    }

    public void SetFrozen(int element, bool frozen)
    {
        _frozen[element] = frozen;
        _toAdd[element] = frozen || Paid.Contains(element) ? float.NaN : 1f / View.Weights[element];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flip(int element)
    {
        int sign = Paid.Contains(element) ? -1 : 1;
        foreach (int option in _optionsWith[element])
        {
            int clause = _clauseOf[option],
                item = _itemOf[clause];
            int lacking = Math.Min(_missing[option], _missing[option] - sign);
            int others = (int)_complete[clause] - (_missing[option] == 0 ? 1 : 0);

            // Scores see a clause only as unmet, as hanging on one option, or as safe.
            bool shows = others == 0 ? lacking <= Reach : others == 1 && lacking == 0;
            if (shows)
                Credit(item, -1);
            _missing[option] -= sign;
            if (lacking == 0)
                Complete(option, sign, meets: others == 0);
            if (shows)
                Credit(item, 1);
        }

        Paid.Flip(element);
        SetFrozen(element, _frozen[element]);
        Slack -= sign * View.Weights[element];
        Flips++;
        if (sign > 0)
            _paid.Add(element);
        else
            _paid.Remove(element);
    }

    public void MoveTo(Position paid)
    {
        foreach (int element in Paid.DifferencesFrom(paid))
            Flip(element);
    }

    /// <summary>The elements of one way to serve the item.</summary>
    public List<int> DrawNeeds(int item, Random random)
    {
        List<int> elements = [];
        foreach (int clause in _choices.Clauses[item])
            elements.AddRange(_choices.Members[_choices.Options[clause][random.Next(_choices.Options[clause].Length)]]);
        return elements;
    }

    private static Choices WithPlainNeeds(ElementView view)
    {
        List<int> items = [0],
            clauses = [0],
            options = [0],
            members = [];
        for (int item = 0; item < view.Problem.ItemCount; item++)
        {
            if (view.Needs[item].Length > 0)
            {
                members.AddRange(view.Needs[item]);
                options.Add(members.Count);
                clauses.Add(options.Count - 1);
            }

            foreach (int clause in view.Choices!.Clauses[item])
            {
                foreach (int option in view.Choices.Options[clause])
                {
                    members.AddRange(view.Choices.Members[option]);
                    options.Add(members.Count);
                }

                clauses.Add(options.Count - 1);
            }

            items.Add(clauses.Count - 1);
        }

        return new Choices(
            Adjacency.Ranges(items),
            Adjacency.Ranges(clauses),
            new Adjacency([.. options], [.. members])
        );
    }

    private static Adjacency Singles(Choices choices)
    {
        List<int> starts = [0],
            elements = [];
        for (int clause = 0; clause < choices.Options.RowCount; clause++)
        {
            foreach (int option in choices.Options[clause])
                elements.AddRange(choices.Members[option]);
            if (elements.Count - starts[^1] > choices.Options[clause].Length)
                CollectionsMarshal.SetCount(elements, starts[^1]);
            starts.Add(elements.Count);
        }

        return new Adjacency([.. starts], [.. elements]);
    }

    private static int[] Owners(Adjacency ranges)
    {
        int[] owners = new int[ranges.PairCount];
        for (int row = 0; row < ranges.RowCount; row++)
        {
            foreach (int owned in ranges[row])
                owners[owned] = row;
        }

        return owners;
    }

    private void Complete(int option, int sign, bool meets)
    {
        int clause = _clauseOf[option],
            item = _itemOf[clause];
        _complete[clause] += sign * (((long)option << 32) | 1);
        if (!meets)
            return;

        Profit -= _unmet[item] == 0 ? _profits[item] : 0;
        _unmet[item] -= sign;
        Profit += _unmet[item] == 0 ? _profits[item] : 0;
    }

    /// <summary>Adds the item's part of the scores, or takes it back. It depends on the counts alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Credit(int item, int sign)
    {
        int unmet = _unmet[item];
        if (unmet > Reach)
            return;

        long profit = _profits[item] << View.FractionBits;

        foreach (int clause in _choices.Clauses[item])
        {
            int complete = (int)_complete[clause];
            if (complete == 1)
                Spread(
                    _losses,
                    _choices.Members[(int)(_complete[clause] >> 32)],
                    sign * (profit >> (Halvings * unmet))
                );
            else if (complete == 0 && _singles[clause] is [_, ..] singles)
                Spread(_gains, singles, sign * (profit >> (Halvings * (unmet - 1))));
            else if (complete == 0)
                CreditOptions(clause, profit, unmet, sign);
        }
    }

    private void CreditOptions(int clause, long profit, int unmet, int sign)
    {
        foreach (int option in _choices.Options[clause])
        {
            int lacking = unmet - 1 + _missing[option];
            if (lacking > Reach)
                continue;

            Spread(_gains, _choices.Members[option], sign * (profit >> (Halvings * (lacking - 1))));
            if (_choices.Members[option].Length > 1)
                Spread(_losses, _choices.Members[option], sign * (profit >> (Halvings * lacking)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(Unchecked<long> scores, ReadOnlySpan<int> elements, long amount)
    {
        foreach (int element in elements)
            scores[element] += amount;
    }
}
