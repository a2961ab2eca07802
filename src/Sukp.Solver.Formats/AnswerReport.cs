using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An answer with what is known of it, for a workbook. A search's result has most of these by name.</summary>
public sealed class AnswerReport
{
    /// <summary>The answer. It knows the question that it was found for.</summary>
    public required Solution Solution { get; init; }

    /// <summary>How that question came out.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>A profit that no answer can exceed.</summary>
    public decimal? UpperBound { get; init; }

    /// <summary>For the least weight: no answer with the profit that is asked for weighs less.</summary>
    public decimal? WeightLowerBound { get; init; }

    /// <summary>Whether the search goes on.</summary>
    public bool IsSearching { get; init; }

    /// <summary>Where the profit to reach is out of reach: the conditions that cannot hold together.</summary>
    public IReadOnlyList<Condition>? Conflict { get; init; }

    /// <summary>The answer that it started from. With it, the workbook lists the changes.</summary>
    public Choice? Earlier { get; init; }

    /// <summary>What <see cref="ReadOptions.OnWarning"/> was told.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What <see cref="ReadOptions.OnUnused"/> was told.</summary>
    public IReadOnlyList<string> Unused { get; init; } = [];
}
