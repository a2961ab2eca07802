using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Exact.Proving;

/// <summary>Runs SCIP on a core, and passes on only what survives an exact check.</summary>
internal sealed class BranchAndBound(SearchContext search, Core core)
{
    /// <summary>SCIP takes some kilobytes for each pair.</summary>
    public const int MaxPairs = 500_000;

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    private readonly Lock _gate = new();
    private ScipModel? _solving;

    /// <summary>Returns true if SCIP has nothing more to give, and false if it ran out of time.</summary>
    public bool Run(double seconds)
    {
        double deadline = search.Seconds + Math.Min(seconds, search.SecondsLeft);
        if (OrTools.Run(search, () => Solve(deadline), Interrupt, Grace) is not ScipModel.Outcome outcome)
            return false;

        GreedyRepair.Adopt(outcome.Answer, search);

        // Outside the core, nothing beats the best from which the core was made.
        if (outcome.Bound is long bound)
            search.OfferBound(Math.Max(bound, search.Best.Profit));
        return outcome.Finished;
    }

    private ScipModel.Outcome? Solve(double deadline)
    {
        using ScipModel model = new(core, search.ShouldStop);
        if (search.ShouldStop())
            return null;

        model.Hint(search.Best);
        SetSolving(model);
        try
        {
            ScipModel.Outcome? outcome = model.Solve(deadline - search.Seconds);
            while (outcome is { Finished: true } && SurelyOverfills(outcome.Answer))
            {
                model.Forbid(outcome.Answer);
                outcome = (search.Seconds < deadline && !search.ShouldStop() ? model.Solve(deadline - search.Seconds) : null) ?? outcome with { Finished = false };
            }

            return outcome;
        }
        finally
        {
            SetSolving(null);
        }
    }

    private bool SurelyOverfills(Position answer) =>
        core.Items.Where(answer.Contains).SelectMany(core.UnpaidElementsOf).Distinct().Sum(element => core.Problem.LowWeights[element]) > core.Room;

    private void SetSolving(ScipModel? model)
    {
        lock (_gate)
            _solving = model;
    }

    private void Interrupt()
    {
        lock (_gate)
            _solving?.Interrupt();
    }
}
