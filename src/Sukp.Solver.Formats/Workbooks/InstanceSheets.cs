using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>What an instance's workbook holds. A part that the instance does not use has no sheet.</summary>
internal sealed class InstanceSheets(Instance instance)
{
    private IEnumerable<int> Items => Enumerable.Range(0, instance.ItemCount);

    private IEnumerable<int> Elements => Enumerable.Range(0, instance.ElementCount);

    public IEnumerable<OutputSheet> All()
    {
        yield return new("Items", ["item", "profit"], Items.Select(item => Row(Item(item), instance.Profits[item])));
        yield return new(
            "Elements",
            ["element", "weight"],
            Elements.Select(element => Row(Element(element), instance.Weights[element]))
        );
        yield return new("Needs", ["item", "element"], Needs());
        if (instance.HasPrerequisites)
            yield return new("Prerequisites", ["element", "requires"], Arcs(instance.Links.Requires, Element));
        if (instance.HasAlternatives)
            yield return new("Alternatives", ["item", "group", "anyOf"], AnyOfs());
        yield return new("Capacity", ["setting", "number"], [Row("capacity", instance.Capacity)]);

        Features features = instance.Features;
        (FixedSheet Sheet, bool IsUsed, IEnumerable<object?[]> Rows)[] parts =
        [
            (FixedSheet.Budgets, features.HasFlag(Features.Budgets), Budgets()),
            (FixedSheet.Uses, features.HasFlag(Features.Budgets), Uses()),
            (
                FixedSheet.Requirements,
                features.HasFlag(Features.ItemRequirements),
                Arcs(instance.Links.ItemRequires, Item)
            ),
            (FixedSheet.Rules, features.HasFlag(Features.Rules), Rules()),
            (FixedSheet.RuleMembers, features.HasFlag(Features.Rules), RuleMembers()),
            (FixedSheet.Pins, features.HasFlag(Features.DefaultPins), Pins()),
            (FixedSheet.ItemNames, instance.ItemNames is not null, Names(Items, Item, instance.NameOfItem)),
            (
                FixedSheet.ElementNames,
                instance.ElementNames is not null,
                Names(Elements, Element, instance.NameOfElement)
            ),
        ];
        foreach ((FixedSheet sheet, _, IEnumerable<object?[]> rows) in parts.Where(part => part.IsUsed))
            yield return new(sheet.Name, sheet.Header, rows);
    }

    private static object?[] Row(params object?[] cells) => cells;

    private static IEnumerable<object?[]> Arcs(Adjacency? requires, Func<int, string> idOf) =>
        from dependent in Enumerable.Range(0, requires?.RowCount ?? 0)
        from required in requires![dependent].ToArray()
        select Row(idOf(dependent), idOf(required));

    private static IEnumerable<object?[]> Names(
        IEnumerable<int> all,
        Func<int, string> idOf,
        Func<int, string?> nameOf
    ) => from index in all let name = nameOf(index) where name is not null select Row(idOf(index), CsvCell.Fence(name));

    private string Item(int item) => CsvCell.Fence(instance.ItemIds[item]);

    private string Element(int element) => CsvCell.Fence(instance.ElementIds[element]);

    private IEnumerable<object?[]> Needs() =>
        from item in Items
        from element in instance.ElementsOf(item).ToArray().Select(Element).DefaultIfEmpty()
        select Row(Item(item), element);

    private IEnumerable<object?[]> AnyOfs() =>
        from item in Items
        from members in instance.AlternativesOf(item).Index()
        from element in members.Item
        select Row(Item(item), members.Index + 1, Element(element));

    private IEnumerable<object?[]> Budgets() =>
        instance.Budgets.Select(budget => Row(CsvCell.Fence(budget.Id), budget.Capacity));

    private IEnumerable<object?[]> Uses() =>
        from budget in instance.Budgets
        from use in budget.Elements.Zip(budget.Uses)
        select Row(Element(use.First), CsvCell.Fence(budget.Id), use.Second);

    private IEnumerable<object?[]> Rules() =>
        instance.RuleTable.Limits.Select(
            (limits, rule) =>
                Row(rule + 1, limits.Name is null ? null : CsvCell.Fence(limits.Name), limits.AtLeast, limits.AtMost)
        );

    private IEnumerable<object?[]> RuleMembers()
    {
        RuleTable rules = instance.RuleTable;
        for (int rule = 0; rule < rules.Count; rule++)
        {
            foreach (int item in rules.Items[rule].ToArray())
                yield return Row(rule + 1, "item", Item(item));
            foreach (int element in rules.Elements[rule].ToArray())
                yield return Row(rule + 1, "element", Element(element));
        }
    }

    private IEnumerable<object?[]> Pins() =>
        from kind in PinKind.All
        from id in kind.IdsIn(instance.Pins)
        select Row(kind.Field, CsvCell.Fence(id));
}
