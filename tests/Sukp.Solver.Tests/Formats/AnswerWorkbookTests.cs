using System.IO.Compression;
using System.Xml.Linq;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Formats;

public class AnswerWorkbookTests
{
    private static readonly Instance Plan = InstanceReader.Read(
        new MemoryStream(
            """
            { "capacity": 20, "budgets": [{ "id": "web", "capacity": 8 }],
              "elements": [{ "id": "cards", "weight": 4, "uses": { "web": 4 } }, { "id": "maps", "weight": 1, "uses": { "web": 3 } },
                           { "id": "tiles", "weight": 1, "uses": { "web": 2 } }, { "id": "route", "weight": 1, "requires": ["maps", "tiles"] },
                           { "id": "fax", "name": "Fax line", "weight": 1 }, { "id": "modem", "weight": 1, "requires": ["fax"] },
                           { "id": "sms", "weight": 1, "uses": { "web": 5 } }, { "id": "ship", "weight": 30 }],
              "items": [{ "id": "shop", "name": "Shop", "profit": 9, "elements": ["cards"] }, { "id": "app", "profit": 2, "elements": [] },
                        { "id": "widget", "profit": 1, "elements": [], "requires": ["app"] }, { "id": "tour", "profit": 1, "elements": ["route"] },
                        { "id": "order", "profit": 1, "elements": ["fax"] }, { "id": "dial", "profit": 1, "elements": ["modem"] },
                        { "id": "old", "profit": 1, "elements": [] }, { "id": "older", "profit": 1, "elements": [], "requires": ["old"] },
                        { "id": "alert", "profit": 1, "elements": [], "anyOf": [["fax", "sms"]] }, { "id": "cruise", "profit": 1, "elements": ["ship"] }],
              "rules": [{ "name": "One launch", "items": ["shop", "app"], "atMost": 1 }],
              "pins": { "excludedItems": ["old"], "excludedElements": ["fax"] } }
            """u8.ToArray()
        )
    );

    [Fact]
    public async Task The_summary_says_whether_the_instance_or_the_run_set_each_condition()
    {
        var rows = await RowsAsync(
            new()
            {
                Budgets = new Dictionary<string, decimal> { ["web"] = 7 },
                RequiredItems = ["shop"],
                Lift = new() { ExcludedItems = ["old"] },
                Rules = [new() { Items = ["old", "older"], AtMost = 1 }],
            }
        );

        Assert.Equal(
            [
                "Objective|most profit",
                "Capacity|20|From the instance",
                "Budget 'web'|7|Set by this run",
                "Required items|shop (Shop)|Set by this run",
                "Excluded elements|fax (Fax line)|From the instance",
                "Added rule|At most 1 of 'old', 'older'|Set by this run",
                "Rule|At most 1 of 'shop', 'app' (the rule 'One launch')|From the instance",
                "Lifted|The item 'old' is excluded|Set by this run",
            ],
            rows[0][^8..]
        );
    }

    [Fact]
    public async Task A_proof_names_its_conditions_and_holds_for_the_data_as_read()
    {
        var summary = (await RowsAsync(new(), warnings: ["A column was left out."], unused: ["Notes"]))[0];

        Assert.Contains(
            "Verdict|Proven best. No choice within a capacity of 20 and these conditions (budget 'web': 8; "
                + "excluded items: old; excluded elements: fax (Fax line); rule: 'One launch') earns more. "
                + "That holds for the data as read: see the warning.",
            summary
        );
        Assert.Contains(summary, row => row.StartsWith("Proven best|yes|Only within a capacity of 20 and these"));
        Assert.Contains("Warning|A column was left out.", summary);
        Assert.Contains("Unused|Notes", summary);
    }

    [Theory]
    [InlineData(3, "Proven lightest.", "Least weight possible|0")]
    [InlineData(null, "Proven lightest.", "Least weight possible|4")]
    [InlineData(50, "Out of reach.", "Most profit possible|9")]
    public async Task A_least_weight_answer_shows_only_the_bound_of_its_own_question(
        int? goal,
        string word,
        string bound
    )
    {
        var summary = (await RowsAsync(new() { Objective = Objective.LeastWeight, MinProfit = goal }))[0];

        Assert.Contains(summary, row => row.StartsWith($"Verdict|{word}"));
        Assert.Equal(bound, Assert.Single(summary, row => row.Contains(" possible|")));
    }

    [Fact]
    public async Task An_item_that_is_left_out_says_which_pin_rule_or_budget_is_the_cause()
    {
        var rows = await RowsAsync(new());

        const string Rule = "A rule is full: At most 1 of 'shop', 'app' (the rule 'One launch').";
        const string Budget = "It would break the budget 'web' of 8, of which 4 is used.";
        Assert.Equal(
            [
                "Item|Name|Profit|Weight to add it|What keeps it out",
                $"app|2|0|{Rule}",
                $"widget|1|0|{Rule}",
                $"alert|1|1|{Budget}",
                $"tour|1|3|{Budget}",
                "cruise|1|30",
                "old|1|excluded|It is excluded.",
                "older|1|excluded|It requires 'old', which is excluded.",
                "order|1|excluded|It needs 'fax' (Fax line), which is excluded.",
                "dial|1|excluded|It needs 'modem', which requires an excluded element.",
            ],
            rows[3]
        );
    }

    [Fact]
    public async Task A_long_list_of_pins_is_cut_in_the_summary_and_whole_on_a_sheet_of_its_own()
    {
        var instance = InstanceGenerator.Generate(200, 20, 0.1, 0.5, seed: 1);

        var rows = await RowsAsync(new() { ExcludedItems = [.. instance.ItemIds.Skip(10)] }, instance);

        Assert.EndsWith("and 140 more: see the sheet Conditions|Set by this run", rows[0][^1]);
        Assert.Equal(190, rows[^1].Count(row => row.StartsWith("Excluded items|")));
    }

    [Fact]
    public async Task No_text_breaks_a_workbook_or_passes_the_length_of_a_cell()
    {
        const string Odd = "=a\uFFFF\u0001\ud800b";
        var instance = new InstanceBuilder().AddElement(Odd, 1).AddItem(Odd, 1, Odd).Build(1, Odd);
        var copy = new MemoryStream();

        var rows = await RowsAsync(new(), instance, warnings: [Odd, new string('x', 40_000)]);
        await InstanceWriter.WriteAsync(instance, InstanceFormat.Xlsx, copy);

        Assert.Equal("Instance|=a_xFFFF__x0001_\uFFFDb", rows[0][0]);
        Assert.Contains("Warning|=a_xFFFF__x0001_\uFFFDb", rows[0]);
        Assert.All(rows[0], row => Assert.InRange(row.Length, 1, short.MaxValue));
        Assert.Contains("_xFFFF__x0001_", RowsOf(copy)[0][1]);
    }

    private static async Task<string[][]> RowsAsync(
        Question question,
        Instance? instance = null,
        string[]? warnings = null,
        string[]? unused = null
    )
    {
        var result = SukpSolver.Solve(
            instance ?? Plan,
            new() { Algorithm = AlgorithmCatalog.Auto, Question = question }
        );
        var report = new AnswerReport
        {
            Solution = result.Solution,
            Outcome = result.Outcome,
            UpperBound = result.UpperBound,
            WeightLowerBound = result.WeightLowerBound,
            Conflict = result.Conflict,
            Warnings = warnings ?? [],
            Unused = unused ?? [],
        };
        var file = new MemoryStream();
        await InstanceWriter.WriteReportAsync(report, file);
        return RowsOf(file);
    }

    /// <summary>Each sheet's rows without their empty cells, through a strict XML parser.</summary>
    private static string[][] RowsOf(Stream file) =>
        [
            .. from part in new ZipArchive(file).Entries
            where part.FullName.StartsWith("xl/worksheets/sheet")
            select XDocument
                .Load(part.Open())
                .Descendants()
                .Where(node => node.Name.LocalName == "row")
                .Select(row => string.Join('|', row.Elements().Select(cell => cell.Value).Where(text => text != "")))
                .ToArray(),
        ];
}
