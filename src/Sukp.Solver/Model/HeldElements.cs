using System.Runtime.CompilerServices;

namespace Sukp.Solver.Model;

/// <summary>
/// Elements that are gathered for items, always with their prerequisites. It starts from those that are owned.
/// </summary>
internal sealed class HeldElements(Instance instance, ElementPins elementPins)
{
    private Closures Closures => field ??= new(instance);

    /// <summary>Closed under prerequisites.</summary>
    public bool[] Has { get; } = [.. elementPins.Owned];

    /// <summary>Where a group offers a choice, these count as already paid for.</summary>
    public bool[]? Preferred { get; init; }

    /// <summary>Notes each element that is added, if set.</summary>
    public List<int>? Added { get; set; }

    /// <summary>The plain needs of all come first, since they may settle the groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Serve(ReadOnlySpan<int> items)
    {
        foreach (int item in items)
            Add(instance.ElementsOf(item));
        foreach (int item in instance.HasAlternatives ? items : [])
        {
            foreach (int group in instance.AnyOfsOf(item))
            {
                if (HeldOf(group) < 0)
                    Add([Cheapest(instance.AnyOfs![group])]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> elements)
    {
        foreach (int element in instance.HasPrerequisites || Added is not null ? Closures.Of(elements, Has) : elements)
        {
            Has[element] = true;
            Added?.Add(element);
        }
    }

    public bool Serves(int item)
    {
        bool served = true;
        foreach (int element in instance.ElementsOf(item))
            served &= Has[element];
        foreach (int group in instance.AnyOfsOf(item))
            served = served && HeldOf(group) >= 0;
        return served;
    }

    /// <summary>Marks each item that is served, is not excluded, and requires only such items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] ServedItems(int[] excluded)
    {
        int count = instance.ItemCount;
        bool[] served = new bool[count];
        for (int item = 0; item < count; item++)
            served[item] = Serves(item);
        foreach (int item in excluded)
            served[item] = false;
        if (instance.ItemRequires is null)
            return served;

        int[] unserved = [.. Enumerable.Range(0, count).Where(item => !served[item])];
        foreach (int item in new Closures(instance.ItemRequires.Transpose(count), count).Of(unserved))
            served[item] = false;
        return served;
    }

    /// <summary>
    /// What a served item relies on: its elements, one of each group, and their prerequisites. Valid until the next
    /// call.
    /// </summary>
    public ReadOnlySpan<int> UsedBy(int item) =>
        instance is { HasAlternatives: false, HasPrerequisites: false }
            ? instance.ElementsOf(item)
            : Closures.Of([.. instance.ElementsOf(item), .. instance.AnyOfsOf(item).ToArray().Select(HeldOf)]);

    /// <summary>An owned one if there is any, or -1.</summary>
    private int HeldOf(int group)
    {
        int held = -1;
        foreach (int member in instance.AnyOfs![group])
            held = Has[member] && (held < 0 || elementPins.Owned[member]) ? member : held;
        return held;
    }

    private int Cheapest(ReadOnlySpan<int> members)
    {
        (int best, (bool Excluded, double Unpaid, double Weight) least) = (-1, default);
        foreach (int member in members)
        {
            (bool, double Unpaid, double Weight) cost = (elementPins.Excluded[member], 0, 0);
            foreach (int element in Closures.Of([member], Has))
            {
                double weight = (double)instance.Weights[element];
                (cost.Unpaid, cost.Weight) = (
                    cost.Unpaid + (Preferred?[element] == true ? 0 : weight),
                    cost.Weight + weight
                );
            }

            if (best < 0 || cost.CompareTo(least) < 0)
                (best, least) = (member, cost);
        }

        return best;
    }
}
