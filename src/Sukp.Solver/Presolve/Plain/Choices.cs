using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// What items need besides their plain elements. An item has clauses, and needs one option of each. An option is an
/// alternative with its prerequisites, and needs all its elements.
/// </summary>
/// <param name="Clauses">Each item's clauses.</param>
/// <param name="Options">Each clause's options.</param>
/// <param name="Members">Each option's elements, of which there is at least one.</param>
internal sealed record Choices(Adjacency Clauses, Adjacency Options, Adjacency Members)
{
    /// <summary>The bits by which crediting a profit to every option of a clause may enlarge it.</summary>
    public int SpreadBits =>
        1
        + BitOperations.Log2(
            (uint)Enumerable.Range(0, Options.RowCount).Select(clause => Options[clause].Length).DefaultIfEmpty(1).Max()
        );
}

/// <summary>Works out items' choices, without what is already paid for or cannot be had.</summary>
internal sealed class ChoicesBuilder(Instance instance, OpenWeights weights)
{
    private readonly Closures _closures = new(instance);
    private readonly bool[] _plain = new bool[instance.ElementCount];
    private readonly List<int> _itemStarts = [0];
    private readonly List<int> _clauseStarts = [0];
    private readonly List<int> _optionStarts = [0];
    private readonly List<int> _members = [];

    /// <summary>
    /// Takes every item of the instance in turn. Returns the count of its clauses, or -1 if it cannot be served.
    /// </summary>
    /// <param name="item">The next item.</param>
    /// <param name="room">What its plain elements leave; negative if it is out of the question.</param>
    public int Add(int item, long room)
    {
        bool possible = room >= 0;
        Mark(item, true);
        foreach (int group in instance.AnyOfsOf(item))
            possible = possible && AddClause(instance.AnyOfs![group], room);
        Mark(item, false);
        _itemStarts.Add(_clauseStarts.Count - 1);
        return possible ? _itemStarts[^1] - _itemStarts[^2] : -1;
    }

    public Choices Build() =>
        new(
            Adjacency.Ranges(_itemStarts),
            Adjacency.Ranges(_clauseStarts),
            new Adjacency([.. _optionStarts], [.. _members])
        );

    private void Mark(int item, bool value)
    {
        foreach (int element in weights.Needs[item])
            _plain[element] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddClause(ReadOnlySpan<int> alternatives, long room)
    {
        int firstOption = _optionStarts.Count;
        foreach (int alternative in alternatives)
        {
            ReadOnlySpan<int> elements = _closures.Of([alternative], settled: _plain);
            long weight = weights.WeightOf(elements);
            if (weight == 0)
            {
                CollectionsMarshal.SetCount(_optionStarts, firstOption);
                CollectionsMarshal.SetCount(_members, _optionStarts[^1]);
                return true;
            }

            if (weight > room)
                continue;

            foreach (int element in elements)
            {
                if (weights.Weights[element] > 0)
                    _members.Add(element);
            }

            _optionStarts.Add(_members.Count);
        }

        _clauseStarts.Add(_optionStarts.Count - 1);
        return _optionStarts.Count > firstOption;
    }
}
