using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Presolve.Periods;

/// <summary>A period for each element and item, in which all that it needs is there. It starts with nothing.</summary>
internal sealed class Timetable(TimetableRows rows)
{
    // A try that would move more is given up, since all of them together could take quadratic time.
    private const int MostMoved = 200;

    private readonly Links _links = rows.Links;
    private readonly Calendar _calendar = rows.Calendar;
    private readonly double[] _rooms = [.. rows.Limits];
    private readonly List<(int Variable, int From)> _moves = [];
    private readonly Stack<(int Variable, int Period)> _open = [];
    private int _brokenCount = rows.Limits.Count(limit => limit < 0);

    public int Never => _calendar.Count;

    /// <summary>For each element, item and interaction.</summary>
    public int[] Periods { get; } = [.. Enumerable.Repeat(rows.Calendar.Count, rows.Calendar.Stride)];

    /// <summary>What the moves since the last <see cref="Settle"/> add to the profit.</summary>
    public double Gain { get; private set; }

    /// <summary>Whether they bring in an element that was not there.</summary>
    public bool Buys => _moves.Exists(move => move.Variable < _links.ElementCount && move.From == Never);

    /// <summary>Whether they give another period to something that had one.</summary>
    public bool Hastens => _moves.Exists(move => move.From < Never);

    /// <summary>What they add to the cost of the broken rows.</summary>
    public double Harm { get; private set; }

    /// <summary>For each row, the cost of a unit too much.</summary>
    public double[] Prices { get; } = [.. rows.Scales];

    /// <summary>The latest row that a move loaded past its limit.</summary>
    public int LastOverfilled { get; private set; }

    public bool KeepsRows => _brokenCount == 0;

    public bool IsBroken(int row) => _rooms[row] < 0;

    /// <summary>Brings it forward with what it needs, or puts it off with what needs it. False if something may not go there.</summary>
    public bool Move(int variable, int period) =>
        period < Periods[variable] ? Pull(variable, period) : Delay(variable, period);

    public void Load(int[] periods)
    {
        for (int variable = 0; variable < periods.Length; variable++)
            Shift(variable, periods[variable]);
        Settle(keeps: true, atAnyCost: true);
    }

    /// <summary>Brings it forward to the period with all that it needs. False if something may not come so soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Pull(int wanted, int period, int mostMoved = MostMoved)
    {
        _open.Clear();
        _open.Push((wanted, period));
        while (_open.TryPop(out (int Variable, int Period) next))
        {
            (int variable, int to) = (next.Variable, Math.Min(next.Period, rows.Due[next.Variable]));
            if (Periods[variable] <= to)
                continue;
            if (to < rows.First[variable] || _moves.Count > mostMoved)
                return false;
            Set(variable, to);
            foreach (int need in _links.Direct[variable])
                _open.Push((need, to));
            foreach (int anyOf in variable < _links.ElementCount ? [] : _links.AnyOfsOf(variable - _links.ElementCount))
                _open.Push((BestOf(anyOf, to), to));
        }
        return true;
    }

    /// <summary>Puts it off until the period, or drops it. Nothing may need it before.</summary>
    public bool Push(int variable, int period)
    {
        bool may =
            period > Periods[variable]
            && period <= rows.Last[variable]
            && (period <= rows.Due[variable] || period == Never);
        if (may)
            Set(variable, period);
        return may;
    }

    /// <summary>The first period in which something cannot do without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NeededBy(int variable)
    {
        int first = Never;
        foreach (int user in rows.Users[variable])
            first = user == variable ? first : Math.Min(first, Periods[user]);
        foreach (int anyOf in rows.AnyOfsWith[variable])
        {
            (int due, bool isServed) = (Periods[_links.VariableOf(rows.OwnersOf[anyOf][0])], false);
            foreach (int member in due < first ? _links.AnyOfs![anyOf] : [])
                isServed |= member != variable && Periods[member] <= due;
            first = isServed ? first : Math.Min(first, due);
        }
        return first;
    }

    /// <summary>Keeps the moves if so asked, unless they leave the rows further from holding. Otherwise it undoes them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(bool keeps, bool atAnyCost = false)
    {
        keeps &= atAnyCost || Harm < 1e-9;
        for (int at = _moves.Count - 1; at >= 0 && !keeps; at--)
            Shift(_moves[at].Variable, _moves[at].From);
        _moves.Clear();
        (Gain, Harm) = (0, 0);
        return keeps;
    }

    /// <summary>What was only there for those that go, goes with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Delay(int wanted, int period)
    {
        int first = _moves.Count;
        _open.Clear();
        _open.Push((wanted, period));
        while (_open.TryPop(out (int Variable, int Period) next))
        {
            (int variable, int to) = (next.Variable, next.Period > rows.Due[next.Variable] ? Never : next.Period);
            if (Periods[variable] >= to)
                continue;
            if (_moves.Count > MostMoved || !Push(variable, to))
                return false;
            foreach (int user in rows.Users[variable])
                _open.Push((user, to));
            foreach (int anyOf in rows.AnyOfsWith[variable])
                _open.Push((_links.VariableOf(rows.OwnersOf[anyOf][0]), SoonestOf(anyOf)));
        }
        for (int at = first; at < _moves.Count && _moves[at] is var (variable, from); at++)
        {
            foreach (int need in variable < _links.VariableCount ? _links.Direct[variable] : [])
            {
                if (
                    need < _links.ElementCount
                    && NeededBy(need) is int needed
                    && (needed == Never || Periods[need] == from)
                )
                    Push(need, needed);
            }
        }
        return true;
    }

    private int SoonestOf(int anyOf)
    {
        int soonest = Never;
        foreach (int member in _links.AnyOfs![anyOf])
            soonest = Math.Min(soonest, Periods[member]);
        return soonest;
    }

    /// <summary>Of alternatives that may come by the period, the soonest, and then the lightest.</summary>
    private int BestOf(int anyOf, int period)
    {
        (bool, int, decimal) Rank(int element) =>
            (rows.First[element] > period, Periods[element], rows.Question.Instance.Weights[element]);
        int best = _links.AnyOfs![anyOf][0];
        foreach (int member in _links.AnyOfs[anyOf])
            best = Rank(member).CompareTo(Rank(best)) < 0 ? member : best;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Set(int variable, int period)
    {
        _moves.Add((variable, Periods[variable]));
        Shift(variable, period);
        foreach (
            int interaction in variable < _links.ElementCount ? [] : rows.InteractionsOf[variable - _links.ElementCount]
        )
        {
            (int own, int last) = (_links.VariableCount + interaction, 0);
            foreach (int item in rows.Question.Instance.InteractionTable.Items[interaction])
                last = Math.Max(last, Periods[_links.VariableOf(item)]);
            _moves.Add((own, Periods[own]));
            Shift(own, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int variable, int to)
    {
        (int from, double gain, double harm) = (Periods[variable], 0, 0);
        double sign = to < from ? 1 : -1;
        for (int period = Math.Min(from, to); period < Math.Max(from, to); period++)
        {
            int done = _calendar.By(variable, period);
            gain += rows.Profits[done];
            foreach ((int row, double amount) in rows.EntriesOf(done))
            {
                (double before, double after) = (_rooms[row], _rooms[row] -= sign * amount);
                if (before >= 0 && after >= 0)
                    continue;
                harm += Prices[row] * (Math.Min(before, 0) - Math.Min(after, 0));
                _brokenCount += (after < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
                LastOverfilled = after < before && (period == to || period == to - 1) ? row : LastOverfilled;
            }
        }
        (Periods[variable], Gain, Harm) = (to, Gain + (sign * gain), Harm + harm);
    }
}
