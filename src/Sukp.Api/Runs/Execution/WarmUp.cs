using Sukp.Solver;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;

namespace Sukp.Api.Runs.Execution;

/// <summary>Solves two throwaway instances at start-up, so that no user's time limit is spent compiling the solver or loading OR-Tools.</summary>
internal sealed class WarmUp : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        SolveOptions options = new() { Algorithm = AlgorithmCatalog.Auto, Stop = new() { MaxIterations = 1 } };
        SukpSolver.Solve(InstanceGenerator.Generate(200, 200, 0.1, 0.75, seed: 0), options, stoppingToken);
        SukpSolver.Solve(InstanceGenerator.Generate(300, 600, 0.005, 0.3, seed: 0), options, stoppingToken);
        return Task.CompletedTask;
    }
}
