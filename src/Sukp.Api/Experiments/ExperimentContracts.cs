using Sukp.Api.Runs;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Experiments;

/// <summary>Instances × configurations × repetitions, as ordinary runs.</summary>
/// <param name="Id">Opaque.</param>
/// <param name="Name">A label for people.</param>
/// <param name="Status">Once all runs have ended: cancelled if any was, else failed if any did, else succeeded.</param>
/// <param name="Progress">From 0 to 1: the share of its runs that have ended.</param>
/// <param name="Runs">Its runs by status.</param>
/// <param name="InstanceIds">As requested.</param>
/// <param name="Configurations">With grids expanded and defaults filled in. The first is the baseline.</param>
/// <param name="Repetitions">Runs of each configuration on each instance.</param>
/// <param name="Seed">The seed of every first repetition. Each further one adds 1.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="FinishedAt">When its last run ended.</param>
internal sealed record ExperimentResponse(
    string Id, string Name, RunStatus Status, double Progress, RunCounts Runs,
    IReadOnlyList<string> InstanceIds, IReadOnlyList<Configuration> Configurations, int Repetitions, long Seed, DateTime CreatedAt, DateTime? FinishedAt);

/// <summary>How many runs of an experiment stand where.</summary>
/// <param name="Total">All that were planned.</param>
/// <param name="Queued">Waiting for a worker.</param>
/// <param name="Running">Being solved.</param>
/// <param name="Succeeded">Those that the report is made from.</param>
/// <param name="Failed">Ended by an error.</param>
/// <param name="Cancelled">Ended on request.</param>
/// <param name="Deleted">Removed alone, or with their instance.</param>
internal sealed record RunCounts(int Total, int Queued, int Running, int Succeeded, int Failed, int Cancelled, int Deleted);

/// <summary>One way to solve, as an experiment runs it.</summary>
/// <param name="Name">Unique in the experiment.</param>
/// <param name="Algorithm">The algorithm in effect.</param>
/// <param name="Parameters">The parameters in effect.</param>
/// <param name="Stop">The stop rules in effect.</param>
/// <param name="Threads">The threads of each run.</param>
internal sealed record Configuration(string Name, string Algorithm, SearchParameters Parameters, StopRules Stop, int Threads);

/// <summary>The forms of a report.</summary>
internal enum ReportFormat
{
    Json,
    Csv,
    Html,
    Latex,
}
