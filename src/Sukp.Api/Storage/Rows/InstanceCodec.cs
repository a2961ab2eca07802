using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>
/// The stored form of an instance. Version 1: the version byte; the elements, then the items, each as a count and then
/// ids with their numbers; the pair count; and for each item its element count and the gaps between their indices.
/// Integers take 7 bits a byte.
/// Version 2, only for instances that need it, adds three more such lists of rows: each element's prerequisites, each
/// item's groups, and each group's elements. Each starts with its row count, and is only that where it is 0.
/// </summary>
internal static class InstanceCodec
{
    private const byte Plain = 1;
    private const byte WithRelations = 2;

    public static byte[] Encode(Instance instance)
    {
        using MemoryStream bytes = new();
        using BinaryWriter writer = new(bytes);
        bool isPlain = instance is { HasPrerequisites: false, HasAlternatives: false };
        writer.Write(isPlain ? Plain : WithRelations);
        Write(writer, instance.ElementIds, instance.Weights);
        Write(writer, instance.ItemIds, instance.Profits);
        Write(writer, instance.Needs);
        foreach (
            Adjacency? rows in isPlain ? [] : (Adjacency?[])[instance.Requires, instance.AnyOfsOfItems, instance.AnyOfs]
        )
        {
            writer.Write7BitEncodedInt(rows?.RowCount ?? 0);
            if (rows is not null)
                Write(writer, rows);
        }

        return bytes.ToArray();
    }

    public static Instance Decode(byte[] bytes, string? name, decimal capacity)
    {
        using BinaryReader reader = new(new MemoryStream(bytes));
        if (reader.ReadByte() is not (Plain or WithRelations))
            throw new InvalidDataException(
                $"The instance is stored in version {bytes[0]} of the format, which a later release wrote."
            );

        (IdList elementIds, decimal[] weights) = Read(reader, bytes);
        (IdList itemIds, decimal[] profits) = Read(reader, bytes);
        return new Instance(name, capacity, itemIds, profits, elementIds, weights, ReadRows(reader, profits.Length))
        {
            Requires = ReadRelation(),
            AnyOfsOfItems = ReadRelation(),
            AnyOfs = ReadRelation(),
        };

        Adjacency? ReadRelation() =>
            bytes[0] == WithRelations && reader.Read7BitEncodedInt() is > 0 and int count
                ? ReadRows(reader, count)
                : null;
    }

    private static void Write(BinaryWriter writer, Adjacency rows)
    {
        writer.Write7BitEncodedInt(rows.PairCount);
        for (int row = 0; row < rows.RowCount; row++)
        {
            writer.Write7BitEncodedInt(rows[row].Length);
            int previous = 0;
            foreach (int target in rows[row])
            {
                writer.Write7BitEncodedInt(target - previous);
                previous = target;
            }
        }
    }

    private static Adjacency ReadRows(BinaryReader reader, int count)
    {
        int[] starts = new int[count + 1];
        int[] targets = new int[reader.Read7BitEncodedInt()];
        for (int row = 0; row < count; row++)
        {
            starts[row + 1] = starts[row] + reader.Read7BitEncodedInt();
            for (int at = starts[row], target = 0; at < starts[row + 1]; at++)
                targets[at] = target += reader.Read7BitEncodedInt();
        }

        return new Adjacency(starts, targets);
    }

    private static void Write(BinaryWriter writer, IdList ids, IReadOnlyList<decimal> values)
    {
        Span<int> parts = stackalloc int[4];
        writer.Write7BitEncodedInt(ids.Count);
        for (int index = 0; index < ids.Count; index++)
        {
            writer.Write7BitEncodedInt(ids.Utf8(index).Length);
            writer.Write(ids.Utf8(index));
            decimal.GetBits(values[index], parts);
            foreach (int part in parts[..3])
                writer.Write7BitEncodedInt(part);
            writer.Write(values[index].Scale);
        }
    }

    private static (IdList Ids, decimal[] Values) Read(BinaryReader reader, byte[] bytes)
    {
        IdList ids = new();
        decimal[] values = new decimal[reader.Read7BitEncodedInt()];
        for (int index = 0; index < values.Length; index++)
        {
            int length = reader.Read7BitEncodedInt();
            ids.AddNew(bytes.AsSpan((int)reader.BaseStream.Position, length));
            reader.BaseStream.Position += length;
            values[index] = new decimal(
                reader.Read7BitEncodedInt(),
                reader.Read7BitEncodedInt(),
                reader.Read7BitEncodedInt(),
                isNegative: false,
                reader.ReadByte()
            );
        }

        return (ids, values);
    }
}
