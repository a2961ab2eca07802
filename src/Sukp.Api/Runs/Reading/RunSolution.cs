using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>A run's best answer so far, in full.</summary>
/// <param name="Profit">The sum of the chosen items' profits.</param>
/// <param name="Weight">The weight of their elements, each counted once.</param>
/// <param name="Items">The chosen items' ids.</param>
/// <param name="Elements">The ids of the elements to acquire: with prerequisites, and without the owned.</param>
/// <param name="OwnedElements">The ids of those that are already there, with their prerequisites.</param>
/// <param name="Budgets">Each budget's use and limits.</param>
/// <param name="Totals">What it has of each value of each label.</param>
/// <param name="Changes">With fromRunId: how it differs from that run's answer.</param>
/// <param name="ItemNames">By id, for the items here that have a name.</param>
/// <param name="ElementNames">By id, for the elements here that have a name.</param>
/// <param name="Warnings">What the reader assumed about the files, and what was dropped from a kept question.</param>
/// <param name="Unused">What the reader left out with no cause for a warning.</param>
internal sealed record RunSolution(
    decimal Profit,
    decimal Weight,
    IEnumerable<string> Items,
    IEnumerable<string> Elements,
    IEnumerable<string> OwnedElements,
    IReadOnlyList<BudgetUse> Budgets,
    IReadOnlyList<LabelTotal> Totals,
    SolutionChanges? Changes,
    IReadOnlyDictionary<string, string> ItemNames,
    IReadOnlyDictionary<string, string> ElementNames,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Unused
)
{
    /// <summary>The period of each chosen item, by their ids. Null where there are no periods.</summary>
    public required IReadOnlyDictionary<string, string>? ItemPeriods { get; init; }

    /// <summary>The same for each element to acquire.</summary>
    public required IReadOnlyDictionary<string, string>? ElementPeriods { get; init; }

    /// <summary>What falls in each period.</summary>
    public required IReadOnlyList<PeriodTotal> Periods { get; init; }

    /// <summary>By id, the items that are larger than any period, each with a sentence that says so.</summary>
    public required IReadOnlyDictionary<string, string> FitNoPeriod { get; init; }

    public static RunSolution Of(
        Solution solution,
        Choice? earlier,
        IReadOnlyList<string> warnings,
        IReadOnlyList<string> unused
    )
    {
        SolutionChanges? changes = earlier is null ? null : SolutionChanges.Between(earlier, solution);
        Schedule? schedule = solution.Schedule;
        return new(
            solution.Profit,
            solution.Weight,
            solution.ItemIds,
            solution.ElementIds,
            Choice.Of(solution).OwnedElements,
            solution.Budgets,
            solution.Totals,
            changes,
            solution.Instance.NamesOfItems(solution.ItemIds.Concat(changes?.ItemsOut ?? [])),
            solution.Instance.NamesOfElements(solution.ElementIds.Concat(changes?.ElementsOut ?? [])),
            warnings,
            unused
        )
        {
            ItemPeriods = schedule?.ItemPeriods,
            ElementPeriods = schedule?.ElementPeriods,
            Periods = solution.Periods,
            FitNoPeriod = solution.FitNoPeriod,
        };
    }
}

/// <summary>How an answer differs from the one that it started from. What the instance no longer has went out.</summary>
/// <param name="ItemsIn">Chosen now, and not then.</param>
/// <param name="ItemsOut">Chosen then, and not now.</param>
/// <param name="ElementsIn">Bought now, and neither bought nor owned then.</param>
/// <param name="ElementsOut">Bought or owned then, and neither now.</param>
/// <param name="Moved">The items of both answers that have another period now.</param>
/// <param name="ElementsMoved">The same for elements.</param>
/// <param name="NewWeight">The weight of the elements that came in.</param>
internal sealed record SolutionChanges(
    IReadOnlyList<string> ItemsIn,
    IReadOnlyList<string> ItemsOut,
    IReadOnlyList<string> ElementsIn,
    IReadOnlyList<string> ElementsOut,
    IReadOnlyList<Move> Moved,
    IReadOnlyList<Move> ElementsMoved,
    decimal NewWeight
)
{
    public static SolutionChanges Between(Choice earlier, Solution answer)
    {
        Changes changes = Changes.Between(earlier, answer);
        return new(
            changes.ItemsIn,
            changes.ItemsOut,
            changes.ElementsIn,
            changes.ElementsOut,
            Move.OfBoth(changes.ItemsMoved),
            Move.OfBoth(changes.ElementsMoved),
            changes.NewWeightOn(answer.Instance)
        );
    }
}
