using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Questions;

/// <summary>
/// A seeded instance with prerequisites and alternatives, random pins, and every answer by enumeration over bit masks.
/// </summary>
internal sealed class Puzzle
{
    private readonly decimal[] _weights;
    private readonly int[] _requires;
    private readonly (decimal Profit, int Needs, int[] Groups)[] _items;
    private readonly int _owned;
    private readonly int _excluded;

    public Puzzle(int seed, bool pinned = true, int maxElements = 11)
    {
        var random = new Random(seed);
        var count = random.Next(3, maxElements + 1);
        var (kind, linked, choosy) = (random.Next(5), random.Next(3), random.Next(4));
        int Some(int most) => Enumerable.Range(0, most).Aggregate(0, (set, _) => set | (1 << random.Next(count)));
        decimal Number() =>
            kind switch
            {
                0 => random.Next(3),
                1 => random.Next(3000) / 1000m,
                2 when pinned => (random.Next(3) * 400_000_000_000_000m) + (random.Next(1000) / 100_000_000m),
                _ => random.Next(1, 30),
            };

        _weights = [.. Enumerable.Range(0, count).Select(_ => Number())];
        _requires = [.. _weights.Select(_ => random.Next(3) == 0 ? Some(linked) : 0)];
        _items =
        [
            .. Enumerable
                .Range(0, random.Next(1, 40))
                .Select(_ =>
                    (
                        Number(),
                        Some(random.Next(3)),
                        Enumerable.Range(0, random.Next(choosy + 1)).Select(_ => Some(random.Next(1, 5))).ToArray()
                    )
                ),
        ];
        Instance = Build(WeightOf(random.Next(1 << count)));

        _owned = pinned ? Some(random.Next(2)) : 0;
        _excluded = pinned ? Some(random.Next(2)) : 0;
        string[] Pin(int oneIn) => [.. Instance.ItemIds.Where(_ => pinned && random.Next(oneIn) == 0)];
        var required = Pin(25);
        Options = new()
        {
            Algorithm = Exact.AlgorithmCatalog.Find(seed % 2 == 0 ? "auto" : "exact"),
            Seed = seed,
            Threads = 1 + (seed % 5 / 4),
            Stop = new() { TimeLimitSeconds = 60 },
            Question = new()
            {
                OwnedElements = Ids(_owned),
                ExcludedElements = Ids(_excluded),
                RequiredItems = required,
                ExcludedItems = [.. Pin(15).Except(required)],
            },
            InitialItems = Pin(4),
        };
        Answers =
        [
            .. from set in Enumerable.Range(0, 1 << count)
            where Closed(set) == set && (set & _owned) == _owned && (set & _excluded) == 0
            let weight = WeightOf(set & ~Closed(_owned))
            where weight <= Instance.Capacity && required.All(id => Serves(set, Instance.ItemIds.IndexOf(id)))
            select (
                _items
                    .Where((_, item) => Serves(set, item) && !Options.Question.ExcludedItems!.Contains($"i{item}"))
                    .Sum(item => item.Profit),
                weight
            ),
        ];
    }

    public Instance Instance { get; }

    public SolveOptions Options { get; }

    /// <summary>Empty where the pins cannot be met.</summary>
    public (decimal Profit, decimal Weight)[] Answers { get; }

    public void AssertSound(Solution solution)
    {
        var bought = solution.Elements.Sum(element => 1 << element);
        var set = bought | Closed(_owned);
        Assert.Equal((set, 0, 0), (Closed(set), set & _excluded, bought & Closed(_owned)));
        Assert.All(solution.Items, item => Assert.True(Serves(set, item)));
        Assert.Equal(
            (WeightOf(bought), solution.Items.Sum(item => _items[item].Profit)),
            (solution.Weight, solution.Profit)
        );
        Assert.True(solution.Weight <= Instance.Capacity);
        Assert.Empty(Options.Question.RequiredItems!.Except(solution.ItemIds));
        Assert.Empty(Options.Question.ExcludedItems!.Intersect(solution.ItemIds));
    }

    private static IEnumerable<int> Bits(int set) => Enumerable.Range(0, 31).Where(bit => (set >> bit & 1) != 0);

    private static string[] Ids(int set) => [.. Bits(set).Select(bit => $"e{bit}")];

    private decimal WeightOf(int set) => Bits(set).Sum(element => _weights[element]);

    private int Closed(int set) =>
        Bits(set).Aggregate(set, (all, element) => all | _requires[element]) is var more && more == set
            ? set
            : Closed(more);

    private bool Serves(int set, int item) =>
        (_items[item].Needs & ~set) == 0 && Array.TrueForAll(_items[item].Groups, group => (group & set) != 0);

    private Instance Build(decimal capacity)
    {
        var builder = new InstanceBuilder();
        foreach (var (element, weight) in _weights.Index())
            builder.AddElement($"e{element}", weight);
        foreach (var (element, required) in _requires.Index())
            builder.AddPrerequisites($"e{element}", Ids(required));
        foreach (var (index, item) in _items.Index())
        {
            builder.AddItem($"i{index}", item.Profit, Ids(item.Needs));
            Array.ForEach(item.Groups, group => builder.AddAlternatives($"i{index}", Ids(group)));
        }

        return builder.Build(capacity);
    }
}
