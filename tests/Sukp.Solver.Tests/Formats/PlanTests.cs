using System.Text;
using System.Text.Json.Nodes;
using ExcelDataReader;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Formats;

/// <summary>Budgets, rules, requirements, pins and names in files.</summary>
public class PlanTests
{
    internal static readonly (string Name, string Rows)[] Sheets =
    [
        ("Items", "item,profit\nrefund,2\nshop,9\napp,7"),
        ("Elements", "element,weight\nlogin,5\ncards,4\nwallet,6"),
        ("Needs", "item,element\nrefund,cards\nshop,login\nshop,cards\napp,login\napp,wallet"),
        ("Capacity", "capacity,20"),
        ("Budgets", "Days for each team\n\nCapacity,Budget\n8,web\n9,mobile"),
        ("Uses", "element,budget,use\nlogin,web,3\nlogin,mobile,2\ncards,web,4\nwallet,mobile,6"),
        ("Item requirements", "item,Requires item\nrefund,shop"),
        ("Rules", "rule,name,atLeast,atMost\nr,One launch,,1"),
        ("Rule members", "rule,kind,id\nr,item,shop\nr,item,app"),
        ("Pins", "pin,id\nownedElements,login"),
        ("Item names", "item,displayName\nshop,=Shop"),
        ("Element names", "element,displayName\nlogin,Sign-in"),
    ];

    private static Instance Launch => Samples.Read(Plans.Launch);

    [Fact]
    public void Choosing_sheets_lists_those_that_are_left_out()
    {
        var unused = new List<string>();

        Samples.Read(
            Samples.Bytes(Launch, InstanceFormat.Xlsx),
            new()
            {
                Sheet = "Items,Elements,Needs,Pins",
                Capacity = 20,
                OnUnused = unused.Add,
            }
        );

        Assert.Superset(new HashSet<string> { "sheet 'Budgets'", "sheet 'Rules'", "sheet 'Uses'" }, unused.ToHashSet());
    }

    [Fact]
    public void Json_comes_back_as_it_was_given()
    {
        var written = JsonNode.Parse(Samples.Write(Launch, InstanceFormat.Json))!.AsObject();
        written.Remove("name");

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Plans.Launch), written), $"{written}");
    }

    [Fact]
    public void Fields_may_come_in_any_order()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var fields = JsonNode
                .Parse(Plans.Launch)!
                .AsObject()
                .Select(field => $"\"{field.Key}\":{field.Value}")
                .ToArray();
            new Random(seed).Shuffle(fields);

            Assert.Equal(Plans.Content(Launch), Plans.Content(Samples.Read($"{{{string.Join(',', fields)}}}")));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("\"capacity\": null,")]
    public void With_budgets_a_missing_capacity_stays_missing(string capacity) =>
        Assert.Null(Samples.Read(Plans.Launch.Replace("\"capacity\": 20,", capacity)).Capacity);

    [Fact]
    public void Empty_lists_leave_a_plain_instance()
    {
        const string Text = """
            { "capacity": 1, "budgets": [], "rules": [], "pins": { "ownedElements": [], "requiredItems": null },
              "elements": [ { "id": "a", "name": null, "weight": 1, "uses": {} } ],
              "items": [ { "id": "x", "name": "", "profit": 1, "elements": ["a"], "requires": [] } ] }
            """;

        Assert.Null(InstanceWriter.ReasonToRefuse(Samples.Read(Text), InstanceFormat.Csv));
    }

    [Theory]
    [InlineData("\"web\": 4", "\"wbe\": 4", "elements[1].uses.wbe", "unknown budget 'wbe'")]
    [InlineData("\"web\": 4", "\"web\": -1e25", "elements[1].uses.web", "Expected")]
    [InlineData("\"web\": 4", "\"web\": 4, \"web\": 1", "elements[1].uses.web", "twice")]
    [InlineData("{ \"web\": 4 }", "[\"web\"]", "elements[1].uses", "Expected an object")]
    [InlineData("9 } ]", "9 }, { \"id\": \"web\", \"capacity\": 1 } ]", "budgets[2].id", "duplicate 'web'")]
    [InlineData("\"capacity\": 8", "\"capacity\": 8, \"minimum\": 9", "budgets[0]", "crossed")]
    [InlineData("[\"shop\"]", "[\"login\"]", "items[0].requires[0]", "unknown item 'login'")]
    [InlineData("\"app\"]", "\"ap\"]", "rules[0].items[1]", "unknown item 'ap'")]
    [InlineData("\"items\": [\"shop\", \"app\"], ", "", "rules[0]", "needs 'items' or 'elements'")]
    [InlineData(", \"atMost\": 1", "", "rules[0]", "needs 'atLeast', 'atMost', 'atLeastPercent' or")]
    [InlineData("\"atMost\": 1", "\"atMost\": 1, \"atLeast\": 2", "rules[0]", "crossed")]
    [InlineData("\"atMost\": 1", "\"atMost\": 1.5", "rules[0].atMost", "whole number")]
    [InlineData("\"atMost\": 1", "\"atLeast\": -1", "rules[0].atLeast", "0 or more")]
    [InlineData("[\"login\"]", "[\"shop\"]", "pins.ownedElements[0]", "unknown element 'shop'")]
    [InlineData("ownedElements", "owned", "pins.owned", "unknown field")]
    public void A_fault_in_json_names_its_place(string good, string bad, string place, string reason)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Samples.Read(Plans.Launch.Replace(good, bad)));

        Assert.Equal(place, Assert.Single(refusal.Errors).Location);
        Assert.Contains(reason, refusal.Message);
    }

    [Fact]
    public void Rules_outside_the_wrapped_instance_are_refused() =>
        Assert.StartsWith(
            "rules: This field is read only beside",
            Assert
                .Throws<InvalidInputException>(() =>
                    Samples.Read($$"""{ "rules": [{}], "instance": {{Plans.Launch}} }""")
                )
                .Message
        );

    [Theory]
    [InlineData(InstanceFormat.Json)]
    [InlineData(InstanceFormat.Xlsx)]
    public void Each_limit_is_named(InstanceFormat format)
    {
        const string TwoRules = "\"rules\": [ { \"elements\": [\"cards\"], \"atLeast\": 1 },";
        var file = Samples.Bytes(Samples.Read(Plans.Launch.Replace("\"rules\": [", TwoRules)), format);
        var exact = new InstanceLimits
        {
            MaxBudgets = 2,
            MaxUses = 4,
            MaxRules = 2,
            MaxRuleMembers = 3,
        };
        string Refusal(InstanceLimits limits) =>
            Assert.Throws<LimitExceededException>(() => Samples.Read(file, new() { Limits = limits })).Message;

        Assert.Equal(2, Samples.Read(file, new() { Limits = exact }).Rules.Count());
        Assert.Contains("(MaxBudgets)", Refusal(exact with { MaxBudgets = 1 }));
        Assert.Contains("(MaxUses)", Refusal(exact with { MaxUses = 3 }));
        Assert.Contains("(MaxRules)", Refusal(exact with { MaxRules = 1 }));
        Assert.Contains("(MaxRuleMembers)", Refusal(exact with { MaxRuleMembers = 2 }));
    }

    [Fact]
    public void A_conflict_takes_about_a_hundred_bytes_to_read()
    {
        const int Count = 200_000;
        var rules = string.Concat(Enumerable.Repeat("""{"items":["shop","app"],"atMost":1},""", Count));
        var file = Encoding.UTF8.GetBytes(Plans.Launch.Replace("\"rules\": [", $"\"rules\": [{rules}"));
        var before = GC.GetAllocatedBytesForCurrentThread();

        var instance = Samples.Read(file);

        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Count, 1, 200);
        Assert.Equal(Count + 1, instance.RuleTable.Count);
    }

    [Theory]
    [InlineData(InstanceFormat.Csv)]
    [InlineData(InstanceFormat.Text)]
    public void A_format_that_would_lose_something_names_it(InstanceFormat format) =>
        Assert.Equal(
            "This format cannot hold budgets or rules or items that require items or pins or names. Use json, xlsx or lp.",
            InstanceWriter.ReasonToRefuse(Launch, format)
        );

    [Fact]
    public void Sheets_made_by_hand_give_the_same_instance_and_no_warning() =>
        Assert.Equal(
            Plans.Content(Launch),
            Plans.Content(Samples.Read(WorkbookWith("?", "?"), new() { OnWarning = warning => Assert.Fail(warning) }))
        );

    [Theory]
    [InlineData("cards,web,4", "cards,wbe,4", "sheet 'Uses', row 4, column budget", "unknown budget")]
    [InlineData("cards,web,4", "cards,web,many", "sheet 'Uses', row 4, column use", "'many'")]
    [InlineData("cards,web,4", "login,web,4", "sheet 'Uses', row 4, column use", "earlier row")]
    [InlineData("9,mobile", "9,mobile\n1,web", "sheet 'Budgets', row 6, column budget", "duplicate")]
    [InlineData("launch,,1", "launch,2,1", "sheet 'Rules', row 2", "crossed")]
    [InlineData("launch,,1", "launch,,1.5", "sheet 'Rules', row 2, column atMost", "whole number")]
    [InlineData("r,item,app", "r,element,app", "sheet 'Rule members', row 3, column id", "unknown element")]
    [InlineData("rule,kind,id", "rule,sort,id", "sheet 'Rule members'", "Expected the headers rule, kind, id")]
    [InlineData("ownedElements", "owned", "sheet 'Pins', row 2, column pin", "Expected one of")]
    public void A_fault_in_a_sheet_names_its_place(string good, string bad, string place, string reason)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Samples.Read(WorkbookWith(good, bad)));

        Assert.Equal(place, Assert.Single(refusal.Errors).Location);
        Assert.Contains(reason, refusal.Message);
    }

    [Fact]
    public void Rules_without_their_sheet_of_members_are_refused()
    {
        var sheets = Sheets.Select(sheet => (sheet.Name.Replace("Rule members", "Who"), Workbook.Sheet(sheet.Rows)));

        Assert.Contains(
            "no members",
            Assert.Throws<InvalidInputException>(() => Samples.Read(Workbook.Of([.. sheets]))).Message
        );
    }

    [Fact]
    public async Task An_answers_csv_has_the_names_last_and_as_text()
    {
        var solution = Solution.Of(Launch, [0]);
        var (items, elements) = (new MemoryStream(), new MemoryStream());

        await InstanceWriter.WriteLinesAsync(CsvWriting.Lines(solution), items, default);
        await InstanceWriter.WriteLinesAsync(CsvWriting.ElementLines(solution), elements, default);

        Assert.Equal(
            "\ufeffitem,profit,marginalWeight,name\nrefund,2,0,\nshop,9,0,'=Shop\n"u8.ToArray(),
            items.ToArray()
        );
        Assert.Equal(
            "\ufeffelement,weight,userCount,usedBy,name\ncards,4,2,\"refund; shop\",\n"u8.ToArray(),
            elements.ToArray()
        );
    }

    [Fact]
    public async Task An_answers_workbook_shows_names_and_budgets()
    {
        var file = new MemoryStream();

        await InstanceWriter.WriteWorkbookAsync(Solution.Of(Launch, [1]), [], file);

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.ToArray()));
        List<string> rows = [];
        do
        {
            while (reader.Read())
                rows.Add(
                    $"{reader.Name}: {string.Join(',', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue))}"
                );
        } while (reader.NextResult());
        Assert.Contains("Chosen items: shop,=Shop,9,4", rows);
        Assert.Contains("Elements to acquire: Element,Name,Weight,Items that use it,Used by", rows);
        Assert.Equal(["Budgets: Budget,Use,Capacity,Minimum", "Budgets: web,4,8,", "Budgets: mobile,0,9,"], rows[^3..]);
    }

    private static byte[] WorkbookWith(string good, string bad) =>
        Workbook.Of([.. Sheets.Select(sheet => (sheet.Name, Workbook.Sheet(sheet.Rows.Replace(good, bad))))]);
}
