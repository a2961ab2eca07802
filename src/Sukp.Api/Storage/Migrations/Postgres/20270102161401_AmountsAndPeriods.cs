using Microsoft.EntityFrameworkCore.Migrations;

namespace Sukp.Api.Storage.Migrations.Postgres;

internal sealed partial class AmountsAndPeriods : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE "Instances" ALTER COLUMN "Capacity" DROP NOT NULL;
            ALTER TABLE "Runs" ADD COLUMN "Schedule" text;
            """
        );
}
