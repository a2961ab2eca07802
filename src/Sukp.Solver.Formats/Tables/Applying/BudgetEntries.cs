using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// Gathers what the elements use of each budget, and gives the sum as a weight to those that have none, if there is a capacity for it.
/// </summary>
internal sealed class BudgetEntries(TableEntries entries)
{
    // By the budget's name as its cell or header has it. A null amount is the element's whole weight.
    private readonly Dictionary<string, Spending> _spending = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<int> _summed = [];
    private readonly Dictionary<int, string> _teamless = [];
    private int _useCount;

    private Draft Draft => entries.Draft;

    /// <summary>Notes that the element's weight, if no cell gives it, is the sum of its uses.</summary>
    public void WeighByUses(int element) => _summed.Add(element);

    public void NoteTeamless(int element, Table table, Row row) => _teamless.TryAdd(element, table.PlaceOf(row));

    public void Add(string budget, int element, BoundTable table, Row row, BoundColumn column)
    {
        bool isWeight = column.Role == ColumnRole.Weight;
        if (!_spending.TryGetValue(budget, out Spending? spending))
            _spending[budget] = spending = new(
                isWeight ? Draft.Weights : new Amounts(Draft.Numbers),
                column.Unit,
                table.Table.PlaceOf(row, column.Index)
            );

        string text = UnitCells.AmountIn(table, row, column);
        if (Marks.IsNull(text))
        {
            if (isWeight)
                spending.Uses.TryAdd(element, null);
            return;
        }

        string? fault = spending.Amounts.Parse(
            text,
            row.IsExact(column.Index),
            isWeight ? NumberRange.Weight : NumberRange.Amount,
            out decimal amount
        );
        if (fault is null && spending.Uses.GetValueOrDefault(element) is decimal earlier && earlier != amount)
            fault =
                $"{Excerpt.Of(entries.Elements.Ids[element])} uses {earlier} of {Excerpt.Of(budget)} on an earlier "
                + $"row, and {amount} here. Keep one.";
        if (fault is not null)
            Draft.Report(table.Table.PlaceOf(row, column.Index), fault);
        else if (!spending.Uses.ContainsKey(element) && ++_useCount > Draft.Limits.MaxUses)
            throw Draft.Limits.TooManyUses(table.Table.PlaceOf(row));
        spending.Uses[element] = amount;
    }

    public void Close()
    {
        bool isWeighed = entries.Limits.All.Count == 0 || entries.Limits.HasCapacity || Draft.Options.HasCapacity;
        foreach (int element in _summed)
        {
            decimal?[] uses = [.. _spending.Values.Select(spending => spending.Uses.GetValueOrDefault(element, 0))];
            if (uses.Any(use => use > 0) || !uses.Contains(null))
                entries.Elements.SetValueIfNone(element, isWeighed ? uses.Sum(use => Math.Max(use ?? 0, 0)) : 0);
        }

        ILookup<int, KeyValuePair<string, Spending>> byLimit = _spending.ToLookup(spending =>
            entries.Limits.IndexOf(spending.Key)
        );
        foreach ((string name, Spending spending) in byLimit[-1])
            Draft.Warn(
                spending.Place,
                $"{Excerpt.Of(name)} has no capacity, so nothing limits it. Check its spelling, "
                    + "or add it to a table of budgets and capacities."
            );
        foreach ((int index, Limit limit) in entries.Limits.All.Index())
            Open(limit, [.. byLimit[index].Select(spending => spending.Value)]);

        int[] teamless =
        [
            .. _teamless.Keys.Where(element =>
                entries.Elements.ValueOf(element) > 0
                && !_spending.Values.Any(spending => spending.Uses.ContainsKey(element))
            ),
        ];
        if (teamless is [int first, ..])
            Draft.Warn(
                _teamless[first],
                $"{Excerpt.Of(entries.Elements.Ids[first])} has no team, "
                    + $"so it uses no budget.{Draft.AndOthers(teamless.Length)}"
            );
    }

    private void Open(Limit limit, Spending[] spendings)
    {
        BudgetsBuilder budgets = Draft.Builder.Budgets;
        Amounts amounts = new(Draft.Numbers);
        if (amounts.Parse(limit.Text, limit.IsExact, NumberRange.Limit, out decimal capacity) is string fault)
            Draft.Report(limit.Place, fault);
        budgets.Ids.TryAdd(Encoding.UTF8.GetBytes(limit.Id));
        budgets.Open(new(Minimum: null, capacity));
        foreach (Spending spending in spendings)
            entries.Limits.WarnOfUnits(
                limit.Place,
                amounts.Unit ?? limit.Unit,
                spending.Amounts.Unit ?? spending.HeaderUnit
            );

        foreach (
            IGrouping<int, decimal?> uses in spendings
                .SelectMany(spending => spending.Uses)
                .GroupBy(use => use.Key, use => use.Value)
        )
        {
            if (uses.Sum(use => use ?? entries.Elements.ValueOf(uses.Key) ?? 0) is not 0 and decimal amount)
                budgets.TryAddUse(
                    budgets.Count - 1,
                    new(IsItem: false, uses.Key),
                    Math.Clamp(amount, -Instance.MaxValue, Instance.MaxValue)
                );
        }
    }

    private sealed record Spending(Amounts Amounts, string? HeaderUnit, string Place)
    {
        public Dictionary<int, decimal?> Uses { get; } = [];
    }
}
