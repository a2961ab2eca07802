using Sukp.Analysis.Published;
using Sukp.Api.Storage;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>A stored instance, without its content.</summary>
internal sealed record InstanceSummary
{
    /// <summary>Opaque.</summary>
    public required string Id { get; init; }

    /// <summary>A label for people.</summary>
    public required string? Name { get; init; }

    /// <summary>The paper's m.</summary>
    public required int ItemCount { get; init; }

    /// <summary>The paper's n.</summary>
    public required int ElementCount { get; init; }

    /// <summary>The number of item–element pairs.</summary>
    public required int PairCount { get; init; }

    /// <summary>Whether any element requires another.</summary>
    public required bool HasPrerequisites { get; init; }

    /// <summary>Whether any item has a group of alternatives.</summary>
    public required bool HasAlternatives { get; init; }

    /// <summary>Whether it has budgets, with limits or without.</summary>
    public required bool HasBudgets { get; init; }

    /// <summary>Whether some profit depends on several items.</summary>
    public required bool HasInteractions { get; init; }

    /// <summary>Whether any item or element has a label.</summary>
    public required bool HasLabels { get; init; }

    /// <summary>Whether it is a plan over periods.</summary>
    public required bool HasPeriods { get; init; }

    /// <summary>Whether it has rules.</summary>
    public required bool HasRules { get; init; }

    /// <summary>Whether any item requires another.</summary>
    public required bool HasItemRequirements { get; init; }

    /// <summary>Whether it has pins of its own.</summary>
    public required bool HasPins { get; init; }

    /// <summary>Whether any item or element has a name.</summary>
    public required bool HasNames { get; init; }

    /// <summary>The most that the chosen items' elements may weigh together. Null where there is no such limit.</summary>
    public required decimal? Capacity { get; init; }

    /// <summary>The published record, where the content equals a published instance.</summary>
    public required decimal? BestKnown { get; init; }

    /// <summary>In UTC.</summary>
    public required DateTime CreatedAt { get; init; }

    /// <summary>Remarks on JSON or benchmark text. Tables have doubts instead, which are settled before they are stored. </summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>What was plainly no part of the question, such as columns of free text.</summary>
    public required IReadOnlyList<string> Unused { get; init; }

    /// <summary>What the user said of its tables: options, choices and corrections. Send it with the next version of the files. Null in lists, and where it did not come from tables.</summary>
    public required Reading? Reading { get; init; }

    /// <summary>What each table and column was taken for. Null where the reading is.</summary>
    public required Reading? ReadAs { get; init; }

    public static InstanceSummary Of(StoredInstance row) =>
        new()
        {
            Id = row.Id.ToString(),
            Name = row.Name,
            ItemCount = row.ItemCount,
            ElementCount = row.ElementCount,
            PairCount = row.PairCount,
            HasPrerequisites = row.Features.HasFlag(Features.Prerequisites),
            HasAlternatives = row.Features.HasFlag(Features.Alternatives),
            HasBudgets = (row.Features & (Features.Budgets | Features.Measures)) != 0,
            HasInteractions = row.Features.HasFlag(Features.Interactions),
            HasPeriods = row.Features.HasFlag(Features.Periods),
            HasLabels = row.Features.HasFlag(Features.Labels),
            HasRules = row.Features.HasFlag(Features.Rules),
            HasItemRequirements = row.Features.HasFlag(Features.ItemRequirements),
            HasPins = row.Features.HasFlag(Features.DefaultPins),
            HasNames = row.HasNames,
            Capacity = row.Capacity,
            BestKnown = Literature.Named(row.PublishedName)?.BestKnown,
            CreatedAt = row.CreatedAt,
            Warnings = row.Warnings ?? [],
            Unused = row.Unused ?? [],
            Reading = row.Reading?.Said,
            ReadAs = row.Reading?.Value,
        };
}

/// <summary>What can be changed about a stored instance.</summary>
internal sealed record RenameRequest
{
    /// <summary>Its new name.</summary>
    public required string Name { get; init; }
}

/// <summary>The paper's family of random instances. The same request gives the same instance.</summary>
internal sealed record GenerateRequest
{
    /// <summary>The paper's m.</summary>
    public required int Items { get; init; }

    /// <summary>The paper's n.</summary>
    public required int Elements { get; init; }

    /// <summary>The paper's μ: the chance that an item needs an element.</summary>
    public required double Density { get; init; }

    /// <summary>The paper's ν: the capacity as a share of all the weights.</summary>
    public required double CapacityRatio { get; init; }

    /// <summary>Random if absent. The instance's name shows it.</summary>
    public long? Seed { get; init; }
}
