using System.Text.Json;
using System.Text.Json.Serialization;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Planning;

public sealed record Entry(string Id)
{
    public decimal? Weight { get; init; }
    public decimal? Profit { get; init; }
    public string[]? Elements { get; init; }
    public string[][]? AnyOf { get; init; }
    public string[] Requires { get; init; } = [];
    public Dictionary<string, decimal> Uses { get; init; } = [];
    public Dictionary<string, string>? Labels { get; init; }
    public string? Earliest { get; init; }
    public string? Latest { get; init; }
}

public sealed record Allowance(string Id, decimal? Capacity, decimal? Minimum);

/// <summary>A small instance as plain data, with amounts and periods in any combination, and a question for it.</summary>
public sealed class Backlog
{
    private static readonly JsonSerializerOptions Wire = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private static readonly string[] BudgetIds = ["web", "cash"];

    private readonly Random _random;
    private readonly string[] _items;
    private readonly string[] _elements;
    private readonly bool _isSigned;

    public Backlog(int seed)
    {
        _random = new(seed);
        var count = Pick(0, 0, 1, 2, 2, 2, 3, 3);
        (_items, _elements) = (Ids("i", count < 2 ? 5 : 6 - count), Ids("e", OneIn(8) ? 0 : 3));
        var (periods, runDefines) = (Ids("q", count), count > 0 && OneIn(5));
        var own = runDefines ? [] : periods;
        _isSigned = !OneIn(3);
        var weighs = _elements is not [] && !OneIn(6);

        Capacity = weighs && OneIn(2) ? _random.Next(8, 30) : null;
        Budgets = [.. BudgetIds.Select(id => new Allowance(id, Maybe(2, 4, 30), Maybe(5, -6, 4)))];
        Elements = Array.ConvertAll(_elements, id =>
            Shared(id, _elements, own) with
            {
                Weight = weighs ? _random.Next(id == "e0" ? 1 : 0, 12) : 0,
            }
        );
        Items = Array.ConvertAll(_items, id =>
            Shared(id, _items, own) with
            {
                Profit = _random.Next(_isSigned ? -8 : 0, 25) / 2m,
                Elements = Some(_elements, _random.Next(3)),
                AnyOf = _elements is not [] && OneIn(4) ? [Some(_elements, 2)] : null,
            }
        );
        Items = Array.ConvertAll(Items, item =>
            item with
            {
                Latest = Sometimes([.. own.SkipWhile(id => id != (item.Earliest ?? "q0"))]),
            }
        );
        Interactions = Several(() => new Interaction(Some(_items, Pick(2, 2, 3)), Pick(-7, -2.5m, 4, 9)));
        Rules = Several(() => DrawRule(own));
        var drawn = DrawPeriods(periods, weighs);
        (Periods, CarryOver) = (own is [] ? null : drawn, own is [] ? null : OneIn(2));

        // Each id has one pin at most, so that none opposes another.
        var (items, elements) = (Some(_items, 3), Some(_elements, 3));
        string[]? Pin(string[] ids, int at, int odds) => at < ids.Length && OneIn(odds) ? [ids[at]] : null;
        Pins = new()
        {
            RequiredItems = Pin(items, 0, 6),
            ExcludedItems = Pin(items, 1, 8),
            OwnedElements = Pin(elements, 0, 8),
            RequiredElements = Pin(elements, 1, 10),
            ExcludedElements = Pin(elements, 2, 12),
        };
        Question = new()
        {
            RequiredItems = Pin(items, 2, 5),
            ExcludedItems = Pin(items, 1, 10),
            OwnedElements = Pin(elements, 0, 8),
            RequiredElements = Pin(elements, 1, 10),
            ExcludedElements = Pin(elements, 2, 12),
            Capacity = weighs && OneIn(6) ? _random.Next(5, 30) : null,
            Budgets = OneIn(5) ? new Dictionary<string, decimal> { ["web"] = _random.Next(2, 12) } : null,
            Minimums = OneIn(5) ? new Dictionary<string, decimal> { ["cash"] = _random.Next(-3, 3) } : null,
            Rules = OneIn(3) ? [DrawRule(periods)] : null,
            Periods =
                runDefines ? drawn
                : count > 0 && OneIn(4) ? [drawn[^1] with { Id = Pick(periods), Factor = Pick(0, 0.5m, 2) }]
                : null,
            CarryOver = count > 0 && OneIn(4) ? OneIn(2) : null,
            Windows =
                count > 0 && OneIn(3)
                    ?
                    [
                        new()
                        {
                            Item = Pick(_items),
                            Earliest = Sometimes(periods[..^1]),
                            Latest = Pick(null, periods[Math.Max(0, count - 2)]),
                        },
                    ]
                    : null,
            Lift = OneIn(4)
                ? new()
                {
                    RequiredItems = OneIn(2) ? Pins.RequiredItems : null,
                    ExcludedItems = OneIn(2) ? Pins.ExcludedItems : null,
                    OwnedElements = OneIn(2) ? Pins.OwnedElements : null,
                    RequiredElements = OneIn(2) ? Pins.RequiredElements : null,
                    ExcludedElements = OneIn(2) ? Pins.ExcludedElements : null,
                    Rules = Rules is [] ? null : [Rules.Length - 1],
                    Budgets = Some(BudgetIds, _random.Next(2)),
                }
                : null,
        };

        // The one period that a run changes would be alone in limiting a lifted budget.
        if (!runDefines && Question is { Periods: not null, Lift: not null })
            Question = Question with { Lift = Question.Lift with { Budgets = null } };
    }

    public decimal? Capacity { get; }
    public Allowance[] Budgets { get; }
    public Period[]? Periods { get; }
    public bool? CarryOver { get; }
    public Entry[] Elements { get; }
    public Entry[] Items { get; }
    public Rule[] Rules { get; }
    public Interaction[] Interactions { get; }
    public Pins Pins { get; }

    [JsonIgnore]
    public Question Question { get; }

    [JsonIgnore]
    public Instance Instance => field ??= Samples.Read(JsonSerializer.Serialize(this, Wire));

    public string Describe(Question question) =>
        $"{JsonSerializer.Serialize(this, Wire)}\n{JsonSerializer.Serialize(question, Wire)}";

    private static string[] Ids(string prefix, int count) =>
        [.. Enumerable.Range(0, count).Select(at => $"{prefix}{at}")];

    private Entry Shared(string id, string[] peers, string[] periods) =>
        new(id)
        {
            Requires = OneIn(4) ? Some([.. peers.Except([id])], 1) : [],
            Uses = Some(BudgetIds, _random.Next(3))
                .ToDictionary(budget => budget, _ => _random.Next(_isSigned ? -5 : 1, 12) / 2m),
            Labels = OneIn(3) ? new() { ["Region"] = Pick("EMEA", "APAC") } : null,
            Earliest = Sometimes(periods),
        };

    private Period[] DrawPeriods(string[] ids, bool weighs)
    {
        var (hasCapacity, limited) = (weighs && !OneIn(3), Some(BudgetIds, _random.Next(3)));
        var factors = Pick<decimal?[]>(
            [null, null, null],
            [1, 0.9m, 0.5m],
            [1, 0.75m, 0.75m],
            [0.5m, 1, 1.25m],
            [1, 0, 0.5m],
            [2, 1, 0]
        );
        return
        [
            .. ids.Select(
                (id, at) =>
                    new Period
                    {
                        Id = id,
                        Capacity = hasCapacity ? _random.Next(3, 15) : null,
                        Budgets = limited is []
                            ? null
                            : limited.ToDictionary(budget => budget, _ => _random.Next(_isSigned ? -1 : 0, 16) / 2m),
                        Factor = factors[at],
                    }
            ),
        ];
    }

    private Rule DrawRule(string[] periods)
    {
        var (items, elements) = (Some(_items, 2), _elements is [] ? null : Some(_elements, 2));
        Rule rule = _random.Next(elements is null ? 3 : 7) switch
        {
            0 => new() { Items = items },
            1 => new() { Items = items, Measure = Measure.Profit },
            2 => new()
            {
                Items = items,
                Elements = OneIn(2) ? elements : null,
                Measure = Measure.Budget,
                Budget = Pick(BudgetIds),
            },
            3 => new() { Elements = elements },
            4 => new() { Items = items, Elements = elements },
            5 => new() { Elements = elements, Measure = Measure.Weight },
            _ => new()
            {
                Elements = elements,
                Measure = Measure.Budget,
                Budget = Pick(BudgetIds),
            },
        };
        var (least, most) = rule.Measure is null ? (1, Pick(1, 2)) : (Pick(-1, 1.5m), Pick(2m, 7.25m));
        rule = rule with { Period = OneIn(2) ? null : Pick<string?>([null, .. periods]) };
        return _random.Next(7) switch
        {
            0 => rule with { AtLeast = least },
            1 => rule with { AtMost = most },
            2 => rule with { AtLeast = least, AtMost = most },
            3 => rule with { AtLeastPercent = Pick(0, 30, 100) },
            4 => rule with { AtMostPercent = Pick(0, 50, 62.5m) },
            5 => rule with { AtLeastPercent = 20, AtMostPercent = 70 },
            _ => rule with { AtMost = most, AtLeastPercent = 33.3m },
        };
    }

    private bool OneIn(int odds) => _random.Next(odds) == 0;

    private decimal? Maybe(int odds, int least, int most) => OneIn(odds) ? _random.Next(least, most + 1) / 2m : null;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private string? Sometimes(string[] ids) => ids is not [] && OneIn(5) ? Pick(ids) : null;

    private string[] Some(string[] ids, int count) => [.. ids.OrderBy(_ => _random.Next()).Take(count)];

    private T[] Several<T>(Func<T> draw) => [.. Enumerable.Range(0, _random.Next(3)).Select(_ => draw())];
}
