using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// All that an explanation or a shortlist needs of the run that it is about. It is plain data, so that it can be
/// stored with the study and outlive that run.
/// </summary>
internal sealed record StudiedRun(
    Question Question,
    Choice Answer,
    Outcome Outcome,
    decimal? UpperBound,
    decimal? WeightLowerBound
)
{
    /// <exception cref="InvalidInputException">It has no answer, or no solver gave it.</exception>
    public static StudiedRun Of(SolveResult result) =>
        new(
            result.Question ?? throw new InvalidInputException("result", "Expected the result of a solver's run."),
            Choice.Of(result.Solution),
            result.Outcome,
            result.UpperBound,
            result.WeightLowerBound
        );
}
