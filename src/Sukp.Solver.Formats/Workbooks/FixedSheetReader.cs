using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Reads the sheets with fixed headers, once the items and elements are known.</summary>
internal sealed class FixedSheetReader(IEnumerable<Sheet> sheets, Draft draft)
{
    private static readonly string[] MemberKinds = ["item", "element"];
    private static readonly string[] PinFields = [.. PinKind.All.Select(kind => kind.Field)];

    // By itself, a sheet of budgets is a planner's table like any other.
    private readonly FixedTable[] _tables = sheets.Any(sheet =>
        FixedTable.KindOf(sheet) is FixedSheet kind && kind != FixedSheet.Budgets
    )
        ? [.. sheets.Select(sheet => FixedTable.Find(sheet, draft)).OfType<FixedTable>()]
        : [];

    public IEnumerable<ReadingTable> Tables => _tables.Select(table => table.ToReading());

    private InstanceBuilder Builder => draft.Builder;

    public bool Takes(Sheet sheet) => Array.Exists(_tables, table => table.Sheet == sheet);

    public void Read()
    {
        CheckHeaders();
        ReadUses(ReadBudgets());
        ReadRequirements();
        ReadRuleMembers(ReadRules());
        ReadPins();
        ReadNames(FixedSheet.ItemNames, Builder.ItemIds, Builder.ItemNames, "item");
        ReadNames(FixedSheet.ElementNames, Builder.ElementIds, Builder.ElementNames, "element");
    }

    private static bool TryAddId(IdList ids, FixedTable table, Row row, string column)
    {
        if (table.Text(row, column) is not string id)
            return false;

        bool isNew = ids.TryAdd(Encoding.UTF8.GetBytes(id));
        if (!isNew)
            table.Report(row, column, $"Expected a new id, found the duplicate {Excerpt.Of(id)}.");
        return isNew;
    }

    /// <summary>Beside other fixed sheets, one with a wrong header is a slip, and not some other table.</summary>
    private void CheckHeaders()
    {
        foreach (Sheet sheet in sheets.Where(sheet => _tables.Length > 0 && sheet.RowCount > 0 && !Takes(sheet)))
        {
            if (FixedTable.KindOf(sheet) is FixedSheet kind)
                throw draft.Fatal(
                    sheet.Name!,
                    $"Expected the headers {string.Join(", ", kind.Header)}. If it holds something else, rename it."
                );
        }
    }

    private IEnumerable<(FixedTable Table, Row Row)> RowsOf(FixedSheet kind) =>
        _tables.Where(table => table.Kind == kind).SelectMany(table => table.Rows(), (table, row) => (table, row));

    /// <summary>Returns each budget's reader of amounts, since each may have a unit of its own.</summary>
    private List<Amounts> ReadBudgets()
    {
        List<Amounts> amounts = [.. Enumerable.Range(0, Builder.Budgets.Count).Select(_ => new Amounts(draft.Numbers))];
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Budgets))
        {
            if (Builder.Budgets.Count == draft.Limits.MaxBudgets)
                throw draft.Limits.TooManyBudgets(table.PlaceOf(row));
            if (!TryAddId(Builder.Budgets.Ids, table, row, "budget"))
                continue;

            amounts.Add(new Amounts(draft.Numbers));
            Builder.Budgets.Open(table.Amount(row, "capacity", amounts[^1], decimal.MaxValue));
        }

        return amounts;
    }

    private void ReadUses(List<Amounts> amounts)
    {
        HashSet<(int Budget, int Element)> seen = [];
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Uses))
        {
            if (Builder.Budgets.UseCount == draft.Limits.MaxUses)
                throw draft.Limits.TooManyUses(table.PlaceOf(row));

            int element = table.IndexIn(Builder.ElementIds, "element", row, "element");
            int budget = table.IndexIn(Builder.Budgets.Ids, "budget", row, "budget");
            if (element < 0 || budget < 0)
                continue;

            if (seen.Add((budget, element)))
                Builder.Budgets.TryAddUse(
                    budget,
                    element,
                    table.Amount(row, "use", amounts[budget], Instance.MaxValue)
                );
            else
                table.Report(row, "use", "An earlier row says what this element uses of this budget. Keep one.");
        }
    }

    private void ReadRequirements()
    {
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Requirements))
        {
            if (Builder.Requirements.Count == draft.Limits.MaxPairs)
                throw draft.Limits.TooManyPairs(table.PlaceOf(row));

            int item = table.IndexIn(Builder.ItemIds, "item", row, "item");
            int required = table.IndexIn(Builder.ItemIds, "item", row, "requiresItem");
            if (item >= 0 && required >= 0)
                Builder.Requirements.Add(item, required);
        }
    }

    /// <summary>Returns what the sheet of members calls each rule.</summary>
    private IdList ReadRules()
    {
        IdList ids = new();
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Rules))
        {
            if (ids.Count == draft.Limits.MaxRules)
                throw draft.Limits.TooManyRules(table.PlaceOf(row));
            if (!TryAddId(ids, table, row, "rule"))
                continue;

            int faults = draft.FaultCount;
            RuleLimits limits = new(
                table.OptionalText(row, "name"),
                table.OptionalCount(row, "atLeast"),
                table.OptionalCount(row, "atMost")
            );
            if (draft.FaultCount == faults)
                draft.Report(limits.Check(table.PlaceOf(row)));
            Builder.Rules.Limits.Add(limits);
        }

        return ids;
    }

    private void ReadRuleMembers(IdList ruleIds)
    {
        // Columns of conflicts may have made rules before these.
        RuleTable.Builder rules = Builder.Rules;
        int first = rules.Limits.Count - ruleIds.Count;
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.RuleMembers))
        {
            if (rules.Items.Count + rules.Elements.Count == draft.Limits.MaxRuleMembers)
                throw draft.Limits.TooManyRuleMembers(table.PlaceOf(row));

            int rule = table.IndexIn(ruleIds, "rule", row, "rule");
            int kind = table.Choice(row, "kind", MemberKinds);
            if (kind >= 0 && IdIn(table, row, isItem: kind == 0) is >= 0 and int member && rule >= 0)
                (kind == 0 ? rules.Items : rules.Elements).Add(first + rule, member);
        }

        // Members on a sheet of another name would otherwise leave rules that hold nothing back.
        if (ruleIds.Count > 0 && !Array.Exists(_tables, table => table.Kind == FixedSheet.RuleMembers))
            draft.Report(
                Array.Find(_tables, table => table.Kind == FixedSheet.Rules)!.Sheet.Name!,
                $"The rules have no members. Add a sheet '{FixedSheet.RuleMembers.Name}' with the headers "
                    + $"{string.Join(", ", FixedSheet.RuleMembers.Header)}."
            );
    }

    private void ReadPins()
    {
        List<(PinKind Kind, string Id)> pins = [];
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Pins))
        {
            if (PinKind.All.ElementAtOrDefault(table.Choice(row, "pin", PinFields)) is not PinKind kind)
                continue;

            if (IdIn(table, row, kind.IsOfItems) is >= 0 and int index)
                pins.Add((kind, (kind.IsOfItems ? Builder.ItemIds : Builder.ElementIds)[index]));
        }

        foreach (IGrouping<PinKind, string> ids in pins.GroupBy(pin => pin.Kind, pin => pin.Id))
            Builder.Pins = ids.Key.With(Builder.Pins, [.. ids.Key.IdsIn(Builder.Pins).Union(ids)]);
    }

    private void ReadNames(FixedSheet kind, IdList ids, Dictionary<int, string> names, string what)
    {
        foreach ((FixedTable table, Row row) in RowsOf(kind))
        {
            int index = table.IndexIn(ids, what, row, what);
            if (index >= 0 && table.OptionalText(row, "displayName") is string name && !names.TryAdd(index, name))
                table.Report(row, "displayName", $"An earlier row names this {what}. Keep one.");
        }
    }

    private int IdIn(FixedTable table, Row row, bool isItem) =>
        isItem
            ? table.IndexIn(Builder.ItemIds, "item", row, "id")
            : table.IndexIn(Builder.ElementIds, "element", row, "id");
}
