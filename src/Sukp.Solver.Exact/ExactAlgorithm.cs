using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact.Bounding;
using Sukp.Solver.Exact.Proving;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver.Exact;

/// <summary>SCIP on all that the relaxation leaves open, with a heuristic answer as its hint.</summary>
internal sealed class ExactAlgorithm(bool hasOrTools) : Algorithm(
    "exact",
    "Branch and bound in SCIP, started from a heuristic answer. It proves small and sparse instances, and needs minutes on the paper's smallest.",
    new SearchParameters())
{
    public override string? ReasonToRefuse(int itemCount, int pairCount) =>
        !hasOrTools ? "'exact' needs OR-Tools, which has no native build for this platform. Use 'auto'."
        : pairCount > BranchAndBound.MaxPairs ? $"'exact' takes up to {BranchAndBound.MaxPairs:N0} item–element pairs, and this instance has {pairCount:N0}. Use 'auto'."
        : null;

    public override void Search(SearchContext search, SearchParameters parameters)
    {
        GreedyRepair.Adopt(search.Best.Clone(), search);
        Relaxation relaxation = Relaxation.Solve(search);
        if (search.ShouldStop())
            return;

        GreedyRepair.Adopt(relaxation.Start.Clone(), search);
        using (Mlcsbo loop = new(search, MlcsboFamily.Tabu.Compose(MlcsboFamily.Tabu.Defaults), search.Best))
            loop.Iterate();
        if (!search.ShouldStop())
            new BranchAndBound(search, new Core(search.Problem, relaxation.Fixings(search.Best.Profit))).Run(double.PositiveInfinity);
    }
}
