namespace Sukp.Solver.Proving.Plain;

/// <summary>An element that shares no item. They are ordered by falling profit per weight, exactly.</summary>
internal readonly record struct PlainElement(long Weight, long Profit, int Id) : IComparable<PlainElement>
{
    /// <summary>A plain node's elements in order, and how many of the first fit together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (PlainElement[] Elements, int Break) Of(Node node)
    {
        List<PlainElement> elements = new(node.ElementCount);
        for (int element = 0; element < node.ElementCount; element++)
        {
            if (node.Fixings[element] != Fixing.Out)
                elements.Add(new PlainElement(node.Weights[element], node.Own[element], node.Ids[element]));
        }

        elements.Sort();
        int fitting = 0;
        for (long room = node.Room; fitting < elements.Count && elements[fitting].Weight <= room; fitting++)
            room -= elements[fitting].Weight;
        return ([.. elements], fitting);
    }

    public int CompareTo(PlainElement other) =>
        Math.BigMul(other.Profit, Weight).CompareTo(Math.BigMul(Profit, other.Weight));
}
