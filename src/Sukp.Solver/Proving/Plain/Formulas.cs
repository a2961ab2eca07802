using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sukp.Solver.Presolve.Plain;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// A node's items that have alternatives. An item's profit is split among its clauses and a constant. A clause's
/// amount is credited in full to each of its options, and there split among the elements. Whichever options serve the
/// item, their shares and the constant then cover its profit.
/// </summary>
internal sealed class Formulas
{
    private readonly List<long> _profits = [];

    // Where each item's clauses, each clause's options and each option's members start, and where the last ones end.
    private readonly List<int> _clauses = [0];
    private readonly List<int> _options = [0];
    private readonly List<int> _starts = [0];
    private readonly List<int> _members = [];
    private readonly List<long> _shares = [];
    private (double Free, double Neutral)[] _rooms = [];

    public int Count => _profits.Count;

    public int MemberCount => _members.Count;

    /// <summary>The sum of the constants.</summary>
    public long Unshared { get; private set; }

    public long TotalProfit => _profits.Sum();

    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(_members);

    public ReadOnlySpan<long> Shares => CollectionsMarshal.AsSpan(_shares);

    /// <summary>Adds an item of the whole problem, with a first split.</summary>
    public void Add(Node node, long profit, ReadOnlySpan<int> plain, Choices choices, int item)
    {
        if (!plain.IsEmpty)
        {
            AddOption(plain);
            _options.Add(_starts.Count - 1);
        }

        foreach (int clause in choices.Clauses[item])
        {
            foreach (int option in choices.Options[clause])
                AddOption(choices.Members[option]);
            _options.Add(_starts.Count - 1);
        }

        _profits.Add(profit);
        _clauses.Add(_options.Count - 1);
        Unshared += profit;
        for (int clause = _clauses[^2]; clause < _clauses[^1]; clause++)
            Unshared -= Give(
                node,
                clause,
                profit / (_clauses[^1] - _clauses[^2]) / (_options[clause + 1] - _options[clause])
            );
    }

    /// <summary>
    /// Splits each profit anew at the node's rate. A clause takes what costs no option anything. Beyond that it costs
    /// the bound as much as the constant does, until a second option reaches its price too; it goes half that way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pour(Node node)
    {
        ReadOnlySpan<int> members = Members,
            starts = CollectionsMarshal.AsSpan(_starts);
        ReadOnlySpan<long> shares = Shares;
        Unshared = 0;
        for (int item = 0; item < Count; item++)
        {
            (int first, int end, long left) = (_clauses[item], _clauses[item + 1], _profits[item]);
            for (int at = starts[_options[first]], stop = starts[_options[end]]; at < stop; at++)
                node.Values[members[at]] -= shares[at];
            if (_rooms.Length < end - first)
                _rooms = new (double, double)[end - first];

            double free = 0;
            for (int clause = first; clause < end; clause++)
                free += (_rooms[clause - first] = RoomOf(node, clause)).Free;
            (double scale, double spare) =
                free >= left ? (left / (free + 1), 0.0) : (1.0, (left - free) / (end - first));
            for (int clause = first; clause < end; clause++)
            {
                (double own, double neutral) = _rooms[clause - first];
                left -= Give(node, clause, Math.Min(left, (long)((scale * own) + Math.Min(spare, neutral / 2))));
            }

            Unshared += left;
        }
    }

    /// <summary>
    /// Becomes what is left of the source's items, given each element's new place. The source is another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(Formulas source, int[] places, Node node, bool[] used)
    {
        _profits.Clear();
        Unshared = 0;
        CollectionsMarshal.SetCount(_clauses, 1);
        TruncateOptions(0);
        CollectionsMarshal.SetCount(_options, 1);
        for (int item = 0; item < source.Count; item++)
        {
            (long profit, long credited, int firstMember) = (source._profits[item], 0, _members.Count);
            for (int clause = source._clauses[item]; clause < source._clauses[item + 1] && credited >= 0; clause++)
                credited = KeepClause(source, clause, places, node) is >= 0 and long amount ? credited + amount : -1;

            if (credited >= 0 && _members.Count - firstMember <= 1)
                Compaction.Fold(node, _members.Count == firstMember ? Compaction.In : _members[^1], profit);
            if (credited < 0 || _members.Count - firstMember <= 1)
            {
                CollectionsMarshal.SetCount(_options, _clauses[^1] + 1);
                TruncateOptions(_options[^1]);
                continue;
            }

            _profits.Add(profit);
            _clauses.Add(_options.Count - 1);
            Unshared += Math.Max(0, profit - credited);
            for (int at = firstMember; at < _members.Count; at++)
                (node.Values[_members[at]], used[_members[at]]) = (node.Values[_members[at]] + _shares[at], true);
        }
    }

    /// <summary>Returns the least that an option still holds: 0 if the clause is met, and -1 if it cannot be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long KeepClause(Formulas source, int clause, int[] places, Node node)
    {
        ReadOnlySpan<int> members = source.Members,
            starts = CollectionsMarshal.AsSpan(source._starts);
        long least = long.MaxValue;
        for (int option = source._options[clause], end = source._options[clause + 1]; option < end; option++)
        {
            (long room, long held) = (node.Room, 0);
            for (int at = starts[option]; at < starts[option + 1] && room >= 0; at++)
            {
                int place = places[members[at]];
                room -=
                    place == Compaction.Out ? long.MaxValue
                    : place == Compaction.In ? 0
                    : node.Weights[place];
                if (place < 0)
                    continue;

                _members.Add(place);
                _shares.Add(source._shares[at]);
                held += _shares[^1];
            }

            if (room == node.Room)
            {
                TruncateOptions(_options[^1]);
                return 0;
            }

            if (room < 0)
            {
                TruncateOptions(_starts.Count - 1);
                continue;
            }

            _starts.Add(_members.Count);
            least = Math.Min(least, held);
        }

        _options.Add(_starts.Count - 1);
        return least == long.MaxValue ? -1 : least;
    }

    private void TruncateOptions(int count)
    {
        CollectionsMarshal.SetCount(_starts, count + 1);
        CollectionsMarshal.SetCount(_members, _starts[^1]);
        CollectionsMarshal.SetCount(_shares, _starts[^1]);
    }

    private void AddOption(ReadOnlySpan<int> elements)
    {
        _members.AddRange(elements);
        CollectionsMarshal.SetCount(_shares, _members.Count);
        _starts.Add(_members.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SlackOf(Node node, int element) =>
        double.MaxNative(0, (node.Rate * node.Weights[element]) - node.Values[element]);

    /// <summary>What its tightest option takes below its price, and how much more the next tightest does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Free, double Neutral) RoomOf(Node node, int clause)
    {
        ReadOnlySpan<int> members = Members,
            starts = CollectionsMarshal.AsSpan(_starts);
        (double least, double next) = (double.MaxValue, double.MaxValue);
        for (int option = _options[clause], end = _options[clause + 1]; option < end; option++)
        {
            double slack = 0;
            for (int at = starts[option]; at < starts[option + 1]; at++)
                slack += SlackOf(node, members[at]);
            (least, next) = (double.MinNative(least, slack), double.MinNative(next, double.MaxNative(least, slack)));
        }

        return (least, next - least);
    }

    /// <summary>
    /// Credits exactly the amount to each option: first below its elements' prices, and the rest by weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Give(Node node, int clause, long amount)
    {
        ReadOnlySpan<int> members = Members,
            starts = CollectionsMarshal.AsSpan(_starts);
        Span<long> shares = CollectionsMarshal.AsSpan(_shares);
        for (int option = _options[clause], end = _options[clause + 1]; option < end; option++)
        {
            (int first, int last, long left) = (starts[option], starts[option + 1] - 1, amount);
            (double slack, double weight) = (0, 0);
            for (int at = first; at <= last && first < last; at++)
                (slack, weight) = (slack + SlackOf(node, members[at]), weight + node.Weights[members[at]]);
            for (int at = first; at < last; at++)
            {
                double below = SlackOf(node, members[at]) * Math.Min(1, amount / (slack + 1));
                double above = Math.Max(0, amount - slack) * node.Weights[members[at]] / weight;
                left -= shares[at] = Math.Min(left, (long)(below + above));
                node.Values[members[at]] += shares[at];
            }

            node.Values[members[last]] += shares[last] = left;
        }

        return amount;
    }
}
