using System.ComponentModel.DataAnnotations;
using Sukp.Solver.Formats;

namespace Sukp.Api.Config;

/// <summary>The section "Sukp:Limits": an instance's limits, and the service's own.</summary>
internal sealed record Limits : InstanceLimits
{
    public const int MaxThreads = 1024;
    public const int MaxRulesInRun = 100_000;
    public const int MaxRuleMembersInRun = 1_000_000;

    [Range(0.001, 2_000_000)]
    public double MaxRunSeconds { get; init; } = 24 * 3600;

    /// <summary>For each team.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedRuns { get; init; } = 200_000;

    [Range(1, 10_000_000)]
    public int MaxExperimentRuns { get; init; } = 100_000;

    /// <summary>Each team's bodies that wait in temporary files for their turn to be read.</summary>
    [Range(1, long.MaxValue)]
    public long MaxPendingBytes { get; init; } = 2L << 30;

    /// <summary>For each key, or each address where there are no keys. 0 for no limit.</summary>
    [Range(0, 1_000_000)]
    public int RequestsPerSecond { get; init; }
}
