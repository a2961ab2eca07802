using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads rules straight into their table, with no object for each: there may be millions.</summary>
internal sealed class JsonRules(Draft draft, JsonScalars scalars, JsonStructure structure)
{
    private static readonly string[] Fields = ["items", "elements", "atMost", "atLeast", "name"];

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

            _rules.Limits.Add(structure.IsObject(ref json, Fields, path) ? ReadRule(ref json, path) : default);
            if (_rules.Items.Count + _rules.Elements.Count > draft.Limits.MaxRuleMembers)
                throw draft.Limits.TooManyRuleMembers(path.ToString());
            JsonSyntax.Skip(ref json);
        }
    }

    private RuleLimits ReadRule(ref Utf8JsonReader json, in JsonPath path)
    {
        RuleLimits limits = default;
        bool hasMembers = false;
        int faults = draft.FaultCount;
        int seen = 0;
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
            else if (field == "atMost")
                limits = limits with { AtMost = scalars.Count(ref json, place) };
            else if (field == "atLeast")
                limits = limits with { AtLeast = scalars.Count(ref json, place) };
            else
                limits = limits with { Name = scalars.Label(ref json, place) };
            JsonSyntax.Skip(ref json);
        }

        // A field that could not be read would only be reported again, as missing.
        if (draft.FaultCount > faults)
            return limits;

        if (!hasMembers)
            draft.Report(path.ToString(), "A rule needs 'items' or 'elements'.");
        if (limits is { AtLeast: null, AtMost: null } || limits.AtLeast > limits.AtMost)
            draft.Report(limits.Check(path.ToString()));
        return limits;
    }
}
