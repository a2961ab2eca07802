using Sukp.Solver.Algorithms;
using Sukp.Solver.Model;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>Named subsolvers that share one best answer and one bound, and take turns by their weights.</summary>
internal sealed class PortfolioAlgorithm(string name, string description, Emphasis emphasis)
    : Algorithm(name, description, new SearchParameters())
{
    public static PortfolioAlgorithm Auto { get; } =
        new(
            "auto",
            "The default. Searches over items and over elements take turns with a branch and bound, and time goes to "
                + "whichever is making progress. It stops at a proof.",
            Emphasis.Balanced
        )
        {
            Handles = Everything,
        };

    public static PortfolioAlgorithm Exact { get; } =
        new(
            "exact",
            "The branch and bound of auto, with nearly all the time. "
                + "For the tightest bound where auto ends with no proof.",
            Emphasis.Proof
        )
        {
            Handles = Everything,
        };

    private static Features Everything => Enum.GetValues<Features>().Aggregate((all, feature) => all | feature);

    public override void Search(SearchContext search, SearchParameters parameters)
    {
        PlainProver prover = new(search);
        new PortfolioThreads(
            search.Stage,
            thread => new PlainSubsolvers(search, prover, thread).For(emphasis),
            () => prover.Root is not null
        ).Run();
    }

    /// <param name="search">The stage and its model.</param>
    /// <param name="isPlain">Whether the question has the plain form, so that the plain subsolvers can help.</param>
    public void Search(RowSearch search, bool isPlain)
    {
        RowProvers provers = new(search);
        if (search.Stage.ShouldStop())
            return;

        Subsolver[] SubsolversOf(int thread) =>
            [
                .. new RowSubsolvers(search, provers, thread, emphasis).All(),
                .. from fromBelow in isPlain ? (bool[])[false, true] : []
                select new CapacityProbes(search, emphasis, thread, fromBelow).AsSubsolver(),
            ];

        new PortfolioThreads(search.Stage, SubsolversOf, () => provers.Linear.Root.IsRelaxed).Run();
    }
}
