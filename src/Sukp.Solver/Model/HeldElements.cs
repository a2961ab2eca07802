using System.Runtime.CompilerServices;
using Sukp.Solver.Model.Valuing;

namespace Sukp.Solver.Model;

/// <summary>
/// Elements that are gathered for items, always with their prerequisites. It starts from those that are owned.
/// </summary>
internal sealed class HeldElements(Instance instance, ElementPins elementPins)
{
    private Closures Closures => field ??= new(instance);

    private CheapestAlternative Cheapest => field ??= new(instance, Has, elementPins.Excluded, Preferred);

    /// <summary>Closed under prerequisites.</summary>
    public bool[] Has { get; init; } = [.. elementPins.Owned];

    /// <summary>Where an anyOf offers a choice, these count as already paid for.</summary>
    public bool[]? Preferred { get; init; }

    /// <summary>Notes each element that is added, if set.</summary>
    public List<int>? Added { get; set; }

    /// <summary>The plain needs of all come first, since they may settle the anyOfs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Serve(ReadOnlySpan<int> items)
    {
        foreach (int item in items)
            Add(instance.ElementsOf(item));
        foreach (int item in instance.HasAlternatives ? items : [])
        {
            foreach (int anyOf in instance.AnyOfsOf(item))
            {
                if (HeldOf(anyOf) < 0)
                    Add([Cheapest.Of(instance.AnyOfs![anyOf])]);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Serves(int item)
    {
        bool served = true;
        foreach (int element in instance.ElementsOf(item))
            served &= Has[element];
        foreach (int anyOf in instance.AnyOfsOf(item))
            served = served && HeldOf(anyOf) >= 0;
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
        return KeepPossible(instance, served, excluded);
    }

    /// <summary>Unmarks the excluded items, and then each that requires one that is not marked.</summary>
    public static bool[] KeepPossible(Instance instance, bool[] marks, int[] excluded)
    {
        foreach (int item in excluded)
            marks[item] = false;
        if (instance.ItemRequires is null)
            return marks;

        int count = instance.ItemCount;
        int[] unmarked = [.. Enumerable.Range(0, count).Where(item => !marks[item])];
        foreach (int item in new Closures(instance.ItemRequires.Transpose(count), count).Of(unmarked))
            marks[item] = false;
        return marks;
    }

    /// <summary>The member that serves an anyOf: an owned one if there is any. -1 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int HeldOf(int anyOf)
    {
        int held = -1;
        foreach (int member in instance.AnyOfs![anyOf])
            held = Has[member] && (held < 0 || elementPins.Owned[member]) ? member : held;
        return held;
    }
}
