using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>Reads what <see cref="CompactWriter"/> wrote.</summary>
internal sealed class CompactReader(byte[] bytes) : BinaryReader(new MemoryStream(bytes))
{
    public bool IsAtEnd => BaseStream.Position == bytes.Length;

    public ReadOnlySpan<byte> ReadUtf8()
    {
        int length = Read7BitEncodedInt();
        BaseStream.Position += length;
        return bytes.AsSpan((int)BaseStream.Position - length, length);
    }

    public decimal ReadAmount()
    {
        (int low, int middle, int high, byte scale) = (
            Read7BitEncodedInt(),
            Read7BitEncodedInt(),
            Read7BitEncodedInt(),
            ReadByte()
        );
        return new(
            low,
            middle,
            high,
            isNegative: scale >= CompactWriter.SignBit,
            (byte)(scale % CompactWriter.SignBit)
        );
    }

    public decimal? ReadOptionalAmount() => ReadBoolean() ? ReadAmount() : null;

    public T ReadJson<T>() => JsonSerializer.Deserialize<T>(ReadUtf8(), StoredJson.Options)!;

    /// <summary>It is stored as one more than the count, or 0 for none.</summary>
    public int? ReadOptionalCount() => Read7BitEncodedInt64() is > 0 and long stored ? (int)(stored - 1) : null;

    public T[] ReadList<T>(Func<T> read)
    {
        T[] entries = new T[Read7BitEncodedInt()];
        for (int index = 0; index < entries.Length; index++)
            entries[index] = read();
        return entries;
    }

    public Adjacency ReadRows(int count)
    {
        int[] starts = new int[count + 1];
        int[] targets = new int[Read7BitEncodedInt()];
        for (int row = 0; row < count; row++)
        {
            starts[row + 1] = starts[row] + Read7BitEncodedInt();
            for (int at = starts[row], target = 0; at < starts[row + 1]; at++)
                targets[at] = target += Read7BitEncodedInt();
        }

        return new Adjacency(starts, targets);
    }

    public Adjacency? ReadOptionalRows() => Read7BitEncodedInt() is > 0 and int count ? ReadRows(count) : null;
}
