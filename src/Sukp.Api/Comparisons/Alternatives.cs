using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Sukp.Api.Storage;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Comparisons;

/// <summary>An answer beside a run's own. With no answer, its figures are null and its lists empty.</summary>
internal abstract record AlternativeFields
{
    [SetsRequiredMembers]
    protected AlternativeFields(Alternative found)
    {
        (Outcome, Profit, Weight, Loss) = (found.Outcome, found.Profit, found.Weight, found.Loss);
        (UpperBound, WeightLowerBound) = (found.UpperBound, found.WeightLowerBound);
        (ItemsIn, ItemsOut, ElementsIn, ElementsOut) = found.Changes ?? Changes.None;
        Moved = Move.OfBoth(found.Changes?.ItemsMoved);
    }

    /// <summary>Null where there is no answer, or none yet.</summary>
    public required decimal? Profit { get; init; }

    /// <summary>The answer's weight.</summary>
    public required decimal? Weight { get; init; }

    /// <summary>
    /// The profit that it loses beside the run's own answer, or for leastWeight the weight that it adds. It may be
    /// negative where a pin was lifted, or the run's own answer is unproven.
    /// </summary>
    public required decimal? Loss { get; init; }

    /// <summary>What is proven of its question so far.</summary>
    public required Outcome Outcome { get; init; }

    /// <summary>A profit that no answer to its question can exceed, where one is known.</summary>
    public required decimal? UpperBound { get; init; }

    /// <summary>For leastWeight: no answer to its question with the profit that is asked for weighs less.</summary>
    public required decimal? WeightLowerBound { get; init; }

    /// <summary>Chosen here, and not in the run's own answer.</summary>
    public required IReadOnlyList<string> ItemsIn { get; init; }

    /// <summary>Chosen in the run's own answer, and not here.</summary>
    public required IReadOnlyList<string> ItemsOut { get; init; }

    /// <summary>Chosen in both, but in another period here.</summary>
    public required IReadOnlyList<Move> Moved { get; init; }

    /// <summary>Bought here, and not in the run's own answer.</summary>
    public required IReadOnlyList<string> ElementsIn { get; init; }

    /// <summary>Bought in the run's own answer, and not here.</summary>
    public required IReadOnlyList<string> ElementsOut { get; init; }

    /// <summary>Where its own run stands. Null if that was deleted.</summary>
    public required RunStatus? Status { get; init; }

    /// <summary>The run whose solution is this answer, or while there is none, its own. Null if that was deleted.</summary>
    public required string? RunId { get; init; }
}

/// <summary>The best answer with one item's choice reversed, and that item's own pin lifted.</summary>
internal sealed record ExplanationEntry : AlternativeFields
{
    [SetsRequiredMembers]
    internal ExplanationEntry(Explanation explanation, Instance instance)
        : base(explanation.Reversed)
    {
        (Item, Chosen, Pinned, _) = explanation;
        (Name, Conflict) = (instance.ItemName(Item), explanation.Reversed.Conflict);
    }

    /// <summary>The item's id.</summary>
    [JsonPropertyOrder(-1)]
    public required string Item { get; init; }

    /// <summary>Its name, if it has one.</summary>
    [JsonPropertyOrder(-1)]
    public required string? Name { get; init; }

    /// <summary>Whether the run's own answer has it.</summary>
    [JsonPropertyOrder(-1)]
    public required bool Chosen { get; init; }

    /// <summary>Whether a pin decided that. A negative loss is then the price of the pin.</summary>
    [JsonPropertyOrder(-1)]
    public required bool Pinned { get; init; }

    /// <summary>For infeasible: a few conditions that cannot hold together.</summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyList<Condition>? Conflict { get; init; }
}

/// <summary>The best answer with items that each earlier one lacks, beside the first.</summary>
internal sealed record ShortlistAnswer : AlternativeFields
{
    [SetsRequiredMembers]
    internal ShortlistAnswer(Alternative found)
        : base(found) { }
}

/// <summary>Why a shortlist has fewer answers than were asked for.</summary>
/// <param name="Reason">For programs.</param>
/// <param name="Description">The same in plain words.</param>
/// <param name="Conflict">For noneLeft: a few conditions that a further answer cannot keep together.</param>
internal sealed record EarlyEnd(EarlyEndReason Reason, string Description, IReadOnlyList<Condition>? Conflict = null)
{
    /// <summary>For a shortlist that has ended.</summary>
    public static EarlyEnd? Of(Shortlist list, int count, RunStatus status) =>
        list.Answers.Count == count ? null
        : list.End is { Outcome: Outcome.Infeasible } none
            ? new(EarlyEndReason.NoneLeft, "It is proven that no further answer differs enough.", none.Conflict)
        : status == RunStatus.Cancelled ? new(EarlyEndReason.Cancelled, "It was cancelled.")
        : status == RunStatus.Failed ? new(EarlyEndReason.Failed, "One of its runs failed.")
        : list.End is null ? new(EarlyEndReason.Deleted, "One of its runs was deleted.")
        : new(EarlyEndReason.NoneFound, "No further answer was found within the limits, and none was ruled out.");
}

/// <summary>Why a shortlist ended early. Only noneLeft is a proof.</summary>
internal enum EarlyEndReason
{
    NoneLeft,
    NoneFound,
    Cancelled,
    Failed,
    Deleted,
}
