using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Periods;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Runtime;

/// <summary>What a run knows before it searches: the user's start, and the bounds of an earlier run.</summary>
/// <param name="Items">The start's items.</param>
/// <param name="Elements">Its elements, as far as they were given.</param>
/// <param name="UpperBound">A bound on the profit.</param>
/// <param name="WeightLowerBound">A bound on the weight.</param>
internal sealed record WarmStart(int[] Items, int[] Elements, decimal? UpperBound, decimal? WeightLowerBound)
{
    private const string Name = "start";

    /// <summary>A further start, whose ids may be gone.</summary>
    public Choice? Earlier { get; init; }

    /// <summary>The items for a search to repair.</summary>
    public int[] ItemsIn(Instance instance) =>
        Items is [] ? IdLookup.Remaining(instance.ItemIds, Earlier?.Items) : Items;

    /// <summary>Offers each reading of the start that holds, and the bounds that need no search.</summary>
    public void OfferTo(RunControl run)
    {
        PosedQuestion question = run.Question;
        Instance instance = question.Instance;
        foreach (Solution start in GivenReadings(question).Where(start => start.Feasible))
            run.Offer(new Candidate(Tidied(start)), Name);

        // These come last, to win a tie. A schedule keeps its periods.
        bool isScheduled = question.HasPeriods && Earlier?.Schedule is not null;
        foreach (Solution start in EarlierReadings(question).Where(start => start.Feasible))
            run.Offer(
                new Candidate(
                    isScheduled ? Rescheduling.Tidy(new(question), start.Values, keepsPeriods: true) : Tidied(start)
                ),
                Name
            );

        if (UpperBound is decimal profit)
            run.Incumbent.BoundProfit(question.ProfitUnit.ToUnits(profit));
        if (question.Objective != Objective.LeastWeight)
            return;

        run.Incumbent.BoundProfit(question.Program.Profit.Highest);
        run.Incumbent.BoundWeight(Solution.Unavoidable(question).WeightUnits);
        if (WeightLowerBound is decimal weight)
            run.Incumbent.BoundWeight(instance.WeightUnit.ToUnitsUp(weight));
    }

    /// <summary>
    /// Where its items determine its elements, a start has nothing spare. But over periods it has each item as late as
    /// may be.
    /// </summary>
    private Solution Tidied(Solution start) =>
        (start.Question.Calendar.Count > 1 && start.Items.Count > 0)
        || (start.Elements.Count > 0 && (Elements is not [] || Earlier is not null || start.Instance.HasAlternatives))
            ? Postsolve.Tidy(start.Question, start.Values, Goal.Lightness)
            : start;

    private IEnumerable<Solution> GivenReadings(PosedQuestion question) =>
        Readings(question, Items, Elements).Prepend(Solution.Of(question, question.RequiredItems));

    private IEnumerable<Solution> EarlierReadings(PosedQuestion question)
    {
        if (Earlier is null)
            yield break;

        // What it owned may have to be bought now.
        Instance instance = question.Instance;
        int[] items = IdLookup.Remaining(instance.ItemIds, Earlier.Items);
        int[] bought = IdLookup.Remaining(instance.ElementIds, Earlier.Elements);
        int[] lapsed = Array.FindAll(IdLookup.Remaining(instance.ElementIds, Earlier.OwnedElements), element =>
            !question.ElementPins.Owned[element]
        );
        foreach (int[] elements in lapsed is [] ? [bought] : (int[][])[bought, [.. bought, .. lapsed]])
        {
            foreach (Solution reading in Readings(question, items, elements))
                yield return reading.With(Earlier.Schedule);
        }
    }

    private static IEnumerable<Solution> Readings(PosedQuestion question, int[] given, int[] elements)
    {
        if (given is [] && elements is [])
            yield break;

        bool[] possible = Solution.PossibleItems(question);
        int[] items = [.. given.Where(item => possible[item]), .. question.RequiredItems];
        yield return Solution.Of(question, items, preferred: elements);
        if (elements is not [])
            yield return Solution.OfElements(question, elements, items);
    }
}
