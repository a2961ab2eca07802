using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Storage;

/// <summary>How to solve, with every default filled in, so that a later release's defaults do not change it.</summary>
internal sealed record RunSpec(
    string Algorithm,
    long Seed,
    int Threads,
    StopRules Stop,
    SearchParameters Parameters,
    string[] Tags,
    string? WebhookUrl,
    string? Configuration
)
{
    public RunOrigin? From { get; init; }

    public SolveOptions ToOptions(Question question, RunStart start) =>
        new()
        {
            Algorithm = AlgorithmCatalog.Find(Algorithm),
            Seed = Seed,
            Stop = Stop,
            Parameters = Parameters,
            Question = question,
            InitialItems = start.Items,
            InitialElements = start.Elements,
        };
}

/// <summary>The run that a run starts from.</summary>
/// <param name="RunId">It may have been deleted since.</param>
/// <param name="KeepsQuestion">Whether its question was taken too.</param>
/// <param name="Warnings">What of that question or answer could not be carried over.</param>
internal sealed record RunOrigin(Guid RunId, bool KeepsQuestion, string[] Warnings);
