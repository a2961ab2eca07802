namespace Sukp.Api.Instances;

/// <summary>The request bodies that the document shows.</summary>
internal static class InstanceExamples
{
    public const string Instance = """
        { "name": "cache", "capacity": 10,
          "elements": [ { "id": "users", "weight": 6 }, { "id": "orders", "weight": 4 },
                        { "id": "logs", "weight": 7 } ],
          "items": [ { "id": "billing", "profit": 5, "elements": ["users", "orders"] },
                     { "id": "login", "profit": 4, "elements": ["users"] },
                     { "id": "audit", "profit": 8, "elements": ["logs"] } ] }
        """;

    public const string Generate =
        """{ "items": 500, "elements": 500, "density": 0.1, "capacityRatio": 0.75, "seed": 1 }""";

    public const string Rename = """{ "name": "Spring release" }""";

    public const string Evaluate = """{ "items": ["billing", "login"] }""";
}
