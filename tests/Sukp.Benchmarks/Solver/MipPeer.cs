using System.Diagnostics;
using Google.OrTools.LinearSolver;
using Sukp.Solver.Model;
using Mip = Google.OrTools.LinearSolver.Solver;

namespace Sukp.Benchmarks.Solver;

/// <summary>A general solver from OR-Tools, on one thread and the textbook model of a question without pins.</summary>
internal static class MipPeer
{
    public static string[] Names { get; } = ["SCIP", "HIGHS"];

    /// <summary>The time leaves out building the model. The value is null without an answer.</summary>
    public static (double? Value, double? SecondsToProof) Solve(
        string name,
        Instance instance,
        Question question,
        double limitSeconds
    )
    {
        using Mip mip = Mip.CreateSolver(name) ?? throw new InvalidOperationException($"OR-Tools has no {name} here.");
        Build(mip, instance, question);
        mip.SetTimeLimit((long)(limitSeconds * 1000));
        mip.SetNumThreads(1);
        if (name == "HIGHS")
            mip.SetSolverSpecificParametersAsString("mip_rel_gap=0\noutput_flag=false");
        using MPSolverParameters parameters = new();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Stopwatch clock = Stopwatch.StartNew();
        Mip.ResultStatus status = mip.Solve(parameters);
        double seconds = clock.Elapsed.TotalSeconds;
        return (
            status is Mip.ResultStatus.OPTIMAL or Mip.ResultStatus.FEASIBLE ? mip.Objective().Value() : null,
            status == Mip.ResultStatus.OPTIMAL ? seconds : null
        );
    }

    private static void Build(Mip mip, Instance instance, Question question)
    {
        void AddRow(double least, double most, IEnumerable<(Variable Variable, decimal Coefficient)> terms)
        {
            Constraint row = mip.MakeConstraint(least, most);
            foreach ((Variable variable, decimal coefficient) in terms)
                row.SetCoefficient(variable, (double)coefficient);
        }

        void Imply(Variable cause, IEnumerable<Variable> anyOf) =>
            AddRow(0, double.PositiveInfinity, anyOf.Select(effect => (effect, 1m)).Append((cause, -1)));

        Variable[] held = mip.MakeBoolVarArray(instance.ElementCount);
        Variable[] chosen = mip.MakeIntVarArray(instance.ItemCount, question.ServeAll ? 1 : 0, 1);
        AddRow(0, (double)(question.Capacity ?? instance.Capacity ?? decimal.MaxValue), held.Zip(instance.Weights));
        foreach (Budget budget in instance.Budgets)
            AddRow(0, (double)budget.Capacity!, held.Select((element, at) => (element, budget.UseBy(at) ?? 0)));
        foreach (Rule rule in instance.Rules)
            AddRow(
                (double?)rule.AtLeast ?? 0,
                (double?)rule.AtMost ?? double.PositiveInfinity,
                [
                    .. (rule.Items ?? []).Select(id => (chosen[instance.ItemIds.IndexOf(id)], 1m)),
                    .. (rule.Elements ?? []).Select(id => (held[instance.ElementIds.IndexOf(id)], 1m)),
                ]
            );
        foreach ((int element, Variable variable) in held.Index())
        {
            foreach (int other in instance.PrerequisitesOf(element).ToArray().Except([element]))
                Imply(variable, [held[other]]);
        }

        foreach ((int item, Variable variable) in chosen.Index())
        {
            foreach (int element in instance.ElementsOf(item))
                Imply(variable, [held[element]]);
            foreach (int other in instance.RequirementsOf(item).ToArray().Except([item]))
                Imply(variable, [chosen[other]]);
            foreach (int[] anyOf in instance.AlternativesOf(item))
                Imply(variable, anyOf.Select(element => held[element]));
        }

        bool lightest = question.Objective == Sukp.Solver.Objective.LeastWeight;
        if (question.MinProfit is decimal least)
            AddRow((double)least, double.PositiveInfinity, chosen.Zip(instance.Profits));
        foreach (
            (Variable variable, decimal amount) in lightest ? held.Zip(instance.Weights) : chosen.Zip(instance.Profits)
        )
            mip.Objective().SetCoefficient(variable, (double)amount);
        mip.Objective().SetOptimizationDirection(maximize: !lightest);
    }
}
