namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// A presolved program that holds a best answer, if any beats the cutoff. Its rows never change. Its multipliers and
/// centres do while its bound falls, which does no harm to those who read them: any will do.
/// </summary>
internal sealed class RowRoot(RowProgram program, List<Elimination> eliminations)
{
    private readonly Lazy<RowMatrix> _matrix = new(() => new RowMatrix(program));
    private volatile double[]? _levels;

    public RowProgram Program => program;

    /// <summary>The way back to the model.</summary>
    public List<Elimination> Eliminations => eliminations;

    public RowMatrix Matrix => _matrix.Value;

    /// <summary>The relaxation's latest guide to each variable, under 0 or above 1 where it is sure. Null at first.</summary>
    public double[]? Levels
    {
        get => _levels;
        set => _levels = value;
    }
}
