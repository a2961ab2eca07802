using Microsoft.EntityFrameworkCore.Migrations;

namespace Sukp.Api.Storage.Migrations.Sqlite;

internal sealed partial class AmountsAndPeriods : Migration
{
    // Written out, since EF Core would rebuild the table, outside the transaction and without its triggers.
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE "Instances" RENAME COLUMN "Capacity" TO "Required";
            ALTER TABLE "Instances" ADD COLUMN "Capacity" TEXT;
            UPDATE "Instances" SET "Capacity" = "Required";
            ALTER TABLE "Instances" DROP COLUMN "Required";
            ALTER TABLE "Runs" ADD COLUMN "Schedule" TEXT;
            """
        );
}
