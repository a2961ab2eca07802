using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Sukp.Api.Config;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Stopping;
using Sukp.Solver.Studies;

namespace Sukp.Api.Storage;

/// <summary>
/// An experiment or a study: a design, which never changes. Its state is that of its runs, so there is nothing to keep
/// in step.
/// </summary>
internal sealed record RunGroup : IListed, IOwned
{
    public required Guid Id { get; init; }

    public string Team { get; init; } = TeamScope.Default;

    public required GroupKind Kind { get; init; }

    public required string Name { get; init; }

    public required GroupDesign Design { get; init; }

    public required DateTime CreatedAt { get; init; }

    public string? IdempotencyKey { get; init; }

    public string? RequestHash { get; init; }

    /// <summary>The run that an explanation or a shortlist is about. It may have been deleted since.</summary>
    public Guid? SubjectRunId { get; init; }

    /// <summary>That run's instance. Deleting it deletes the group.</summary>
    public Guid? SubjectInstanceId { get; init; }

    /// <summary>It can be large, so only the study's own queries read it.</summary>
    public StudySubject? Subject { get; init; }
}

/// <summary>A copy of the run that a study is about, and for an explanation the item of each entry.</summary>
internal sealed record StudySubject(StudiedRun Run, string[]? Items, bool? Sooner = null);

internal enum GroupKind
{
    Experiment,
    Curve,

    /// <summary>Only part of it is there, since SQLite stores and deletes a group in many short transactions.</summary>
    Hidden,
    Explanation,
    Shortlist,
}

/// <summary>A study has one instance and one configuration, and its entries count as the repetitions.</summary>
internal sealed record GroupDesign(
    DesignInstance[] Instances,
    Configuration[] Configurations,
    int Repetitions,
    long Seed
)
{
    /// <summary>For a shortlist.</summary>
    public int? MinNewItems { get; init; }

    internal int RunCount => Instances.Length * Configurations.Length * Repetitions;
}

/// <summary>One way to solve, as an experiment runs it.</summary>
/// <param name="Name">Unique in the experiment.</param>
/// <param name="Algorithm">The algorithm in effect.</param>
/// <param name="Parameters">The parameters in effect.</param>
/// <param name="Stop">The stop rules in effect.</param>
/// <param name="Threads">The threads of each run.</param>
internal sealed record Configuration(
    string Name,
    string Algorithm,
    SearchParameters Parameters,
    StopRules Stop,
    int Threads
);

/// <summary>With its names, so that the report outlives the instance.</summary>
internal sealed record DesignInstance(Guid Id, string? Name, string? PublishedName);

internal sealed class RunGroupMapping : IEntityTypeConfiguration<RunGroup>
{
    public void Configure(EntityTypeBuilder<RunGroup> builder)
    {
        builder.ToTable("Experiments");
        builder.Property(group => group.Design).HasConversion<JsonColumn<GroupDesign>>();
        builder.Property(group => group.Subject).HasConversion<JsonColumn<StudySubject>>();
        builder
            .HasIndex(group => new { group.IdempotencyKey, group.Team })
            .IsUnique()
            .HasFilter("\"IdempotencyKey\" IS NOT NULL");
        builder.HasIndex(group => new { group.Team, group.Id });
        builder.HasIndex(group => new
        {
            group.SubjectRunId,
            group.Team,
            group.Id,
        });
        builder.HasIndex(group => new
        {
            group.SubjectInstanceId,
            group.Team,
            group.Id,
        });
        builder.HasMany<Run>().WithOne().HasForeignKey(run => run.GroupId).OnDelete(DeleteBehavior.Cascade);
    }
}
