using System.Buffers;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// The cells of one file or worksheet, whatever held them. They wait in a temporary file, so they can be read several
/// times in little memory. All rows are added first. Readings may then be interleaved, on one thread.
/// </summary>
/// <param name="name">How messages name it, or null where it is the only one.</param>
/// <param name="rowWord">What its file calls a row.</param>
/// <param name="limits">The upload's limits.</param>
internal sealed class Sheet(string? name, string rowWord, InstanceLimits limits) : IDisposable
{
    /// <summary>What may separate or enclose a list in a cell.</summary>
    private static readonly SearchValues<char> ListMarks = SearchValues.Create(",;|+/\n{[");

    // Shared strings and merged cells can make a sheet larger than its file.
    private readonly Spool _spool = new(3 * limits.MaxBodyBytes, () => limits.TooManyBytes(name ?? "body"));
    private readonly HashSet<int> _columnsWithListMarks = [];
    private bool _afterBlank;

    public string? Name => name;

    /// <summary>The worksheet's own name.</summary>
    public string? Tab { get; init; }

    /// <summary>That name, or the name of the full sheet that this one continues.</summary>
    public string? FirstTab
    {
        get => field ?? Tab;
        init;
    }

    /// <summary>What separates its cells, in text.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether it may have errors, struck-out text or footnote marks that its reader cannot see.</summary>
    public bool IsPartlySeen { get; set; }

    /// <summary>The columns that a person does not see.</summary>
    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>The comments on its cells, by a row's line and a column from 0.</summary>
    public Dictionary<(int Line, int Column), string> Comments { get; } = [];

    /// <summary>The first rows, and later ones that may start a table or a note, each with its index.</summary>
    public List<HeaderCandidate> HeaderCandidates { get; } = [];

    public int RowCount { get; private set; }

    public int LastLine { get; private set; }

    private RowEncoder Encoder => field ??= new(_spool);

    public string PlaceOf(int line) => name is null ? $"{rowWord} {line}" : $"{name}, {rowWord} {line}";

    public bool MayHoldLists(int column) => _columnsWithListMarks.Contains(column);

    public void AddBlank() => _afterBlank = true;

    public void Add(Row row)
    {
        if (row.FilledCount == 0)
        {
            AddBlank();
            return;
        }

        (row.FollowsBlank, _afterBlank) = (_afterBlank, false);
        Encoder.Write(row);
        for (int column = 0; column < row.Cells.Length; column++)
        {
            if (row.Cells[column].AsSpan().ContainsAny(ListMarks))
                _columnsWithListMarks.Add(column);
        }

        if (HeaderCandidate.IsWorthKeeping(row, RowCount, HeaderCandidates))
            HeaderCandidates.Add(new HeaderCandidate(row, RowCount, Encoder.Position));
        RowCount++;
        LastLine = row.Line;
    }

    public IEnumerable<Row> Rows(long offset, int count)
    {
        Encoder.Flush();
        RowDecoder decoder = new(_spool, offset);
        for (; count > 0; count--)
            yield return decoder.Read();
    }

    public void Dispose() => _spool.Dispose();
}
