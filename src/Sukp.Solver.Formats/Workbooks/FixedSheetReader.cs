using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>Reads the sheets with fixed headers, once the items and elements are known.</summary>
internal sealed class FixedSheetReader(IEnumerable<Sheet> sheets, Draft draft)
{
    private static readonly string[] PinFields = [.. PinKind.All.Select(kind => kind.Field)];

    // By itself, a sheet of budgets is a planner's table like any other.
    private readonly FixedTable[] _tables = sheets.Any(sheet =>
        FixedTable.KindOf(sheet) is FixedSheet kind && kind != FixedSheet.Budgets
    )
        ? [.. sheets.Select(sheet => FixedTable.Find(sheet, draft)).OfType<FixedTable>()]
        : [];

    public IEnumerable<ReadingTable> Tables => _tables.Select(table => table.ToReading());

    private InstanceBuilder Builder => draft.Builder;

    public bool Has(FixedSheet kind) => Array.Exists(_tables, table => table.Kind == kind);

    public bool Takes(Sheet sheet) => Array.Exists(_tables, table => table.Sheet == sheet);

    public void Read()
    {
        CheckHeaders();
        List<Amounts> amounts = ReadBudgets();
        ReadUses(FixedSheet.Uses, amounts);
        ReadUses(FixedSheet.ItemUses, amounts);
        ReadRequirements();
        new FixedPeriods(this, draft).Read();
        new FixedRules(this, draft).Read();
        ReadPins();
        ReadNames(FixedSheet.ItemNames, Builder.ItemNames);
        ReadNames(FixedSheet.ElementNames, Builder.ElementNames);
        ReadLabels(FixedSheet.ItemLabels);
        ReadLabels(FixedSheet.ElementLabels);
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

    public IEnumerable<(FixedTable Table, Row Row)> RowsOf(FixedSheet kind) =>
        _tables.Where(table => table.Kind == kind).SelectMany(table => table.Rows(), (table, row) => (table, row));

    /// <summary>Returns each budget's reader of amounts, since each may have a unit of its own.</summary>
    private List<Amounts> ReadBudgets()
    {
        List<Amounts> amounts = [.. Enumerable.Range(0, Builder.Budgets.Count).Select(_ => new Amounts(draft.Numbers))];
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Budgets))
        {
            if (Builder.Budgets.Count == draft.Limits.MaxBudgets)
                throw draft.Limits.TooManyBudgets(table.PlaceOf(row));
            if (!table.TryAddId(Builder.Budgets.Ids, row, "budget"))
                continue;

            amounts.Add(new Amounts(draft.Numbers));
            Bounds limits = new(
                table.OptionalLimit(row, "minimum", amounts[^1]),
                table.OptionalLimit(row, "capacity", amounts[^1])
            );
            if (limits.Fault is string fault)
                table.Report(row, "minimum", fault);
            Builder.Budgets.Open(limits);
        }

        return amounts;
    }

    private void ReadUses(FixedSheet kind, List<Amounts> amounts)
    {
        HashSet<(int Budget, Member Member)> seen = [];
        foreach ((FixedTable table, Row row) in RowsOf(kind))
        {
            if (Builder.Budgets.UseCount == draft.Limits.MaxUses)
                throw draft.Limits.TooManyUses(table.PlaceOf(row));
            (Member member, int budget) = (
                table.SubjectOf(row),
                table.IndexIn(Builder.Budgets.Ids, "budget", row, "budget")
            );
            if (member.Index < 0 || budget < 0)
                continue;
            if (seen.Add((budget, member)))
                Builder.Budgets.TryAddUse(
                    budget,
                    member,
                    table.Amount(row, "use", amounts[budget], NumberRange.Amount)
                );
            else
                table.Report(
                    row,
                    "use",
                    $"An earlier row says what this {kind.Header[0]} uses of this budget. Keep one."
                );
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

    private void ReadPins()
    {
        List<(PinKind Kind, string Id)> pins = [];
        foreach ((FixedTable table, Row row) in RowsOf(FixedSheet.Pins))
        {
            if (PinKind.All.ElementAtOrDefault(table.Choice(row, "pin", PinFields)) is not PinKind kind)
                continue;

            if (table.MemberIn(row, "id", kind.IsOfItems).Index is >= 0 and int index)
                pins.Add((kind, (kind.IsOfItems ? Builder.ItemIds : Builder.ElementIds)[index]));
        }

        foreach (IGrouping<PinKind, string> ids in pins.GroupBy(pin => pin.Kind, pin => pin.Id))
            Builder.Pins = ids.Key.With(Builder.Pins, [.. ids.Key.IdsIn(Builder.Pins).Union(ids)]);
    }

    private void ReadNames(FixedSheet kind, Dictionary<int, string> names)
    {
        foreach ((FixedTable table, Row row) in RowsOf(kind))
        {
            if (
                table.SubjectOf(row).Index is >= 0 and int index
                && table.OptionalText(row, "displayName") is string name
                && !names.TryAdd(index, name)
            )
                table.Report(row, "displayName", $"An earlier row names this {kind.Header[0]}. Keep one.");
        }
    }

    private void ReadLabels(FixedSheet kind)
    {
        foreach ((FixedTable table, Row row) in RowsOf(kind))
        {
            if (
                table.SubjectOf(row) is { Index: >= 0 } member
                && table.Text(row, "heading") is string heading
                && table.OptionalText(row, "label") is string value
                && draft.AddLabel(member, new(heading, value)) is string fault
            )
                table.Report(row, "heading", fault);
        }
    }
}
