using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>
/// Reads the JSON form token by token, straight into the instance's arrays. Fields come in any order, so a part that
/// names others waits, as a copy of the reader, until those are read.
/// </summary>
internal sealed class JsonInstanceReader
{
    private static readonly string[] Fields =
    [
        "name",
        "capacity",
        "elements",
        "items",
        "budgets",
        "rules",
        "pins",
        "interactions",
        "periods",
        "carryOver",
    ];

    private readonly Draft _draft;
    private readonly string _root;
    private readonly JsonScalars _scalars;
    private readonly JsonStructure _structure;
    private readonly JsonBudgets _budgets;
    private readonly JsonEntries _entries;

    private JsonInstanceReader(Draft draft, string root)
    {
        (_draft, _root, _scalars) = (draft, root, new JsonScalars(draft));
        _structure = new JsonStructure(draft, _scalars);
        _budgets = new JsonBudgets(draft, _scalars, _structure);
        _entries = new JsonEntries(draft, root, _scalars, _structure, _budgets);
    }

    public static Instance Read(ReadOnlySpan<byte> text, Draft draft)
    {
        Utf8JsonReader json = new(text, JsonSyntax.Options);
        try
        {
            json.Read();
            while (JsonShapes.TryUnwrap(ref json))
                continue;
            Instance instance = Read(ref json, draft, root: "");
            while (json.Read())
                continue;
            return instance;
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException([JsonSyntax.Describe(fault, text)]);
        }
    }

    /// <summary>Reads the value at the reader, whose path in its document begins every error's location.</summary>
    public static Instance Read(ref Utf8JsonReader json, Draft draft, string root) =>
        new JsonInstanceReader(draft, root).ReadInstance(ref json);

    private static bool IsGiven(in Utf8JsonReader part) => part.TokenType != JsonTokenType.None;

    private Instance ReadInstance(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartObject)
            throw _draft.Fatal(
                _root is "" ? "$" : _root.TrimEnd('.'),
                $"Expected an object with capacity, elements and items, found {JsonScalars.Describe(ref json)}."
            );

        Utf8JsonReader elements = default;
        Utf8JsonReader items = default;
        Utf8JsonReader rules = default;
        Utf8JsonReader pins = default;
        Utf8JsonReader periods = default;
        bool carryOver = false;
        Utf8JsonReader interactions = default;
        bool hasCapacity = false;
        JsonPath path = new(_root);
        int seen = 0;
        while (_structure.NextField(ref json, Fields, ref seen, path) is string field)
        {
            switch (field)
            {
                case "name":
                    _draft.Name = _scalars.Label(ref json, path with { Field = field });
                    break;
                case "capacity" when json.TokenType != JsonTokenType.Null:
                    hasCapacity = true;
                    _draft.Capacity = _scalars.Number(ref json, NumberRange.Capacity, path with { Field = field });
                    break;
                case "elements":
                    elements = json;
                    _entries.ReadElements(ref json);
                    break;
                case "items":
                    items = json;
                    if (IsGiven(elements))
                        _entries.ReadItems(ref json);
                    break;
                case "budgets":
                    _budgets.Read(ref json, _root);
                    break;
                case "rules":
                    rules = json;
                    break;
                case "interactions":
                    interactions = json;
                    break;
                case "periods":
                    periods = json;
                    break;
                case "carryOver":
                    carryOver = _scalars.IsTrue(ref json, path with { Field = field });
                    break;
                case "pins":
                    pins = json;
                    break;
            }

            JsonSyntax.Skip(ref json);
        }

        if (!IsGiven(items))
            _draft.Report($"{_root}items", "The list of items is missing.");
        if (IsGiven(periods))
            new JsonPeriods(_draft, _scalars, _structure).Read(ref periods, _root, carryOver);
        _entries.Complete(elements, items);
        if (IsGiven(rules))
            new JsonRules(_draft, _scalars, _structure).Read(ref rules, _root);
        if (IsGiven(interactions))
            new JsonInteractions(_draft, _scalars, _structure).Read(ref interactions, _root);
        if (IsGiven(pins))
            JsonPins.Read(ref pins, _draft, _scalars, _structure, _root);
        _entries.Close();
        return _draft.Finish(
            "Add the field 'capacity'.",
            hasCapacity
                || _draft.Builder.Budgets.Count + _draft.Builder.Periods.All.Count > 0
                || (IsGiven(rules) && _draft.Builder.Weights.Count == 0),
            $"{_root}capacity"
        );
    }
}
