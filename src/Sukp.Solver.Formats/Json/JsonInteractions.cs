using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads the profits that depend on several items.</summary>
internal sealed class JsonInteractions(Draft draft, JsonScalars scalars, JsonStructure structure)
{
    private static readonly string[] Fields = ["items", "profit"];

    private readonly InstanceBuilder _builder = draft.Builder;
    private readonly JsonReferences _items = JsonReferences.ToItems(draft, scalars, areRuleMembers: true);

    public void Read(ref Utf8JsonReader json, string root)
    {
        if (
            !structure.Opens(
                ref json,
                JsonTokenType.StartArray,
                "a list of interactions",
                new JsonPath(root, Field: "interactions")
            )
        )
            return;
        for (int index = 0; JsonStructure.NextEntry(ref json); index++)
        {
            JsonPath path = new(root, "interactions", index);
            if (index == draft.Limits.MaxRules)
                throw draft.Limits.TooManyRules(path.ToString());
            _builder.InteractionProfits.Add(
                structure.IsObject(ref json, Fields, path) ? ReadInteraction(ref json, path) : 0
            );
            JsonSyntax.Skip(ref json);
        }
    }

    /// <summary>Adds the items, and returns the profit.</summary>
    private decimal ReadInteraction(ref Utf8JsonReader json, in JsonPath path)
    {
        (int faults, int members, int seen) = (draft.FaultCount, _builder.InteractionItems.Count, 0);
        decimal? profit = null;
        while (structure.NextField(ref json, Fields, ref seen, path) is string field)
        {
            if (field == "items")
                _items.Read(ref json, path with { Field = field }, _builder.InteractionItems, path.Index);
            else
                profit = scalars.Number(ref json, NumberRange.Amount, path with { Field = field });
            JsonSyntax.Skip(ref json);
        }
        if (draft.FaultCount == faults && _builder.InteractionItems.Count == members)
            draft.Report(
                (path with { Field = "items" }).ToString(),
                "Expected the ids of the items that interact, found none."
            );
        if (profit is null)
            draft.Report((path with { Field = "profit" }).ToString(), "This field is missing.");
        return profit ?? 0;
    }
}
