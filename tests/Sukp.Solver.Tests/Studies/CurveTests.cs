using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Solver.Tests.Studies;

public class CurveTests
{
    private static readonly SolveOptions Auto = new() { Algorithm = AlgorithmCatalog.Auto };

    private static readonly Instance Menu = new InstanceBuilder()
        .AddElement("leek", 2)
        .AddElement("beef", 5)
        .AddElement("spare", 7)
        .AddItem("soup", 7, "leek")
        .AddItem("stew", 9, "leek", "beef")
        .Build(capacity: 0);

    [Fact]
    public void A_curve_rises_to_all_that_is_needed_with_a_proof_at_each_point()
    {
        var points = CurveSolver.Solve(Menu, new CurveRange { Points = 3 }, Auto);

        Assert.Equal([(0m, 0m), (4m, 7m), (7m, 16m)], points.Select(point => (point.Capacity, point.Answer!.Profit)));
        Assert.All(points, point => Assert.Equal(Outcome.Optimal, point.Outcome));
    }

    [Fact]
    public void A_rule_on_an_element_that_no_item_needs_lengthens_the_curve_and_empties_its_start()
    {
        var question = new Question { Rules = [new Rule { Elements = ["spare"], AtLeast = 1 }] };

        var points = CurveSolver.Solve(Menu, new CurveRange { Points = 3 }, Auto with { Question = question });

        Assert.Equal(
            [(0m, Outcome.Infeasible, null), (7m, Outcome.Optimal, 0), (14m, Outcome.Optimal, 16)],
            points.Select(point => (point.Capacity, point.Outcome, point.Answer?.Profit))
        );
    }

    [Fact]
    public void A_curve_takes_no_objective() =>
        Assert.Contains(
            "takes no objective",
            Assert
                .Throws<InvalidInputException>(() =>
                    CurveSolver.Solve(
                        Menu,
                        options: Auto with
                        {
                            Question = new() { Objective = Objective.LeastWeight },
                        }
                    )
                )
                .Message
        );

    [Fact]
    public void The_ends_are_asked_first_and_nothing_twice()
    {
        var curve = new CurveStudy(Menu, new Question(), new CurveRange { Capacities = [1, 2, 3, 4, 5] });

        Assert.Equal([5, 1, 3, 2, 4], curve.OpenQuestions<int>([]).Select(question => question.Capacity));
        Assert.Equal(
            [1, 3, 2, 4],
            curve.OpenQuestions([Found(5, Outcome.Unknown)]).Select(question => question.Capacity)
        );
    }

    [Fact]
    public void A_proof_holds_at_each_smaller_capacity_that_its_answer_fits_however_its_figures_are_rounded()
    {
        Finding<int>[] findings =
        [
            Found(10, Outcome.Optimal, profit: 99, weight: 8, bound: 100),
            Found(6, Outcome.Feasible, profit: 99, weight: 6, bound: 100),
            Found(3, Outcome.Infeasible),
        ];

        Assert.Equal(
            [
                (Outcome.Feasible, 6),
                (Outcome.Optimal, 10),
                (Outcome.Feasible, 6),
                (Outcome.Unknown, null),
                (Outcome.Infeasible, null),
            ],
            new[] { 11, 8, 7, 4, 2 }
                .Select(capacity => CurveStudy.At(capacity, findings))
                .Select(known => (known.Outcome, known.Best?.Source))
        );
    }

    private static Finding<int> Found(
        int capacity,
        Outcome outcome,
        decimal? profit = null,
        decimal? weight = null,
        decimal? bound = null
    ) => new(capacity, new Question { Capacity = capacity }, outcome, profit, weight, bound);
}
