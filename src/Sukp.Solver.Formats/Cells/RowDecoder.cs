using System.Buffers.Binary;
using System.Text;

namespace Sukp.Solver.Formats.Cells;

/// <summary>Reads what <see cref="RowEncoder"/> wrote. Each has its own place in the spool.</summary>
internal sealed class RowDecoder(Spool spool, long offset)
{
    private byte[] _buffer = new byte[Math.Min(RowEncoder.BlockLength, spool.Length - offset)];
    private long _bufferOffset = offset;
    private int _at;
    private int _end;
    private string[] _above = [];

    public Row Read()
    {
        Load(sizeof(int));
        Load(BinaryPrimitives.ReadInt32LittleEndian(_buffer.AsSpan(_at)));
        _at += sizeof(int);
        int line = ReadCount();
        RowTraits traits = (RowTraits)ReadCount();
        string[] cells = new string[ReadCount()];
        bool[]? exact = (traits & RowTraits.HasExact) == 0 ? null : new bool[cells.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            int lengthAndExact = ReadCount();
            cells[column] = ReadText(lengthAndExact >> 1, column);
            exact?[column] = (lengthAndExact & 1) != 0;
        }

        _above = cells;
        return new Row(line, cells)
        {
            Exact = exact,
            FollowsBlank = (traits & RowTraits.FollowsBlank) != 0,
            IsOpenEnded = (traits & RowTraits.IsOpenEnded) != 0,
            IsHidden = (traits & RowTraits.IsHidden) != 0,
            StruckOut = (traits & RowTraits.HasStruckOut) == 0 ? null : ReadList(ReadCount),
            Merges = (traits & RowTraits.HasMerges) == 0 ? null : ReadList(() => (ReadCount(), ReadCount())),
            Totals = (traits & RowTraits.HasTotals) == 0 ? null : ReadList(() => (ReadCount(), ReadCount())),
        };
    }

    /// <summary>A table of pairs repeats most cells of the row above, which then need no new string.</summary>
    private string ReadText(int length, int column)
    {
        ReadOnlySpan<byte> text = _buffer.AsSpan(_at, length);
        _at += length;
        return column < _above.Length && Ascii.Equals(text, _above[column])
            ? _above[column]
            : Encoding.UTF8.GetString(text);
    }

    private T[] ReadList<T>(Func<T> readEntry)
    {
        T[] entries = new T[ReadCount()];
        for (int at = 0; at < entries.Length; at++)
            entries[at] = readEntry();
        return entries;
    }

    private int ReadCount()
    {
        int count = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = _buffer[_at++];
            count |= (next & 0x7f) << shift;
            if (next < 0x80)
                return count;
        }
    }

    private void Load(int bytes)
    {
        if (_at + bytes <= _end)
            return;

        if (bytes > _buffer.Length)
            _buffer = new byte[bytes];
        (_bufferOffset, _at) = (_bufferOffset + _at, 0);
        _end = spool.Rewind(_bufferOffset).ReadAtLeast(_buffer, bytes);
    }
}
