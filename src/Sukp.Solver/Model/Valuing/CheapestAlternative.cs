using Cost = (bool Excluded, double Unpaid, double Weight, int Place);

namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// Finds the member of an anyOf that adds the least, with its prerequisites. It follows all members equally far, and
/// gives one up as soon as it costs more than a finished one, so a long chain that loses is never walked to its end.
/// </summary>
internal sealed class CheapestAlternative(Instance instance, bool[] held, bool[] excluded, bool[]? preferred)
{
    // The elements followed in the first pass, and how much further each later one goes.
    private const int FirstReach = 16;
    private const int Growth = 4;

    private static readonly Cost Unknown = (true, double.PositiveInfinity, 0, 0);

    private readonly int[] _seenIn = new int[instance.ElementCount];
    private readonly List<int> _queue = [];
    private int _walk;

    /// <summary>None of the members is held. Of equals it takes the first.</summary>
    public int Of(ReadOnlySpan<int> members)
    {
        Cost least = Unknown;
        bool isSettled = members.Length == 1;
        for (int reach = FirstReach; !isSettled; reach *= Growth)
        {
            isSettled = true;
            for (int place = 0; place < members.Length; place++)
                isSettled &= TryPrice(members[place], place, reach, ref least);
        }

        return members[least.Place];
    }

    /// <summary>False if it must be followed further to tell whether it is the least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPrice(int member, int place, int reach, ref Cost least)
    {
        Cost cost = (excluded[member], 0, 0, place);
        _queue.Clear();
        _queue.Add(member);
        _seenIn[member] = ++_walk;
        for (int next = 0; next < _queue.Count; next++)
        {
            if (next == reach)
                return false;

            int element = _queue[next];
            double weight = (double)instance.Weights[element];
            cost.Weight += weight;
            cost.Unpaid += preferred?[element] == true ? 0 : weight;
            if (cost.CompareTo(least) >= 0)
                return true;

            foreach (int required in instance.PrerequisitesOf(element))
            {
                if (!held[required] && _seenIn[required] != _walk)
                {
                    _seenIn[required] = _walk;
                    _queue.Add(required);
                }
            }
        }

        least = cost;
        return true;
    }
}
