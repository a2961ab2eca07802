using System.Numerics;
using System.Text;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Plain;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Tests;

public enum NumberKind
{
    Small,
    ManyZeros,
    Decimals,
    Huge,
    BeyondSixtyFourBits,
}

/// <summary>Seeded random instances, and an oracle that shares no code with the solver.</summary>
internal static class Samples
{
    public static TheoryData<NumberKind> Kinds => [.. Enum.GetValues<NumberKind>()];

    public static Instance Cache =>
        new InstanceBuilder()
            .AddElement("users", 6)
            .AddElement("orders", 4)
            .AddElement("logs", 7)
            .AddItem("billing", 5, "users", "orders")
            .AddItem("login", 4, "users")
            .AddItem("audit", 8, "logs")
            .Build(10, "cache");

    public static Instance Dense => InstanceGenerator.Generate(300, 285, 0.1, 0.75, seed: 1);

    public static Instance Sparse => InstanceGenerator.Generate(1500, 1500, 0.003, 0.3, seed: 1);

    public static Instance Small(Random random, NumberKind kind, int maxItems = 12, Func<int, string>? id = null)
    {
        id ??= index => $"{index}";
        var builder = new InstanceBuilder();
        var weights = Enumerable.Range(0, random.Next(0, 14)).Select(_ => Number(random, kind)).ToArray();
        foreach (var (element, weight) in weights.Index())
            builder.AddElement(id(element), weight);

        var density = random.NextDouble() * 0.5;
        for (int item = 0, items = random.Next(0, maxItems + 1); item < items; item++)
            builder.AddItem(
                id(item),
                Number(random, kind),
                Enumerable.Range(0, weights.Length).Where(_ => random.NextDouble() < density).Select(id)
            );

        // A subset's exact sum puts the optimum right on the edge.
        return builder.Build(
            random.Next(12) switch
            {
                0 => 0,
                1 => weights.Sum(),
                _ => weights.Where(_ => random.Next(5) < 3).Sum(),
            }
        );
    }

    /// <summary>Random pins and capacity, with required items that fit.</summary>
    public static SolveOptions Pinned(Random random, Instance instance)
    {
        string[] Some(IEnumerable<string> ids) => [.. ids.Where(_ => random.Next(8) == 0)];
        var capacity = random.Next(4) == 0 ? Math.Round(instance.Capacity!.Value * 0.8m, 3) : instance.Capacity!.Value;
        var required = Some(instance.ItemIds);
        if (WeightOf(instance, required.Select(instance.ItemIds.IndexOf)) > Exact(capacity))
            required = [];
        return new SolveOptions
        {
            Seed = random.Next(),
            Question = new()
            {
                Capacity = capacity,
                RequiredItems = required,
                ExcludedItems = Some(instance.ItemIds.Except(required)),
            },
            InitialItems = Some(instance.ItemIds),
        };
    }

    public static BigInteger Optimum(Instance instance, SolveOptions options)
    {
        var (required, excluded) = (
            Mask(instance, options.Question.RequiredItems ?? []),
            Mask(instance, options.Question.ExcludedItems ?? [])
        );
        var (profits, weights) = (instance.Profits.Select(Exact).ToArray(), instance.Weights.Select(Exact).ToArray());
        var needs = Enumerable
            .Range(0, instance.ItemCount)
            .Select(item => instance.ElementsOf(item).ToArray().Sum(element => 1 << element))
            .ToArray();
        var capacity = Exact(options.Question.Capacity ?? instance.Capacity!.Value);
        BigInteger SumOf(BigInteger[] values, int mask) =>
            values.Where((_, bit) => (mask >> bit & 1) != 0).Aggregate(BigInteger.Zero, BigInteger.Add);
        return Enumerable
            .Range(0, 1 << instance.ItemCount)
            .Where(mask => (mask & required) == required && (mask & excluded) == 0)
            .Where(mask =>
                SumOf(weights, needs.Where((_, item) => (mask >> item & 1) != 0).Aggregate(0, (all, one) => all | one))
                <= capacity
            )
            .Max(mask => SumOf(profits, mask));
    }

    public static void AssertSound(Instance instance, SolveOptions options, SolveResult result)
    {
        var items = result.Solution.Items;
        Assert.True(WeightOf(instance, items) <= Exact(options.Question.Capacity ?? instance.Capacity!.Value));
        Assert.Equal(WeightOf(instance, items), Exact(result.Solution.Weight));
        Assert.Equal(
            items.Aggregate(BigInteger.Zero, (sum, item) => sum + Exact(instance.Profits[item])),
            Exact(result.Solution.Profit)
        );
        Assert.Empty((options.Question.RequiredItems ?? []).Except(result.Solution.ItemIds));
        Assert.Empty((options.Question.ExcludedItems ?? []).Intersect(result.Solution.ItemIds));
    }

    /// <summary>In units of 10^-10.</summary>
    public static BigInteger Exact(decimal value) =>
        (new BigInteger(decimal.Truncate(value)) * 10_000_000_000) + new BigInteger(value % 1 * 10_000_000_000);

    public static Problem ProblemOf(Instance instance) => SearchOf(instance).Problem;

    public static SearchContext SearchOf(Instance instance)
    {
        var question = PosedQuestion.Of(instance, new());
        return new(new Stage(new RunControl(question, new(), default)), new PlainPresolve(question));
    }

    public static Instance Read(string text, ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static Instance Read(byte[] bytes, ReadOptions? options = null) =>
        InstanceReader.Read(new MemoryStream(bytes), options);

    public static string Write(Instance instance, InstanceFormat format) =>
        Encoding.UTF8.GetString(Bytes(instance, format));

    public static byte[] Bytes(Instance instance, InstanceFormat format)
    {
        var stream = new MemoryStream();
        InstanceWriter.WriteAsync(instance, format, stream).GetAwaiter().GetResult();
        return stream.ToArray();
    }

    /// <summary>Everything but the name, in a form that compares by value.</summary>
    public static string Content(Instance instance) =>
        string.Join(
            '\n',
            [
                $"capacity {instance.Capacity:G29}",
                .. instance.ElementIds.Select((id, element) => $"[{id}] weighs {instance.Weights[element]:G29}"),
                .. instance.ItemIds.Select(
                    (id, item) =>
                        $"[{id}] earns {instance.Profits[item]:G29} and needs "
                        + $"{string.Join(' ', instance.ElementsOf(item).ToArray())}"
                ),
            ]
        );

    private static BigInteger WeightOf(Instance instance, IEnumerable<int> items) =>
        items
            .SelectMany(item => instance.ElementsOf(item).ToArray())
            .Distinct()
            .Aggregate(BigInteger.Zero, (sum, element) => sum + Exact(instance.Weights[element]));

    private static int Mask(Instance instance, IEnumerable<string> ids) =>
        ids.Sum(id => 1 << instance.ItemIds.IndexOf(id));

    private static decimal Number(Random random, NumberKind kind) =>
        kind switch
        {
            NumberKind.Small => random.Next(1, 30),
            NumberKind.ManyZeros => random.Next(0, 3),
            NumberKind.Decimals => random.Next(0, 3000) / 1000m,
            NumberKind.Huge => 1_000_000_000_000_000m - random.Next(0, 20),
            _ => (random.Next(0, 3) * 400_000_000_000_000m) + (random.Next(0, 1000) / 100_000_000m),
        };
}
