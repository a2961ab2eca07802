using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads rules straight into their table, with no object for each: there may be millions.</summary>
internal sealed class JsonRules(Draft draft, JsonScalars scalars, JsonStructure structure)
{
    private static readonly string[] Fields =
    [
        "items",
        "elements",
        "atMost",
        "atLeast",
        "name",
        "measure",
        "budget",
        "atLeastPercent",
        "atMostPercent",
        "period",
    ];

    private static readonly Rule Blank = new();

    private readonly RuleTable.Builder _rules = draft.Builder.Rules;
    private readonly JsonReferences _items = JsonReferences.ToItems(draft, scalars, areRuleMembers: true);
    private readonly JsonReferences _elements = JsonReferences.ToElements(draft, scalars, areRuleMembers: true);

    // Rules that differ only in their members mostly come in a row. They are made and checked once.
    private (Head Head, bool HasItems, bool HasElements, Rule Rule)? _lastSound;

    public void Read(ref Utf8JsonReader json, string root)
    {
        if (!structure.Opens(ref json, JsonTokenType.StartArray, "a list of rules", new JsonPath(root, Field: "rules")))
            return;

        for (int index = 0; JsonStructure.NextEntry(ref json); index++)
        {
            JsonPath path = new(root, "rules", index);
            if (index == draft.Limits.MaxRules)
                throw draft.Limits.TooManyRules(path.ToString());

            _rules.Add(structure.IsObject(ref json, Fields, path) ? ReadRule(ref json, path) : Blank);
            if (_rules.Items.Count + _rules.Elements.Count > draft.Limits.MaxRuleMembers)
                throw draft.Limits.TooManyRuleMembers(path.ToString());
            JsonSyntax.Skip(ref json);
        }
    }

    private Rule ReadRule(ref Utf8JsonReader json, in JsonPath path)
    {
        (Head head, bool hasMembers, int seen) = (default, false, 0);
        (int faults, int items, int elements) = (draft.FaultCount, _rules.Items.Count, _rules.Elements.Count);
        while (structure.NextField(ref json, Fields, ref seen, path) is string field)
        {
            if (json.TokenType == JsonTokenType.Null)
                continue;
            JsonPath place = path with { Field = field };
            hasMembers |= field is "items" or "elements";
            if (field == "items")
                _items.Read(ref json, place, _rules.Items, path.Index);
            else if (field == "elements")
                _elements.Read(ref json, place, _rules.Elements, path.Index);
            else
                head = With(head, ref json, place);
            JsonSyntax.Skip(ref json);
        }

        // A field that could not be read would only be reported again, as missing.
        if (draft.FaultCount > faults)
            return head.ToRule();
        if (!hasMembers)
            draft.Report(path.ToString(), "A rule needs 'items' or 'elements'.");
        (bool hasItems, bool hasElements) = (_rules.Items.Count > items, _rules.Elements.Count > elements);
        if (_lastSound is { } last && (last.Head, last.HasItems, last.HasElements) == (head, hasItems, hasElements))
            return last.Rule;

        Rule rule = head.ToRule();
        foreach (InputError fault in draft.Builder.FaultsOf(rule, hasItems, hasElements))
            draft.Report(path.ToString() + fault.Location, fault.Message);
        if (draft.FaultCount == faults)
            _lastSound = (head, hasItems, hasElements, rule);
        return rule;
    }

    private Head With(Head head, ref Utf8JsonReader json, in JsonPath place) =>
        place.Field switch
        {
            "atMost" => head with { AtMost = scalars.Number(ref json, NumberRange.Limit, place) },
            "atLeast" => head with { AtLeast = scalars.Number(ref json, NumberRange.Limit, place) },
            "atMostPercent" => head with { AtMostPercent = scalars.Number(ref json, NumberRange.Limit, place) },
            "atLeastPercent" => head with { AtLeastPercent = scalars.Number(ref json, NumberRange.Limit, place) },
            "measure" => head with { Measure = scalars.Choice<Measure>(ref json, place) },
            "period" => head with { Period = scalars.Label(ref json, place) },
            "budget" => head with { Budget = scalars.Label(ref json, place) },
            _ => head with { Name = scalars.Label(ref json, place) },
        };

    /// <summary>A rule without its members, as a value.</summary>
    private readonly record struct Head(
        string? Name,
        Measure? Measure,
        string? Budget,
        string? Period,
        decimal? AtLeast,
        decimal? AtMost,
        decimal? AtLeastPercent,
        decimal? AtMostPercent
    )
    {
        public Rule ToRule() =>
            new()
            {
                Name = Name,
                Measure = Measure,
                Budget = Budget,
                Period = Period,
                AtLeast = AtLeast,
                AtMost = AtMost,
                AtLeastPercent = AtLeastPercent,
                AtMostPercent = AtMostPercent,
            };
    }
}
