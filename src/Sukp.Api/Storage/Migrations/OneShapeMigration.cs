using System.Data.Common;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage.Migrations;

/// <summary>
/// Brings the rows of formats 1 to 3 to one shape, on either store. Every process of those formats reads or writes a
/// column that goes, so one that was left running fails.
/// </summary>
internal abstract class OneShapeMigration : Migration, IRewritesRows
{
    // The bit of an instance's features that says it has pins.
    private const int HasPins = 512;

    // Written out, since EF Core would rebuild SQLite's tables, outside the transaction and without their triggers.
    private const string Statements = """
        UPDATE "Instances" SET "Features" = "Features"
            | CASE WHEN "HasPrerequisites" THEN 1 ELSE 0 END | CASE WHEN "HasAlternatives" THEN 2 ELSE 0 END;
        ALTER TABLE "Instances" DROP COLUMN "HasPrerequisites";
        ALTER TABLE "Instances" DROP COLUMN "HasAlternatives";
        DROP INDEX "IX_Runs_EnqueuedAt_Id";
        ALTER TABLE "Runs" DROP COLUMN "EnqueuedAt";
        ALTER TABLE "Runs" DROP COLUMN "JobId";
        ALTER TABLE "Runs" DROP COLUMN "Format";
        ALTER TABLE "Runs" DROP COLUMN "CheckedAttempt";
        ALTER TABLE "Runs" RENAME COLUMN "Pins" TO "Start";
        ALTER TABLE "Runs" RENAME COLUMN "Best" TO "Answer";
        ALTER TABLE "Runs" RENAME COLUMN "WithoutAnswer" TO "Figures";
        ALTER TABLE "Runs" RENAME COLUMN "Question" TO "QuestionLists";
        ALTER TABLE "Runs" ADD COLUMN "Question" text NOT NULL DEFAULT '{}';
        ALTER TABLE "Runs" ADD COLUMN "GroupKind" integer;
        ALTER TABLE "Runs" ADD COLUMN "Entry" integer NOT NULL DEFAULT 0;
        UPDATE "Runs" SET "GroupKind" = (SELECT "Kind" FROM "Experiments" WHERE "Id" = "Runs"."ExperimentId")
            WHERE "ExperimentId" IS NOT NULL;
        UPDATE "Runs" SET "Threads" = 1 WHERE "Threads" = 0 AND "Status" = 'Running';
        """;

    private static readonly string[] Lists =
    [
        "requiredItems",
        "excludedItems",
        "requiredElements",
        "ownedElements",
        "excludedElements",
        "rules",
        "earlierElements",
        "lift",
    ];

    void IRewritesRows.Rewrite(DbTransaction transaction)
    {
        StoredRows rows = new(transaction);
        Dictionary<object, Pins> pins = rows.Query(
                $"""SELECT "Id" FROM "Instances" WHERE "Features" & {HasPins} <> 0"""
            )
            .ToDictionary(instance => instance[0]!, instance => PinsOf(instance[0]!, rows));
        rows.Rewrite(
            "Runs",
            ["InstanceId", "Spec", "QuestionLists", "Start", "Answer", "Figures"],
            ["Spec", "Entry", "Question", "QuestionLists", "Start", "Answer", "Figures"],
            run =>
                RewriteRun(
                    pins.GetValueOrDefault(run[0]!),
                    Parse(run[1])!,
                    Parse(run[2]),
                    Parse(run[3])!,
                    Parse(run[4]),
                    Parse(run[5])
                )
        );
        rows.Rewrite("Experiments", ["SubjectInstanceId", "Subject"], ["Subject"], group =>
        {
            JsonObject? subject = Parse(group[1]);
            if (subject is not null)
                LiftWhatItReplaced(subject["run"]!["question"]!.AsObject(), pins.GetValueOrDefault(group[0]!));
            return [subject];
        });
    }

    protected override void Up(MigrationBuilder migrationBuilder)
    {
        if (migrationBuilder.IsNpgsql())
            migrationBuilder.DropCheckConstraint("WorkerIsTooOldForThisRun", "Runs");
        migrationBuilder.Sql(Statements);
    }

    private static JsonObject? Parse(object? column) => column is string text ? JsonNode.Parse(text)!.AsObject() : null;

    private static Pins PinsOf(object instance, StoredRows rows) =>
        InstanceCodec
            .Decode(
                (byte[])rows.Query("""SELECT "Bytes" FROM "InstanceContents" WHERE "Id" = @p0""", instance)[0][0]!,
                name: null,
                capacity: 0
            )
            .Pins;

    private static object?[] RewriteRun(
        Pins? pins,
        JsonObject spec,
        JsonObject? question,
        JsonObject start,
        JsonObject? best,
        JsonObject? figures
    )
    {
        JsonObject outline = Take(spec, "capacity", "objective", "minProfit", "serveAll", "budgets", "maxNewWeight");
        int entry = (int?)Take(spec, "entry", "isCurvePoint")["entry"]?["number"] ?? 0;
        question ??= WithPinsOfFormat2(outline, start);
        LiftWhatItReplaced(question, pins);
        JsonObject lists = Take(question, Lists);
        return
        [
            spec,
            entry,
            question,
            lists.Count > 0 ? lists : null,
            new JsonObject
            {
                ["items"] = start["initial"]!.DeepClone(),
                ["elements"] = start["initialElements"]?.DeepClone() ?? new JsonArray(),
            },
            best,
            best is null ? figures : TakeFigures(best),
        ];
    }

    /// <summary>Formats 1 and 2 kept the pins beside the start, with an empty list for one that was not given.</summary>
    private static JsonObject WithPinsOfFormat2(JsonObject question, JsonObject start)
    {
        foreach (
            (string old, string field) in new[]
            {
                ("required", "requiredItems"),
                ("excluded", "excludedItems"),
                ("ownedElements", "ownedElements"),
                ("excludedElements", "excludedElements"),
            }
        )
        {
            if (start[old] is JsonArray { Count: > 0 } ids)
                question[field] = ids.DeepClone();
        }

        return question;
    }

    /// <summary>In format 3, a list that was given replaced the instance's.</summary>
    private static void LiftWhatItReplaced(JsonObject question, Pins? pins)
    {
        JsonObject lift = [];
        foreach (PinKind kind in PinKind.All)
        {
            if (
                question[kind.Field] is JsonArray given
                && kind.IdsIn(pins).Except(given.GetValues<string>()).ToArray() is [_, ..] replaced
            )
                lift[kind.Field] = JsonSerializer.SerializeToNode(replaced);
        }

        if (lift.Count > 0)
            question["lift"] = lift;
    }

    /// <summary>Formats 1 and 2 had no outcome, and read it off the bounds.</summary>
    private static JsonObject TakeFigures(JsonObject best)
    {
        bool? reaches = (bool?)best["reachesMinProfit"];
        bool isOptimal =
            (reaches ?? (decimal)best["profit"]! >= (decimal?)best["upperBound"])
            && !((decimal)best["weight"]! > (decimal?)best["weightLowerBound"]);
        best["outcome"] ??=
            isOptimal ? "optimal"
            : reaches == false ? "unknown"
            : "feasible";
        return Take(best, "outcome", "elapsedSeconds", "iterations", "upperBound", "weightLowerBound");
    }

    private static JsonObject Take(JsonObject from, params string[] fields)
    {
        JsonObject taken = [];
        foreach (string field in fields)
        {
            if (from[field] is JsonNode value && from.Remove(field))
                taken[field] = value;
        }

        return taken;
    }
}
