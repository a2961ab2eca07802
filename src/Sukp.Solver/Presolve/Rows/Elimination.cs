namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// How a variable left a program, in the whole model's literals: the literal is true, or else it is the complement of
/// another. A list of these, undone from the last, is the way back from any program to the model.
/// </summary>
internal readonly record struct Elimination(int Literal, int Other = Elimination.None)
{
    private const int None = -1;

    /// <summary>Sets the model's variables from a program's values and the ways back from it, the first taken first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restore(
        RowProgram program,
        ReadOnlySpan<bool> values,
        ReadOnlySpan<List<Elimination>> waysBack,
        bool[] answer
    )
    {
        for (int variable = 0; variable < program.VariableCount; variable++)
            answer[program.Ids[variable]] = values[variable];
        foreach (List<Elimination> eliminations in waysBack)
            Undo(eliminations, answer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Undo(List<Elimination> eliminations, bool[] values)
    {
        for (int at = eliminations.Count - 1; at >= 0; at--)
        {
            (int literal, int other) = eliminations[at];
            bool isTrue = other == None || values[Rows.Literal.Variable(other)] != Rows.Literal.IsPositive(other);
            values[Rows.Literal.Variable(literal)] = isTrue == Rows.Literal.IsPositive(literal);
        }
    }

    /// <summary>For two of a program's own literals, of which the first is the complement of the second.</summary>
    public static Elimination Of(RowProgram program, int literal, int other) =>
        new(
            Rows.Literal.Moved(literal, program.Ids[Rows.Literal.Variable(literal)]),
            Rows.Literal.Moved(other, program.Ids[Rows.Literal.Variable(other)])
        );
}
