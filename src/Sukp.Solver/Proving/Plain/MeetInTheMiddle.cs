using System.Runtime.InteropServices;

namespace Sukp.Solver.Proving.Plain;

/// <summary>
/// Solves a few dozen elements of a plain knapsack by meeting in the middle (Horowitz and Sahni), while the others stay
/// as they are. It finds the exact fill that no bound can steer to, as where profits equal weights of many digits.
/// </summary>
internal sealed class MeetInTheMiddle
{
    // Each half lists up to 2^19 selections, which is 10 MB.
    private const int MaxHalf = 19;

    private readonly PlainElement[] _elements;
    private readonly int _break;
    private readonly bool[] _chosen;
    private Sum[] _left = [];
    private Sum[] _right = [];
    private Sum[] _spare = [];
    private long _slack;
    private int _half = 12;

    public MeetInTheMiddle(Node node)
    {
        (_elements, _break) = PlainElement.Of(node);
        (_chosen, _slack) = (new bool[_elements.Length], node.Room);
        for (int index = 0; index < _break; index++)
            Set(index, chosen: true);
    }

    /// <summary>Without what the node has secured.</summary>
    public long Profit { get; private set; }

    /// <summary>Whether a step has had all the elements open, so that nothing beats the profit.</summary>
    public bool IsDone { get; private set; }

    /// <summary>By their indices in the view.</summary>
    public IEnumerable<int> Chosen => _elements.Where((_, index) => _chosen[index]).Select(element => element.Id);

    /// <summary>Each step opens more elements than the last, up to the most that the lists may hold.</summary>
    public void Step(Random random)
    {
        _half = Math.Min(_half + 1, MaxHalf);
        int[] open = DrawOpen(random);
        foreach (int index in open)
            Set(index, chosen: false);

        int middle = open.Length / 2;
        Span<Sum> left = ListSums(open.AsSpan(0, middle), ref _left);
        Span<Sum> right = ListSums(open.AsSpan(middle), ref _right);
        (int first, int second) = BestPair(left, right);
        long taken = (uint)left[first].Taken | ((long)right[second].Taken << middle);
        for (int at = 0; at < open.Length; at++)
            Set(open[at], chosen: ((taken >> at) & 1) != 0);
        IsDone = open.Length == _elements.Length;
    }

    /// <summary>Mostly those near the break, and those that differ from the greedy answer.</summary>
    private int[] DrawOpen(Random random)
    {
        double Distance(int index) => _chosen[index] != index < _break ? _half : 1 + Math.Abs(index + 0.5 - _break);
        return
        [
            .. Enumerable
                .Range(0, _elements.Length)
                .OrderBy(index => Distance(index) * random.NextDouble())
                .Take(2 * _half),
        ];
    }

    private void Set(int index, bool chosen)
    {
        int change = (chosen ? 1 : 0) - (_chosen[index] ? 1 : 0);
        _chosen[index] = chosen;
        _slack -= change * _elements[index].Weight;
        Profit += change * _elements[index].Profit;
    }

    /// <summary>The selections that fit and that no lighter one beats, by rising weight.</summary>
    private Span<Sum> ListSums(ReadOnlySpan<int> open, ref Sum[] sums)
    {
        Reserve(ref sums, 1 << open.Length);
        Reserve(ref _spare, 1 << open.Length);
        sums[0] = default;
        int count = 1;
        for (int at = 0; at < open.Length; at++)
        {
            count = Merge(sums.AsSpan(0, count), _elements[open[at]], 1 << at, _spare);
            (sums, _spare) = (_spare, sums);
        }

        return sums.AsSpan(0, count);
    }

    private static void Reserve(ref Sum[] sums, int length) =>
        sums = sums.Length >= length ? sums : GC.AllocateUninitializedArray<Sum>(length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge(ReadOnlySpan<Sum> sums, PlainElement element, int bit, Span<Sum> merged)
    {
        (int without, int with, int count) = (0, 0, 0);
        while (with < sums.Length)
        {
            Sum next = new(
                sums[with].Weight + element.Weight,
                sums[with].Profit + element.Profit,
                sums[with].Taken | bit
            );
            if (without < sums.Length && sums[without].Weight <= next.Weight)
                next = sums[without++];
            else
                with++;

            if (next.Weight > _slack)
                break;
            if (count == 0 || next.Profit > merged[count - 1].Profit)
                merged[count++] = next;
        }

        return count;
    }

    /// <summary>As one list's selection gets heavier, its best partner can only get lighter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int, int) BestPair(ReadOnlySpan<Sum> left, ReadOnlySpan<Sum> right)
    {
        ((int, int) pair, long most) = ((0, 0), -1);
        for (int first = 0, second = right.Length - 1; first < left.Length; first++)
        {
            while (left[first].Weight + right[second].Weight > _slack)
                second--;
            if (left[first].Profit + right[second].Profit > most)
                (pair, most) = ((first, second), left[first].Profit + right[second].Profit);
        }

        return pair;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Sum(long Weight, long Profit, int Taken);
}
