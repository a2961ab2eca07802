namespace Sukp.Solver.Presolve.Rows;

/// <summary>A literal is a 0-1 variable z or its complement 1 − z, held as 2 × the variable, plus 1 for the complement.</summary>
internal static class Literal
{
    /// <summary>The literal that is true where the variable has that value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(int variable, bool value) => (2 * variable) + (value ? 0 : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Variable(int literal) => literal >> 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Not(int literal) => literal ^ 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPositive(int literal) => (literal & 1) == 0;

    /// <summary>1 for a variable, and −1 for its complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sign(int literal) => 1 - (2 * (literal & 1));

    /// <summary>The same side of another variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Moved(int literal, int variable) => (2 * variable) + (literal & 1);
}

/// <summary>What is decided about a literal. Each value is a bit of its own, so that rows can count without branching.</summary>
internal enum Truth : byte
{
    Open = 0,
    True = 1,
    False = 2,
}
