using System.Numerics;
using System.Runtime.InteropServices;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Model.Conditions;

namespace Sukp.Solver.Model.Valuing;

/// <summary>
/// Adds an item to a choice, with all that it cannot do without, to see which row that would break. It may miss one, at
/// the end of a very long chain or behind an alternative, but never names one wrongly.
/// </summary>
internal sealed class TrialAddition(Solution solution)
{
    // Shared among the items, since following each one's chain to its end could take quadratic time.
    private const int StepsInAll = 20_000_000;
    private const int LeastStepsEach = 50;

    private readonly Program _program = solution.Question.Program;
    private readonly Loads _loads = new(solution.Question.Program, [.. solution.Values]);
    private readonly int _stepsEach = Math.Max(LeastStepsEach, StepsInAll / Math.Max(1, solution.Instance.ItemCount));
    private readonly HashSet<int> _seen = [];
    private readonly List<int> _added = [];
    private int _stepsLeft;

    private Links Links => _program.Links;

    /// <summary>With the row's sum as it stands. Where each of some alternatives breaks one, it is that of the first.</summary>
    public (Origin Origin, BigInteger Value)? FirstBrokenBy(int item)
    {
        _seen.Clear();
        _added.Clear();
        _stepsLeft = _stepsEach;
        Add([item], offset: Links.ElementCount);
        for (int next = 0; next < _added.Count; next++)
        {
            int other = _added[next] - Links.ElementCount;
            Add(other < 0 ? Links.PrerequisitesOf(_added[next]) : Links.Needs[other], offset: 0);
            Add(other < 0 ? [] : Links.RequirementsOf(other), offset: Links.ElementCount);
        }

        bool isWhole =
            _stepsLeft >= 0
            && _added.TrueForAll(variable =>
                variable < Links.ElementCount || Links.AnyOfsOf(variable - Links.ElementCount).IsEmpty
            );
        (Origin, BigInteger)? broken = _loads.BrokenBy(
            CollectionsMarshal.AsSpan(_added),
            isWhole ? IsOfWholePlan : StaysBroken
        );
        foreach (int anyOf in Links.AnyOfsOf(item))
            broken ??= BrokenByEach(Links.AnyOfs![anyOf]);
        return broken;
    }

    /// <summary>For the item that was tried last: whether adding it all in one period breaks a limit of time, in each.</summary>
    public bool FitsNoPeriod()
    {
        Calendar calendar = _program.Calendar;
        int[] DoneFrom(int first) =>
            [
                .. Enumerable
                    .Range(first, calendar.Count - first)
                    .SelectMany(period => _added.Select(variable => calendar.By(variable, period))),
            ];
        return calendar.Count > 1
            && (long)_added.Count * calendar.Count * calendar.Count < _stepsLeft
            && Enumerable
                .Range(0, calendar.Count)
                .All(period =>
                    _loads.BrokenBy(DoneFrom(period), origin => origin.Set is PeriodLimits or Timings) is not null
                );
    }

    /// <summary>Whatever else is added, since nothing takes from its sum.</summary>
    private bool StaysBroken(Origin origin) =>
        IsOfWholePlan(origin)
        && origin.Row is { Sum.Lowest.IsZero: true, CanFallShort: false } or { Sum.Amounts: null };

    /// <summary>The trial is in the last period, and another might do.</summary>
    private bool IsOfWholePlan(Origin origin) =>
        !origin.Set.IsDefinition && origin.Row.Sum.Variables.Span[^1] < _program.Calendar.Stride;

    private void Add(ReadOnlySpan<int> indices, int offset)
    {
        for (int at = 0; at < indices.Length && _stepsLeft-- > 0; at++)
        {
            int variable = offset + indices[at];
            if (
                !solution.Values[variable]
                && (_stepsLeft -= _program.Columns.RowsOf(variable).Length) >= 0
                && _seen.Add(variable)
            )
                _added.Add(variable);
        }
    }

    private (Origin, BigInteger)? BrokenByEach(ReadOnlySpan<int> alternatives)
    {
        (Origin, BigInteger)? first = null;
        foreach (int element in alternatives)
        {
            if (solution.Question.ElementPins.Excluded[element])
                continue;
            bool isThere = solution.Held[element] || _seen.Contains(element);
            _stepsLeft -= _added.Count + _program.Columns.RowsOf(element).Length;
            if (isThere || _stepsLeft < 0 || _loads.BrokenBy([.. _added, element], StaysBroken) is not { } broken)
                return null;
            first ??= broken;
        }

        return first;
    }
}
