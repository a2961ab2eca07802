using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Planning;

public class EdgeTests
{
    private const decimal Most = decimal.MaxValue;

    private static readonly Instance TwoQuarters = Samples.Read(
        """
        { "budgets": [{ "id": "cash" }], "periods": [{ "id": "Q1" }, { "id": "Q2" }],
          "elements": [{ "id": "x", "weight": 0.001 }],
          "items": [{ "id": "a", "profit": 1e20, "elements": ["x"], "uses": { "cash": 1e-20 } },
                    { "id": "b", "profit": -1e-5, "uses": { "cash": -1e20 } }] }
        """
    );

    [Fact]
    public void What_is_required_or_given_as_a_start_comes_as_soon_as_it_can()
    {
        SolveOptions[] ways =
        [
            new() { Question = new() { RequiredItems = ["a"] } },
            new() { InitialItems = ["a"] },
            new() { Start = new(["a"], ["x"]) },
        ];

        Assert.All(ways, options =>
            Assert.Equal("Q1", SukpSolver.Solve(TwoQuarters, options).Solution.Schedule!.ItemPeriods["a"])
        );
    }

    [Theory, InlineData(1), InlineData(-1)]
    public async Task The_largest_limits_are_taken_on_either_side(int sign)
    {
        var cash = new Dictionary<string, decimal> { ["cash"] = sign * Most };
        Question[] questions =
        [
            new() { Budgets = cash },
            new() { Minimums = new Dictionary<string, decimal> { ["cash"] = -sign * Most } },
            new()
            {
                Rules = [sign > 0 ? new() { Items = ["a"], AtMost = Most } : new() { Items = ["a"], AtLeast = Most }],
            },
            new()
            {
                Rules =
                [
                    new()
                    {
                        Items = ["a"],
                        Measure = Measure.Profit,
                        Period = "Q2",
                        AtMost = sign * Most,
                    },
                ],
            },
            new()
            {
                CarryOver = true,
                Periods =
                [
                    new()
                    {
                        Id = "Q1",
                        Capacity = Most,
                        Budgets = cash,
                    },
                    new()
                    {
                        Id = "Q2",
                        Capacity = Most,
                        Budgets = cash,
                    },
                ],
            },
        ];

        foreach (var question in questions)
        {
            var result = SukpSolver.Solve(TwoQuarters, new() { Question = question });
            var valued = Solution.Of(PosedQuestion.Of(TwoQuarters, question), [0]);
            await InstanceWriter.WriteReportAsync(new() { Solution = valued, Outcome = Outcome.Feasible }, Stream.Null);

            Assert.Equal(
                sign > 0 ? (Outcome.Optimal, 1e20m) : (Outcome.Infeasible, (decimal?)null),
                (result.Outcome, result.Answer?.Profit)
            );
            Assert.Equal(sign < 0, valued.Broken.ToArray() is not []);
        }
    }

    [Fact]
    public void A_factor_in_percent_is_a_share()
    {
        var book = Formats.Workbook.Of(
            ("Items", Formats.Workbook.Sheet("item,profit,weight\na,10,1")),
            (
                "Plan periods",
                Formats
                    .Workbook.Sheet("period,factor\nQ1,1\nQ2,90%")
                    .Replace("<c r=\"B3\"><v>90%</v>", "<c r=\"B3\" t=\"inlineStr\"><is><t>90%</t></is>")
            )
        );

        Assert.Equal([1m, 0.9m], InstanceReader.Read(new MemoryStream(book)).Periods.Select(period => period.Factor));
    }

    [Fact]
    public void A_plan_built_in_code_has_its_interactions_labels_and_periods()
    {
        var instance = new InstanceBuilder()
            .AddElement("x", 2)
            .AddItem("a", 10, "x")
            .AddItem("b", 8)
            .AddBudget("cash", minimum: 1, itemUses: [("b", 3)])
            .AddInteraction(-4, "a", "b")
            .LabelItem("a", "Team", "Web")
            .LabelElement("x", "Team", "Web")
            .SetPeriods([new() { Id = "Q1" }, new() { Id = "Q2", Factor = 0.5m }])
            .TimeElement("x", earliest: "Q2")
            .TimeItem("b", latest: "Q1")
            .Build();

        var answer = SukpSolver.Solve(instance).Solution;

        Assert.Equal([8m, 3m], answer.Periods.Select(period => period.Profit));
        Assert.Equal((5m, 2m), (answer.Totals.Single().Profit, answer.Totals.Single().Weight));
        Assert.Equal([null, 3m], Enumerable.Range(0, 2).Select(item => instance.UseByItem(instance.Budgets[0], item)));
    }

    [Fact]
    public void Tiny_profits_are_scaled_in_an_lp_file()
    {
        var instance = new InstanceBuilder().AddElement("x", 1).AddItem("a", 0.00000002m, "x").Build(1);

        Assert.Contains("  + 0.00000002e16 x0", new LpWriter(instance).Lines());
    }
}
