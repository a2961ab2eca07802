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
        if (instance.Capacity is not null)
            yield return new("Capacity", ["setting", "number"], [Row("capacity", instance.Capacity)]);

        Features features = instance.Features;
        (FixedSheet Sheet, bool IsUsed, IEnumerable<object?[]> Rows)[] parts =
        [
            (FixedSheet.Budgets, instance.Budgets.Count > 0, Budgets()),
            (FixedSheet.Uses, instance.Budgets.Count > 0, Uses(ofItems: false)),
            (FixedSheet.ItemUses, Uses(ofItems: true).Any(), Uses(ofItems: true)),
            (
                FixedSheet.Requirements,
                features.HasFlag(Features.ItemRequirements),
                Arcs(instance.Links.ItemRequires, Item)
            ),
            (FixedSheet.Rules, features.HasFlag(Features.Rules), Rules()),
            (FixedSheet.RuleMembers, features.HasFlag(Features.Rules), RuleMembers()),
            (
                FixedSheet.Interactions,
                features.HasFlag(Features.Interactions),
                instance.InteractionTable.Profits.Select((profit, at) => Row(at + 1, profit))
            ),
            (FixedSheet.InteractionItems, features.HasFlag(Features.Interactions), InteractionItems()),
            (FixedSheet.ItemLabels, instance.Labels?.OfItems.PairCount > 0, Labels(Items, isItem: true)),
            (FixedSheet.ElementLabels, instance.Labels?.OfElements.PairCount > 0, Labels(Elements, isItem: false)),
            (
                FixedSheet.Periods,
                instance.Periods.Count > 0,
                instance.Periods.Select(period =>
                    Row(Text(period.Id), period.Capacity, period.Factor, instance.CarryOver ? "yes" : "no")
                )
            ),
            (FixedSheet.PeriodBudgets, PeriodBudgets().Any(), PeriodBudgets()),
            (FixedSheet.ItemPeriods, Timings(ofItems: true).Any(), Timings(ofItems: true)),
            (FixedSheet.ElementPeriods, Timings(ofItems: false).Any(), Timings(ofItems: false)),
            (FixedSheet.Pins, features.HasFlag(Features.DefaultPins), Pins()),
            (FixedSheet.ItemNames, instance.ItemNames is not null, Names(Items, Item, instance.NameOfItem)),
            (
                FixedSheet.ElementNames,
                instance.ElementNames is not null,
                Names(Elements, Element, instance.NameOfElement)
            ),
        ];
        foreach ((FixedSheet sheet, _, IEnumerable<object?[]> rows) in parts.Where(part => part.IsUsed))
            yield return new(sheet.Name, [.. sheet.Header, .. sheet.Optional], rows);
    }

    private static object?[] Row(params object?[] cells) => cells;

    private static string? Text(string? text) => text is null ? null : CsvCell.Fence(text);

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
        instance.Budgets.Select(budget => Row(CsvCell.Fence(budget.Id), budget.Capacity, budget.Minimum));

    private IEnumerable<object?[]> Uses(bool ofItems) =>
        from budget in instance.Budgets
        from use in budget.Variables.Zip(budget.Uses)
        let member = instance.Links.MemberOf(use.First)
        where member.IsItem == ofItems
        select Row(Text(instance.IdOf(member)), Text(budget.Id), use.Second);

    private IEnumerable<object?[]> PeriodBudgets() =>
        from period in instance.Periods
        from limit in period.Budgets?.AsEnumerable() ?? []
        select Row(Text(period.Id), Text(limit.Key), limit.Value);

    private IEnumerable<object?[]> Timings(bool ofItems) =>
        from timing in instance.Timings
        where timing.Key.IsItem == ofItems
        select Row(
            Text(instance.IdOf(timing.Key)),
            Text(instance.PeriodTable.IdOf(timing.Value.Earliest)),
            Text(instance.PeriodTable.IdOf(timing.Value.Latest))
        );

    private IEnumerable<object?[]> InteractionItems() =>
        from interaction in instance.Interactions.Index()
        from item in interaction.Item.Items
        select Row(interaction.Index + 1, Text(item));

    private IEnumerable<object?[]> Labels(IEnumerable<int> all, bool isItem) =>
        from member in all.Select(index => new Member(isItem, index))
        from label in instance.LabelsOf(member)
        select Row(Text(instance.IdOf(member)), Text(label.Heading), Text(label.Value));

    private IEnumerable<object?[]> Rules() =>
        instance.RuleTable.Heads.Select(
            (rule, at) =>
                Row(
                    at + 1,
                    Text(rule.Name),
                    rule.AtLeast,
                    rule.AtMost,
                    rule.Counts ? null : $"{rule.Measure}".ToLowerInvariant(),
                    Text(rule.Budget),
                    rule.AtLeastPercent,
                    rule.AtMostPercent,
                    Text(rule.Period)
                )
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
