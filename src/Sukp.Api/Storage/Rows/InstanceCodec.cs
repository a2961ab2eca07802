using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>
/// The stored form of an instance. It writes the newest version, and reads all.
/// Version 1: the version byte; the elements, then the items, each as a count and then ids with their numbers; and
/// each item's elements, as rows.
/// Version 2 adds three optional lists of rows: each element's prerequisites, each item's anyOfs, and their elements.
/// Version 3 adds the items' requirements, the budgets, the rules and the pins.
/// Any of those may end with the names of elements and items.
/// Version 4 has signs, optional limits and whole rules, and adds the interactions, the labels and the periods.
/// </summary>
internal static class InstanceCodec
{
    private const byte Plain = 1;
    private const byte WithRelations = 2;
    private const byte WithConditions = 3;
    private const byte WithAmounts = 4;

    public static byte[] Encode(Instance instance)
    {
        using MemoryStream bytes = new();
        using CompactWriter writer = new(bytes);
        writer.Write(WithAmounts);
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
        writer.WriteList(instance.InteractionTable.Profits, writer.WriteAmount);
        writer.WriteRows(instance.InteractionTable.Items);
        WriteLabels(writer, instance.Labels);
        writer.WriteJson(instance.PeriodTable);
        writer.WriteJson(instance.Timings.ToArray());

        return bytes.ToArray();
    }

    public static Instance Decode(byte[] bytes, string? name, decimal? capacity)
    {
        using CompactReader reader = new(bytes);
        byte version = reader.ReadByte();
        if (version is < Plain or > WithAmounts)
            throw new InvalidDataException(
                $"The instance is stored in version {version} of the format, which a later release wrote."
            );

        (IdList elementIds, decimal[] weights) = ReadEntries(reader);
        (IdList itemIds, decimal[] profits) = ReadEntries(reader);
        (bool hasRelations, bool hasConditions, bool hasAmounts) = (
            version >= WithRelations,
            version >= WithConditions,
            version >= WithAmounts
        );
        Links links = new(weights.Length, reader.ReadRows(profits.Length))
        {
            Requires = hasRelations ? reader.ReadOptionalRows() : null,
            AnyOfsOfItems = hasRelations ? reader.ReadOptionalRows() : null,
            AnyOfs = hasRelations ? reader.ReadOptionalRows() : null,
            ItemRequires = hasConditions ? reader.ReadOptionalRows() : null,
        };
        return new Instance(name, capacity, itemIds, profits, elementIds, weights, links)
        {
            Budgets = hasConditions ? reader.ReadList(() => ReadBudget(reader, hasAmounts)) : [],
            RuleTable = hasConditions ? ReadRules(reader, hasAmounts) : RuleTable.Empty,
            Pins = hasConditions ? ReadPins(reader) : Pins.None,
            ElementNames = ReadNames(reader),
            ItemNames = ReadNames(reader),
            InteractionTable =
                hasAmounts && reader.ReadList(reader.ReadAmount) is var earned
                    ? new(earned, reader.ReadRows(earned.Length))
                    : InteractionTable.Empty,
            Labels = hasAmounts ? ReadLabels(reader, links) : null,
            PeriodTable = hasAmounts ? reader.ReadJson<PeriodTable>() : PeriodTable.None,
            Timings = (hasAmounts ? reader.ReadJson<KeyValuePair<Member, Timing>[]>() : []).ToDictionary(),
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
        writer.WriteOptionalAmount(budget.Minimum);
        writer.WriteOptionalAmount(budget.Capacity);
        writer.WriteList(budget.Variables, writer.Write7BitEncodedInt);
        writer.WriteList(budget.Uses, writer.WriteAmount);
    }

    private static Budget ReadBudget(CompactReader reader, bool hasAmounts) =>
        new(
            reader.ReadString(),
            hasAmounts
                ? new(reader.ReadOptionalAmount(), reader.ReadOptionalAmount())
                : new(Minimum: null, reader.ReadAmount()),
            reader.ReadList(reader.Read7BitEncodedInt).Zip(reader.ReadList(reader.ReadAmount))
        );

    /// <summary>Most rules share a few heads, so each is written once, as a question's rules are stored.</summary>
    private static void WriteRules(CompactWriter writer, RuleTable rules)
    {
        OrderedDictionary<Rule, bool> heads = [];
        int[] places = Array.ConvertAll(rules.Heads, head =>
            heads.TryAdd(head, true, out int place) ? heads.Count - 1 : place
        );
        writer.WriteJson(heads.Keys);
        writer.WriteList(places, writer.Write7BitEncodedInt);
        writer.WriteRows(rules.Items);
        writer.WriteRows(rules.Elements);
    }

    private static RuleTable ReadRules(CompactReader reader, bool hasAmounts)
    {
        Rule[] heads =
            hasAmounts && reader.ReadJson<Rule[]>() is var distinct
                ? reader.ReadList(() => distinct[reader.Read7BitEncodedInt()])
                : ReadCounts(reader);
        return new RuleTable(heads, reader.ReadRows(heads.Length), reader.ReadRows(heads.Length));
    }

    private static Rule[] ReadCounts(CompactReader reader)
    {
        RuleTable.Builder rules = new();
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
            rules.Add(
                new Rule
                {
                    Name = reader.ReadString() is [_, ..] name ? name : null,
                    AtLeast = reader.ReadOptionalCount(),
                    AtMost = reader.ReadOptionalCount(),
                }
            );
        return [.. rules.Heads];
    }

    private static void WriteLabels(CompactWriter writer, Labels? labels)
    {
        writer.WriteJson(labels?.Values ?? []);
        if (labels is null)
            return;
        writer.WriteRows(labels.OfItems);
        writer.WriteRows(labels.OfElements);
    }

    private static Labels? ReadLabels(CompactReader reader, Links links) =>
        reader.ReadJson<Label[]>() is [_, ..] values
            ? new(values, reader.ReadRows(links.ItemCount), reader.ReadRows(links.ElementCount))
            : null;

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
