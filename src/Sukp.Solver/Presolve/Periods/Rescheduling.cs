using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Periods;

/// <summary>
/// Makes a plan over periods the one that a user expects: nothing spare, every item that comes free, and each item as
/// soon as it fits at no loss.
/// </summary>
internal sealed class Rescheduling
{
    private const int MostRounds = 4;

    private readonly Links _links;
    private readonly Timetable _plan;
    private readonly bool _keepsPeriods;

    private Rescheduling(TimetableRows rows, bool[] values, bool keepsPeriods)
    {
        (_links, _plan, _keepsPeriods) = (rows.Links, new(rows), keepsPeriods);
        _plan.Load(rows.Calendar.PeriodsIn(values));
    }

    /// <summary>Nothing is lost, and no row is broken. An earlier plan keeps the periods of all that stays.</summary>
    public static Solution Tidy(TimetableRows rows, bool[] values, bool keepsPeriods = false)
    {
        Solution raw = Solution.Of(rows.Question, values);
        Rescheduling tidy = new(rows, raw.Values, keepsPeriods);
        for (int round = 0; round < MostRounds && (tidy.PutOffWork() | tidy.BringItemsForward()); round++)
            continue;
        tidy.PutOffWork();
        Solution tidied = Solution.Of(rows.Question, rows.Calendar.ValuesOf(tidy._plan.Periods));
        return tidied.Feasible && tidied.ProfitUnits >= raw.ProfitUnits ? tidied : raw;
    }

    /// <summary>Drops what earns nothing and is not needed, and leaves each element until it is, to make room sooner.</summary>
    private bool PutOffWork()
    {
        (bool changed, Stack<int> open) = (false, new(Enumerable.Range(0, _links.VariableCount)));
        while (open.TryPop(out int variable))
        {
            int needed = _plan.Periods[variable] == _plan.Never ? 0 : _plan.NeededBy(variable);
            int soonest =
                variable < _links.ElementCount && needed < _plan.Never && !_keepsPeriods
                    ? _plan.Periods[variable] + 1
                    : _plan.Never;
            for (int period = needed; period >= soonest; period--)
            {
                if (!_plan.Settle(_plan.Push(variable, period) && _plan.Gain >= 0))
                    continue;
                changed = true;
                foreach (int need in _links.Direct[variable])
                    open.Push(need);
                break;
            }
        }
        return changed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BringItemsForward()
    {
        bool changed = false;
        int[] items =
        [
            .. Enumerable
                .Range(_links.ElementCount, _links.ItemCount)
                .Where(IsServed)
                .OrderBy(item => _plan.Periods[item]),
        ];
        for (int period = 0; period < _plan.Never; period++)
        {
            foreach (int item in items)
            {
                bool isNew = _plan.Periods[item] == _plan.Never;
                if (isNew || (_plan.Periods[item] > period && !_keepsPeriods))
                    changed |= _plan.Settle(
                        _plan.Pull(item, period)
                            && (isNew ? _plan.Gain > 0 : _plan.Gain >= 0)
                            && !_plan.Buys
                            && !(_keepsPeriods && _plan.Hastens)
                    );
            }
        }
        return changed;
    }

    private bool IsServed(int item) =>
        _links.Needs[item - _links.ElementCount].ToArray().All(element => _plan.Periods[element] < _plan.Never);
}
