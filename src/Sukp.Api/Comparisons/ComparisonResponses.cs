using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Sukp.Api.Groups;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Comparisons;

/// <summary>What explanations and shortlists both reply.</summary>
internal abstract record ComparisonResponse : StudyResponse
{
    [SetsRequiredMembers]
    protected ComparisonResponse(RunGroup study, GroupState state)
        : base(study, state) => RunId = study.SubjectRunId!.Value.ToString();

    /// <summary>The run that it is about, which may have been deleted since.</summary>
    [JsonPropertyOrder(-1)]
    public required string RunId { get; init; }

    /// <summary>That run's, with the instance's pins filled in. Null in lists.</summary>
    public required Question? Question { get; init; }

    /// <summary>By id, for the items that come in or go out and have a name. Null in lists.</summary>
    public required IReadOnlyDictionary<string, string>? ItemNames { get; init; }

    /// <summary>By id, for the elements that come in or go out and have a name. Null in lists.</summary>
    public required IReadOnlyDictionary<string, string>? ElementNames { get; init; }

    internal abstract IEnumerable<AlternativeFields> Alternatives { get; }

    /// <summary>Of a reply in full.</summary>
    internal abstract ComparisonTable ToTable(Instance instance);
}

/// <summary>Why each item is in a run's answer, or is not. Its entries are ordinary runs.</summary>
internal sealed record ExplanationResponse : ComparisonResponse
{
    [SetsRequiredMembers]
    internal ExplanationResponse(RunGroup study, GroupState state)
        : base(study, state) { }

    /// <summary>One for each item, from the start. Null in lists.</summary>
    public required IReadOnlyList<ExplanationEntry>? Entries { get; init; }

    /// <summary>Whether it asks for each item a period sooner. Null in lists.</summary>
    public required bool? Sooner { get; init; }

    internal override IEnumerable<AlternativeFields> Alternatives => Entries!;

    internal override ComparisonTable ToTable(Instance instance) =>
        ComparisonTable.Of(Entries!, instance, Question!.Objective, Sooner == true);
}

/// <summary>The best few answers that really differ. Its entries are ordinary runs.</summary>
internal sealed record ShortlistResponse : ComparisonResponse
{
    [SetsRequiredMembers]
    internal ShortlistResponse(RunGroup study, GroupState state)
        : base(study, state) => (Count, MinNewItems) = (study.Design.RunCount, study.Design.MinNewItems!.Value);

    /// <summary>As requested.</summary>
    public required int Count { get; init; }

    /// <summary>How many items each answer has that each earlier one lacks, at least.</summary>
    public required int MinNewItems { get; init; }

    /// <summary>The run's own, and then those found so far. Null in lists.</summary>
    public required IReadOnlyList<ShortlistAnswer>? Answers { get; init; }

    /// <summary>Why it has ended with fewer answers than the count. Otherwise null, as in lists.</summary>
    public required EarlyEnd? EndedEarly { get; init; }

    internal override IEnumerable<AlternativeFields> Alternatives => Answers!;

    internal override ComparisonTable ToTable(Instance instance) =>
        ComparisonTable.Of(Answers!, EndedEarly, instance, Question!.Objective);
}
