using System.Runtime.InteropServices;

namespace Sukp.Solver.Model;

/// <summary>
/// Rows of indices in one flat array, so that memory is linear in the pairs. Several may share that array.
/// </summary>
internal sealed class Adjacency
{
    // Rows that a pass fetches ahead.
    private const int LookAhead = 8;

    private readonly Row[] _rows;
    private readonly int[] _targets;

    /// <summary>Each row ends where the next starts.</summary>
    public Adjacency(int[] starts, int[] targets)
        : this(RowsOf(starts), targets, starts[^1]) { }

    private Adjacency(Row[] rows, int[] targets, int pairCount) =>
        (_rows, _targets, PairCount) = (rows, targets, pairCount);

    public int RowCount => _rows.Length;

    public int PairCount { get; }

    public ReadOnlySpan<int> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Row place = _rows[row];
            ref int first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_targets), (uint)place.Start);
            return MemoryMarshal.CreateReadOnlySpan(ref first, place.Length);
        }
    }

    /// <summary>
    /// The row, for a pass that takes them in order. Rows may lie anywhere, so it asks for a later one early.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> InTurn(int row)
    {
        Unchecked<int> targets = _targets;
        Row later = _rows[Math.Min(row + LookAhead, _rows.Length - 1)];
        targets.Prefetch(later.Start);
        targets.Prefetch(later.Start + later.Length);
        return this[row];
    }

    public ReadOnlyMemory<int> MemoryOf(int row) => _targets.AsMemory(_rows[row].Start, _rows[row].Length);

    /// <summary>Groups pairs that come in any order into ascending rows. A repeated pair counts once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Adjacency FromPairs(int rowCount, PairList pairs)
    {
        int[] starts = new int[rowCount + 1];
        int current = -1;
        foreach (ReadOnlyMemory<int> chunk in pairs.Entries())
        {
            foreach (int entry in chunk.Span)
            {
                if (entry < 0)
                    current = ~entry;
                else
                    starts[current + 1]++;
            }
        }

        int[] next = Accumulate(starts);
        int[] targets = new int[pairs.Count];
        foreach (ReadOnlyMemory<int> chunk in pairs.Entries())
        {
            foreach (int entry in chunk.Span)
            {
                if (entry < 0)
                    current = ~entry;
                else
                    targets[next[current]++] = entry;
            }
        }

        int kept = 0;
        for (int row = 0; row < rowCount; row++)
        {
            Span<int> members = targets.AsSpan(starts[row]..next[row]);
            members.Sort();
            starts[row] = kept;
            int previous = -1;
            foreach (int member in members)
            {
                if (member != previous)
                    targets[kept++] = previous = member;
            }
        }

        starts[rowCount] = kept;
        return new Adjacency(starts, targets);
    }

    public static Adjacency Empty(int rowCount) => new(new int[rowCount + 1], []);

    /// <summary>Some of the rows, in the given order, without copying them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency Select(int[] rows)
    {
        Row[] selected = new Row[rows.Length];
        int pairCount = 0;
        for (int index = 0; index < rows.Length; index++)
            pairCount += (selected[index] = _rows[rows[index]]).Length;
        return new Adjacency(selected, _targets, pairCount);
    }

    /// <summary>With empty rows added, without copying the targets.</summary>
    public Adjacency WithRowCount(int count) => new([.. _rows, .. new Row[count - RowCount]], _targets, PairCount);

    /// <summary>Each row, followed by the other's row with the offset added to its targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency Append(Adjacency other, int offset)
    {
        (int[] starts, int[] targets, int count) = (new int[RowCount + 1], new int[PairCount + other.PairCount], 0);
        for (int row = 0; row < RowCount; row++)
        {
            this[row].CopyTo(targets.AsSpan(count));
            count += this[row].Length;
            foreach (int target in other[row])
                targets[count++] = offset + target;
            starts[row + 1] = count;
        }

        return new Adjacency(starts, targets);
    }

    /// <summary>The rows with each target replaced by its number, or left out where that is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency Renumber(int[] numbers)
    {
        Row[] rows = new Row[RowCount];
        int[] targets = GC.AllocateUninitializedArray<int>(PairCount + 1);
        int count = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            int start = count;
            foreach (int target in InTurn(row))
            {
                int number = targets[count] = numbers[target];
                count += 1 + (number >> 31);
            }

            rows[row] = new Row(start, count - start);
        }

        return new Adjacency(rows, targets, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Adjacency Transpose(int columnCount)
    {
        int[] starts = new int[columnCount + 1];
        for (int row = 0; row < RowCount; row++)
        {
            foreach (int column in InTurn(row))
                starts[column + 1]++;
        }

        int[] rows = GC.AllocateUninitializedArray<int>(PairCount);
        Unchecked<int> next = Accumulate(starts),
            filled = rows;
        for (int row = 0; row < RowCount; row++)
        {
            foreach (int column in InTurn(row))
                filled[next[column]++] = row;
        }

        return new Adjacency(starts, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Row[] RowsOf(int[] starts)
    {
        Row[] rows = new Row[starts.Length - 1];
        for (int row = 0; row < rows.Length; row++)
            rows[row] = new Row(starts[row], starts[row + 1] - starts[row]);
        return rows;
    }

    /// <summary>Turns counts into starts, and returns a copy to use as write cursors.</summary>
    private static int[] Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++)
            counts[i] += counts[i - 1];
        return [.. counts];
    }

    private readonly record struct Row(int Start, int Length);
}
