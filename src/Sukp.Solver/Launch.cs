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
        Pins pins,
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
            OfferChoices(instance, pins, search);
        else if (pins.Initial.Length > 0)
            search.Start = GreedyRepair.Adopt(presolve.ToPosition(pins.Initial), search);

        if (options.ProvenBound is decimal bound)
            search.OfferUserBound(bound);
        return search;
    }

    public static void Run(SearchContext search, SolveOptions options)
    {
        if (!search.ShouldStop())
            Deadline.Run(search, () => options.Algorithm.Search(search, options.Parameters));
    }

    private static void OfferChoices(Instance instance, Pins pins, SearchContext search)
    {
        if (pins.Least is not null)
            Offer(pins.Least);
        if (pins.Initial.Length > 0)
        {
            IEnumerable<int> items = pins
                .Initial.Except(pins.Excluded)
                .Where(item => pins.ElementPins.Allows(instance, item))
                .Concat(pins.Required);
            Offer(Solution.Of(instance, items, pins.Capacity, pins.ElementPins, pins.InitialElements));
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
