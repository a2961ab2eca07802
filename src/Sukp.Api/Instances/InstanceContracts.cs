using Sukp.Analysis.Published;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>A stored instance, without its content.</summary>
/// <param name="Id">Opaque.</param>
/// <param name="Name">A label for people.</param>
/// <param name="ItemCount">The paper's m.</param>
/// <param name="ElementCount">The paper's n.</param>
/// <param name="PairCount">The number of item–element pairs.</param>
/// <param name="Capacity">The most that the chosen items' elements may weigh together.</param>
/// <param name="BestKnown">The published record, where the content equals a published instance.</param>
/// <param name="CreatedAt">In UTC.</param>
/// <param name="Warnings">What the reader assumed about the file. Only the reply to an upload has any.</param>
internal sealed record InstanceSummary(string Id, string? Name, int ItemCount, int ElementCount, int PairCount, decimal Capacity, decimal? BestKnown, DateTime CreatedAt, IReadOnlyList<string> Warnings)
{
    public static InstanceSummary Of(StoredInstance row) =>
        new(row.Id.ToString(), row.Name, row.ItemCount, row.ElementCount, row.PairCount, row.Capacity, Literature.Named(row.PublishedName)?.BestKnown, row.CreatedAt, []);
}

/// <summary>The paper's family of random instances. The same request gives the same instance.</summary>
internal sealed record GenerateRequest
{
    /// <summary>The paper's m.</summary>
    public required int Items { get; init; }

    /// <summary>The paper's n.</summary>
    public required int Elements { get; init; }

    /// <summary>The paper's μ: the chance that an item needs an element.</summary>
    public required double Density { get; init; }

    /// <summary>The paper's ν: the capacity as a share of all the weights.</summary>
    public required double CapacityRatio { get; init; }

    /// <summary>Random if absent. The instance's name shows it.</summary>
    public long? Seed { get; init; }
}

/// <summary>A choice of items to value.</summary>
internal sealed record EvaluateRequest
{
    /// <summary>Their ids. Repeats count once.</summary>
    public required IReadOnlyList<string> Items { get; init; }

    /// <summary>A capacity in place of the instance's.</summary>
    public decimal? Capacity { get; init; }
}

/// <summary>A choice of items, valued exactly.</summary>
/// <param name="Profit">The sum of their profits.</param>
/// <param name="Weight">The weight of their elements, each counted once.</param>
/// <param name="Feasible">Whether the weight fits the capacity.</param>
/// <param name="Items">Every item of the instance, chosen or not.</param>
internal sealed record Evaluation(decimal Profit, decimal Weight, bool Feasible, IEnumerable<ItemEvaluation> Items)
{
    public static Evaluation Of(Solution solution)
    {
        Instance instance = solution.Instance;
        HashSet<int> chosen = [.. solution.Items];
        return new(solution.Profit, solution.Weight, solution.Feasible, solution.MarginalWeights().Select((weight, item) =>
            new ItemEvaluation(instance.ItemIds[item], chosen.Contains(item), instance.Profits[item], weight)));
    }
}

/// <summary>What hangs on one item.</summary>
/// <param name="Id">The item's id.</param>
/// <param name="Chosen">Whether it is in the choice.</param>
/// <param name="Profit">Its profit.</param>
/// <param name="MarginalWeight">If chosen, the weight that only it needs; if not, the weight that it would add.</param>
internal sealed record ItemEvaluation(string Id, bool Chosen, decimal Profit, decimal MarginalWeight);
