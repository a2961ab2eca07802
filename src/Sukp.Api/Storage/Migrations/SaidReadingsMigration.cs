using System.Data.Common;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Sukp.Api.Storage.Migrations;

/// <summary>
/// Format 3 kept the reader's guesses and the user's corrections in one reading. What it was sure of, or was told, now
/// counts as said. What it doubted is asked anew.
/// </summary>
internal abstract class SaidReadingsMigration : Migration, IRewritesRows
{
    void IRewritesRows.Rewrite(DbTransaction transaction) =>
        new StoredRows(transaction).Rewrite("InstanceReadings", ["Value"], ["Said"], row =>
            [SaidIn(JsonNode.Parse((string)row[0]!)!)]
        );

    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql("""ALTER TABLE "InstanceReadings" ADD COLUMN "Said" text NOT NULL DEFAULT '{}';""");

    private static JsonObject SaidIn(JsonNode reading) =>
        new()
        {
            ["needs"] = (string?)reading["needs"] == "any" ? "any" : null,
            ["tables"] = Listed(
                reading["tables"],
                table => table["used"] is not null && (string?)table["layout"] != "fixed",
                TableOf
            ),
            ["rows"] = Listed(reading["rows"], IsSure, row => Only(row, "label", "role", "budget")),
        };

    private static bool IsSure(JsonNode entry) => entry["role"] is not null && entry["doubt"] is null;

    private static JsonObject TableOf(JsonNode table)
    {
        JsonObject said = Only(table, "sheet", "headerRows", "layout", "used", "crossMeansNo");
        said["columns"] = Listed(
            table["columns"],
            column => IsSure(column) || !(bool)table["used"]!,
            column => Only(column, "header", "number", "role", "of", "separator", "unit", "budget", "statuses")
        );
        return said;
    }

    private static JsonArray Listed(JsonNode? list, Func<JsonNode, bool> isKept, Func<JsonNode, JsonNode> change) =>
        [.. list?.AsArray().OfType<JsonNode>().Where(isKept).Select(change) ?? []];

    private static JsonObject Only(JsonNode entry, params string[] fields) =>
        new(
            fields
                .Where(field => entry[field] is not null)
                .Select(field => KeyValuePair.Create(field, (JsonNode?)entry[field]!.DeepClone()))
        );
}
