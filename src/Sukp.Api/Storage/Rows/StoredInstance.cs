using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Sukp.Analysis.Published;
using Sukp.Api.Config;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

internal sealed record StoredInstance : IListed, IOwned
{
    public required Guid Id { get; init; }

    public string Team { get; init; } = TeamScope.Default;

    public required string? Name { get; init; }

    public required int ItemCount { get; init; }

    public required int ElementCount { get; init; }

    public required int PairCount { get; init; }

    public bool HasNames { get; init; }

    public Features Features { get; init; }

    public required decimal? Capacity { get; init; }

    /// <summary>
    /// The published instance that it equals. The record is looked up when shown, since records rise.
    /// </summary>
    public required string? PublishedName { get; init; }

    /// <summary>It came inside a run's request, so retention may remove it with its last run.</summary>
    public required bool Inline { get; init; }

    public required DateTime CreatedAt { get; init; }

    /// <summary>What its reader assumed. Null for none.</summary>
    public string[]? Warnings { get; init; }

    /// <summary>What was plainly no part of the question. Null for nothing.</summary>
    public string[]? Unused { get; init; }

    public InstanceContent? Content { get; init; }

    public InstanceReading? Reading { get; init; }

    public static StoredInstance Of(ReadResult read, string? fallbackName = null) =>
        Of(read.Instance, read.Warnings, fallbackName) with
        {
            Unused = read.Unused.Count > 0 ? [.. read.Unused] : null,
            Reading = read.Proposal is null ? null : new InstanceReading { Value = read.Proposal, Said = read.Said! },
        };

    public static StoredInstance Of(
        Instance instance,
        IReadOnlyList<string> warnings,
        string? fallbackName = null,
        bool inline = false
    ) =>
        new()
        {
            Id = Ids.Next(),
            Name = instance.Name ?? fallbackName,
            ItemCount = instance.ItemCount,
            ElementCount = instance.ElementCount,
            PairCount = instance.PairCount,
            HasNames = instance.HasNames,
            Features = instance.Features,
            Capacity = instance.Capacity,
            PublishedName = Literature.Recognise(instance)?.Name,
            Inline = inline,
            Warnings = warnings.Count > 0 ? [.. warnings] : null,
            CreatedAt = Ids.Now(),
            Content = new InstanceContent { Bytes = InstanceCodec.Encode(instance) },
        };
}

/// <summary>In a table of its own, so that listing never touches it.</summary>
internal sealed class InstanceContent
{
    public Guid Id { get; init; }

    public required byte[] Bytes { get; init; }
}

/// <summary>How its tables were read. Lists and runs never touch this either.</summary>
internal sealed class InstanceReading
{
    public Guid Id { get; init; }

    /// <summary>What each table and column was taken for.</summary>
    public required Reading Value { get; init; }

    /// <summary>What the user said, which is all that a later file takes over.</summary>
    public required Reading Said { get; init; }
}

internal sealed class InstanceMapping
    : IEntityTypeConfiguration<StoredInstance>,
        IEntityTypeConfiguration<InstanceContent>,
        IEntityTypeConfiguration<InstanceReading>
{
    public void Configure(EntityTypeBuilder<InstanceContent> builder) => builder.ToTable("InstanceContents");

    public void Configure(EntityTypeBuilder<InstanceReading> builder)
    {
        builder.ToTable("InstanceReadings");
        builder.Property(reading => reading.Value).HasConversion<JsonColumn<Reading>>();
        builder.Property(reading => reading.Said).HasConversion<JsonColumn<Reading>>();
    }

    public void Configure(EntityTypeBuilder<StoredInstance> builder)
    {
        builder.Property(instance => instance.Warnings).HasConversion<JsonColumn<string[]>>();
        builder.Property(instance => instance.Unused).HasConversion<JsonColumn<string[]>>();
        builder.HasIndex(instance => new { instance.Team, instance.Id });
        builder.HasOne(instance => instance.Content).WithOne().HasForeignKey<InstanceContent>(content => content.Id);
        builder.HasOne(instance => instance.Reading).WithOne().HasForeignKey<InstanceReading>(reading => reading.Id);
    }
}
