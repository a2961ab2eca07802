using Sukp.Solver.Exact;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Proving;

/// <summary>
/// Checks bounds and fixings on roots that are large, wide or deep enough to take paths of their own. Each instance is
/// built around an answer that meets the bound of its relaxation, so a bound that is a little too low cuts it off.
/// </summary>
[Trait("Speed", "Slow")]
public class LargeRootTests
{
    /// <summary>Over a million entries, and so many more columns than rows that the searches take a core.</summary>
    [Fact]
    public void A_large_and_wide_cover_keeps_its_optimum()
    {
        const int Rows = 1_000;
        const int RowsPerColumn = 25;
        const int Planted = Rows / RowsPerColumn;
        var random = new Random(1);
        var builder = new InstanceBuilder();
        var prices = Enumerable.Range(0, Rows).Select(_ => random.Next(50, 150)).ToArray();
        var columnsOf = Array.ConvertAll(prices, _ => new List<string>());

        // No column costs less than the prices of its rows. The planted ones cost just that, and share no row.
        // The next ones are a cover to start from, which costs a little more.
        for (var column = 0; column < 44_000; column++)
        {
            var rows =
                column < Planted ? [.. Enumerable.Range(column * RowsPerColumn, RowsPerColumn)]
                : column < 2 * Planted
                    ? [.. Enumerable.Range(0, RowsPerColumn).Select(at => (at * Planted) + column - Planted)]
                : Some(random, RowsPerColumn, Rows);
            var surcharge = column < 2 * Planted ? 5 * (column / Planted) : random.Next(1, 1_000);
            builder.AddElement($"{column}", rows.Sum(row => prices[row]) + surcharge);
            Array.ForEach(rows, row => columnsOf[row].Add($"{column}"));
        }

        foreach (var (row, columns) in columnsOf.Index())
            builder.AddItem($"{row}", 1).AddAlternatives($"{row}", columns);
        var known = Solution.OfElements(builder.Build(1_000_000_000), Enumerable.Range(0, Planted));
        var start = Choice.Of(Solution.OfElements(known.Instance, Enumerable.Range(Planted, Planted)));

        var result = Solve(known, new() { Objective = Objective.LeastWeight, ServeAll = true }, start);

        Assert.InRange(known.Weight, result.WeightLowerBound!.Value, result.Solution.Weight);
    }

    /// <summary>
    /// Without a budget it is plain, and has more elements than a cache holds. With one it is a large model of rows.
    /// A third of the items are worth far more, so that the root can fix their elements early.
    /// </summary>
    [Theory]
    [InlineData(false, 0.02)]
    [InlineData(true, 0.25)]
    public void A_large_knapsack_keeps_its_optimum(bool hasBudget, double margin)
    {
        const int Elements = 80_000;
        const int Planted = Elements / 2;
        var random = new Random(1);
        var (weights, items) = (new long[Elements], new List<(int Profit, int[] Needs)>());

        // An element weighs its shares of the profits. An item that the answer lacks charges only what that lacks.
        for (var item = 0; item < 200_000; item++)
        {
            var needs = Some(random, 2 + (item % 2), item % 3 == 0 ? Planted : Elements);
            var payers = needs.Max() < Planted ? needs : Array.FindAll(needs, element => element >= Planted);
            var shares = Array.ConvertAll(payers, _ => random.Next(10, 100) * (item % 3 == 1 ? 1_000 : 1));
            foreach (var (element, share) in payers.Zip(shares))
                weights[element] += share;
            items.Add((shares.Sum(), needs));
        }

        var builder = new InstanceBuilder();
        for (var element = 0; element < Elements; element++)
            builder.AddElement(
                $"{element}",
                weights[element] += Margin(random, margin * weights[element], element < Planted)
            );
        foreach (var (item, (profit, needs)) in items.Index())
            builder.AddItem($"{item}", profit, needs.Select(element => $"{element}"));
        if (hasBudget)
            builder.AddBudget("count", Planted, Enumerable.Range(0, Elements).Select(element => ($"{element}", 1m)));
        var instance = builder.Build(weights[..Planted].Sum());
        var planted = Enumerable.Range(0, Planted);

        // Fixings are checked only while the best answer is worse. The plain search would fill this one up at once.
        var lightest = planted.Where(element => weights[element] > 0).MinBy(element => weights[element]);
        var start = hasBudget ? Choice.Of(Solution.OfElements(instance, planted.Except([lightest]))) : null;

        AssertKeeps(Solution.OfElements(instance, planted), start);
    }

    /// <summary>Each block of a pit needs three above it, so its multipliers come from minimum cuts.</summary>
    [Fact]
    public void A_deep_pit_keeps_its_optimum()
    {
        const int Width = 200;
        const int Blocks = 60 * Width;
        static bool IsPlanted(int block) => Math.Abs((block % Width) - (Width / 2)) + (block / Width) < 70;
        static IEnumerable<int> Above(int block) =>
            Enumerable.Range(block - Width - 1, 3).Where(other => other >= 0 && other / Width == (block / Width) - 1);
        var random = new Random(1);
        var builder = new InstanceBuilder();
        var weights = Enumerable.Range(0, Blocks).Select(_ => random.Next(400, 800)).ToArray();
        var profits = weights
            .Select((weight, block) => weight - Margin(random, 0.01 * weight, IsPlanted(block)))
            .ToArray();

        // Profit that moves down to a block is had only with the block that lost it, so no pit gains by that.
        for (var block = 0; block < Blocks; block++)
        {
            builder.AddElement($"{block}", weights[block]);
            builder.AddPrerequisites($"{block}", Above(block).Select(other => $"{other}"));
            foreach (var other in Above(block).Where(other => IsPlanted(other) == IsPlanted(block)))
            {
                var moved = random.Next(100);
                (profits[block], profits[other]) = (profits[block] + moved, profits[other] - moved);
            }
        }

        foreach (var (block, profit) in profits.Index())
            builder.AddItem($"{block}", profit, $"{block}");
        int[] planted = [.. Enumerable.Range(0, Blocks).Where(IsPlanted)];

        AssertKeeps(Solution.OfElements(builder.Build(planted.Sum(block => weights[block])), planted));
    }

    /// <summary>What an element weighs beyond what it earns: at most 0 in the answer, and at least 0 outside.</summary>
    private static int Margin(Random random, double most, bool isPlanted) =>
        random.Next((int)most) * (isPlanted ? -1 : 1);

    private static int[] Some(Random random, int count, int below)
    {
        HashSet<int> drawn = [];
        while (drawn.Count < count)
            drawn.Add(random.Next(below));
        return [.. drawn];
    }

    private static void AssertKeeps(Solution known, Choice? start = null)
    {
        var result = Solve(known, new(), start);

        Assert.InRange(known.Profit, result.Solution.Profit, result.UpperBound!.Value);
    }

    private static SolveResult Solve(Solution known, Question question, Choice? start)
    {
        Assert.True(known.Feasible);
        return SukpSolver.Solve(
            known.Instance,
            new SolveOptions
            {
                Algorithm = AlgorithmCatalog.Auto,
                Question = question,
                Start = start,
                Stop = new() { MaxIterations = 12 },
                DebugSolution = known,
            }
        );
    }
}
