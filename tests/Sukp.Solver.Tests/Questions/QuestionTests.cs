using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Tests.Questions;

public class QuestionTests
{
    private const string Shop = """
        { "capacity": 10,
          "elements": [ { "id": "cards", "weight": 4, "requires": ["login"] }, { "id": "login", "weight": 3, "requires": ["db"] },
                        { "id": "wallet", "weight": 2, "requires": ["login"] }, { "id": "db", "weight": 1 } ],
          "items": [ { "id": "shop", "profit": 9, "elements": ["db"], "anyOf": [["cards", "wallet"]] },
                     { "id": "refund", "profit": 2, "elements": ["cards"] } ] }
        """;

    private static readonly SolveOptions Auto = new() { Algorithm = AlgorithmCatalog.Auto };

    [Theory]
    [InlineData("cards", "db", "", "An owned element is excluded, or requires one that is: 'cards' → 'login' → 'db'")]
    [InlineData(
        "",
        "db",
        "refund",
        "The required item 'refund' must have an excluded element: 'cards' → 'login' → 'db'"
    )]
    [InlineData("", "login", "shop", "all lead to an excluded element: 'cards' → 'login'; 'wallet' → 'login'")]
    [InlineData("cash", "", "", "ownedElements[0]: Expected the id of one of the instance's elements, found 'cash'")]
    public void A_contradiction_names_its_chain(string owned, string excluded, string required, string message)
    {
        static string[] List(string id) => id == "" ? [] : [id];
        var options = Auto with
        {
            Question = new()
            {
                OwnedElements = List(owned),
                ExcludedElements = List(excluded),
                RequiredItems = List(required),
            },
        };

        Assert.Contains(
            message,
            Assert
                .ThrowsAny<InvalidInputException>(() =>
                    new SukpSolver(Samples.Read(Shop), options).ThrowIfContradictory()
                )
                .Message
        );
    }

    [Fact]
    public void What_cannot_be_handled_is_refused_and_never_ignored()
    {
        static string Refusal(Action act) => Assert.ThrowsAny<InvalidInputException>(act).Message;

        Assert.Contains(
            "cannot handle alternatives (anyOf). Use auto",
            Refusal(() => SukpSolver.Solve(Samples.Read(Shop), new() { Algorithm = MlcsboFamily.Tabu }))
        );
        Assert.Contains(
            "cannot handle the objective",
            Refusal(() =>
                SukpSolver.Solve(
                    Samples.Cache,
                    new()
                    {
                        Algorithm = MlcsboFamily.Tabu,
                        Question = new() { Objective = Objective.LeastWeight },
                    }
                )
            )
        );
        Assert.Contains("cannot hold", Refusal(() => Samples.Write(Samples.Read(Shop), InstanceFormat.Csv)));
        Assert.Contains(
            "items[0].anyOf[0]: The item 'shop' has an empty group",
            Refusal(() => Samples.Read(Shop.Replace("""["cards", "wallet"]""", "[]")))
        );
    }

    [Theory]
    [InlineData(
        "element,weight,requires\ncards,4,login\nlogin,3,db\nwallet,2,login\ndb,1,-\n\nitem,profit,needs,any "
            + "of\nshop,9,db,cards; wallet\nrefund,2,cards,\n"
    )]
    [InlineData(
        "name,cost\ncards,4\nlogin,3\nwallet,2\ndb,1\n\nelement,depends "
            + "on\ncards,login\nwallet,login\nlogin,db\n\nitem,profit,element,one of\nshop,9,db,cards|wallet\nrefund,2,cards,\n"
    )]
    public void Tables_hold_prerequisites_and_alternatives(string text)
    {
        var instance = Samples.Read(text, new() { Capacity = 10, OnWarning = Assert.Fail });

        Assert.Equal(
            Samples.Write(Samples.Read(Shop), InstanceFormat.Json),
            Samples.Write(instance, InstanceFormat.Json)
        );
    }

    [Fact]
    public void The_text_of_budgeted_maximum_coverage_is_read_as_alternatives()
    {
        var instance = Samples.Read(
            "m=2 n=3 knapsack size=4\nThe weight of 2 items\n4 3\nThe profit of 3 elements\n5 6 2\nRelation matrix\n1 "
                + "1 0\n0 1 1\n"
        );

        var result = SukpSolver.Solve(instance, Auto);

        Assert.Equal([0, 1], Assert.Single(instance.AlternativesOf(1)));
        Assert.Equal(
            (11m, "0", true),
            (result.Solution.Profit, Assert.Single(result.Solution.ElementIds), result.Optimal)
        );
    }

    [Fact]
    public void Marginal_weights_follow_prerequisites_and_the_cheapest_alternative()
    {
        var instance = Samples.Read(Shop);

        Assert.Equal([6m, 8m], Solution.Of(instance, []).MarginalWeights());
        Assert.Equal([6m, 4m], Solution.Of(instance, [0]).MarginalWeights());
        Assert.Equal(["shop", "refund"], Solution.OfElements(instance, [0]).ItemIds);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_chain_is_solved()
    {
        string Chain(int items) =>
            $"element,weight,requires\n0,1,\n{string.Concat(Enumerable.Range(1, 99_999).Select(at => $"{at},1,{at - 1}\n"))}\n"
            + $"item,profit,element\n{string.Concat(Enumerable.Range(1, items).Select(at => $"i{at},1,{(at * (100_000 / items)) - 1}\n"))}";

        Assert.Equal(5, SukpSolver.Solve(Samples.Read(Chain(10), new() { Capacity = 50_000 }), Auto).Solution.Profit);
    }

    [Theory]
    [InlineData(0.2, null, StopReason.TimeLimit)]
    [InlineData(600, 3L, StopReason.IterationLimit)]
    public void The_least_weight_obeys_its_limits_where_there_is_no_proof(
        double seconds,
        long? iterations,
        StopReason reason
    )
    {
        var stop = new StopRules { TimeLimitSeconds = seconds, MaxIterations = iterations };

        var result = SukpSolver.Solve(
            Samples.Dense,
            Auto with
            {
                Question = new() { Objective = Objective.LeastWeight, MinProfit = 5000 },
                Stop = stop,
            }
        );

        Assert.Equal((reason, false), (result.StopReason, result.Optimal));
        Assert.False(result.WeightLowerBound >= result.Solution.Weight);
    }
}
