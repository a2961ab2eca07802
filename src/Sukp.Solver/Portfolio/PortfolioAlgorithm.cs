using Sukp.Solver.Algorithms;
using Sukp.Solver.Model;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>PlainSubsolvers that share one best answer and one bound, and take turns by their weights.</summary>
internal sealed class PortfolioAlgorithm(
    string name,
    string description,
    Func<PlainSubsolvers, Subsolver[]> plan,
    double leastProofWeight
) : Algorithm(name, description, new SearchParameters())
{
    public static PortfolioAlgorithm Auto { get; } =
        new(
            "auto",
            "The default. Searches over items and over elements take turns with a branch and bound, and time goes to "
                + "whichever is making progress. It stops at a proof.",
            subsolvers =>
                [
                    subsolvers.FirstAnswer(),
                    subsolvers.ItemWalks(weight: subsolvers.ItemBias),
                    subsolvers.ElementWalks(weight: 0.5 / subsolvers.ItemBias),
                    subsolvers.SlowCooling(weight: 1),
                    subsolvers.Regrouping(weight: 1),
                    subsolvers.CoreDives(weight: 1),
                    subsolvers.Rounding(weight: 1),
                ],
            leastProofWeight: 1.0 / 64
        );

    public static PortfolioAlgorithm Exact { get; } =
        new(
            "exact",
            "The branch and bound of auto, with nearly all the time. "
                + "For the tightest bound where auto ends with no proof.",
            subsolvers => [subsolvers.FirstAnswer(), subsolvers.CoreDives(weight: 1), subsolvers.Rounding(weight: 1)],
            leastProofWeight: 4
        );

    public override bool HandlesAlternatives => true;

    public override bool HandlesLeastWeight => true;

    public override void Search(SearchContext search, SearchParameters parameters)
    {
        PlainProver prover = new(search);
        new Scheduler(
            search,
            thread => SubsolversOf(new PlainSubsolvers(search, prover, thread), search.Problem),
            () => prover.Root is not null
        ).Run();
    }

    /// <summary>
    /// With alternatives the items do not determine the weight, so nothing that flips items can take subsolver.
    /// </summary>
    private Subsolver[] SubsolversOf(PlainSubsolvers subsolvers, Problem problem) =>
        [
            .. problem.Choices is null
                ? plan(subsolvers)
                : [subsolvers.CoverWalks(weight: 2), subsolvers.CoreDives(weight: 1)],
            subsolvers.DynamicProgramming(weight: 4),
            subsolvers.MeetingHalves(weight: 8),
            subsolvers.Proof(leastProofWeight),
        ];
}
