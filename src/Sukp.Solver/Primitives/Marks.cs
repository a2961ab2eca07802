namespace Sukp.Solver.Primitives;

/// <summary>A set of indices, held as a flag for each.</summary>
internal static class Marks
{
    public static bool[] Of(IEnumerable<int> indices, int count)
    {
        bool[] marks = new bool[count];
        foreach (int index in indices)
            marks[index] = true;
        return marks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] IndicesOf(ReadOnlySpan<bool> marks)
    {
        int[] indices = new int[marks.Count(true)];
        for (int index = 0, count = 0; count < indices.Length; index++)
        {
            indices[count] = index;
            count += marks[index] ? 1 : 0;
        }

        return indices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountIn(ReadOnlySpan<int> indices, ReadOnlySpan<bool> marks)
    {
        int count = 0;
        foreach (int index in indices)
            count += marks[index] ? 1 : 0;
        return count;
    }
}
