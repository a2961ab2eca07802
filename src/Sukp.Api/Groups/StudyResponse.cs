using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Sukp.Api.Storage;

namespace Sukp.Api.Groups;

/// <summary>What every study's reply has. It is made as lists show it.</summary>
internal abstract record StudyResponse
{
    [SetsRequiredMembers]
    protected StudyResponse(RunGroup study, GroupState state)
    {
        (Id, InstanceId) = (study.Id.ToString(), study.Design.Instances[0].Id.ToString());
        (Status, Progress, Runs, FinishedAt) = state;
        (Seed, CreatedAt) = (study.Design.Seed, study.CreatedAt);
        (Warnings, Unused) = (null, null);
    }

    /// <summary>Opaque.</summary>
    [JsonPropertyOrder(-2)]
    public required string Id { get; init; }

    /// <summary>The instance.</summary>
    [JsonPropertyOrder(-2)]
    public required string InstanceId { get; init; }

    /// <summary>Once all runs have ended: cancelled if any was, else failed if any did, else succeeded.</summary>
    [JsonPropertyOrder(-2)]
    public required RunStatus Status { get; init; }

    /// <summary>From 0 to 1: the share of its runs that have ended.</summary>
    [JsonPropertyOrder(-2)]
    public required double Progress { get; init; }

    /// <summary>Its runs by status.</summary>
    [JsonPropertyOrder(-2)]
    public required RunCounts Runs { get; init; }

    /// <summary>The seed of each of its runs.</summary>
    [JsonPropertyOrder(-2)]
    public required long Seed { get; init; }

    /// <summary>When it was accepted.</summary>
    [JsonPropertyOrder(-2)]
    public required DateTime CreatedAt { get; init; }

    /// <summary>When its last run ended.</summary>
    [JsonPropertyOrder(-2)]
    public required DateTime? FinishedAt { get; init; }

    /// <summary>What the reader assumed about the instance's files. A proof holds for the data as read. Null in lists.</summary>
    public required IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>What it left out of them with no cause for a warning. Null in lists.</summary>
    public required IReadOnlyList<string>? Unused { get; init; }
}
