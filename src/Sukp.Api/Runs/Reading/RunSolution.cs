using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>A run's best answer so far, in full.</summary>
/// <param name="Profit">The sum of the chosen items' profits.</param>
/// <param name="Weight">The weight of their elements, each counted once.</param>
/// <param name="Items">The chosen items' ids.</param>
/// <param name="Elements">The ids of the elements to acquire: with prerequisites, and without the owned.</param>
/// <param name="Budgets">Each budget's use and capacity.</param>
/// <param name="ItemNames">By id, for the chosen items that have a name.</param>
/// <param name="ElementNames">By id, for the elements to acquire that have a name.</param>
/// <param name="Warnings">What the reader assumed about the instance's files.</param>
/// <param name="Unused">What it left out of them with no cause for a warning.</param>
internal sealed record RunSolution(
    decimal Profit,
    decimal Weight,
    IEnumerable<string> Items,
    IEnumerable<string> Elements,
    IReadOnlyList<BudgetUse> Budgets,
    IReadOnlyDictionary<string, string> ItemNames,
    IReadOnlyDictionary<string, string> ElementNames,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Unused
)
{
    public static RunSolution Of(Solution solution, IReadOnlyList<string> warnings, IReadOnlyList<string> unused) =>
        new(
            solution.Profit,
            solution.Weight,
            solution.ItemIds,
            solution.ElementIds,
            solution.Budgets,
            Names(solution.Items, solution.Instance.ItemIds, solution.Instance.NameOfItem),
            Names(solution.Elements, solution.Instance.ElementIds, solution.Instance.NameOfElement),
            warnings,
            unused
        );

    private static Dictionary<string, string> Names(IEnumerable<int> indices, IdList ids, Func<int, string?> nameOf) =>
        indices.Where(index => nameOf(index) is not null).ToDictionary(index => ids[index], index => nameOf(index)!);
}
