namespace Sukp.Solver.Model;

/// <summary>Rows of ascending indices in two flat arrays, so that memory is linear in the pairs.</summary>
internal sealed class Adjacency(int[] starts, int[] targets)
{
    public int RowCount => starts.Length - 1;

    public int PairCount => starts[^1];

    public ReadOnlySpan<int> this[int row] => targets.AsSpan(starts[row], starts[row + 1] - starts[row]);

    /// <summary>Groups pairs that come in any order. A repeated pair counts once.</summary>
    public static Adjacency FromPairs(int rowCount, PairList pairs)
    {
        int[] starts = new int[rowCount + 1];
        pairs.ForEach((row, _) => starts[row + 1]++);
        int[] next = Accumulate(starts);
        int[] targets = new int[pairs.Count];
        pairs.ForEach((row, target) => targets[next[row]++] = target);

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

    public Adjacency Transpose(int columnCount)
    {
        int[] columnStarts = new int[columnCount + 1];
        foreach (int column in targets.AsSpan(0, PairCount))
            columnStarts[column + 1]++;

        int[] next = Accumulate(columnStarts);
        int[] rows = new int[PairCount];
        for (int row = 0; row < RowCount; row++)
        {
            foreach (int column in this[row])
                rows[next[column]++] = row;
        }

        return new Adjacency(columnStarts, rows);
    }

    /// <summary>Turns counts into starts, and returns a copy to use as write cursors.</summary>
    private static int[] Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++)
            counts[i] += counts[i - 1];
        return [.. counts];
    }
}
