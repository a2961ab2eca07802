using System.Globalization;
using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Proving;

/// <summary>
/// A seeded instance and question with every feature at once, and their answers by enumeration over bit masks and in
/// whole numbers. It shares no code with the solver.
/// </summary>
internal sealed class RuledPuzzle
{
    private readonly Random _random;
    private readonly int _kind;
    private readonly decimal[] _weights;
    private readonly int[] _prerequisites;
    private readonly (decimal Profit, int Needs, int[] AnyOfs, int Requires)[] _items;
    private readonly (decimal Capacity, decimal[] Uses)[] _budgets;

    public RuledPuzzle(int seed)
    {
        var random = _random = new Random(seed);
        var (elements, items) = (random.Next(3, 11), random.Next(2, 9));
        var (linked, choosy, needy, chained) = (random.Next(3), random.Next(3), random.Next(1, 4), random.Next(3) == 0);
        _kind = random.Next(7);
        _weights = Many(elements, Number);
        _prerequisites = Many(elements, () => random.Next(3) == 0 ? Some(linked, elements) : 0);
        _items = Many(items, () =>
            (
                Number(),
                Some(random.Next(needy), elements),
                Many(random.Next(choosy + 1), () => Some(random.Next(1, 5), elements)),
                chained ? Some(random.Next(2), items) : 0
            )
        );
        _budgets = Many(random.Next(3), () => Many(elements, () => random.Next(4) == 0 ? 0 : Number()))
            .Select(uses => (SomeSum(uses), uses))
            .ToArray();
        Instance = Build(Many(random.Next(3), SomeRule));

        string[]? Pin(string prefix, int count) =>
            random.Next(5) == 0 ? Ids(prefix, Some(random.Next(1, 3), count)) : null;
        Question = new()
        {
            ServeAll = random.Next(8) == 0,
            RequiredItems = Pin("i", items),
            ExcludedItems = Pin("i", items),
            RequiredElements = Pin("e", elements),
            OwnedElements = Pin("e", elements),
            ExcludedElements = Pin("e", elements),
            Rules = Many(random.Next(2), SomeRule),
            Budgets =
                _budgets.Length > 0 && random.Next(4) == 0
                    ? new Dictionary<string, decimal> { ["b0"] = SomeSum(_budgets[0].Uses) }
                    : null,
        };
    }

    public Instance Instance { get; }

    public Question Question { get; }

    /// <summary>In units of 10^-28.</summary>
    public static BigInteger Exact(decimal value) =>
        (new BigInteger(decimal.Truncate(value)) * BigInteger.Pow(10, 28)) + new BigInteger(value % 1 * 1e28m);

    public static int Mask(IEnumerable<string>? ids) =>
        (ids ?? []).Distinct().Sum(id => 1 << int.Parse(id[1..], CultureInfo.InvariantCulture));

    public static string[] Ids(string prefix, int set) => [.. Bits(set).Select(bit => $"{prefix}{bit}")];

    public BigInteger WeightOf(int elements) =>
        Bits(elements).Aggregate(BigInteger.Zero, (sum, element) => sum + Exact(_weights[element]));

    /// <summary>Every choice that keeps the question's limits, pins and rules, and these rules in place of the instance's.</summary>
    public List<Answer> Answers(Question question, IEnumerable<Rule>? standing = null)
    {
        var owned = Closed(Mask(question.OwnedElements));
        var (needed, excluded) = (owned | Mask(question.RequiredElements), Mask(question.ExcludedElements));
        var barredItems = Mask(question.ExcludedItems);
        var required =
            Mask(question.RequiredItems) | (question.ServeAll ? ((1 << _items.Length) - 1) & ~barredItems : 0);
        var rules = (standing ?? Instance.Rules)
            .Concat(question.Rules ?? [])
            .Select(rule => (rule, Mask(rule.Items), Mask(rule.Elements)))
            .ToArray();
        var (profits, weights) = (Sums(_items.Select(item => item.Profit)), Sums(_weights));
        var limits = _budgets
            .Select(
                (budget, at) =>
                    (
                        Uses: Sums(budget.Uses),
                        Most: Exact(question.Budgets?.GetValueOrDefault($"b{at}", budget.Capacity) ?? budget.Capacity)
                    )
            )
            .Append((Uses: weights, Most: Exact(question.Capacity ?? Instance.Capacity!.Value)))
            .ToArray();
        var answers = new List<Answer>();
        for (var held = 0; held < weights.Length; held++)
        {
            if (
                Closed(held) != held
                || (held & needed) != needed
                || (held & excluded) != 0
                || limits.Any(limit => limit.Uses[held & ~owned] > limit.Most)
            )
                continue;

            var served =
                Bits(profits.Length - 1).Where(item => Serves(held, item)).Sum(item => 1 << item) & ~barredItems;
            for (var chosen = served; chosen >= 0; chosen = chosen == 0 ? -1 : (chosen - 1) & served)
            {
                var holds =
                    (chosen & required) == required && Bits(chosen).All(item => (_items[item].Requires & ~chosen) == 0);
                foreach (var (rule, items, elements) in rules)
                {
                    var count = int.PopCount(chosen & items) + int.PopCount(held & elements);
                    holds &= !(count < rule.AtLeast || count > rule.AtMost);
                }

                if (holds)
                    answers.Add(new(chosen, held & ~owned, profits[chosen], weights[held & ~owned]));
            }
        }

        return answers;
    }

    /// <summary>The question with no conditions but these.</summary>
    public Question Only(IReadOnlyList<Condition> conditions)
    {
        string[] Of(ConditionKind kind) => [.. conditions.Where(part => part.Kind == kind).Select(part => part.Id!)];
        decimal Limit(ConditionKind kind, string? id = null) =>
            conditions.SingleOrDefault(part => part.Kind == kind && part.Id == id)?.Limit ?? 1e25m;

        return new()
        {
            Capacity = Limit(ConditionKind.Capacity),
            Budgets = Instance.Budgets.ToDictionary(
                budget => budget.Id,
                budget => Limit(ConditionKind.Budget, budget.Id)
            ),
            Rules = [.. conditions.Select(part => part.Rule).OfType<Rule>()],
            RequiredItems = Of(ConditionKind.RequiredItem),
            ExcludedItems = Of(ConditionKind.ExcludedItem),
            RequiredElements = Of(ConditionKind.RequiredElement),
            OwnedElements = Of(ConditionKind.OwnedElement),
            ExcludedElements = Of(ConditionKind.ExcludedElement),
        };
    }

    private static IEnumerable<int> Bits(int set) => Enumerable.Range(0, 12).Where(bit => (set >> bit & 1) != 0);

    private static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private static BigInteger[] Sums(IEnumerable<decimal> values) =>
        values
            .Select(Exact)
            .Aggregate((BigInteger[])[0], (sums, value) => [.. sums, .. sums.Select(sum => sum + value)]);

    private int Some(int most, int count) =>
        Enumerable.Range(0, most).Aggregate(0, (set, _) => set | (1 << _random.Next(count)));

    /// <summary>A subset's sum puts an answer right on the edge.</summary>
    private decimal SomeSum(decimal[] values) => values.Where(_ => _random.Next(4) > 0).Sum();

    private decimal Number() =>
        _kind switch
        {
            0 => _random.Next(3),
            1 => _random.Next(3000) / 1000m,
            2 => (_random.Next(3) * 400_000_000_000_000m) + (_random.Next(1000) / 100_000_000m),
            3 => _random.Next(3) switch
            {
                0 => _random.Next(4) * 1e-28m,
                1 => _random.Next(4) / 3m,
                _ => _random.Next(100),
            },
            4 => 1_000_000_000_000m - _random.Next(20),
            _ => _random.Next(1, 30),
        };

    private Rule SomeRule()
    {
        var (atLeast, atMost) = _random.GetItems<(int?, int?)>(
            [(null, 1), (null, 1), (1, null), (1, 2), (2, null), (null, 2), (1, 1)],
            1
        )[0];
        var rule = new Rule { AtLeast = atLeast, AtMost = atMost };
        return _random.Next(3) == 0
            ? rule with
            {
                Elements = Ids("e", Some(_random.Next(2, 6), _weights.Length)),
            }
            : rule with
            {
                Items = Ids("i", Some(_random.Next(2, 6), _items.Length)),
            };
    }

    private int Closed(int set) =>
        Bits(set).Aggregate(set, (all, element) => all | _prerequisites[element]) is var more && more == set
            ? set
            : Closed(more);

    private bool Serves(int held, int item) =>
        (_items[item].Needs & ~held) == 0 && Array.TrueForAll(_items[item].AnyOfs, anyOf => (anyOf & held) != 0);

    private Instance Build(Rule[] rules)
    {
        var builder = new InstanceBuilder();
        foreach (var (element, weight) in _weights.Index())
            builder.AddElement($"e{element}", weight);
        foreach (var (element, required) in _prerequisites.Index())
            builder.AddPrerequisites($"e{element}", Ids("e", required));
        foreach (var (index, item) in _items.Index())
        {
            builder.AddItem($"i{index}", item.Profit, Ids("e", item.Needs));
            Array.ForEach(item.AnyOfs, anyOf => builder.AddAlternatives($"i{index}", Ids("e", anyOf)));
        }

        foreach (var (index, item) in _items.Index())
            builder.AddRequirements($"i{index}", Ids("i", item.Requires));
        foreach (var (index, budget) in _budgets.Index())
            builder.AddBudget($"b{index}", budget.Capacity, budget.Uses.Select((use, element) => ($"e{element}", use)));
        Array.ForEach(rules, rule => builder.AddRule(rule));
        return builder.Build(SomeSum(_weights));
    }

    public sealed record Answer(int Items, int Bought, BigInteger Profit, BigInteger Weight);
}
