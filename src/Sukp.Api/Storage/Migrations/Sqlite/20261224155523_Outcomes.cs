using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sukp.Api.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class Outcomes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Conflict",
                table: "Runs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Question",
                table: "Runs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "WithoutAnswer",
                table: "Runs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Features",
                table: "Instances",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "HasNames",
                table: "Instances",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "Conflict",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "Question",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "WithoutAnswer",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "Features",
                table: "Instances");

            migrationBuilder.DropColumn(
                name: "HasNames",
                table: "Instances");
        }
    }
}
