using System.Buffers;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// The cells of one file or worksheet, whatever held them. They wait in a temporary file, so they can be read several
/// times in little memory. All rows are added first, and then one reading goes on at a time.
/// </summary>
/// <param name="name">How messages name it, or null where it is the only one.</param>
/// <param name="rowWord">What its file calls a row.</param>
/// <param name="limits">The upload's limits.</param>
internal sealed partial class Sheet(string? name, string rowWord, InstanceLimits limits) : IDisposable
{
    // Rows go to the spool, and come back, in blocks of this many bytes.
    private const int BufferLength = 1 << 16;

    /// <summary>What may separate or enclose a list in a cell.</summary>
    private static readonly SearchValues<char> ListMarks = SearchValues.Create(",;|+/\n{[");

    // Shared strings and merged cells can make a sheet larger than its file.
    private readonly Spool _spool = new(3 * limits.MaxBodyBytes, () => limits.TooManyBytes(name ?? "body"));
    private readonly BinaryWriter _writer = new(new MemoryStream());
    private readonly HashSet<int> _columnsWithListMarks = [];
    private bool _afterBlank;
    private long _spooled;

    [Flags]
    private enum Traits : byte
    {
        FollowsBlank = 1,
        IsOpenEnded = 2,
        HasExact = 4,
    }

    public string? Name => name;

    /// <summary>The worksheet's own name.</summary>
    public string? Tab { get; init; }

    /// <summary>That name without the number that a sheet has where it continues another.</summary>
    public string? FirstTab => Tab is null ? null : Continuation().Replace(Tab, "");

    /// <summary>What separates its cells, in text.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The columns that a person does not see.</summary>
    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>The first rows, and later ones that may start a table or a note, each with its index.</summary>
    public List<HeaderCandidate> HeaderCandidates { get; } = [];

    public int RowCount { get; private set; }

    public string PlaceOf(int line) => name is null ? $"{rowWord} {line}" : $"{name}, {rowWord} {line}";

    public bool MayHoldLists(int column) => _columnsWithListMarks.Contains(column);

    public void Add(Row row)
    {
        if (row.FilledCount == 0)
        {
            _afterBlank = true;
            return;
        }

        (row.FollowsBlank, _afterBlank) = (_afterBlank, false);
        Write(row);
        if (HeaderCandidate.IsWorthKeeping(row, RowCount, HeaderCandidates))
            HeaderCandidates.Add(new HeaderCandidate(row, RowCount, _spooled + _writer.BaseStream.Position));
        RowCount++;
        if (_writer.BaseStream.Position > BufferLength)
            Flush();
    }

    public IEnumerable<Row> Rows(long offset, int count)
    {
        Flush();
        BinaryReader reader = new(new BufferedStream(_spool.Rewind(offset), BufferLength));
        for (; count > 0; count--)
        {
            (int line, Traits traits) = (reader.ReadInt32(), (Traits)reader.ReadByte());
            Row row = new(line, new string[reader.Read7BitEncodedInt()])
            {
                FollowsBlank = traits.HasFlag(Traits.FollowsBlank),
                IsOpenEnded = traits.HasFlag(Traits.IsOpenEnded),
            };
            row.Exact = traits.HasFlag(Traits.HasExact) ? new bool[row.Cells.Length] : null;
            for (int column = 0; column < row.Cells.Length; column++)
            {
                row.Cells[column] = reader.ReadString();
                row.Exact?[column] = reader.ReadBoolean();
            }

            yield return row;
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        _spool.Dispose();
    }

    [GeneratedRegex(@" \([0-9]+\)\z")]
    private static partial Regex Continuation();

    private void Write(Row row)
    {
        Traits traits = row.Exact is null ? 0 : Traits.HasExact;
        traits |= (row.FollowsBlank ? Traits.FollowsBlank : 0) | (row.IsOpenEnded ? Traits.IsOpenEnded : 0);
        _writer.Write(row.Line);
        _writer.Write((byte)traits);
        _writer.Write7BitEncodedInt(row.Cells.Length);
        for (int column = 0; column < row.Cells.Length; column++)
        {
            _writer.Write(row.Cells[column]);
            if (row.Exact is not null)
                _writer.Write(row.Exact[column]);
            if (row.Cells[column].AsSpan().ContainsAny(ListMarks))
                _columnsWithListMarks.Add(column);
        }
    }

    private void Flush()
    {
        MemoryStream buffer = (MemoryStream)_writer.BaseStream;
        _spool.Append(buffer.GetBuffer().AsSpan(0, (int)buffer.Position));
        _spooled += buffer.Position;
        buffer.Position = 0;
    }
}
