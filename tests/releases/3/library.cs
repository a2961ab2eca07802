// Uses every name that this release's manual shows of the library. It prints the same in every later release.
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Search.Abandonment;
using Sukp.Solver.Studies;

Instance built = new InstanceBuilder()
    .AddElement("users", 6)
    .AddElement("orders", 4)
    .AddElement("logs", 7)
    .AddItem("billing", 5, "users", "orders")
    .AddItem("login", 4, "users")
    .AddItem("audit", 8, "logs")
    .Build(capacity: 10);
await using (FileStream file = File.Create("plan.csv"))
    await InstanceWriter.WriteAsync(built, InstanceFormat.Csv, file);
Reading? reading = null;
ReadOptions how = new()
{
    OnReading = found => reading = found,
    OnWarning = Console.WriteLine,
    OnUnused = Console.WriteLine,
    Needs = Needs.All,
};
InstanceReader.ReadTogether(["plan.csv"], how);
Instance instance = InstanceReader.Read("plan.csv", how with { Reading = reading });

SolveOptions options = new() { Algorithm = AlgorithmCatalog.Auto };
SukpSolver solver = new(instance, options);
SolveResult result = solver.Run(CancellationToken.None);
Question pinned = new() { RequiredItems = ["audit"], Objective = Objective.LeastWeight };
SolveResult later = SukpSolver.Solve(
    instance,
    (options with { Question = pinned.CarriedTo(instance) }).StartingFrom(Choice.Of(result.Solution), 7)
);
AnswerReport report = new()
{
    Solution = later.Solution,
    Outcome = later.Outcome,
    UpperBound = later.UpperBound,
    Conflict = later.Conflict,
    Earlier = Choice.Of(result.Solution),
};
await InstanceWriter.WriteReportAsync(report, Stream.Null);
await InstanceWriter.WriteWorkbookAsync(result.Solution, [("Asked by", "sales")], Stream.Null);

MlcsboAlgorithm paper = MlcsboFamily.Paper;
MlcsboAlgorithm mine = new("mlcsbo-copies", "Abandons only copies of the best.", paper.Defaults, parameters =>
    paper.Compose(parameters) with
    {
        Abandonment = new CopiesOnly(),
    }
);
object?[] figures =
[
    result.Outcome,
    solver.Snapshot()?.Answer?.Profit,
    Changes.Between(Choice.Of(result.Solution), later.Solution).ItemsIn[0],
    CurveSolver.Solve(instance, new CurveRange { Points = 10 }, options)[^1].Answer?.Profit,
    ExplanationSolver.Solve(result).Count,
    ShortlistSolver.Solve(result, count: 5).Answers.Count,
    SukpSolver
        .Solve(InstanceGenerator.Generate(100, 100, 0.1, 0.75, seed: 1), new SolveOptions { Algorithm = mine })
        .Solution.Profit > 0,
];
Console.WriteLine(string.Join(' ', figures));
return string.Join(' ', figures) == "Optimal 9 audit 17 3 2 True" ? 0 : 1;

sealed class CopiesOnly : IAbandonment
{
    public void Mark(Swarm swarm)
    {
        foreach (Nest nest in swarm.Nests)
            nest.Abandoned = nest.Position.SameItemsAs(swarm.Best);
    }
}
