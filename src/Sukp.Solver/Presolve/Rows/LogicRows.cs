using System.Numerics;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>Loads the parts of a program that have no amounts: its links, and the rows that count.</summary>
/// <param name="rows">Takes them.</param>
/// <param name="twins">For each variable, the one that stands for it. Only those get rows.</param>
internal sealed class LogicRows(RowWriter rows, int[] twins)
{
    private readonly List<int> _literals = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Program program)
    {
        Links links = program.Links;
        int anyOfs = links.AnyOfs?.RowCount ?? 0;
        rows.Expect(anyOfs, anyOfs + (links.AnyOfs?.PairCount ?? 0));
        foreach (Link link in program.AllLinks)
        {
            if (twins[link.Variable] != link.Variable)
                continue;
            if (link.IsAnyOf)
                AddClause(link);
            else
                AddArcs(link);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Constraint row)
    {
        _literals.Clear();
        foreach (int variable in row.Sum.Variables.Span)
            _literals.Add(Literal.Of(twins[variable], true));
        // Only such a row can hold twins.
        Span<int> members = row is { DemandsAll: true, Sum.Length: > 1 }
            ? _literals.Distinct().ToArray()
            : CollectionsMarshal.AsSpan(_literals);
        if (row.CanExceed)
            rows.AddCounting(members, (long)BigInteger.Max(row.Most!.Value, -1));
        if (!row.CanFallShort)
            return;

        foreach (ref int literal in members)
            literal = Literal.Not(literal);
        rows.AddCounting(members, (long)BigInteger.Max(row.Sum.Length - row.Least!.Value, -1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddArcs(in Link link)
    {
        foreach (int target in link.Targets.Span)
        {
            if (link.Offset + target != link.Variable)
                rows.AddPair(Literal.Of(link.Variable, true), Literal.Of(link.Offset + target, false));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddClause(in Link link)
    {
        _literals.Clear();
        _literals.Add(Literal.Of(link.Variable, true));
        foreach (int target in link.Targets.Span)
            _literals.Add(Literal.Of(link.Offset + target, false));
        rows.AddCounting(CollectionsMarshal.AsSpan(_literals), _literals.Count - 1);
    }
}
