namespace Sukp.Solver.Model;

/// <summary>The budgets' amounts by element, as files list them.</summary>
internal sealed class UsesByElement(Instance instance)
{
    private readonly Adjacency? _budgetsOf = instance.Budgets.Count == 0 ? null : Index(instance);

    public IEnumerable<(Budget Budget, decimal Amount)> Of(int element) =>
        _budgetsOf is null
            ? []
            : _budgetsOf[element]
                .ToArray()
                .Select(index => instance.Budgets[index])
                .Select(budget => (budget, budget.UseBy(element)!.Value));

    private static Adjacency Index(Instance instance)
    {
        PairList pairs = new();
        foreach ((int index, Budget budget) in instance.Budgets.Index())
        {
            foreach (int element in budget.Elements)
                pairs.Add(index, element);
        }

        return Adjacency.FromPairs(instance.Budgets.Count, pairs).Transpose(instance.ElementCount);
    }
}
