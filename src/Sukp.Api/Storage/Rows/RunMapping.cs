using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

internal sealed class RunMapping : IEntityTypeConfiguration<Run>, IEntityTypeConfiguration<RunTag>
{
    public void Configure(EntityTypeBuilder<Run> builder)
    {
        builder.Property(run => run.Spec).HasConversion<JsonColumn<RunSpec>>();
        builder.Property(run => run.GroupId).HasColumnName("ExperimentId");
        builder.Property(run => run.BriefQuestion).HasColumnName("Question").HasConversion<JsonColumn<Question>>();
        builder.Property(run => run.Best).HasColumnName("Answer").HasConversion<JsonColumn<RunBest>>();
        builder.Property(run => run.Figures).HasConversion<JsonColumn<SearchFigures>>();
        builder
            .HasOne<StoredInstance>()
            .WithMany()
            .HasForeignKey(run => run.InstanceId)
            .OnDelete(DeleteBehavior.Restrict);
        builder.ComplexProperty(
            run => run.Detail,
            detail =>
            {
                void Json<T>(Expression<Func<RunDetail, T>> column) =>
                    detail.Property(column).HasColumnName(column.GetMemberAccess().Name).HasConversion<JsonColumn<T>>();

                Json(columns => columns.QuestionLists);
                Json(columns => columns.Start);
                Json(columns => columns.Conflict);
                Json(columns => columns.Earlier);
                Json(columns => columns.Changes);
                Json(columns => columns.Items);
                Json(columns => columns.Elements);
                Json(columns => columns.Schedule);
                Json(columns => columns.Trace);
            }
        );

        // The team is in each, or SQLite could prefer the index of all a team's runs to a narrower one.
        builder.HasIndex(run => new { run.Team, run.Id });
        builder.HasIndex(run => new
        {
            run.Status,
            run.Team,
            run.Id,
        });
        builder.HasIndex(run => new
        {
            run.InstanceId,
            run.Team,
            run.Id,
        });
        builder
            .HasIndex(run => new
            {
                run.GroupId,
                run.Team,
                run.Id,
            })
            .HasFilter("\"ExperimentId\" IS NOT NULL");
        builder
            .HasIndex(run => new
            {
                run.GroupId,
                run.Team,
                run.Status,
                run.FinishedAt,
            })
            .HasFilter("\"ExperimentId\" IS NOT NULL");
        builder
            .HasIndex([nameof(Run.Team), nameof(Run.GroupId), nameof(Run.Attempts), nameof(Run.Id)], "IX_Runs_Waiting")
            .IsDescending(false, false, true, false)
            .HasFilter("\"Status\" = 'Queued' AND NOT \"IsHeld\"");
        builder
            .HasIndex(run => new { run.Status, run.GroupId }, "IX_Runs_Held")
            .HasFilter("\"IsHeld\" AND \"Status\" = 'Queued'");
        builder
            .HasIndex(run => new { run.IdempotencyKey, run.Team })
            .IsUnique()
            .HasFilter("\"IdempotencyKey\" IS NOT NULL");
        builder.HasIndex(run => run.WebhookDueAt).HasFilter("\"WebhookDueAt\" IS NOT NULL");
    }

    public void Configure(EntityTypeBuilder<RunTag> builder)
    {
        builder.HasKey(tag => new { tag.Tag, tag.RunId });
        builder.HasIndex(nameof(RunTag.Tag), nameof(RunTag.Team), nameof(RunTag.RunId));
        builder.HasIndex(nameof(RunTag.Tag), nameof(RunTag.Team), nameof(RunTag.Status), nameof(RunTag.RunId));
        builder.HasIndex(nameof(RunTag.Tag), nameof(RunTag.Team), nameof(RunTag.InstanceId), nameof(RunTag.RunId));
    }
}
