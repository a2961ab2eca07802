using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using static Sukp.Solver.Tests.Formats.Asked;

namespace Sukp.Solver.Tests.Formats;

/// <summary>Adds to a clean table something that changes its problem, under known and unknown words.</summary>
public class NothingVanishesTests
{
    private static readonly string[] Changes =
    [
        "dependency",
        "conflict",
        "must-have",
        "budget",
        "total",
        "links",
        "teams",
    ];

    [Fact]
    public void What_changes_the_problem_is_read_rightly_or_some_choices_lead_to_it()
    {
        var asked = 0;
        for (var seed = 0; seed < 700; seed++)
        {
            var plan = new Plan(new Random(seed));
            var options = new ReadOptions { Capacity = plan.Capacity };
            Read(plan.File(), options);
            plan.Add(Changes[seed % Changes.Length]);
            var (file, truth) = (plan.File(), Best(plan.Truth.Build(plan.Capacity)));

            Assert.True(
                Optima(file, options).Contains(truth),
                $"Seed {seed}: {System.Text.Encoding.UTF8.GetString(file)}"
            );
            asked += Record.Exception(() => Read(file, options)) is DoubtException ? 1 : 0;
        }

        Assert.InRange(asked, 150, 500);
    }

    /// <summary>That of each reading which up to three choices give.</summary>
    private static IEnumerable<decimal?> Optima(byte[] file, ReadOptions options)
    {
        try
        {
            return [Best(Read(file, options).Instance)];
        }
        catch (InvalidInputException fault)
        {
            var choices = fault is DoubtException open && options.Choose.Count < 3 ? open.Doubts[0].Choices : [];
            return choices.SelectMany(choice => Optima(file, options with { Choose = [.. options.Choose, choice.Id] }));
        }
    }

    /// <summary>A backlog, or features with shared components, as tables and as the instance that they mean.</summary>
    private sealed class Plan
    {
        private readonly Random _random;
        private readonly string[] _items;
        private readonly int[] _profits;
        private readonly int[] _weights;
        private readonly string[] _elements;
        private readonly bool _isWorkbook;
        private readonly List<List<List<string>>> _tables = [];

        public Plan(Random random)
        {
            (_random, _isWorkbook) = (random, random.Next(2) == 0);
            var isBacklog = random.Next(2) == 0;
            _items = [.. "export search alerts billing tags backup themes".Split(' ').Take(random.Next(4, 8))];
            _elements = isBacklog ? _items : ["index", "mailer", "ledger", "store"];
            _profits = Array.ConvertAll(_items, _ => random.Next(100, 999));
            _weights = Array.ConvertAll(_elements, _ => random.Next(20, 99));
            Capacity = _weights.Sum() * 2 / 3;
            foreach (var (element, weight) in _elements.Zip(_weights))
                Truth.AddElement(element, weight);

            _tables.Add([
                ["Feature", "Value", isBacklog ? "Effort" : "Components"],
            ]);
            foreach (var (at, item) in _items.Index())
            {
                string[] needs = isBacklog ? [item] : [.. random.GetItems(_elements, 2).Distinct()];
                Truth.AddItem(item, _profits[at], needs);
                _tables[0].Add([item, $"{_profits[at]}", isBacklog ? $"{_weights[at]}" : string.Join("; ", needs)]);
            }

            if (!isBacklog)
                _tables.Add([
                    ["Component", "Effort"],
                    .. _elements.Zip(_weights, (id, weight) => new List<string> { id, $"{weight}" }),
                ]);
        }

        public InstanceBuilder Truth { get; } = new();

        public int Capacity { get; }

        private List<List<string>> Efforts => _tables[_elements == _items ? 0 : 1];

        public void Add(string change)
        {
            var (one, other) = (_items[_random.Next(2)], _items[_random.Next(2, _items.Length)]);
            switch (change)
            {
                case "dependency":
                    AddColumn(_tables[0], Any("Depends on|Blocked by|Predecessors|After|Edellyttää|Only with"), id =>
                        id == one ? other : ""
                    );
                    Truth.AddRequirements(one, other);
                    break;
                case "conflict":
                    AddColumn(_tables[0], Any("Conflicts with|Excludes|Not with|Wyklucza|Rival"), id =>
                        id == one ? other : ""
                    );
                    Truth.AddRule(new() { Items = [one, other], AtMost = 1 });
                    break;
                case "must-have":
                    var (yes, no) = (Any("yes|x|1|✓|TRUE|oui"), Any("|no|0|-"));
                    AddColumn(_tables[0], Any("Must have|Required|Mandatory|Committed|Pakollinen|Board wants it"), id =>
                        id == one ? yes : no
                    );
                    Truth.AddRule(new() { Items = [one], AtLeast = 1 });
                    break;
                case "budget":
                    var (name, uses) = (
                        Any("Staff|Memory|Licences|Muisti"),
                        _elements.ToDictionary(id => id, _ => _random.Next(2, 9))
                    );
                    AddColumn(Efforts, name, id => $"{uses[id]}");
                    _tables.Add([
                        [Any("Resource|Resurssi"), Any("Limit|Available|Raja")],
                        [name, "9"],
                    ]);
                    Truth.AddBudget(name, 9, uses.Select(use => (use.Key, (decimal)use.Value)));
                    break;
                case "total":
                    _tables[0]
                        .Add([
                            Any("Total|Summe|Celkem|合计|All of it"),
                            $"{_profits.Sum()}",
                            _elements == _items ? $"{_weights.Sum()}" : "",
                        ]);
                    break;
                case "links":
                    _tables.Add([
                        [Any("Feature|Ominaisuus"), Any("Depends on|Requires|Tarvitsee")],
                        [one, other],
                    ]);
                    Truth.AddRequirements(one, other);
                    break;
                default:
                    var teams = _elements
                        .Index()
                        .ToDictionary(element => element.Item, element => element.Index % 2 == 0 ? "Red" : "Blue");
                    AddColumn(Efforts, Any("Team|Squad|Tiimi"), id => teams[id]);
                    _tables.Add([
                        [Any("Team|Tiimi"), Any("Capacity|Days|Päivät")],
                        ["Red", "90"],
                        ["Blue", "100"],
                    ]);
                    foreach (var (team, limit) in new[] { ("Red", 90), ("Blue", 100) })
                        Truth.AddBudget(
                            team,
                            limit,
                            _elements
                                .Zip(_weights, (id, weight) => (id, (decimal)weight))
                                .Where(use => teams[use.id] == team)
                        );
                    break;
            }
        }

        public byte[] File()
        {
            var texts = _tables.ConvertAll(table => string.Join('\n', table.Select(row => string.Join(',', row))));
            return _isWorkbook
                ? Workbook.Of([.. texts.Select((text, at) => ($"Sheet{at + 1}", Workbook.Sheet(text)))])
                : System.Text.Encoding.UTF8.GetBytes(string.Join("\n\n", texts) + "\n");
        }

        private string Any(string choices) => _random.GetItems(choices.Split('|'), 1)[0];

        private void AddColumn(List<List<string>> table, string header, Func<string, string> cellOf)
        {
            var at = _random.Next(1, table[0].Count + 1);
            foreach (var row in table)
                row.Insert(at, row == table[0] ? header : cellOf(row[0]));
        }
    }
}
