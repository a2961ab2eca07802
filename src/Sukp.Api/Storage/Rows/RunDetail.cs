using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>The columns that can be large. They share the run's row, so that one statement saves everything.</summary>
internal sealed record RunDetail
{
    /// <summary>Null in the rows of releases 1 and 2. Read it through <see cref="Run.Question"/>.</summary>
    public Question? Question { get; init; }

    public RunPins Pins { get; init; } = new([], [], []);

    public string[] Items { get; init; } = [];

    /// <summary>Null where the items determine them.</summary>
    public string[]? Elements { get; init; }

    public TracePoint[] Trace { get; init; } = [];

    public Condition[]? Conflict { get; init; }

    /// <summary>With fromRunId: a copy of what it takes from that run, which may be deleted.</summary>
    public Guidance? Earlier { get; init; }

    /// <summary>For an entry of an explanation or a shortlist: its answer beside that of the studied run.</summary>
    public Changes? Changes { get; init; }

    public RunStart AsStart() => new(Items, Elements ?? []);
}

/// <summary>What other runs tell a run: an answer to start from, and bounds that hold for its own question.</summary>
internal sealed record Guidance(Choice? Start, decimal? UpperBound = null, decimal? WeightLowerBound = null);

/// <summary>The ids of an answer to start from.</summary>
internal sealed record RunStart(string[] Items, string[] Elements)
{
    public static RunStart None { get; } = new([], []);
}

/// <summary>The start, and the four pins where releases 1 and 2 write and read them.</summary>
internal sealed record RunPins(string[] Initial, string[] Required, string[] Excluded)
{
    public string[]? InitialElements { get; init; }

    public string[]? OwnedElements { get; init; }

    public string[]? ExcludedElements { get; init; }

    internal RunStart Start => new(Initial, InitialElements ?? []);

    public static RunPins Of(Question question, RunStart start) =>
        new(start.Items, [.. question.RequiredItems ?? []], [.. question.ExcludedItems ?? []])
        {
            InitialElements = NullIfEmpty(start.Elements),
            OwnedElements = NullIfEmpty(question.OwnedElements),
            ExcludedElements = NullIfEmpty(question.ExcludedElements),
        };

    public Question AddTo(Question outline) =>
        outline with
        {
            RequiredItems = Required,
            ExcludedItems = Excluded,
            OwnedElements = OwnedElements,
            ExcludedElements = ExcludedElements,
        };

    private static string[]? NullIfEmpty(IReadOnlyCollection<string>? ids) => ids?.Count > 0 ? [.. ids] : null;
}
