using System.Text.Json;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Tests.Guards;

/// <summary>A worker of an earlier release takes a run only if it would solve it as it was asked.</summary>
public class RunFormatTests
{
    [Theory]
    [InlineData("""{ "capacity": 1, "requiredItems": ["a"], "initialItems": ["a"] }""", 1)]
    [InlineData("""{ "ownedElements": [], "rules": [], "budgets": {}, "serveAll": false }""", 1)]
    [InlineData("""{ "ownedElements": ["x"] }""", 2)]
    [InlineData("""{ "objective": "leastWeight" }""", 2)]
    [InlineData("""{ "serveAll": true }""", 3)]
    [InlineData("""{ "requiredElements": ["x"] }""", 3)]
    [InlineData("""{ "initialElements": ["x"] }""", 3)]
    [InlineData("""{ "rules": [{ "items": ["a"], "atMost": 0 }] }""", 3)]
    public void A_request_needs_the_lowest_format_that_knows_all_of_it(string request, int format) =>
        Assert.Equal(format, RunOf(Plain(), request).Format);

    [Fact]
    public void An_instance_that_release_2_cannot_read_needs_the_third()
    {
        InstanceBuilder[] newer =
        [
            Plain().AddBudget("days", 1),
            Plain().AddRequirements("a", "a"),
            Plain().AddRule(new Rule { Items = ["a"], AtMost = 1 }),
            Plain().SetPins(new Pins { RequiredItems = ["a"] }),
        ];

        Assert.All(newer, instance => Assert.Equal(3, RunOf(instance, "{}").Format));
        Assert.Equal(1, RunOf(Plain().NameItem("a", "Names change no answer"), "{}").Format);
    }

    [Fact]
    public void A_run_of_the_second_format_has_its_whole_question_where_release_2_reads_it()
    {
        var run = RunOf(
            Plain(),
            """
            { "capacity": 2, "objective": "leastWeight", "minProfit": 1, "initialItems": ["a"], "requiredItems": ["b"],
              "excludedItems": ["c"], "ownedElements": ["x"], "excludedElements": ["y"] }
            """
        );

        Assert.Equal(
            """{"initial":["a"],"required":["b"],"excluded":["c"],"ownedElements":["x"],"excludedElements":["y"]}""",
            JsonSerializer.Serialize(run.Detail.Pins, StoredJson.Options)
        );
        Assert.EndsWith(
            "\"capacity\":2,\"objective\":\"leastWeight\",\"minProfit\":1}",
            JsonSerializer.Serialize(run.Spec, StoredJson.Options)
        );
    }

    private static InstanceBuilder Plain() => new InstanceBuilder().AddElement("x", 1).AddItem("a", 1, "x");

    private static Run RunOf(InstanceBuilder instance, string json)
    {
        var request = JsonSerializer.Deserialize<RunRequest>(json, HttpConventions.Json)!;
        var (stored, question) = (StoredInstance.Of(instance.Build(1), []), request.ToQuestion());
        return Run.New(stored, request.ToSpec(question, new Settings()), question, request.ToStart(), default);
    }
}
