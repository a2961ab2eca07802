using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// What one solve of a study came to. The answer itself stays with its source, which may be a result or a stored run.
/// The profit is rounded down, and the weight and the bound up; all three may be unknown. A curve reads only the
/// capacity of the question, and the other studies none of it.
/// </summary>
internal sealed record Finding<TSource>(
    TSource Source,
    Question Question,
    Outcome Outcome,
    decimal? Profit,
    decimal? Weight,
    decimal? UpperBound
)
{
    /// <summary>The study's number for the question. A curve does without.</summary>
    public int Entry { get; init; }

    public decimal? WeightLowerBound { get; init; }

    /// <summary>
    /// The answer beside that of the <see cref="StudiedRun"/>. It stands for the whole answer and is mostly a few ids,
    /// so no other entry has to load that.
    /// </summary>
    public Changes? Changes { get; init; }

    /// <summary>Only passed on, so it may be left out before a solve.</summary>
    public IReadOnlyList<Condition>? Conflict { get; init; }

    /// <summary>A choice that falls short of the profit to reach is no answer.</summary>
    public bool HasAnswer => Outcome is Outcome.Optimal or Outcome.Feasible && Changes is not null;
}
