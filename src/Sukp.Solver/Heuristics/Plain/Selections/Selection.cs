using System.Diagnostics;
using System.Runtime.InteropServices;
using Sukp.Solver.Heuristics.Plain.Selections;

namespace Sukp.Solver.Model;

/// <summary>
/// The incremental state that every algorithm shares. It knows what each flip would cost without trying it, and
/// flipping allocates nothing. Its answers depend on the chosen items alone, never on the way there. One thread uses it
/// at a time.
/// </summary>
public abstract class Selection
{
    /// <summary>What a query returns when no item qualifies.</summary>
    public const int None = -1;

    // For each element: its chosen users in the low half, and the sum of their indices in the high half,
    // which names the sole owner whenever there is only one.
    private readonly long[] _users;
    private readonly Position _position;
    private readonly int[] _turned;
    private readonly int[] _crossing;
    private ElementSelection? _elements;

    private protected Selection(Problem problem)
    {
        Problem = problem;
        Slack = problem.Capacity;
        Releases = new long[problem.ItemCount];
        _users = new long[problem.ElementCount];
        _position = new Position(problem);
        _turned = new int[problem.LongestItem + 1];
        _crossing = new int[problem.LongestItem + 1];
    }

    /// <summary>The problem whose items are chosen.</summary>
    public Problem Problem { get; }

    /// <summary>The profit of the chosen items.</summary>
    public long Profit { get; private set; }

    /// <summary>The weight of the union of their elements. It may exceed the capacity.</summary>
    public long Weight => Problem.Capacity - Slack;

    /// <summary>The number of chosen items.</summary>
    public int Count { get; private set; }

    /// <summary>The room left; negative when overfull.</summary>
    public long Slack { get; private set; }

    /// <summary>The flips of items made so far.</summary>
    internal long Flips { get; private set; }

    /// <summary>The flips of items and of elements made so far.</summary>
    internal long Steps => Flips + (_elements?.Flips ?? 0);

    /// <summary>The same thread's scratch space for a search over elements.</summary>
    internal ElementSelection Elements => _elements ??= new ElementSelection(Problem.Elements);

    private protected long[] Releases { get; }

    /// <summary>An empty selection, in the form that is fastest for the problem.</summary>
    public static Selection For(Problem problem) =>
        problem.IsDense ? DenseSelection.Create(problem) : new SparseSelection(problem);

    /// <summary>Whether the item is chosen.</summary>
    public bool Contains(int item) => _position.Contains(item);

    /// <summary>For an unchosen item: the weight of its elements that nothing chosen needs yet.</summary>
    public abstract long AddCost(int item);

    /// <summary>For a chosen item: the weight of the elements that only it needs.</summary>
    public long Release(int item) => Releases[item];

    /// <summary>The unchosen, unfrozen item with the least add cost per profit, whether it fits or not.</summary>
    public abstract int BestToAdd();

    /// <summary>The chosen, unfrozen item with the most release per profit.</summary>
    public abstract int BestToDrop();

    /// <summary>The most profitable unchosen item that fits, frozen or not, if its profit is above the floor.</summary>
    public abstract int RichestThatFits(long floor);

    /// <summary>
    /// The least profitable chosen item whose drop makes an overfull selection fit, frozen or not, if its profit is
    /// below the ceiling.
    /// </summary>
    public abstract int PoorestThatRestores(long ceiling);

    /// <summary>Hides an item from <see cref="BestToAdd"/> and <see cref="BestToDrop"/>, or shows it again.</summary>
    public abstract void SetFrozen(int item, bool frozen);

    /// <summary>Adds the item if it is unchosen, and drops it if it is chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flip(int item)
    {
        bool adding = !Contains(item);
        long stamp = ((long)item << 32) | 1;
        long releaseBefore = Releases[item];
        Span<int> crossing = _crossing.AsSpan(
            0,
            Recount(Problem.ElementsOf(item), adding ? stamp : -stamp, adding ? 2u : 3u)
        );
        Span<int> turned = _turned.AsSpan(0, PassOwnership(crossing, item, adding ? stamp : 0, adding ? 1 : -1));

        long change = Releases[item] - releaseBefore;
        Debug.Assert(
            adding ? change == AddCost(item) : Releases[item] == 0,
            "A flip must change the weight as predicted."
        );
        Slack -= change;
        Profit += adding ? Problem.ProfitArray[item] : -Problem.ProfitArray[item];
        Count += adding ? 1 : -1;
        Flips++;
        _position.Flip(item);
        OnFlipped(item, adding, turned, owners: crossing);
    }

    /// <summary>Flips only the items on which the position differs.</summary>
    public void MoveTo(Position position)
    {
        // Adding first spares the elements that both need from being released and covered again.
        foreach (int item in _position.DifferencesFrom(position))
        {
            if (position.Contains(item))
                Flip(item);
        }

        foreach (int item in _position.DifferencesFrom(position))
            Flip(item);
    }

    /// <summary>Copies the chosen items, the profit and the weight into the position.</summary>
    public void SaveTo(Position position)
    {
        (_position.Profit, _position.Weight) = (Profit, Weight);
        position.CopyFrom(_position);
    }

    /// <summary>Given the elements that became used or unused, and the items whose release changed.</summary>
    private protected abstract void OnFlipped(int item, bool added, ReadOnlySpan<int> turned, ReadOnlySpan<int> owners);

    /// <summary>
    /// Lists the elements that at most one other chosen item needs: only they change a cost. A branch here would be
    /// mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Recount(ReadOnlySpan<int> elements, long change, uint usersBelow)
    {
        ref long users = ref MemoryMarshal.GetArrayDataReference(_users);
        ref int crossing = ref _crossing[0];
        nuint count = 0;
        foreach (int element in elements)
        {
            long before = Unsafe.Add(ref users, (uint)element);
            Unsafe.Add(ref users, (uint)element) = before + change;
            Unsafe.Add(ref crossing, count) = element;
            count += (uint)((int)before - (int)usersBelow) >> 31;
        }

        return (int)count;
    }

    /// <summary>
    /// An element with no other user turns, and joins or leaves the item's release; one with a single other user leaves
    /// or joins that owner's. Replaces each element by whose release it changed, and returns how many turned.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PassOwnership(Span<int> crossing, int item, long ownStamp, long sign)
    {
        ref long users = ref MemoryMarshal.GetArrayDataReference(_users);
        ref long weights = ref MemoryMarshal.GetArrayDataReference(Problem.WeightArray);
        ref long releases = ref Releases[0];
        ref int turned = ref _turned[0];
        nint count = 0;
        foreach (ref int entry in crossing)
        {
            uint element = (uint)entry;
            long others = Unsafe.Add(ref users, element) - ownStamp;
            int alone = (int)others - 1;
            entry = (int)(others >> 32) | (item & alone);
            Unsafe.Add(ref releases, (uint)entry) -= Unsafe.Add(ref weights, element) * (sign * (alone | 1));
            Unsafe.Add(ref turned, count) = (int)element;
            count -= alone;
        }

        return (int)count;
    }
}
