using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Tests.Proving;

/// <summary>
/// Each prover for rows with no heuristic to help, so that a wrong prune or fixing hides the optimum. Workers take
/// random turns and are made to hand their nodes back, and every bound on the way is checked.
/// </summary>
internal static class BareTree
{
    public static SolveResult Solve(Instance instance, Question question, Solution optimum, int seed)
    {
        var (linear, whole) = (
            Solve(instance, question, optimum, seed, keepsBudgetsWhole: false),
            Solve(instance, question, optimum, seed, keepsBudgetsWhole: true)
        );
        (Outcome, decimal) Verdict(SolveResult result) =>
            (
                result.Outcome,
                question.Objective == Objective.LeastWeight ? result.Solution.Weight : result.Solution.Profit
            );
        Assert.Equal((seed, Verdict(linear)), (seed, Verdict(whole)));
        return seed % 2 == 0 ? linear : whole;
    }

    private static SolveResult Solve(
        Instance instance,
        Question question,
        Solution optimum,
        int seed,
        bool keepsBudgetsWhole
    )
    {
        var (posed, random) = (PosedQuestion.Of(instance, question), new Random(seed));
        var run = new RunControl(posed, new() { TimeLimitSeconds = 120 }, default) { DebugSolution = optimum };
        var goal = question.Objective == Objective.LeastWeight ? Goal.Lightness : Goal.Profit;
        var search = new RowSearch(new Stage(run), new RowModel(posed, goal, posed.MinProfitUnits));
        var prover = new RowProver(search);
        if (keepsBudgetsWhole && prover.HasRoot)
            prover = new RowProver(search, prover.Root);
        var aspiration = keepsBudgetsWhole && seed % 4 < 2 ? new Aspiration(search, prover) : null;
        CutRounds? cuts = null;
        var workers = new (RowDive Dive, TreeWorker Worker)?[1 + (seed % 3)];
        while (!search.Stage.ShouldStop())
        {
            if (
                !prover.TightenRoot(random.Next(1, 3000))
                && prover.Tree is RowTree tree
                && aspiration?.Advance(tree, random.Next(1, 3000)) != true
            )
                Branch(tree, ref workers[random.Next(workers.Length)]);
            if (
                !keepsBudgetsWhole
                && seed % 4 < 2
                && prover.Tree?.Root is RowRoot root
                && CutRounds.Suits(root)
                && (cuts ??= new(search, prover, root)).HasWork
            )
                cuts.Step(random.Next(1, 30_000));
            Assert.True(
                goal == Goal.Profit
                    ? run.Standing.ProfitBound >= optimum.ProfitUnits
                    : run.Standing.WeightBound <= optimum.WeightUnits,
                $"Seed {seed}: a live bound is missing, or cuts off the optimum."
            );
        }

        return run.ToResult(finished: true);

        void Branch(RowTree tree, ref (RowDive Dive, TreeWorker Worker)? own)
        {
            if (
                own?.Worker.Tree != tree
                && new RowDive(search, tree.Root, prover.PseudoCosts, prover.NewRelaxation()) is var fresh
            )
                own = (fresh, new TreeWorker(tree, fresh, search.Stage));
            var (dive, worker) = own!.Value;
            worker.Work(random.Next(1, 4 * (int)tree.RootSize * 10));
            if (dive is { IsActive: true, HeldSize: > 0 } && random.Next(3) == 0)
                dive.HandOver(tree.Frontier);
        }
    }
}
