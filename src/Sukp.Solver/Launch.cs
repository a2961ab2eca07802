using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;
using Sukp.Solver.Search.LocalSearch;

namespace Sukp.Solver;

/// <summary>One search for the most profit.</summary>
internal static class Launch
{
    /// <summary>Reduces the instance, and offers the starts that the pins have.</summary>
    public static SearchContext Prepare(
        Instance instance,
        PosedQuestion pins,
        SolveOptions options,
        long started,
        CancellationToken cancellation
    )
    {
        PlainPresolve presolve = new(instance, pins);
        SearchContext search = new(presolve, options, started, cancellation);
        if (presolve.Problem.ItemCount == 0)
            search.OfferBound(0);
        else if (presolve.Problem.Choices is not null)
            OfferChoices(instance, pins, options, search);
        else if (options.InitialItems.Count > 0)
            search.Start = GreedyRepair.Adopt(
                presolve.ToPosition(options.InitialItems.Select(instance.ItemIds.IndexOf)),
                search
            );

        if (options.KnownUpperBound is decimal bound)
            search.OfferUserBound(bound);
        return search;
    }

    public static void Run(SearchContext search, SolveOptions options)
    {
        if (!search.ShouldStop())
            Deadline.Run(search, () => options.Algorithm.Search(search, options.Parameters));
    }

    private static void OfferChoices(Instance instance, PosedQuestion pins, SolveOptions options, SearchContext search)
    {
        Offer(Solution.Of(pins, pins.RequiredItems));
        if (options.InitialItems.Count > 0)
        {
            IEnumerable<int> items = options
                .InitialItems.Select(instance.ItemIds.IndexOf)
                .Except(pins.ExcludedItems)
                .Where(item => pins.ElementPins.Allows(instance, item))
                .Concat(pins.RequiredItems);
            Offer(Solution.Of(pins, items, options.InitialElements.Select(instance.ElementIds.IndexOf)));
        }

        void Offer(Solution start)
        {
            ElementView view = search.Problem.Elements;
            search.OfferIfItFits(
                view.ServedBy([.. start.Elements.Select(element => view.Numbers[element]).Where(number => number >= 0)])
            );
        }
    }
}
