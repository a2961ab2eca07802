namespace Sukp.Solver.Model;

/// <summary>Gathers budgets and what the items and elements use of them.</summary>
internal sealed class BudgetsBuilder
{
    private readonly List<(string Id, Bounds Limits, List<(Member Member, decimal Amount)> Uses)> _budgets = [];

    /// <summary>A budget's id goes here first, and <see cref="Open"/> follows.</summary>
    public IdList Ids { get; } = new();

    public int Count => _budgets.Count;

    public int UseCount { get; private set; }

    public string IdOf(int budget) => _budgets[budget].Id;

    /// <summary>Starts the budget of the newest id.</summary>
    public void Open(Bounds limits) => _budgets.Add((Ids[Count], limits, []));

    /// <summary>False where the budget's latest use is already this member's.</summary>
    public bool TryAddUse(int budget, Member member, decimal amount)
    {
        List<(Member Member, decimal Amount)> uses = _budgets[budget].Uses;
        if (uses.Count > 0 && uses[^1].Member == member)
            return false;
        uses.Add((member, amount));
        UseCount++;
        return true;
    }

    public Budget[] Build(Links links) =>
        [
            .. _budgets.Select(budget => new Budget(
                budget.Id,
                budget.Limits,
                budget.Uses.Select(use => (links.VariableOf(use.Member), use.Amount))
            )),
        ];
}
