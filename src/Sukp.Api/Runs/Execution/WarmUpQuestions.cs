using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Execution;

/// <summary>Throwaway questions that reach the parts of the solver which the plain problem does not.</summary>
internal static class WarmUpQuestions
{
    private const int ElementsPerItem = 4;
    private const int MaxAmount = 20;

    /// <summary>Solves those that the algorithm handles, each with this many items and elements.</summary>
    public static void Solve(int size, SolveOptions options, CancellationToken cancellation)
    {
        Random random = new(0);
        string[] ids = [.. Enumerable.Range(0, size).Select(index => $"{index}")];
        Instance coverage = Coverage(ids, random);
        Question cover = new()
        {
            Objective = Objective.LeastWeight,
            ServeAll = true,
            Capacity = size * MaxAmount,
        };
        (Instance, Question)[] samples =
        [
            (coverage, new()),
            (coverage, cover),
            (Plan(ids, random), new()),
            (Knapsack(ids, random), new()),
        ];
        foreach ((Instance instance, Question question) in samples)
        {
            if (options.Algorithm.ReasonToRefuse(instance.Features | question.Features) is null)
                SukpSolver.Solve(instance, options with { Question = question }, cancellation);
        }
    }

    private static Instance Coverage(string[] ids, Random random)
    {
        InstanceBuilder builder = Elements(ids, random);
        foreach (string id in ids)
            builder.AddItem(id, Amount(random)).AddAlternatives(id, random.GetItems(ids, ElementsPerItem));
        return builder.Build(capacity: ids.Length);
    }

    private static Instance Plan(string[] ids, Random random)
    {
        InstanceBuilder builder = Elements(ids, random);
        foreach (string id in ids)
            builder.AddItem(id, Amount(random), random.GetItems(ids, ElementsPerItem));
        foreach (string[] rivals in ids.Chunk(3))
            builder.AddRule(new Rule { Items = rivals, AtMost = 1 });

        decimal half = HalfOf(ids);
        return builder
            .AddBudget("days", half, ids.Select(id => (id, Amount(random))))
            .AddRule(new Rule { Items = ids[..^1], AtLeast = 1 })
            .AddRequirements(ids[^1], ids[0])
            .AddPrerequisites(ids[^1], ids[0])
            .Build(half);
    }

    private static Instance Knapsack(string[] ids, Random random)
    {
        InstanceBuilder builder = Elements(ids, random);
        foreach (string id in ids)
            builder.AddItem(id, Amount(random), id);
        return builder.AddBudget("days", HalfOf(ids), ids.Select(id => (id, Amount(random)))).Build(HalfOf(ids));
    }

    /// <summary>About half of everything, so that the limit binds.</summary>
    private static decimal HalfOf(string[] ids) => ids.Length * MaxAmount / 4;

    private static InstanceBuilder Elements(string[] ids, Random random) =>
        ids.Aggregate(new InstanceBuilder(), (builder, id) => builder.AddElement(id, Amount(random)));

    private static decimal Amount(Random random) => random.Next(1, MaxAmount + 1);
}
