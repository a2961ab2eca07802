using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>
/// The stored form of an instance. It writes the newest version, and reads all.
/// Version 1: the version byte; the elements, then the items, each as a count and then ids with their numbers; and
/// each item's elements, as rows.
/// Version 2 adds three optional lists of rows: each element's prerequisites, each item's anyOfs, and their elements.
/// Version 3 adds the items' requirements, the budgets, the rules and the pins.
/// Any version may end with the names of elements and items.
/// </summary>
internal static class InstanceCodec
{
    private const byte Plain = 1;
    private const byte WithRelations = 2;
    private const byte WithConditions = 3;

    public static byte[] Encode(Instance instance)
    {
        using MemoryStream bytes = new();
        using CompactWriter writer = new(bytes);
        writer.Write(WithConditions);
        WriteEntries(writer, instance.ElementIds, instance.Weights);
        WriteEntries(writer, instance.ItemIds, instance.Profits);
        writer.WriteRows(instance.Links.Needs);
        writer.WriteOptionalRows(instance.Links.Requires);
        writer.WriteOptionalRows(instance.Links.AnyOfsOfItems);
        writer.WriteOptionalRows(instance.Links.AnyOfs);
        writer.WriteOptionalRows(instance.Links.ItemRequires);
        writer.WriteList(instance.Budgets, budget => WriteBudget(writer, budget));
        WriteRules(writer, instance.RuleTable);
        foreach (PinKind kind in PinKind.All)
            writer.WriteList(kind.IdsIn(instance.Pins), writer.Write);
        WriteNames(writer, instance.ElementNames);
        WriteNames(writer, instance.ItemNames);

        return bytes.ToArray();
    }

    public static Instance Decode(byte[] bytes, string? name, decimal capacity)
    {
        using CompactReader reader = new(bytes);
        byte version = reader.ReadByte();
        if (version is < Plain or > WithConditions)
            throw new InvalidDataException(
                $"The instance is stored in version {version} of the format, which a later release wrote."
            );

        (IdList elementIds, decimal[] weights) = ReadEntries(reader);
        (IdList itemIds, decimal[] profits) = ReadEntries(reader);
        (bool hasRelations, bool hasConditions) = (version >= WithRelations, version >= WithConditions);
        Links links = new(weights.Length, reader.ReadRows(profits.Length))
        {
            Requires = hasRelations ? reader.ReadOptionalRows() : null,
            AnyOfsOfItems = hasRelations ? reader.ReadOptionalRows() : null,
            AnyOfs = hasRelations ? reader.ReadOptionalRows() : null,
            ItemRequires = hasConditions ? reader.ReadOptionalRows() : null,
        };
        return new Instance(name, capacity, itemIds, profits, elementIds, weights, links)
        {
            Budgets = hasConditions ? reader.ReadList(() => ReadBudget(reader)) : [],
            RuleTable = hasConditions ? ReadRules(reader) : RuleTable.Empty,
            Pins = hasConditions ? ReadPins(reader) : Pins.None,
            ElementNames = ReadNames(reader),
            ItemNames = ReadNames(reader),
        };
    }

    private static void WriteEntries(CompactWriter writer, IdList ids, IReadOnlyList<decimal> values)
    {
        writer.Write7BitEncodedInt(ids.Count);
        for (int index = 0; index < ids.Count; index++)
        {
            writer.WriteUtf8(ids.Utf8(index));
            writer.WriteAmount(values[index]);
        }
    }

    private static (IdList Ids, decimal[] Values) ReadEntries(CompactReader reader)
    {
        IdList ids = new();
        decimal[] values = new decimal[reader.Read7BitEncodedInt()];
        for (int index = 0; index < values.Length; index++)
        {
            ids.AddNew(reader.ReadUtf8());
            values[index] = reader.ReadAmount();
        }

        return (ids, values);
    }

    private static void WriteBudget(CompactWriter writer, Budget budget)
    {
        writer.Write(budget.Id);
        writer.WriteAmount(budget.Capacity);
        writer.WriteList(budget.Elements, writer.Write7BitEncodedInt);
        writer.WriteList(budget.Uses, writer.WriteAmount);
    }

    private static Budget ReadBudget(CompactReader reader) =>
        new(
            reader.ReadString(),
            reader.ReadAmount(),
            reader.ReadList(reader.Read7BitEncodedInt).Zip(reader.ReadList(reader.ReadAmount))
        );

    private static void WriteRules(CompactWriter writer, RuleTable rules)
    {
        writer.WriteList(rules.Limits, limits =>
        {
            writer.Write(limits.Name ?? "");
            writer.WriteOptionalCount(limits.AtLeast);
            writer.WriteOptionalCount(limits.AtMost);
        });
        writer.WriteRows(rules.Items);
        writer.WriteRows(rules.Elements);
    }

    private static RuleTable ReadRules(CompactReader reader)
    {
        RuleLimits[] limits = reader.ReadList(() =>
            new RuleLimits(
                reader.ReadString() is [_, ..] name ? name : null,
                reader.ReadOptionalCount(),
                reader.ReadOptionalCount()
            )
        );
        return new RuleTable(limits, reader.ReadRows(limits.Length), reader.ReadRows(limits.Length));
    }

    private static Pins ReadPins(CompactReader reader) =>
        PinKind.WithEach(Pins.None, _ => reader.ReadList(reader.ReadString) is [_, ..] ids ? ids : null);

    private static void WriteNames(CompactWriter writer, IReadOnlyDictionary<int, string>? names) =>
        writer.WriteList(names?.OrderBy(name => name.Key).ToArray() ?? [], name =>
        {
            writer.Write7BitEncodedInt(name.Key);
            writer.Write(name.Value);
        });

    private static Dictionary<int, string>? ReadNames(CompactReader reader) =>
        !reader.IsAtEnd && reader.ReadList(() => (reader.Read7BitEncodedInt(), reader.ReadString())) is [_, ..] names
            ? names.ToDictionary()
            : null;
}
