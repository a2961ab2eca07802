using System.Text.Json.Nodes;
using Sukp.Solver.Exact;

namespace Sukp.Api.Tests.Contract;

/// <summary>Amounts of either sign, minimums, shares, interactions and labels.</summary>
public class AmountTests : ContractTest
{
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_capital_budget_is_kept_as_given_and_answered_with_its_totals(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var id = await api.StoreAsync(Planning.Capital);

        var run = await api.SolveAsync(id);
        var solution = await api.SolutionAsync(run);
        var loss = await api.SolveAsync(
            id,
            """{ "minimums": { "co2": -5 }, "requiredItems": ["grid"], "budgets": { "capex": 1 }, "lift": { "rules": [0] } }"""
        );
        var beyond = await api.SolveAsync(id, """{ "minimums": { "co2": 51 } }""");

        Assert.True(
            JsonNode.DeepEquals(
                JsonNode.Parse(Planning.Capital),
                (await api.GetAsync($"/v1/instances/{id}/content")).Json
            )
        );
        Assert.Equal(("optimal", "12", null), (run["outcome"], run["result.profit"], run["capacity"]));
        Assert.Equal(
            ["capex 10 10 -", "co2 50 - 40", "risk 2 - -"],
            solution.At("budgets").Rows("id use capacity minimum")
        );
        Assert.Equal(["Region EMEA 1 8", "Region APAC 1 -1"], solution.At("totals").Rows("label value items profit"));
        Assert.Equal("capex=1 co2=-5", solution.At("totals.1.budgets").Pairs());
        Assert.Equal("-1 -1 0 true", loss.At("result").Row("profit upperBound gapPercent optimal"));
        Assert.Equal(["minimum co2 51"], beyond.At("conflict").Rows("kind id limit"));
    }

    [Fact]
    public async Task A_choice_is_told_the_minimum_and_the_share_that_it_misses()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        var valued = await api.PostAsync(
            $"/v1/instances/{await api.StoreAsync(Planning.Capital)}/evaluate",
            """{ "items": ["pump"] }"""
        );

        Assert.Equal("6 - false", valued.Json.Row("profit capacity feasible"));
        Assert.Equal(["minimum 20", "rule 0"], valued.At("broken").Rows("kind found"));
    }

    [Fact]
    public async Task The_workbook_invents_no_capacity_and_no_weight()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var run = await api.SolveAsync(await api.StoreAsync(Planning.Capital));

        var workbook = await api.Http.GetByteArrayAsync($"/v1/runs/{run.Id}/solution?format=xlsx");

        Assert.All(["Summary", "Chosen items", "Left out", "Totals"], sheet =>
            Assert.DoesNotMatch("(?i)weigh|capacity", string.Join('\n', Studies.Sheet(workbook, sheet)))
        );
        Assert.Equal("Region|APAC|1|0|-1|1|-5", Studies.Sheet(workbook, "Totals")[2]);
    }

    [Theory]
    [InlineData("\"minimum\": 40", "\"minimum\": 40, \"capacity\": 39", "budgets[1]")]
    [InlineData("\"risk\": 2", "\"rsik\": 2", "items[0].uses.rsik")]
    [InlineData("\"profit\": -1,", "\"profit\": -1e25,", "items[2].profit")]
    [InlineData("\"elements\": [],\n", "\"elements\": [{ \"id\": \"e\", \"weight\": -1 }],", "elements[0].weight")]
    [InlineData("\"atLeastPercent\": 20", "\"atLeastPercent\": 101", "rules[0].atLeastPercent")]
    [InlineData("\"budget\": \"capex\"", "\"budget\": \"opex\"", "rules[0].budget")]
    [InlineData("\"measure\": \"budget\"", "\"measure\": \"mass\"", "rules[0].measure")]
    [InlineData("[\"solar\", \"pump\"]", "[\"solar\", \"wind\"]", "interactions[0].items[1]")]
    [InlineData("\"EMEA\"", "[]", "items[0].labels.Region")]
    public async Task A_fault_in_the_instance_is_named_by_its_place(string good, string bad, string place)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        AssertProblem(await api.PostAsync("/v1/instances", Planning.Capital.Replace(good, bad)), 400, place);
    }

    [Theory]
    [InlineData(""" "minimums": { "capex": 11 } """, "minimums.capex: ")]
    [InlineData(""" "budgets": { "co2": 39 } """, "budgets.co2: ")]
    [InlineData(""" "minimums": { "opex": 1 } """, "minimums.opex: ")]
    [InlineData(""" "rules": [{ "items": ["pump"], "atMost": 0.5 }] """, "rules[0].atMost: Expected a whole number")]
    [InlineData(""" "rules": [{ "items": ["pump"], "atMostPercent": -1 }] """, "rules[0].atMostPercent: ")]
    [InlineData(
        """ "rules": [{ "items": ["pump"], "atLeastPercent": 60, "atMostPercent": 50 }] """,
        "rules[0]: Its limits are crossed"
    )]
    [InlineData(""" "rules": [{ "items": ["pump"], "measure": "weight", "atMost": 1 }] """, "rules[0].measure: ")]
    [InlineData(""" "rules": [{ "items": ["pump"], "measure": "budget", "atMost": 1 }] """, "rules[0].budget: ")]
    [InlineData(
        """ "rules": [{ "items": ["pump"], "measure": "budget", "budget": "opex", "atMost": 1 }] """,
        "rules[0].budget: "
    )]
    [InlineData(""" "algorithm": "mlcsbo" """, "interactions")]
    public async Task So_is_a_fault_in_the_question(string fields, string place)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        var refusal = await api.PostAsync("/v1/runs", $$"""{ "instance": {{Planning.Capital}}, {{fields}} }""");

        AssertProblem(refusal, 400, place);
    }

    [Fact]
    public async Task Every_algorithm_takes_a_measure_labels_and_a_loss_until_a_run_limits_the_measure()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var id = await api.StoreAsync(
            """
            { "capacity": 5, "budgets": [{ "id": "risk" }],
              "elements": [{ "id": "x", "weight": 5, "uses": { "risk": 2 } }, { "id": "y", "weight": 5 }],
              "items": [{ "id": "a", "profit": 3, "elements": ["x"], "uses": { "risk": -0.5 }, "labels": { "Team": "Web" } },
                        { "id": "b", "profit": 2, "elements": ["y"] }, { "id": "c", "profit": -1, "elements": ["x"] }] }
            """
        );

        foreach (var algorithm in AlgorithmCatalog.All)
        {
            var run = await api.SolveAsync(
                id,
                $$"""{ "algorithm": "{{algorithm.Name}}", "seed": 1, "stop": { "maxIterations": 5 } }"""
            );
            var solution = await api.SolutionAsync(run);
            Assert.Equal(
                (algorithm.Name, "3 a", "1.5", "3"),
                (
                    algorithm.Name,
                    solution.Json.Row("profit items"),
                    solution["budgets.0.use"],
                    solution["totals.0.profit"]
                )
            );
        }

        AssertProblem(
            await api.PostAsync(
                "/v1/runs",
                new
                {
                    instanceId = id,
                    algorithm = "mlcsbo",
                    minimums = new { risk = 1 },
                }
            ),
            400,
            "budgets"
        );
    }

    [Fact]
    public async Task Too_many_shares_of_a_large_instance_are_refused()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var items = Enumerable.Range(0, 6000).Select(at => new { id = $"i{at}", profit = 1 });
        var rules = Enumerable.Repeat(
            new
            {
                items = new[] { "i0" },
                atLeastPercent = 1,
                atMostPercent = 9,
            },
            2501
        );

        var refusal = await api.PostAsync(
            "/v1/runs",
            new
            {
                instance = new
                {
                    capacity = 1,
                    elements = Array.Empty<int>(),
                    items,
                },
                rules,
            }
        );

        AssertProblem(refusal, 413, "Over the limit of 30,000,000");
    }
}
