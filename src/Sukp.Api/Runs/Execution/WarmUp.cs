using Sukp.Solver;
using Sukp.Solver.Formats;

namespace Sukp.Api.Runs.Execution;

/// <summary>
/// Solves throwaway instances at start-up, so that no user's time limit is spent compiling the solver.
/// </summary>
internal sealed class WarmUp : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        SolveOptions options = new() { Stop = new() { MaxIterations = 2 } };
        SukpSolver.Solve(InstanceGenerator.Generate(200, 200, 0.1, 0.75, seed: 0), options, stoppingToken);
        SukpSolver.Solve(InstanceGenerator.Generate(600, 900, 0.004, 0.3, seed: 0), options, stoppingToken);

        // Long enough for every subsolver to have had a turn.
        WarmUpQuestions.Solve(size: 60, options with { Stop = new() { MaxIterations = 12 } }, stoppingToken);
        return Task.CompletedTask;
    }
}
