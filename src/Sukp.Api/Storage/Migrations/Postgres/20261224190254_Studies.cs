using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sukp.Api.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class Studies : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Changes",
                table: "Runs",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Earlier",
                table: "Runs",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsHeld",
                table: "Runs",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "IdempotencyKey",
                table: "Experiments",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RequestHash",
                table: "Experiments",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Subject",
                table: "Experiments",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "SubjectInstanceId",
                table: "Experiments",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "SubjectRunId",
                table: "Experiments",
                type: "uuid",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Runs_Held",
                table: "Runs",
                column: "ExperimentId",
                filter: "\"IsHeld\" AND \"Status\" = 'Queued'");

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

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Runs_Held",
                table: "Runs");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_IdempotencyKey",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_SubjectInstanceId",
                table: "Experiments");

            migrationBuilder.DropIndex(
                name: "IX_Experiments_SubjectRunId",
                table: "Experiments");

            migrationBuilder.DropColumn(
                name: "Changes",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "Earlier",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "IsHeld",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "IdempotencyKey",
                table: "Experiments");

            migrationBuilder.DropColumn(
                name: "RequestHash",
                table: "Experiments");

            migrationBuilder.DropColumn(
                name: "Subject",
                table: "Experiments");

            migrationBuilder.DropColumn(
                name: "SubjectInstanceId",
                table: "Experiments");

            migrationBuilder.DropColumn(
                name: "SubjectRunId",
                table: "Experiments");
        }
    }
}
