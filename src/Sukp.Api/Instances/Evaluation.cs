using Sukp.Solver.Model;
using Sukp.Solver.Model.Valuing;

namespace Sukp.Api.Instances;

/// <summary>A choice, valued exactly.</summary>
/// <param name="Profit">The sum of the items' profits.</param>
/// <param name="Weight">The weight of the elements to acquire, each counted once.</param>
/// <param name="Feasible">Whether it keeps the capacity and every budget, rule and pin.</param>
/// <param name="Budgets">What it uses of each budget.</param>
/// <param name="Totals">What it has of each value of each label.</param>
/// <param name="Periods">What falls in each period.</param>
/// <param name="Broken">Each limit, rule and pin that it breaks.</param>
/// <param name="Items">Every item of the instance, chosen or not.</param>
/// <param name="Elements">The elements to acquire.</param>
/// <param name="OtherElements">Every other element, if the request asks for them.</param>
internal sealed record Evaluation(
    decimal Profit,
    decimal Weight,
    bool Feasible,
    IReadOnlyList<BudgetUse> Budgets,
    IReadOnlyList<LabelTotal> Totals,
    IReadOnlyList<PeriodTotal> Periods,
    IEnumerable<Condition> Broken,
    IEnumerable<ItemEvaluation> Items,
    IEnumerable<ElementEvaluation> Elements,
    IEnumerable<OtherElement>? OtherElements
)
{
    public const int UsersListed = 10;

    public static Evaluation Of(Solution solution, bool withOtherElements = false)
    {
        Instance instance = solution.Instance;
        ElementUsers users = solution.Users(UsersListed);
        bool[] possible = solution.PossibleItems();
        return new(
            solution.Profit,
            solution.Weight,
            solution.Feasible,
            solution.Budgets,
            solution.Totals,
            solution.Periods,
            solution.Broken,
            solution.MarginalWeights().Select(Item),
            solution.Elements.Select(Element),
            withOtherElements ? OtherElement.AllOf(solution) : null
        );

        ItemEvaluation Item(decimal weight, int item) =>
            new(
                instance.ItemIds[item],
                instance.NameOfItem(item),
                solution.Chosen[item],
                instance.Profits[item],
                weight,
                possible[item]
            );

        ElementEvaluation Element(int element) =>
            new(
                instance.ElementIds[element],
                instance.NameOfElement(element),
                instance.Weights[element],
                users.CountOf(element),
                [.. users.FirstOf(element).ToArray().Select(item => instance.ItemIds[item])]
            );
    }
}

/// <summary>What hangs on one item.</summary>
/// <param name="Id">The item's id.</param>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Chosen">Whether it is in the choice.</param>
/// <param name="Profit">Its profit.</param>
/// <param name="MarginalWeight">
/// If chosen, the weight that only it needs; if not, the weight that it would add, with the items that it requires.
/// That is not the cost of forcing it in, which an explanation finds.
/// </param>
/// <param name="Possible">False if it is excluded, or cannot be had without an excluded item or element.</param>
internal sealed record ItemEvaluation(
    string Id,
    string? Name,
    bool Chosen,
    decimal Profit,
    decimal MarginalWeight,
    bool Possible
);

/// <summary>An element to acquire, and what it is for.</summary>
/// <param name="Id">The element's id.</param>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="UserCount">How many chosen items use it, directly or through what they require.</param>
/// <param name="UsedBy">The first ten of them.</param>
internal sealed record ElementEvaluation(
    string Id,
    string? Name,
    decimal Weight,
    int UserCount,
    IReadOnlyList<string> UsedBy
);
