using System.Numerics;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Heuristics;
using Sukp.Solver.Heuristics.Plain;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Portfolio;

/// <summary>Answers a run's question with one stage for the profit, or with stages for the profit and for the weight.</summary>
internal sealed class Stages(RunControl run, Algorithm algorithm, SearchParameters parameters, int[] initialItems)
{
    // Of what is left of the limits: for the most profit, where the lightest answer with that profit is asked for.
    private const double ProfitShare = 0.6;

    // For a least weight that has no answer yet. The rest goes to the most profitable choice, which is shown instead.
    private const double WeightShare = 0.8;

    private bool? _isPlain;
    private int _count;

    private PosedQuestion Question => run.Question;

    private bool IsPlain => _isPlain ??= PlainForm.Suits(Question);

    /// <summary>No other algorithm is let past the plain problem.</summary>
    private PortfolioAlgorithm Portfolio => (PortfolioAlgorithm)algorithm;

    public void Run()
    {
        if (Question.Calendar.Count > 1)
            GreedyAnswer.OfferSchedule(run);
        else if (Question.Size >= GreedyAnswer.LeastSize && !IsPlain)
            GreedyAnswer.Offer(run);
        if (Question.Objective == Objective.MostProfit)
            FindMostProfit(isOver: null);
        else if (Question.MinProfitUnits is BigInteger minProfit)
            FindLightestThatReaches(minProfit);
        else
            FindLightestOfMostProfitable();
        ExplainIfInfeasible();
    }

    public void ExplainIfInfeasible()
    {
        if (run.Standing.Outcome == Outcome.Infeasible && run.Conflict is null)
            run.Conflict = new ConflictSearch(run).Find();
    }

    private void FindLightestThatReaches(BigInteger minProfit)
    {
        Func<bool> usedUp = ShareUsed(WeightShare);
        FindLeastWeight(minProfit, () =>
            !run.Standing.Reaches && (run.Standing.Outcome == Outcome.Infeasible || usedUp())
        );
        ExplainIfInfeasible();
        FindMostProfit(() => run.Standing.Reaches);
        if (run.Standing.Reaches)
            FindLeastWeight(minProfit, isOver: null);
    }

    private void FindLightestOfMostProfitable()
    {
        while (!run.ShouldStop())
        {
            bool isLastRound = run.Standing.IsLightest;
            Func<bool> usedUp = ShareUsed(isLastRound ? 1 : ProfitShare);
            if (!run.Standing.IsMostProfitable)
                FindMostProfit(() =>
                    run.Standing.Reaches && (usedUp() || run.Standing.ProfitGapPercent <= run.Stop.GapPercent)
                );
            if (run.Incumbent.Settle().Standing.Best is Candidate best)
                FindLeastWeight(best.Profit, () => run.Standing.IsLightest);
            if (isLastRound && run.Standing.IsLightest)
                return;
        }
    }

    private void FindMostProfit(Func<bool>? isOver)
    {
        if (run.ShouldStop() && run.Standing.Best is not null)
            return;

        if (algorithm is PortfolioAlgorithm && !IsPlain)
            FindMostProfitByRows(isOver);
        else
            FindMostProfitPlainly(isOver);
    }

    private void FindMostProfitByRows(Func<bool>? isOver)
    {
        // To fit required items with alternatives is to find a light cover, which the profit says nothing about.
        if (
            run.Standing.Best is null
            && Question is { MinProfit: null, RequiredItems: not [], Instance.HasAlternatives: true }
        )
            FindLeastWeight(minProfit: null, () => run.Standing.Best is not null);

        Stage stage = NewStage(isOver);
        if (!stage.ShouldStop())
            Portfolio.Search(new RowSearch(stage, new RowModel(Question, Goal.Profit)), isPlain: false);
    }

    private void FindMostProfitPlainly(Func<bool>? isOver)
    {
        IEnumerable<int> start = _count > 0 && run.Standing.Best is Candidate best ? best.Solution.Items : initialItems;
        SearchContext search = new(NewStage(isOver), new PlainPresolve(Question));
        if (start.Any() && search.Problem.ItemCount > 0)
            search.Start = GreedyRepair.Adopt(search.Presolve.ToPosition(start), search);
        if (!search.ShouldStop())
            algorithm.Search(search, parameters);
    }

    private void FindLeastWeight(BigInteger? minProfit, Func<bool>? isOver)
    {
        Stage stage = NewStage(isOver);
        if (stage.ShouldStop())
            return;

        RowSearch search = new(stage, new RowModel(Question, Goal.Lightness, minProfit));
        Portfolio.Search(search, IsPlain);
    }

    private Stage NewStage(Func<bool>? isOver) => new(run, isOver) { Seed = run.Seed + ((long)_count++ << 32) };

    /// <summary>Says whether that share of what is now left of a limit has been used since.</summary>
    private Func<bool> ShareUsed(double share)
    {
        double seconds = run.Seconds + (share * run.SecondsLeft);
        double? iterations = run.Iterations + (share * (run.Stop.MaxIterations - run.Iterations)) - 1;
        return () =>
            run.Seconds >= seconds
            || run.Iterations > iterations
            || run.Seconds - run.Standing.FoundAtSeconds >= share * run.Stop.StallSeconds;
    }
}
