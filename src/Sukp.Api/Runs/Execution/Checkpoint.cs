using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Execution;

/// <summary>What to write to a run's row.</summary>
/// <param name="Figures">Over all attempts.</param>
/// <param name="Progress">Null where ending sets it.</param>
/// <param name="Conflict">Only for a run that is infeasible.</param>
internal sealed record Checkpoint(SearchFigures Figures, double? Progress, Condition[]? Conflict)
{
    /// <summary>Null where the stored one stands.</summary>
    public RunBest? Best { get; init; }

    /// <summary>Null also where it was saved already.</summary>
    public (string[] Items, string[]? Elements, Schedule? Schedule, TracePoint[] Trace)? Answer { get; init; }

    /// <summary>For an entry of an explanation or a shortlist. It is saved with the answer.</summary>
    public Changes? Changes { get; init; }
}
