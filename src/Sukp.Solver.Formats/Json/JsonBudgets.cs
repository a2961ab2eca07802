using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads the budgets, as a list or a map by id, and what each item and element uses of them.</summary>
internal sealed class JsonBudgets(Draft draft, JsonScalars scalars, JsonStructure structure)
{
    // The bit of the first field.
    private const int IdBit = 1;

    private static readonly string[] Fields = ["id", "capacity", "minimum"];

    private readonly BudgetsBuilder _budgets = draft.Builder.Budgets;

    public void Read(ref Utf8JsonReader json, string root)
    {
        bool keyed = json.TokenType == JsonTokenType.StartObject;
        JsonPath list = new(root, Field: "budgets");
        if (!keyed && !structure.Opens(ref json, JsonTokenType.StartArray, "a list of budgets", list))
            return;

        for (int index = 0; JsonStructure.NextEntry(ref json); index++)
        {
            JsonPath path = new(root, "budgets", index);
            if (index == draft.Limits.MaxBudgets)
                throw draft.Limits.TooManyBudgets(path.ToString());

            if (keyed)
            {
                scalars.AddId(ref json, _budgets.Ids, path);
                json.Read();
            }

            Bounds limits =
                keyed && json.TokenType != JsonTokenType.StartObject
                    ? new(
                        Minimum: null,
                        scalars.OptionalNumber(ref json, NumberRange.Limit, path with { Field = "capacity" })
                    )
                    : ReadBudget(ref json, path, seen: keyed ? IdBit : 0);
            if (_budgets.Count < _budgets.Ids.Count)
                _budgets.Open(limits);
            JsonSyntax.Skip(ref json);
        }
    }

    public void ReadUses(ref Utf8JsonReader json, Member member, in JsonPath path)
    {
        if (!structure.Opens(ref json, JsonTokenType.StartObject, "an object of budgets' ids and amounts", path))
            return;

        while (JsonStructure.NextEntry(ref json))
        {
            ReadOnlySpan<byte> id = scalars.Unescape(ref json);
            int budget = _budgets.Ids.IndexOf(id);
            JsonPath use = path with { Key = budget < 0 ? Excerpt.Of(id).Trim('\'') : _budgets.IdOf(budget) };
            json.Read();
            if (_budgets.UseCount == draft.Limits.MaxUses)
                throw draft.Limits.TooManyUses(use.ToString());

            if (budget < 0)
                draft.Report(
                    use.ToString(),
                    $"Expected an id from the list 'budgets', found the unknown budget {Excerpt.Of(id)}."
                );
            else if (!_budgets.TryAddUse(budget, member, scalars.Number(ref json, NumberRange.Amount, use)))
                draft.Report(use.ToString(), "This field appears twice.");
            JsonSyntax.Skip(ref json);
        }
    }

    /// <summary>Adds the id, and returns the limits.</summary>
    private Bounds ReadBudget(ref Utf8JsonReader json, in JsonPath path, int seen)
    {
        Bounds limits = default;
        if (!structure.IsObject(ref json, Fields, path))
            return limits;
        while (structure.NextField(ref json, Fields, ref seen, path) is string field)
        {
            JsonPath place = path with { Field = field };
            if (field == "id")
                scalars.AddId(ref json, _budgets.Ids, place);
            else if (field == "capacity")
                limits = limits with { Capacity = scalars.OptionalNumber(ref json, NumberRange.Limit, place) };
            else
                limits = limits with { Minimum = scalars.OptionalNumber(ref json, NumberRange.Limit, place) };
            JsonSyntax.Skip(ref json);
        }
        if ((seen & IdBit) == 0)
            draft.Report((path with { Field = "id" }).ToString(), "This field is missing.");
        if (limits.Fault is string fault)
            draft.Report(path.ToString(), fault);
        return limits;
    }
}
