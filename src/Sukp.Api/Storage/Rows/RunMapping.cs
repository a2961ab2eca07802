using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

internal sealed class RunMapping : IEntityTypeConfiguration<Run>, IEntityTypeConfiguration<RunTag>
{
    public void Configure(EntityTypeBuilder<Run> builder)
    {
        builder.Property(run => run.Spec).HasConversion<JsonColumn<RunSpec>>();
        builder.Property(run => run.GroupId).HasColumnName("ExperimentId");
        builder.Property(run => run.Best).HasConversion<JsonColumn<RunBest>>();
        builder.Property(run => run.WithoutAnswer).HasConversion<JsonColumn<SearchFigures>>();
        builder.Property(run => run.Format).HasDefaultValue(RunFormat.First).ValueGeneratedNever();
        builder
            .HasOne<StoredInstance>()
            .WithMany()
            .HasForeignKey(run => run.InstanceId)
            .OnDelete(DeleteBehavior.Restrict);
        builder.ComplexProperty(
            run => run.Detail,
            detail =>
            {
                detail.Property(columns => columns.Pins).HasColumnName("Pins").HasConversion<JsonColumn<RunPins>>();
                detail
                    .Property(columns => columns.Question)
                    .HasColumnName("Question")
                    .HasConversion<JsonColumn<Question>>();
                detail
                    .Property(columns => columns.Conflict)
                    .HasColumnName("Conflict")
                    .HasConversion<JsonColumn<Condition[]>>();
                detail
                    .Property(columns => columns.Earlier)
                    .HasColumnName("Earlier")
                    .HasConversion<JsonColumn<Guidance>>();
                detail
                    .Property(columns => columns.Changes)
                    .HasColumnName("Changes")
                    .HasConversion<JsonColumn<Changes>>();
                detail.Property(columns => columns.Items).HasColumnName("Items").HasConversion<JsonColumn<string[]>>();
                detail
                    .Property(columns => columns.Elements)
                    .HasColumnName("Elements")
                    .HasConversion<JsonColumn<string[]>>();
                detail
                    .Property(columns => columns.Trace)
                    .HasColumnName("Trace")
                    .HasConversion<JsonColumn<TracePoint[]>>();
            }
        );

        builder.HasIndex(run => new { run.Status, run.Id });
        builder.HasIndex(run => new { run.InstanceId, run.Id });
        builder.HasIndex(run => new { run.GroupId, run.Id }).HasFilter("\"ExperimentId\" IS NOT NULL");
        builder
            .HasIndex(run => new
            {
                run.GroupId,
                run.Status,
                run.FinishedAt,
            })
            .HasFilter("\"ExperimentId\" IS NOT NULL");
        builder.HasIndex(run => new { run.EnqueuedAt, run.Id }).HasFilter("\"Status\" = 'Queued'");
        builder.HasIndex(run => run.GroupId, "IX_Runs_Held").HasFilter("\"IsHeld\" AND \"Status\" = 'Queued'");
        builder.HasIndex(run => run.IdempotencyKey).IsUnique().HasFilter("\"IdempotencyKey\" IS NOT NULL");
        builder.HasIndex(run => run.WebhookDueAt).HasFilter("\"WebhookDueAt\" IS NOT NULL");
    }

    public void Configure(EntityTypeBuilder<RunTag> builder)
    {
        builder.HasKey(tag => new { tag.Tag, tag.RunId });
        builder.HasIndex(nameof(RunTag.Tag), nameof(RunTag.Status), nameof(RunTag.RunId));
        builder.HasIndex(nameof(RunTag.Tag), nameof(RunTag.InstanceId), nameof(RunTag.RunId));
    }
}
