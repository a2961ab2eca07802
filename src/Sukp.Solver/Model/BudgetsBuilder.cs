namespace Sukp.Solver.Model;

/// <summary>Gathers budgets and what the elements use of them.</summary>
internal sealed class BudgetsBuilder
{
    private readonly List<(string Id, decimal Capacity, List<(int Element, decimal Amount)> Uses)> _budgets = [];

    /// <summary>A budget's id goes here first, and <see cref="Open"/> follows.</summary>
    public IdList Ids { get; } = new();

    public int Count => _budgets.Count;

    public int UseCount { get; private set; }

    public string IdOf(int budget) => _budgets[budget].Id;

    /// <summary>Starts the budget of the newest id.</summary>
    public void Open(decimal capacity) => _budgets.Add((Ids[Count], capacity, []));

    /// <summary>False where the budget's latest use is already this element's.</summary>
    public bool TryAddUse(int budget, int element, decimal amount)
    {
        List<(int Element, decimal Amount)> uses = _budgets[budget].Uses;
        if (uses.Count > 0 && uses[^1].Element == element)
            return false;

        uses.Add((element, amount));
        UseCount++;
        return true;
    }

    public Budget[] Build() => [.. _budgets.Select(budget => new Budget(budget.Id, budget.Capacity, budget.Uses))];
}
