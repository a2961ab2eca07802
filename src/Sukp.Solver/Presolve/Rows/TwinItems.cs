using System.Numerics;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Items that need the same and lose nothing, and that no row or requirement tells apart, are served together or not at all. So
/// one variable stands for them, as for the voters who approve the same projects.
/// </summary>
internal static class TwinItems
{
    // On more items than this, looking for twins takes time that the search needs more.
    private const int MaxItems = 400_000;

    /// <summary>For each variable, the first of its twins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Find(Program program)
    {
        Links links = program.Links;
        int[] twins = [.. Enumerable.Range(0, program.VariableCount)];
        if (links.ItemCount > MaxItems || program.Calendar.Count > 1)
            return twins;

        bool[] named = Named(program);
        Dictionary<int, int> firstByHash = new(links.ItemCount);
        for (int item = 0; item < links.ItemCount; item++)
        {
            if (named[links.VariableOf(item)] || program.Profit.Amounts!.SignOf(item) < 0)
                continue;
            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(
                firstByHash,
                HashOf(links, item),
                out bool seen
            );
            if (!seen)
                first = item;
            else if (NeedTheSame(links, first, item))
                twins[links.VariableOf(item)] = links.VariableOf(first);
        }

        return twins;
    }

    private static bool[] Named(Program program)
    {
        Links links = program.Links;
        bool[] named = new bool[links.VariableCount];
        foreach (Constraint row in program.SideRows.Select(origin => origin.Row))
        {
            foreach (int variable in row.DemandsAll || !row.CanBreak ? [] : row.Sum.Variables.Span)
                named[variable] = true;
        }

        for (int item = 0; item < links.ItemRequires?.RowCount; item++)
        {
            foreach (int required in links.RequirementsOf(item))
                named[links.VariableOf(item)] = named[links.VariableOf(required)] = true;
        }

        return named;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int HashOf(Links links, int item)
    {
        ulong hash = Mix(0, links.Needs[item]);
        foreach (int anyOf in links.AnyOfsOf(item))
            hash = Mix(hash + 1, links.AnyOfs![anyOf]);
        return (int)(hash >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ReadOnlySpan<int> elements)
    {
        foreach (int element in elements)
            hash = (BitOperations.RotateLeft(hash, 23) + (uint)element + 1) * 0x9E3779B97F4A7C15;
        return hash;
    }

    private static bool NeedTheSame(Links links, int first, int second)
    {
        ReadOnlySpan<int> own = links.AnyOfsOf(first);
        ReadOnlySpan<int> other = links.AnyOfsOf(second);
        bool same = own.Length == other.Length && links.Needs[first].SequenceEqual(links.Needs[second]);
        for (int at = 0; at < own.Length && same; at++)
            same = links.AnyOfs![own[at]].SequenceEqual(links.AnyOfs[other[at]]);
        return same;
    }
}
