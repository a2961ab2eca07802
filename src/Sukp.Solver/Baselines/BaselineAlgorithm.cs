using Sukp.Solver.Algorithms;
using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Baselines;

/// <summary>A baseline as an algorithm. Its default limit depends on the instance.</summary>
internal sealed class BaselineAlgorithm : Algorithm
{
    // Each member holds a number for each item, and each of max(m, n) iterations visits them all.
    private const int MaxItems = 20_000;

    private readonly Func<SearchContext, SearchParameters, Baseline> _create;

    public BaselineAlgorithm(
        string name,
        string description,
        SearchParameters defaults,
        Func<SearchContext, SearchParameters, Baseline> create
    )
        : base(
            name,
            $"Research baseline. {description} By default it runs for max(items, elements) iterations.",
            defaults
        )
    {
        _create = create;
        DefaultStop = new StopRules();
    }

    public override bool IsBaseline => true;

    public override string? ReasonToRefuse(int itemCount, int pairCount) =>
        itemCount > MaxItems ? $"{Name} is a research baseline, and takes up to {MaxItems:N0} items. Use auto." : null;

    public override void Search(SearchContext search, SearchParameters parameters)
    {
        // It has no bound of its own to measure a gap by.
        if (search.StopsAtGap)
            new PlainProver(search).BoundRoot();
        _create(search, parameters).Run();
    }
}
