using System.Text.Json.Nodes;
using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>The part of a proven run or study that any later solver must find too.</summary>
internal static class Outcome
{
    private static readonly string[] Parts = ["result", "points", "entries", "answers", "endedEarly"];

    // Ids, times and conflicts may differ. So may a weight, unless the least was asked for.
    private static readonly string[] Values =
    [
        "status",
        "outcome",
        "profit",
        "optimal",
        "reachesMinProfit",
        "items",
        "item",
        "chosen",
        "pinned",
        "loss",
        "itemsIn",
        "itemsOut",
        "reason",
    ];

    public static JsonNode Of(Reply ended)
    {
        JsonNode outcome = Only(ended.Json)!;
        if (ended["result.weightLowerBound"] is not null)
            outcome["result"]!["weight"] = ended.Number("result.weight");
        return outcome;
    }

    private static JsonNode? Only(JsonNode? node) =>
        node switch
        {
            JsonArray list => new JsonArray([.. list.Select(Only)]),
            JsonObject fields => new JsonObject(
                from field in fields
                where Parts.Contains(field.Key) || Values.Contains(field.Key)
                select KeyValuePair.Create(field.Key, Only(field.Value))
            ),
            _ => node?.DeepClone(),
        };
}
