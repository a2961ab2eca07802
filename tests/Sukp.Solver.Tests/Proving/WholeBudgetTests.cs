using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving.Rows.Whole;

namespace Sukp.Solver.Tests.Proving;

public class WholeBudgetTests
{
    /// <summary>Rows long enough for a core, with ties, and with numbers that must be scaled down.</summary>
    [Fact]
    public void A_whole_row_never_overstates_what_is_lost_and_is_mostly_exact()
    {
        const int Seeds = 400;
        var exact = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var (count, heavy, rich) = (
                random.Next(2, 90),
                seed % 3 == 0 ? 1L << 40 : 1,
                seed % 5 == 0 ? 1L << 44 : 1L << 12
            );
            var weights = Enumerable.Range(0, count).Select(_ => random.Next(seed % 4 == 0 ? 15 : 1, 20)).ToArray();
            var gains = weights.Select(weight => rich * (seed % 7 == 0 ? weight : random.Next(-10, 40))).ToArray();
            var limit = random.Next(20, 21 + (weights.Sum() / 2));
            var program = new RowProgram
            {
                VariableCount = count,
                RowCount = 1,
                WeightedCount = 1,
            };
            program.ReserveRows(0, 1, count, count);
            for (var at = 0; at < count; at++)
                (program.Literals[at], program.Coefficients[at]) = (
                    Literal.Of(at, random.Next(2) == 0),
                    heavy * weights[at]
                );
            var reduced = gains.Select((gain, at) => Literal.Sign(program.Literals[at]) * gain).ToArray();

            var bound =
                gains.Where(gain => gain > 0).Sum()
                - new WholeRow(isOfRoot: seed % 2 == 0).Price(program, new(0, count, heavy * limit, 0), reduced);

            var best = Best(weights, gains, limit, skipped: -1);
            Assert.True(bound >= best, $"Seed {seed}");
            exact += bound - best < rich ? 1 : 0;
            for (var at = 0; at < count; at++)
            {
                var lead = Literal.Sign(program.Literals[at]) * reduced[at];
                var other =
                    lead > 0
                        ? Best(weights, gains, limit, at)
                        : gains[at] + Best(weights, gains, limit - weights[at], at);
                Assert.True(bound - Math.Abs(lead) >= other, $"Seed {seed}, variable {at}");
            }
        }

        Assert.InRange(exact, 0.9 * Seeds, Seeds);
    }

    [Fact]
    public void Tasks_are_assigned_to_tight_teams_with_a_proof()
    {
        var (random, builder, tasks, teams) = (
            new Random(1),
            new InstanceBuilder(),
            Enumerable.Range(0, 40).ToArray(),
            Enumerable.Range(0, 5).ToArray()
        );
        foreach (var task in tasks)
        {
            Array.ForEach(teams, team => builder.AddItem($"{task} by {team}", random.Next(10, 50)));
            builder.AddRule(
                new()
                {
                    Items = [.. teams.Select(team => $"{task} by {team}")],
                    AtLeast = 1,
                    AtMost = 1,
                }
            );
        }
        foreach (var team in teams)
            builder.AddBudget(
                $"team {team}",
                capacity: 96,
                minimum: null,
                tasks.Select(task => ($"{task} by {team}", (decimal)random.Next(5, 26))),
                []
            );
        var instance = builder.Build();

        var result = SukpSolver.Solve(instance, new() { Stop = new() { TimeLimitSeconds = 120 } });

        Assert.Equal(Outcome.Optimal, result.Outcome);
        Assert.Equal(result.Solution.Profit, BareTree.Solve(instance, new(), result.Solution, seed: 1).Solution.Profit);
    }

    [Fact]
    public void Near_ties_are_settled_by_how_many_fit()
    {
        var builder = new InstanceBuilder();
        for (var at = 0; at < 60; at++)
        {
            builder.AddElement($"e{at}", 100 + (at % 3));
            builder.AddItem($"i{at}", 100, $"e{at}");
        }
        builder.AddRule(new() { Items = ["i0", "i1"], AtMost = 1 });

        var result = SukpSolver.Solve(builder.Build(3090), new() { Stop = new() { MaxIterations = 50 } });

        Assert.Equal((Outcome.Optimal, 3000), (result.Outcome, result.Solution.Profit));
    }

    private static long Best(int[] weights, long[] gains, int limit, int skipped)
    {
        var best = new long[limit + 1];
        for (var at = 0; at < weights.Length; at++)
        {
            for (var room = limit; room >= weights[at] && at != skipped; room--)
                best[room] = Math.Max(best[room], best[room - weights[at]] + gains[at]);
        }
        return best[limit];
    }
}
