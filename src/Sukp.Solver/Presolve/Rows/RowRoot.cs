namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// A presolved program that holds a best answer, if any beats the cutoff. Its rows never change. Its multipliers and
/// centres do while its bound falls, which does no harm to those who read them: any will do.
/// </summary>
internal sealed class RowRoot(RowProgram program, List<Elimination> eliminations)
{
    private readonly Lazy<RowMatrix> _matrix = new(() => new RowMatrix(program));
    private volatile double[] _levels = [];

    /// <summary>From this size on, a pass takes tens of milliseconds, and a default run has time for few.</summary>
    public const long LargeSize = 1_000_000;

    public RowProgram Program => program;

    /// <summary>The way back to the model.</summary>
    public List<Elimination> Eliminations => eliminations;

    public bool IsLarge => program.Size > LargeSize;

    /// <summary>Whether the levels come from some sweeps of the ascent, and not only from its first multipliers.</summary>
    public bool IsRelaxed { get; set; }

    public RowMatrix Matrix => _matrix.Value;

    /// <summary>The relaxation's latest guide to each variable, under 0 or above 1 where it is sure. </summary>
    public double[] Levels
    {
        get => _levels;
        set => _levels = value;
    }

    /// <summary>A compacted copy with these literals true, and its way back to the model. Null if its rows cannot hold.</summary>
    public (RowProgram Program, List<Elimination> Eliminations)? CopyWith(List<int> literals)
    {
        RowCompaction compaction = new();
        compaction.Begin(program);
        literals.ForEach(compaction.Fix);
        (RowProgram copy, List<Elimination> wayBack) = (new(), [.. eliminations]);
        return compaction.Finish(program, copy, wayBack) ? (copy, wayBack) : null;
    }
}
