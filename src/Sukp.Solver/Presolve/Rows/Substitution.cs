using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>Replaces variables that follow from one other, in all rows. The program must be exact. Each rule says whether it did.</summary>
internal sealed class Substitution(RowProgram program, List<Elimination> eliminations)
{
    // For each literal, the one that took its place.
    private readonly int[] _images = [.. Enumerable.Range(0, 2 * program.VariableCount)];
    private int _count;

    /// <summary>Variables that require each other in a cycle are equal.</summary>
    public bool MergeCycles()
    {
        Condensation cycles = new Arcs(program).Components;
        for (int cycle = 0; cycle < cycles.Count; cycle++)
        {
            ReadOnlySpan<int> members = cycles.Members[cycle];
            foreach (int member in members[1..])
                Replace(Literal.Of(member, true), Literal.Of(members[0], false));
        }

        return Apply();
    }

    /// <summary>
    /// A literal that loses nothing, and that only one pair resists, is true wherever its partner is not. So an item
    /// with one element is part of that element, and so is an element that only one item needs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MergeFollowers()
    {
        int[] locks = new int[_images.Length];
        foreach (int literal in program.Literals.AsSpan(0, program.EntryCount))
            locks[literal]++;
        foreach (PairRow pair in program.AllPairs)
            (locks[pair.First], locks[pair.Second]) = (locks[pair.First] + 1, locks[pair.Second] + 1);

        foreach (PairRow pair in program.AllPairs)
        {
            (int literal, int partner) = (Resolve(pair.First), Resolve(pair.Second));
            if (locks[literal] != 1 || program.GainOf(literal) < 0)
                (literal, partner) = (partner, literal);
            if (
                locks[literal] != 1
                || program.GainOf(literal) < 0
                || Literal.Variable(literal) == Literal.Variable(partner)
            )
                continue;

            Replace(literal, partner);
            locks[partner] += locks[Literal.Not(literal)] - 1;
        }

        return Apply();
    }

    /// <summary>Rewrites the rows, and says whether anything was replaced. Those variables are then in no row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Apply()
    {
        if (_count == 0)
            return false;

        RowWriter rows = new(program.VariableCount, isExact: true);
        foreach (PairRow pair in program.AllPairs)
        {
            (int first, int second) = (Resolve(pair.First), Resolve(pair.Second));
            if (first == second)
                rows.AddCounting([first], 0);
            else if (first != Literal.Not(second))
                rows.AddPair(first, second, pair.Multiplier);
        }

        for (int index = 0; index < program.RowCount; index++)
        {
            Row row = program.Rows[index];
            bool isWeighted = index < program.WeightedCount;
            for (int at = row.Start; at < row.End; at++)
                rows.AddTerm(Resolve(program.Literals[at]), isWeighted ? program.Coefficients[at] : 1);
            rows.EndRow(row.Limit, isWeighted, row.Multiplier);
        }

        rows.WriteTo(program);
        return true;
    }

    /// <summary>Makes the literal the complement of the other.</summary>
    private void Replace(int literal, int other)
    {
        program.MoveGain(literal, other);
        eliminations.Add(Elimination.Of(program, literal, other));
        (_images[literal], _images[Literal.Not(literal)]) = (Literal.Not(other), other);
        _count++;
    }

    private int Resolve(int literal)
    {
        while (_images[literal] != literal)
            literal = _images[literal] = _images[_images[literal]];
        return literal;
    }
}
