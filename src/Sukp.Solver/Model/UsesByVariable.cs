namespace Sukp.Solver.Model;

/// <summary>The budgets' amounts by item or element, as files list them.</summary>
internal sealed class UsesByVariable(Instance instance)
{
    private readonly Adjacency? _budgetsOf = instance.Budgets.Count == 0 ? null : Index(instance);

    /// <summary>Each budget that it names, with its place among that budget's uses.</summary>
    public IEnumerable<(Budget Budget, int Place)> Of(int variable) =>
        from index in _budgetsOf?[variable].ToArray() ?? []
        let budget = instance.Budgets[index]
        select (budget, Array.BinarySearch(budget.Variables, variable));

    private static Adjacency Index(Instance instance)
    {
        PairList pairs = new();
        foreach ((int index, Budget budget) in instance.Budgets.Index())
            Array.ForEach(budget.Variables, variable => pairs.Add(index, variable));
        return Adjacency.FromPairs(instance.Budgets.Count, pairs).Transpose(instance.Links.VariableCount);
    }
}
