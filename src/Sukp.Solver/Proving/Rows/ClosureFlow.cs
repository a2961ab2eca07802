using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// The best multipliers for a program's arcs, at given reduced profits, as a maximum flow (Picard 1976): what a variable
/// has to spare flows to the prerequisites that fall short. It pushes and relabels, highest label first, and goes on
/// from the last flow.
/// </summary>
internal sealed class ClosureFlow
{
    private readonly int _count;

    // Each variable's links: twice an arc's index, plus 1 where the variable is its head.
    private readonly Adjacency _links;
    private readonly int[] _ends;
    private readonly int[] _labels;
    private readonly int[] _nextLink;
    private readonly int[] _queue;

    // The variables with something to spare, as a stack for each label.
    private readonly int[] _firstActive;
    private readonly int[] _nextActive;
    private int _highest;
    private double _negligible;

    public ClosureFlow(RowProgram program, int[] arcs)
    {
        (_count, _ends, Flows) = (program.VariableCount, new int[2 * arcs.Length], new double[arcs.Length]);
        foreach ((int index, int pair) in arcs.Index())
            (_ends[2 * index], _ends[(2 * index) + 1]) = (
                Arcs.TailOf(program.Pairs[pair]),
                Arcs.HeadOf(program.Pairs[pair])
            );
        _links = new Adjacency([.. Enumerable.Range(0, _ends.Length + 1)], _ends).Transpose(_count);
        (_labels, _nextLink, _queue) = (new int[_count], new int[_count], new int[_count]);
        (_firstActive, _nextActive, Surpluses) = (new int[_count], new int[_count], new double[_count]);
    }

    public double[] Flows { get; }

    /// <summary>Each variable's reduced profit after the flows.</summary>
    public double[] Surpluses { get; }

    /// <summary>Returns the most profitable set that holds all its prerequisites, or null if told to stop first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Solve(double[] profits, Func<bool> shouldStop)
    {
        profits.CopyTo(Surpluses, 0);
        _negligible = 1e-12 * profits.Max(Math.Abs);
        for (int arc = 0; arc < Flows.Length; arc++)
        {
            Surpluses[_ends[2 * arc]] -= Flows[arc];
            Surpluses[_ends[(2 * arc) + 1]] += Flows[arc];
        }

        for (RelabelAll(); _highest >= 0; RelabelAll())
        {
            if (shouldStop())
                return null;

            // Labels go stale as the flow changes, so after about a pass they are found afresh.
            long work = _ends.Length + _count;
            while (work > 0 && _highest >= 0)
            {
                int variable = _firstActive[_highest];
                if (variable < 0)
                {
                    _highest--;
                    continue;
                }

                _firstActive[_highest] = _nextActive[variable];
                work -= Discharge(variable);
            }
        }

        return Array.ConvertAll(_labels, label => label == _count);
    }

    /// <summary>Sets each label to the distance to the nearest variable that falls short, or to the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelabelAll()
    {
        Array.Fill(_labels, _count);
        Array.Fill(_firstActive, -1);
        Array.Clear(_nextLink);
        (int found, _highest) = (0, -1);
        for (int variable = 0; variable < _count; variable++)
        {
            if (Surpluses[variable] < -_negligible)
                _labels[_queue[found++] = variable] = 0;
        }

        for (int next = 0; next < found; next++)
        {
            int variable = _queue[next];
            if (Surpluses[variable] > _negligible)
                Activate(variable);
            foreach (int link in _links[variable])
            {
                if (_labels[_ends[link ^ 1]] == _count && IsOpen(link ^ 1))
                    _labels[_queue[found++] = _ends[link ^ 1]] = _labels[variable] + 1;
            }
        }
    }

    /// <summary>Any amount can go along an arc, and what has gone can come back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int link) => (link & 1) == 0 || Flows[link >> 1] > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(int variable)
    {
        int label = _labels[variable];
        (_nextActive[variable], _firstActive[label], _highest) = (
            _firstActive[label],
            variable,
            Math.Max(_highest, label)
        );
    }

    /// <summary>Pushes its surplus downhill, or else lifts it. Returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Discharge(int variable)
    {
        ReadOnlySpan<int> links = _links[variable];
        for (ref int at = ref _nextLink[variable]; at < links.Length; at++)
        {
            (int link, int other) = (links[at], _ends[links[at] ^ 1]);
            if (_labels[other] != _labels[variable] - 1 || !IsOpen(link))
                continue;

            double amount = (link & 1) == 0 ? Surpluses[variable] : Math.Min(Surpluses[variable], Flows[link >> 1]);
            bool wasActive = Surpluses[other] > _negligible;
            Flows[link >> 1] += Literal.Sign(link) * amount;
            if ((Surpluses[other] += amount) > _negligible && !wasActive)
                Activate(other);
            if ((Surpluses[variable] -= amount) <= _negligible)
                return 1;
        }

        int lowest = _count - 1;
        foreach (int link in links)
            lowest = IsOpen(link) ? Math.Min(lowest, _labels[_ends[link ^ 1]]) : lowest;
        (_labels[variable], _nextLink[variable]) = (lowest + 1, 0);
        if (_labels[variable] < _count)
            Activate(variable);
        return 1 + links.Length;
    }
}
