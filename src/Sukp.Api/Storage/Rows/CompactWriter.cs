using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>Writes the pieces of a stored instance. Integers take 7 bits a byte.</summary>
internal sealed class CompactWriter(Stream stream) : BinaryWriter(stream)
{
    public const int SignBit = 0x80;

    public void WriteUtf8(ReadOnlySpan<byte> text)
    {
        Write7BitEncodedInt(text.Length);
        Write(text);
    }

    /// <summary>The three integers of its digits, and its scale with the sign.</summary>
    public void WriteAmount(decimal amount)
    {
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(amount, parts);
        foreach (int part in parts[..3])
            Write7BitEncodedInt(part);
        Write((byte)(amount.Scale | (amount < 0 ? SignBit : 0)));
    }

    public void WriteOptionalAmount(decimal? amount)
    {
        Write(amount is not null);
        if (amount is decimal known)
            WriteAmount(known);
    }

    public void WriteJson<T>(T value) => WriteUtf8(JsonSerializer.SerializeToUtf8Bytes(value, StoredJson.Options));

    public void WriteList<T>(IReadOnlyCollection<T> entries, Action<T> write)
    {
        Write7BitEncodedInt(entries.Count);
        foreach (T entry in entries)
            write(entry);
    }

    /// <summary>The pair count, and for each row its length and the gaps between its indices.</summary>
    public void WriteRows(Adjacency rows)
    {
        Write7BitEncodedInt(rows.PairCount);
        for (int row = 0; row < rows.RowCount; row++)
        {
            Write7BitEncodedInt(rows[row].Length);
            int previous = 0;
            foreach (int target in rows[row])
            {
                Write7BitEncodedInt(target - previous);
                previous = target;
            }
        }
    }

    /// <summary>The row count, and the rows unless that is 0.</summary>
    public void WriteOptionalRows(Adjacency? rows)
    {
        Write7BitEncodedInt(rows?.RowCount ?? 0);
        if (rows is not null)
            WriteRows(rows);
    }
}
