using System.Buffers.Binary;
using System.Text;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// Writes rows to a spool for <see cref="RowDecoder"/>. A row is its length in four bytes, and then counts of seven
/// bits to a byte, and text in UTF-8.
/// </summary>
internal sealed class RowEncoder(Spool spool)
{
    /// <summary>Rows go to the spool, and come back, in blocks of about this many bytes.</summary>
    public const int BlockLength = 1 << 16;

    // The most that a count takes, and that one UTF-16 character takes in UTF-8.
    private const int MaxCountBytes = 5;
    private const int MaxCharBytes = 3;

    private byte[] _buffer = [];
    private int _used;
    private long _spooled;

    /// <summary>The offset of the next row.</summary>
    public long Position => _spooled + _used;

    public void Write(Row row)
    {
        int start = _used;
        Reserve(sizeof(int));
        _used += sizeof(int);
        WriteCount(row.Line);
        WriteCount((int)TraitsOf(row));
        WriteCount(row.Cells.Length);
        for (int column = 0; column < row.Cells.Length; column++)
            WriteCell(row.Cells[column], row.IsExact(column));
        if (row.StruckOut is not null)
        {
            WriteCount(row.StruckOut.Length);
            foreach (int column in row.StruckOut)
                WriteCount(column);
        }

        WriteRanges(row.Merges);
        WriteRanges(row.Totals);
        BinaryPrimitives.WriteInt32LittleEndian(_buffer.AsSpan(start), _used - start);
        if (_used > BlockLength)
            Flush();
    }

    public void Flush()
    {
        if (_used == 0)
            return;

        spool.Append(_buffer.AsSpan(0, _used));
        (_spooled, _used) = (Position, 0);
    }

    private static RowTraits TraitsOf(Row row) =>
        (row.FollowsBlank ? RowTraits.FollowsBlank : 0)
        | (row.IsOpenEnded ? RowTraits.IsOpenEnded : 0)
        | (row.IsHidden ? RowTraits.IsHidden : 0)
        | (row.Totals is null ? 0 : RowTraits.HasTotals)
        | (row.Exact is null ? 0 : RowTraits.HasExact)
        | (row.StruckOut is null ? 0 : RowTraits.HasStruckOut)
        | (row.Merges is null ? 0 : RowTraits.HasMerges);

    /// <summary>The lowest bit of the length says whether the cell is exact.</summary>
    private void WriteCell(string text, bool isExact)
    {
        WriteCount((Encoding.UTF8.GetByteCount(text) << 1) | (isExact ? 1 : 0));
        Reserve(MaxCharBytes * text.Length);
        _used += Encoding.UTF8.GetBytes(text, _buffer.AsSpan(_used));
    }

    private void WriteRanges((int First, int Last)[]? ranges)
    {
        if (ranges is null)
            return;

        WriteCount(ranges.Length);
        foreach ((int first, int last) in ranges)
        {
            WriteCount(first);
            WriteCount(last);
        }
    }

    private void WriteCount(int count)
    {
        Reserve(MaxCountBytes);
        uint rest = (uint)count;
        for (; rest >= 0x80; rest >>= 7)
            _buffer[_used++] = (byte)(rest | 0x80);
        _buffer[_used++] = (byte)rest;
    }

    private void Reserve(int bytes)
    {
        if (_used + bytes > _buffer.Length)
            Array.Resize(ref _buffer, Math.Max(_used + bytes, 2 * _buffer.Length));
    }
}
