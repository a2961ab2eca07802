using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Items that need the same, and that no exclusion, rule or requirement names, are served together or not at all. So
/// one variable stands for them, as for the voters who approve the same projects.
/// </summary>
internal static class TwinItems
{
    // On more items than this, looking for twins takes time that the search needs more.
    private const int MaxItems = 400_000;

    /// <summary>For each item, the first of its twins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Find(PosedQuestion question)
    {
        Instance instance = question.Instance;
        int[] twins = [.. Enumerable.Range(0, instance.ItemCount)];
        if (twins.Length > MaxItems)
            return twins;

        bool[] named = Named(question);
        Dictionary<int, int> firstByHash = new(twins.Length);
        for (int item = 0; item < twins.Length; item++)
        {
            if (named[item])
                continue;

            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(
                firstByHash,
                HashOf(instance, item),
                out bool seen
            );
            if (!seen)
                first = item;
            else if (NeedTheSame(instance, first, item))
                twins[item] = first;
        }

        return twins;
    }

    private static bool[] Named(PosedQuestion question)
    {
        Instance instance = question.Instance;
        bool[] named = new bool[instance.ItemCount];
        void Mark(ReadOnlySpan<int> items)
        {
            foreach (int item in items)
                named[item] = true;
        }

        Mark(question.ExcludedItems);
        for (int rule = 0; rule < question.Rules.Count; rule++)
            Mark(question.Rules.Items[rule]);
        for (int item = 0; item < named.Length && instance.ItemRequires is not null; item++)
        {
            named[item] |= !instance.RequirementsOf(item).IsEmpty;
            Mark(instance.RequirementsOf(item));
        }

        return named;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int HashOf(Instance instance, int item)
    {
        ulong hash = Mix(0, instance.ElementsOf(item));
        foreach (int anyOf in instance.AnyOfsOf(item))
            hash = Mix(hash + 1, instance.AnyOfs![anyOf]);
        return (int)(hash >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ReadOnlySpan<int> elements)
    {
        foreach (int element in elements)
            hash = (BitOperations.RotateLeft(hash, 23) + (uint)element + 1) * 0x9E3779B97F4A7C15;
        return hash;
    }

    private static bool NeedTheSame(Instance instance, int first, int second)
    {
        ReadOnlySpan<int> own = instance.AnyOfsOf(first);
        ReadOnlySpan<int> other = instance.AnyOfsOf(second);
        bool same = own.Length == other.Length && instance.ElementsOf(first).SequenceEqual(instance.ElementsOf(second));
        for (int at = 0; at < own.Length && same; at++)
            same = instance.AnyOfs![own[at]].SequenceEqual(instance.AnyOfs[other[at]]);
        return same;
    }
}
