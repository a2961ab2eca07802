using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>A choice to value: items, or elements, or both.</summary>
internal sealed record EvaluateRequest
{
    /// <summary>The items' ids. Repeats count once. If absent, all that the elements serve.</summary>
    public IReadOnlyList<string>? Items { get; init; }

    /// <summary>The elements' ids. Their prerequisites are added, and whatever more the items need.</summary>
    public IReadOnlyList<string>? Elements { get; init; }

    /// <summary>Already there, with their prerequisites. They weigh nothing.</summary>
    public IReadOnlyList<string>? OwnedElements { get; init; }

    /// <summary>Cannot be had. A choice that needs one is not feasible.</summary>
    public IReadOnlyList<string>? ExcludedElements { get; init; }

    /// <summary>A capacity in place of the instance's.</summary>
    public decimal? Capacity { get; init; }

    public Solution ToSolution(Instance instance)
    {
        IdLookup ids = new(instance);
        if (Items is null && Elements is null)
            ids.Errors.Add(new("body", "These fields are missing: 'items' or 'elements'."));
        int[]? items = Items is null ? null : ids.Items(Items, "items");
        int[] elements = ids.Elements(Elements, "elements");
        ids.ThrowIfAnyIsUnknown();
        Question asked = new()
        {
            Capacity = Capacity,
            OwnedElements = OwnedElements,
            ExcludedElements = ExcludedElements,
        };
        PosedQuestion question = PosedQuestion.Of(instance, asked);
        Contradictions.ThrowIfAny(question with { RequiredItems = [], RequiredElements = [] });
        return Solution.OfElements(question, elements, items);
    }
}

/// <summary>A choice, valued exactly.</summary>
/// <param name="Profit">The sum of the items' profits.</param>
/// <param name="Weight">The weight of the elements to acquire, each counted once.</param>
/// <param name="Feasible">Whether the weight fits the capacity, and no element is excluded.</param>
/// <param name="Items">Every item of the instance, chosen or not.</param>
/// <param name="Elements">The elements to acquire.</param>
internal sealed record Evaluation(
    decimal Profit,
    decimal Weight,
    bool Feasible,
    IEnumerable<ItemEvaluation> Items,
    IEnumerable<ElementEvaluation> Elements
)
{
    private const int UsersListed = 10;

    public static Evaluation Of(Solution solution)
    {
        (Instance instance, Adjacency users) = (solution.Instance, solution.Users());
        HashSet<int> chosen = [.. solution.Items];
        return new(
            solution.Profit,
            solution.Weight,
            solution.Feasible,
            solution.MarginalWeights().Select(Item),
            solution.Elements.Select(Element)
        );

        ItemEvaluation Item(decimal weight, int item) =>
            new(instance.ItemIds[item], chosen.Contains(item), instance.Profits[item], weight, solution.CanAdd(item));

        ElementEvaluation Element(int element)
        {
            int[] first = users[element][..Math.Min(UsersListed, users[element].Length)].ToArray();
            return new(
                instance.ElementIds[element],
                instance.Weights[element],
                users[element].Length,
                [.. first.Select(item => instance.ItemIds[item])]
            );
        }
    }
}

/// <summary>What hangs on one item.</summary>
/// <param name="Id">The item's id.</param>
/// <param name="Chosen">Whether it is in the choice.</param>
/// <param name="Profit">Its profit.</param>
/// <param name="MarginalWeight">If chosen, the weight that only it needs; if not, the weight that it would add.</param>
/// <param name="Possible">False if it cannot be had without an excluded element.</param>
internal sealed record ItemEvaluation(string Id, bool Chosen, decimal Profit, decimal MarginalWeight, bool Possible);

/// <summary>An element to acquire, and what it is for.</summary>
/// <param name="Id">The element's id.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="UserCount">How many chosen items use it, directly or as a prerequisite.</param>
/// <param name="UsedBy">The first ten of them.</param>
internal sealed record ElementEvaluation(string Id, decimal Weight, int UserCount, IReadOnlyList<string> UsedBy);
