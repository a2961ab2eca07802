using System.Numerics;
using Sukp.Solver.Model.Conditions;

namespace Sukp.Solver.Model.Compiling;

/// <summary>A row of a program: least ≤ Σ a·z ≤ most, in the sum's exact units. Null is no limit.</summary>
internal readonly record struct Constraint(LinearSum Sum, BigInteger? Least, BigInteger? Most)
{
    public bool CanFallShort => Least > Sum.Lowest;

    public bool CanExceed => Most < Sum.Highest;

    public bool CanBreak => CanFallShort || CanExceed;

    /// <summary>Whether it only says that all its variables are true.</summary>
    public bool DemandsAll => Sum.Amounts is null && Least == Sum.Length && !CanExceed;

    public bool Allows(BigInteger value) => !(value < Least || value > Most);
}

/// <summary>Where a row comes from: one of a set of conditions.</summary>
internal readonly record struct Origin(ConditionSet Set, int Index)
{
    public ConditionKind Kind => Set.Kind;

    public Constraint Row => Set.RowOf(Index);

    public Condition Describe() => Set.Describe(Index);
}
