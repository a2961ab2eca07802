using System.CommandLine;
using Sukp.Benchmarks.Solver;
using Sukp.Solver.Exact;

Argument<DirectoryInfo> folder = new Argument<DirectoryInfo>("folder") { Description = "A folder of instances." }.AcceptExistingOnly();
Argument<FileInfo> file = new Argument<FileInfo>("file") { Description = "An instance." }.AcceptExistingOnly();
Option<int> seeds = new("--seeds") { DefaultValueFactory = _ => 10 };
Option<double> seconds = new("--seconds") { DefaultValueFactory = _ => 10 };
Option<string> algorithm = new("--algorithm") { DefaultValueFactory = _ => "mlcsbo-tabu" };
Option<FileInfo> anrma = new Option<FileInfo>("--anrma") { Description = "The peer's executable.", Required = true }.AcceptExistingOnly();

RootCommand root = new("Measures the solver and the service. Build in Release, and keep the machine otherwise idle.")
{
    Define(new("paper", "Mean profit of mlcsbo on the published instances.") { folder, seeds },
        given => PaperBenchmark.Run(given.GetRequiredValue(folder), given.GetValue(seeds))),
    Define(new("records", "Time to the record of each published instance, on one thread.") { folder, seeds, algorithm },
        given => RecordsBenchmark.Run(given.GetRequiredValue(folder), AlgorithmCatalog.Find(given.GetValue(algorithm)), given.GetValue(seeds))),
    Define(new("peer", "Time to the record, side by side with ANRMA.") { folder, seeds, anrma },
        given => PeerBenchmark.Run(given.GetRequiredValue(folder), given.GetRequiredValue(anrma), given.GetValue(seeds))),
    Define(new("shapes", "auto on two threads against SCIP alone, on any instances.") { folder, seconds },
        given => ShapesBenchmark.Run(given.GetRequiredValue(folder), given.GetValue(seconds))),
    Define(new("threads", "Steps on two threads against one.") { file, algorithm },
        given => ThreadsBenchmark.Run(given.GetRequiredValue(file), AlgorithmCatalog.Find(given.GetValue(algorithm)))),
    Define(new("scale", "Set-up time, time to the bound and peak memory of auto.") { file, seconds },
        given => ScaleBenchmark.Run(given.GetRequiredValue(file), given.GetValue(seconds))),
};
return await root.Parse(args).InvokeAsync();

static Command Define(Command command, Action<ParseResult> run)
{
    command.SetAction(run);
    return command;
}
