using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>The columns that can be large. They share the run's row, so that one statement saves everything.</summary>
internal sealed record RunDetail
{
    /// <summary>The rest of the <see cref="Run.BriefQuestion"/>. Null where it has no lists.</summary>
    public Question? QuestionLists { get; init; }

    public RunStart Start { get; init; } = RunStart.None;

    public string[] Items { get; init; } = [];

    /// <summary>Null where the items determine them.</summary>
    public string[]? Elements { get; init; }

    public Schedule? Schedule { get; init; }

    public TracePoint[] Trace { get; init; } = [];

    public Condition[]? Conflict { get; init; }

    /// <summary>With fromRunId: a copy of what it takes from that run, which may be deleted.</summary>
    public Guidance? Earlier { get; init; }

    /// <summary>For an entry of an explanation or a shortlist: its answer beside that of the studied run.</summary>
    public Changes? Changes { get; init; }

    public static Question? ListsOf(Question question) =>
        new Question().WithListsOf(question) is var lists && lists != new Question() ? lists : null;

    public Choice AsChoice() => new(Items, Elements ?? []) { Schedule = Schedule };

    public RunStart AsStart() => new(Items, Elements ?? []);
}

/// <summary>What other runs tell a run: an answer to start from, and bounds that hold for its own question.</summary>
internal sealed record Guidance(Choice? Start, decimal? UpperBound = null, decimal? WeightLowerBound = null);

/// <summary>The ids of an answer to start from.</summary>
internal sealed record RunStart(string[] Items, string[] Elements)
{
    public static RunStart None { get; } = new([], []);
}
