using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sukp.Api.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class Teams : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Runs_Held",
                table: "Runs");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Held",
                table: "Runs",
                columns: new[] { "Status", "ExperimentId" },
                filter: "\"IsHeld\" AND \"Status\" = 'Queued'");

            migrationBuilder.DropIndex(
                name: "IX_Runs_ExperimentId_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_ExperimentId_Status_FinishedAt",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_IdempotencyKey",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_InstanceId_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_Status_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_RunTags_Tag_InstanceId_RunId",
                table: "RunTags");

            migrationBuilder.DropIndex(
                name: "IX_RunTags_Tag_Status_RunId",
                table: "RunTags");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_IdempotencyKey",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_SubjectInstanceId",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_SubjectRunId",
                table: "Experiments");

            migrationBuilder.AddColumn<string>(
                name: "Team",
                table: "Runs",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<int>(
                name: "Threads",
                table: "Runs",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "Team",
                table: "RunTags",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Team",
                table: "Instances",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Team",
                table: "Experiments",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.CreateTable(
                name: "TeamLimits",
                columns: table => new
                {
                    Team = table.Column<string>(type: "text", nullable: false),
                    MaxThreads = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_TeamLimits", x => x.Team);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Runs_ExperimentId_Team_Id",
                table: "Runs",
                columns: new[] { "ExperimentId", "Team", "Id" },
                filter: "\"ExperimentId\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_ExperimentId_Team_Status_FinishedAt",
                table: "Runs",
                columns: new[] { "ExperimentId", "Team", "Status", "FinishedAt" },
                filter: "\"ExperimentId\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_IdempotencyKey_Team",
                table: "Runs",
                columns: new[] { "IdempotencyKey", "Team" },
                unique: true,
                filter: "\"IdempotencyKey\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_InstanceId_Team_Id",
                table: "Runs",
                columns: new[] { "InstanceId", "Team", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Status_Team_Id",
                table: "Runs",
                columns: new[] { "Status", "Team", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Team_Id",
                table: "Runs",
                columns: new[] { "Team", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Waiting",
                table: "Runs",
                columns: new[] { "Team", "ExperimentId", "Attempts", "Id" },
                descending: new[] { false, false, true, false },
                filter: "\"Status\" = 'Queued' AND NOT \"IsHeld\"");

            migrationBuilder.CreateIndex(
                name: "IX_RunTags_Tag_Team_InstanceId_RunId",
                table: "RunTags",
                columns: new[] { "Tag", "Team", "InstanceId", "RunId" });

            migrationBuilder.CreateIndex(
                name: "IX_RunTags_Tag_Team_RunId",
                table: "RunTags",
                columns: new[] { "Tag", "Team", "RunId" });

            migrationBuilder.CreateIndex(
                name: "IX_RunTags_Tag_Team_Status_RunId",
                table: "RunTags",
                columns: new[] { "Tag", "Team", "Status", "RunId" });

            migrationBuilder.CreateIndex(
                name: "IX_Instances_Team_Id",
                table: "Instances",
                columns: new[] { "Team", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_IdempotencyKey_Team",
                table: "Experiments",
                columns: new[] { "IdempotencyKey", "Team" },
                unique: true,
                filter: "\"IdempotencyKey\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_SubjectInstanceId_Team_Id",
                table: "Experiments",
                columns: new[] { "SubjectInstanceId", "Team", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_SubjectRunId_Team_Id",
                table: "Experiments",
                columns: new[] { "SubjectRunId", "Team", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_Team_Id",
                table: "Experiments",
                columns: new[] { "Team", "Id" });

            // A trigger, so that a claim stays one statement. The sum is read after the lock, and so sees every rival's.
            migrationBuilder.Sql(
                """
                CREATE FUNCTION "HoldMaxThreads"() RETURNS trigger LANGUAGE plpgsql AS $$ DECLARE allowed integer; BEGIN
                    SELECT "MaxThreads" INTO allowed FROM "TeamLimits" WHERE "Team" = NEW."Team" FOR UPDATE;
                    IF FOUND AND allowed < NEW."Threads" + (
                        SELECT coalesce(sum("Threads"), 0) FROM "Runs" WHERE "Status" = 'Running' AND "Team" = NEW."Team"
                    ) THEN
                        RETURN NULL;
                    END IF;
                    RETURN NEW;
                END $$;
                CREATE TRIGGER "HoldMaxThreads" BEFORE UPDATE OF "Status" ON "Runs" FOR EACH ROW
                    WHEN (OLD."Status" = 'Queued' AND NEW."Status" = 'Running' AND NEW."Team" <> '')
                    EXECUTE FUNCTION "HoldMaxThreads"();
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Runs_Held",
                table: "Runs");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Held",
                table: "Runs",
                column: "ExperimentId",
                filter: "\"IsHeld\" AND \"Status\" = 'Queued'");

            migrationBuilder.Sql(
                """
                DROP FUNCTION "HoldMaxThreads" CASCADE;
                """);

            migrationBuilder.DropTable(
                name: "TeamLimits");

            migrationBuilder.DropIndex(
                name: "IX_Runs_ExperimentId_Team_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_ExperimentId_Team_Status_FinishedAt",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_IdempotencyKey_Team",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_InstanceId_Team_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_Status_Team_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_Team_Id",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Runs_Waiting",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_RunTags_Tag_Team_InstanceId_RunId",
                table: "RunTags");

            migrationBuilder.DropIndex(
                name: "IX_RunTags_Tag_Team_RunId",
                table: "RunTags");

            migrationBuilder.DropIndex(
                name: "IX_RunTags_Tag_Team_Status_RunId",
                table: "RunTags");

            migrationBuilder.DropIndex(
                name: "IX_Instances_Team_Id",
                table: "Instances");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_IdempotencyKey_Team",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_SubjectInstanceId_Team_Id",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_SubjectRunId_Team_Id",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_Team_Id",
                table: "Experiments");

            migrationBuilder.DropColumn(
                name: "Team",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "Threads",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "Team",
                table: "RunTags");

            migrationBuilder.DropColumn(
                name: "Team",
                table: "Instances");

            migrationBuilder.DropColumn(
                name: "Team",
                table: "Experiments");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_ExperimentId_Id",
                table: "Runs",
                columns: new[] { "ExperimentId", "Id" },
                filter: "\"ExperimentId\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_ExperimentId_Status_FinishedAt",
                table: "Runs",
                columns: new[] { "ExperimentId", "Status", "FinishedAt" },
                filter: "\"ExperimentId\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_IdempotencyKey",
                table: "Runs",
                column: "IdempotencyKey",
                unique: true,
                filter: "\"IdempotencyKey\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Runs_InstanceId_Id",
                table: "Runs",
                columns: new[] { "InstanceId", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Status_Id",
                table: "Runs",
                columns: new[] { "Status", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_RunTags_Tag_InstanceId_RunId",
                table: "RunTags",
                columns: new[] { "Tag", "InstanceId", "RunId" });

            migrationBuilder.CreateIndex(
                name: "IX_RunTags_Tag_Status_RunId",
                table: "RunTags",
                columns: new[] { "Tag", "Status", "RunId" });

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_IdempotencyKey",
                table: "Experiments",
                column: "IdempotencyKey",
                unique: true,
                filter: "\"IdempotencyKey\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_SubjectInstanceId",
                table: "Experiments",
                column: "SubjectInstanceId");

            migrationBuilder.CreateIndex(
                name: "IX_Experiments_SubjectRunId",
                table: "Experiments",
                column: "SubjectRunId");
        }
    }
}
