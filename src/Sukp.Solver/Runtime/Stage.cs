namespace Sukp.Solver.Runtime;

/// <summary>
/// One search of a run, which maximises one objective in its own 64-bit units. A run for the least weight has several.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="isOver">A reason of its own to end before the run does.</param>
internal sealed class Stage(RunControl run, Func<bool>? isOver = null)
{
    /// <summary>Below the value of every answer.</summary>
    public const long Lowest = -(1L << 62);

    private volatile bool _ended;
    private long _best = Lowest;
    private long _cutoff = Lowest;
    private long _bound = long.MaxValue;

    public RunControl Run => run;

    public double BeganAt { get; } = run.Seconds;

    public long Seed { get; init; } = run.Seed;

    public int Threads { get; init; } = run.Threads;

    /// <summary>The value of its best answer, rounded down.</summary>
    public long Best => Volatile.Read(ref _best);

    /// <summary>Whatever is worth no more than this is of no interest. It is never under the best.</summary>
    public long Cutoff => Volatile.Read(ref _cutoff);

    /// <summary>The lowest bound so far.</summary>
    public long Bound => Volatile.Read(ref _bound);

    /// <summary>Once true it stays true. Cheap enough for every few hundred flips.</summary>
    public bool ShouldStop()
    {
        if (!_ended && (run.ShouldStop() || isOver?.Invoke() == true))
            _ended = true;
        return _ended;
    }

    public void End() => _ended = true;

    /// <summary>The caller holds its search's lock, as for the other two changes.</summary>
    public void RaiseBest(long value)
    {
        Volatile.Write(ref _best, Math.Max(_best, value));
        RaiseCutoff(value);
    }

    public void RaiseCutoff(long value) => Volatile.Write(ref _cutoff, Math.Max(_cutoff, value));

    public void LowerBound(long value) => Volatile.Write(ref _bound, Math.Min(_bound, value));
}
