using System.CommandLine;
using Sukp.Benchmarks.Service;
using Sukp.Benchmarks.Solver;
using Sukp.Solver.Exact;

Argument<DirectoryInfo> folder = new Argument<DirectoryInfo>("folder")
{
    Description = "A folder of instances.",
}.AcceptExistingOnly();
Argument<FileInfo> file = new Argument<FileInfo>("file") { Description = "An instance." }.AcceptExistingOnly();
Argument<FileInfo[]> files = new Argument<FileInfo[]>("files") { Description = "Instances." }.AcceptExistingOnly();
Argument<FileInfo> cases = new Argument<FileInfo>("cases")
{
    Description = "A CSV with instance and best_known. For real, also capacity; for rows, also goal.",
}.AcceptExistingOnly();
Option<bool> peers = new("--peers") { Description = "Also run SCIP and HiGHS." };
Option<int> threads = new("--threads") { DefaultValueFactory = _ => 1 };
Option<double?> gap = new("--gap") { Description = "Stop at this gap, in percent." };
Option<decimal?> capacity = new("--capacity") { Description = "In place of the instance's." };
Option<int> seeds = new("--seeds") { DefaultValueFactory = _ => 10 };
Option<double> seconds = new("--seconds") { DefaultValueFactory = _ => 10 };
Option<string> algorithm = new("--algorithm") { DefaultValueFactory = _ => "auto" };
Option<FileInfo> anrma = new Option<FileInfo>("--anrma")
{
    Description = "The peer's executable.",
    Required = true,
}.AcceptExistingOnly();
Option<string[]> algorithms = new("--algorithms")
{
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => ExperimentBenchmark.Ablation,
};
Option<bool> comparison = new("--comparison")
{
    Description = "Run mlcsbo and its eleven rivals, and those of --algorithms.",
};
Option<double?> equalSeconds = new("--seconds")
{
    Description = "A time limit for each run, in place of the default iterations.",
};
Option<bool> postgres = new("--postgres") { Description = "Use a throwaway PostgreSQL in place of SQLite." };
Option<int> runs = new("--runs") { DefaultValueFactory = _ => 5000 };
Option<int> repeats = new("--repeats") { DefaultValueFactory = _ => 10 };
Option<DirectoryInfo> output = new("--output") { Description = "A folder for the report." };

RootCommand root = new("Measures the solver and the service. Build in Release, and keep the machine otherwise idle.")
{
    Define(new("paper", "Mean profit of mlcsbo on the published instances.") { folder, seeds }, given =>
        PaperBenchmark.Run(given.GetRequiredValue(folder), given.GetValue(seeds))
    ),
    Define(
        new("records", "Time to the record of each published instance, on one thread.") { folder, seeds, algorithm },
        given =>
            RecordsBenchmark.Run(
                given.GetRequiredValue(folder),
                AlgorithmCatalog.Find(given.GetValue(algorithm)),
                given.GetValue(seeds)
            )
    ),
    Define(new("peer", "Time to the record, side by side with ANRMA.") { folder, seeds, anrma }, given =>
        PeerBenchmark.Run(given.GetRequiredValue(folder), given.GetRequiredValue(anrma), given.GetValue(seeds))
    ),
    Define(
        new("real", "Answers and proofs of the default run, beside SCIP and HiGHS.") { folder, cases, seeds, peers },
        given =>
            RealBenchmark.Run(
                given.GetRequiredValue(folder),
                given.GetRequiredValue(cases),
                given.GetValue(seeds),
                given.GetValue(peers)
            )
    ),
    Define(
        new("rows", "Covers, budgets and rules with the default run, beside SCIP and HiGHS.")
        {
            folder,
            cases,
            seeds,
            peers,
        },
        given =>
            RowsBenchmark.Run(
                given.GetRequiredValue(folder),
                given.GetRequiredValue(cases),
                given.GetValue(seeds),
                given.GetValue(peers)
            )
    ),
    Define(new("targets", "Time to each best-known value of a table.") { folder, cases, seeds }, given =>
        TargetsBenchmark.Run(given.GetRequiredValue(folder), given.GetRequiredValue(cases), given.GetValue(seeds))
    ),
    Define(
        new("shapes", "Answers, bounds and proofs on any instances.") { files, algorithm, seeds, threads, seconds },
        given =>
            ShapesBenchmark.Run(
                given.GetRequiredValue(files),
                AlgorithmCatalog.Find(given.GetValue(algorithm)),
                given.GetValue(seeds),
                given.GetValue(threads),
                given.GetValue(seconds)
            )
    ),
    Define(new("threads", "Steps on two threads against one.") { file, algorithm }, given =>
        ThreadsBenchmark.Run(given.GetRequiredValue(file), AlgorithmCatalog.Find(given.GetValue(algorithm)))
    ),
    Define(new("scale", "Set-up time, time to a gap and peak memory of auto.") { file, seconds, gap }, given =>
        ScaleBenchmark.Run(given.GetRequiredValue(file), given.GetValue(seconds), given.GetValue(gap))
    ),
    Define(
        new("replan", "Time to a gap of 0.01% from an earlier plan, with a cap on new weight.") { file, seeds },
        given => ReplanBenchmark.Run(given.GetRequiredValue(file), hours: given.GetValue(seeds))
    ),
    Serve(new("upload", "Time and memory of large uploads, and how soon a limit refuses.") { postgres }, (service, _) =>
        UploadBenchmark.RunAsync(service)
    ),
    Serve(
        new("latency", "From submission to result, and polling while every core solves.") { postgres },
        (service, _) => LatencyBenchmark.RunAsync(service)
    ),
    Serve(
        new("studies", "Time to explain every item, to a shortlist of 10 and to a curve of 50 points.")
        {
            file,
            capacity,
            postgres,
        },
        (service, given) => StudiesBenchmark.RunAsync(service, given.GetRequiredValue(file), given.GetValue(capacity))
    ),
    Serve(new("memory", "Memory over 100,000 runs.") { postgres }, (service, _) => MemoryBenchmark.RunAsync(service)),
    Serve(new("history", "Getting and listing among 10,000 and 1,000,000 stored runs.") { postgres }, (service, _) =>
        HistoryBenchmark.RunAsync(service)
    ),
    Serve(
        new("writers", "How long others wait while 100,000 runs are stored, cancelled and deleted.") { postgres },
        (service, _) => WritersBenchmark.RunAsync(service)
    ),
    Serve(
        new("crashes", "Takeover time, and two teams' work on two workers, with and without faults. On PostgreSQL.")
        {
            runs,
        },
        (service, given) => CrashBenchmark.RunAsync(service, given.GetValue(runs))
    ),
    Serve(
        new("fairness", "How long a 3-point curve waits behind a 500-point one, on one worker and on two.")
        {
            postgres,
            repeats,
        },
        (service, given) => FairnessBenchmark.RunAsync(service, given.GetValue(repeats))
    ),
    Serve(
        new("experiment", "The paper's ablation, or other algorithms, on the medium set through the API.")
        {
            folder,
            seeds,
            algorithms,
            comparison,
            equalSeconds,
            postgres,
            output,
        },
        (service, given) =>
            ExperimentBenchmark.RunAsync(
                service,
                given.GetRequiredValue(folder),
                Compared(given),
                given.GetValue(seeds),
                given.GetValue(equalSeconds),
                given.GetValue(output)
            )
    ),
};
return await root.Parse(args).InvokeAsync();

string[] Compared(ParseResult given) =>
    !given.GetValue(comparison) ? given.GetRequiredValue(algorithms)
    : given.GetResult(algorithms)!.Implicit ? ExperimentBenchmark.Comparison
    : [.. ExperimentBenchmark.Comparison, .. given.GetRequiredValue(algorithms)];

Command Serve(Command command, Func<Deployment, ParseResult, Task> run)
{
    command.SetAction(
        async (given, _) =>
        {
            using Deployment deployment = new(
                onPostgres: !command.Options.Contains(postgres) || given.GetValue(postgres)
            );
            await run(deployment, given);
        }
    );
    return command;
}

static Command Define(Command command, Action<ParseResult> run)
{
    command.SetAction(run);
    return command;
}
