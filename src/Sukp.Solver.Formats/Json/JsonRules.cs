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
        (Rule rule, bool hasMembers, int seen) = (Blank, false, 0);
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
                rule = With(rule, ref json, place);
            JsonSyntax.Skip(ref json);
        }

        // A field that could not be read would only be reported again, as missing.
        if (draft.FaultCount > faults)
            return rule;
        if (!hasMembers)
            draft.Report(path.ToString(), "A rule needs 'items' or 'elements'.");
        foreach (
            InputError fault in draft.Builder.FaultsOf(
                rule,
                _rules.Items.Count > items,
                _rules.Elements.Count > elements
            )
        )
            draft.Report(path.ToString() + fault.Location, fault.Message);
        return rule;
    }

    private Rule With(Rule rule, ref Utf8JsonReader json, in JsonPath place) =>
        place.Field switch
        {
            "atMost" => rule with { AtMost = scalars.Number(ref json, NumberRange.Limit, place) },
            "atLeast" => rule with { AtLeast = scalars.Number(ref json, NumberRange.Limit, place) },
            "atMostPercent" => rule with { AtMostPercent = scalars.Number(ref json, NumberRange.Limit, place) },
            "atLeastPercent" => rule with { AtLeastPercent = scalars.Number(ref json, NumberRange.Limit, place) },
            "measure" => rule with { Measure = scalars.Choice<Measure>(ref json, place) },
            "period" => rule with { Period = scalars.Label(ref json, place) },
            "budget" => rule with { Budget = scalars.Label(ref json, place) },
            _ => rule with { Name = scalars.Label(ref json, place) },
        };
}
