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
            foreach (int anyOf in instance.Links.AnyOfsOf(item))
            {
                if (HeldOf(anyOf) < 0)
                    Add([Cheapest.Of(instance.Links.AnyOfs![anyOf])]);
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

    /// <summary>The member that serves an anyOf: an owned one if there is any. -1 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int HeldOf(int anyOf)
    {
        int held = -1;
        foreach (int member in instance.Links.AnyOfs![anyOf])
            held = Has[member] && (held < 0 || elementPins.Owned[member]) ? member : held;
        return held;
    }
}
