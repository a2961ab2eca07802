using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>One entry of a list a line, so that the file can be read, searched and compared as text.</summary>
internal static class JsonInstanceWriter
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static IEnumerable<string> Lines(Instance instance)
    {
        string name = instance.Name is null ? "null" : Quote(instance.Name);
        yield return $"{{\"name\":{name},\"capacity\":{Numbers.Format(instance.Capacity)},";

        UsesByElement uses = new(instance);
        (string Field, int Count, Func<int, string> Entry)[] lists =
        [
            ("budgets", instance.Budgets.Count, budget => Budget(instance.Budgets[budget])),
            ("elements", instance.ElementCount, element => Element(instance, element, uses)),
            ("items", instance.ItemCount, item => Item(instance, item)),
            ("rules", instance.RuleTable.Count, rule => Rule(instance, rule)),
        ];
        string closing = "";
        foreach ((string field, int count, Func<int, string> entry) in lists)
        {
            if (count == 0 && field is "budgets" or "rules")
                continue;

            yield return $"{closing}\"{field}\":[";
            for (int index = 0; index < count; index++)
                yield return entry(index) + (index + 1 < count ? "," : "");
            closing = "],";
        }

        yield return $"]{Optional("pins", Pins(instance.Pins))}}}";
    }

    private static string Budget(Budget budget) =>
        $"{{\"id\":{Quote(budget.Id)},\"capacity\":{Numbers.Format(budget.Capacity)}}}";

    private static string Element(Instance instance, int element, UsesByElement uses) =>
        $"{{\"id\":{Quote(instance.ElementIds[element])}"
        + Name(instance.NameOfElement(element))
        + $",\"weight\":{Numbers.Format(instance.Weights[element])}"
        + Optional("requires", ListIfAny(instance.PrerequisitesOf(element), instance.ElementIds))
        + Optional("uses", instance.Budgets.Count == 0 ? null : Uses(uses.Of(element)))
        + "}";

    private static string Item(Instance instance, int item)
    {
        string? anyOfs = instance.AlternativesOf(item) is [_, ..] some
            ? $"[{string.Join(',', some.Select(anyOf => List(anyOf, instance.ElementIds)))}]"
            : null;
        return $"{{\"id\":{Quote(instance.ItemIds[item])}"
            + Name(instance.NameOfItem(item))
            + $",\"profit\":{Numbers.Format(instance.Profits[item])}"
            + $",\"elements\":{List(instance.ElementsOf(item), instance.ElementIds)}"
            + Optional("anyOf", anyOfs)
            + Optional("requires", ListIfAny(instance.RequirementsOf(item), instance.ItemIds))
            + "}";
    }

    private static string Rule(Instance instance, int rule)
    {
        RuleLimits limits = instance.RuleTable.Limits[rule];
        string? items = ListIfAny(instance.RuleTable.Items[rule], instance.ItemIds);
        string? elements = ListIfAny(instance.RuleTable.Elements[rule], instance.ElementIds);
        string fields =
            Name(limits.Name)
            + Optional("items", items is null && elements is null ? "[]" : items)
            + Optional("elements", elements)
            + Optional("atLeast", limits.AtLeast is int least ? Numbers.Format(least) : null)
            + Optional("atMost", limits.AtMost is int most ? Numbers.Format(most) : null);
        return $"{{{fields[1..]}}}";
    }

    private static string? Uses(IEnumerable<(Budget Budget, decimal Amount)> uses) =>
        ObjectIfAny(uses.Select(use => $"{Quote(use.Budget.Id)}:{Numbers.Format(use.Amount)}"));

    private static string? Pins(Pins pins) =>
        ObjectIfAny(
            PinKind
                .All.Where(kind => kind.IdsIn(pins).Count > 0)
                .Select(kind => $"\"{kind.Field}\":[{string.Join(',', kind.IdsIn(pins).Select(Quote))}]")
        );

    private static string? ObjectIfAny(IEnumerable<string> fields) =>
        string.Join(',', fields) is [_, ..] text ? $"{{{text}}}" : null;

    private static string? ListIfAny(ReadOnlySpan<int> members, IdList ids) =>
        members.IsEmpty ? null : List(members, ids);

    private static string List(ReadOnlySpan<int> members, IdList ids) =>
        $"[{string.Join(',', members.ToArray().Select(member => Quote(ids[member])))}]";

    private static string Name(string? name) => Optional("name", name is null ? null : Quote(name));

    private static string Optional(string field, string? value) => value is null ? "" : $",\"{field}\":{value}";

    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, Encoder)}\"";
}
