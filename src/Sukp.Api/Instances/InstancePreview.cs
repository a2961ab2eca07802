using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>What an upload would store.</summary>
internal sealed record InstancePreview
{
    private const int ItemsShown = 5;
    private const int IdsShown = 20;

    /// <summary>A label for people.</summary>
    public required string? Name { get; init; }

    /// <summary>For tables: pairs, lists, rows or matrix. Otherwise json or text.</summary>
    public required string Layout { get; init; }

    /// <summary>The tables that were used, with their columns.</summary>
    public required IReadOnlyList<TableReading> Tables { get; init; }

    /// <summary>The number of items.</summary>
    public required int ItemCount { get; init; }

    /// <summary>The number of elements.</summary>
    public required int ElementCount { get; init; }

    /// <summary>The number of item–element pairs.</summary>
    public required int PairCount { get; init; }

    /// <summary>The number of pairs of an element and a prerequisite.</summary>
    public required int PrerequisiteCount { get; init; }

    /// <summary>The number of pairs of an item and one that it requires.</summary>
    public required int RequirementCount { get; init; }

    /// <summary>The number of budgets.</summary>
    public required int BudgetCount { get; init; }

    /// <summary>The number of periods.</summary>
    public required int PeriodCount { get; init; }

    /// <summary>The number of rules.</summary>
    public required int RuleCount { get; init; }

    /// <summary>The number of ids in its pins.</summary>
    public required int PinCount { get; init; }

    /// <summary>Null where neither the files nor the options have one.</summary>
    public required decimal? Capacity { get; init; }

    /// <summary>Whether nothing limits it yet, so that it cannot be stored without a capacity.</summary>
    public required bool NeedsCapacity { get; init; }

    /// <summary>The profit of all items.</summary>
    public required decimal TotalProfit { get; init; }

    /// <summary>The weight of all that the items need.</summary>
    public required decimal TotalWeight { get; init; }

    /// <summary>The first five items, each with its first 20 elements.</summary>
    public required IReadOnlyList<ItemDocument> Items { get; init; }

    /// <summary>What must be settled before the files can be stored. Until then, the other fields rest on the first choices.</summary>
    public required IReadOnlyList<Doubt> Doubts { get; init; }

    /// <summary>Remarks on JSON or benchmark text.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>What was plainly no part of the question, such as columns of free text.</summary>
    public required IReadOnlyList<string> Unused { get; init; }

    /// <summary>What each table and column was taken for: to correct, and send back. Null where there are no tables.</summary>
    public required Reading? Reading { get; init; }

    public static InstancePreview Of(ReadResult reading, string? fallbackName)
    {
        Instance instance = reading.Instance;
        // The totals are of the files, whatever their pins own or exclude.
        Question unpinned = new() { Lift = Lift.AllPinsOf(instance) };
        Solution everything = Solution.Of(
            PosedQuestion.Of(instance, unpinned),
            Enumerable.Range(0, instance.ItemCount)
        );
        ReadingTable[] used =
        [
            .. reading.Proposal?.Tables.Where(table =>
                table is { Used: true, Layout: not (null or ReadingLayout.Fixed) }
            ) ?? [],
        ];
        return new InstancePreview
        {
            Name = instance.Name ?? fallbackName,
            Layout = reading.Format
                ?? (used.MinBy(table => table.Layout) is ReadingTable main ? TableReading.Of(main).Layout : "items"),
            Tables = [.. used.Select(TableReading.Of)],
            ItemCount = instance.ItemCount,
            ElementCount = instance.ElementCount,
            PairCount = instance.PairCount,
            PrerequisiteCount = instance.Links.Requires?.PairCount ?? 0,
            RequirementCount = instance.Links.ItemRequires?.PairCount ?? 0,
            BudgetCount = instance.Budgets.Count,
            PeriodCount = instance.Periods.Count,
            RuleCount = instance.RuleTable.Count,
            PinCount = instance.Pins.PinCount,
            Capacity = instance.Capacity,
            NeedsCapacity =
                instance is { Capacity: null, Periods: [] }
                && (reading.Format is null ? (instance.Features & Features.Budgets) == 0 : instance.Budgets is []),
            TotalProfit = everything.Profit,
            TotalWeight = everything.Weight,
            Items = [.. Enumerable.Range(0, instance.ItemCount).Take(ItemsShown).Select(item => Show(instance, item))],
            Warnings = reading.Warnings,
            Unused = reading.Unused,
            Reading = reading.Proposal,
            Doubts = reading.Doubts,
        };
    }

    private static ItemDocument Show(Instance instance, int item)
    {
        string[] Elements(int[] elements) => First(elements, instance.ElementIds);
        return new(instance.ItemIds[item], instance.Profits[item], Elements(instance.ElementsOf(item).ToArray()))
        {
            Name = instance.NameOfItem(item),
            AnyOf = instance.HasAlternatives
                ? [.. instance.AlternativesOf(item).Take(IdsShown).Select(Elements)]
                : null,
            Requires = instance.Links.ItemRequires is null
                ? null
                : First(instance.RequirementsOf(item).ToArray(), instance.ItemIds),
        };
    }

    private static string[] First(int[] indices, IdList ids) => [.. indices.Take(IdsShown).Select(index => ids[index])];
}
