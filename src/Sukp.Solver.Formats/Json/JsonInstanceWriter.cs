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
        string name = Quote(instance.Name) ?? "null";
        yield return $"{{\"name\":{name},\"capacity\":{Number(instance.Capacity) ?? "null"}{Optional("carryOver", instance.CarryOver ? "true" : null)},";

        UsesByVariable uses = new(instance);
        (string Field, int Count, Func<int, string> Entry)[] lists =
        [
            ("budgets", instance.Budgets.Count, budget => Budget(instance.Budgets[budget])),
            ("periods", instance.Periods.Count, period => Period(instance.Periods[period])),
            ("elements", instance.ElementCount, element => Element(instance, element, uses)),
            ("items", instance.ItemCount, item => Item(instance, item, uses)),
            ("rules", instance.RuleTable.Count, rule => Rule(instance, rule)),
            ("interactions", instance.InteractionTable.Count, interaction => Interaction(instance, interaction)),
        ];
        string closing = "";
        foreach ((string field, int count, Func<int, string> entry) in lists)
        {
            if (count == 0 && field is not ("elements" or "items"))
                continue;

            yield return $"{closing}\"{field}\":[";
            for (int index = 0; index < count; index++)
                yield return entry(index) + (index + 1 < count ? "," : "");
            closing = "],";
        }

        yield return $"]{Optional("pins", Pins(instance.Pins))}}}";
    }

    private static string Budget(Budget budget) =>
        $"{{\"id\":{Quote(budget.Id)}"
        + Optional("capacity", Number(budget.Capacity))
        + Optional("minimum", Number(budget.Minimum))
        + "}";

    private static string Period(Period period) =>
        $"{{\"id\":{Quote(period.Id)}"
        + Optional("capacity", Number(period.Capacity))
        + Optional(
            "budgets",
            ObjectIfAny(period.Budgets?.Select(limit => $"{Quote(limit.Key)}:{Number(limit.Value)}") ?? [])
        )
        + Optional("factor", Number(period.Factor))
        + "}";

    private static string Element(Instance instance, int element, UsesByVariable uses) =>
        $"{{\"id\":{Quote(instance.ElementIds[element])}"
        + Name(instance.NameOfElement(element))
        + $",\"weight\":{Numbers.Format(instance.Weights[element])}"
        + Optional("requires", ListIfAny(instance.PrerequisitesOf(element), instance.ElementIds))
        + SharedFields(instance, new(IsItem: false, element), uses)
        + "}";

    private static string Item(Instance instance, int item, UsesByVariable uses)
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
            + SharedFields(instance, new(IsItem: true, item), uses)
            + "}";
    }

    private static string Rule(Instance instance, int rule)
    {
        Rule head = instance.RuleTable.Heads[rule];
        string? items = ListIfAny(instance.RuleTable.Items[rule], instance.ItemIds);
        string? elements = ListIfAny(instance.RuleTable.Elements[rule], instance.ElementIds);
        string fields =
            Name(head.Name)
            + Optional("items", items is null && elements is null ? "[]" : items)
            + Optional("elements", elements)
            + Optional("measure", head.Counts ? null : Quote(JsonNamingPolicy.CamelCase.ConvertName($"{head.Measure}")))
            + Optional("budget", Quote(head.Budget))
            + Optional("period", Quote(head.Period))
            + Optional("atLeast", Number(head.AtLeast))
            + Optional("atMost", Number(head.AtMost))
            + Optional("atLeastPercent", Number(head.AtLeastPercent))
            + Optional("atMostPercent", Number(head.AtMostPercent));
        return $"{{{fields[1..]}}}";
    }

    private static string Interaction(Instance instance, int interaction) =>
        $"{{\"items\":{List(instance.InteractionTable.Items[interaction], instance.ItemIds)}"
        + Optional("profit", Number(instance.InteractionTable.Profits[interaction]))
        + "}";

    private static string SharedFields(Instance instance, Member member, UsesByVariable uses) =>
        instance is { Budgets: [], Labels: null, Periods: [] }
            ? ""
            : Optional(
                "earliest",
                Quote(instance.PeriodTable.IdOf(instance.Timings.GetValueOrDefault(member).Earliest))
            )
                + Optional(
                    "latest",
                    Quote(instance.PeriodTable.IdOf(instance.Timings.GetValueOrDefault(member).Latest))
                )
                + Optional(
                    "uses",
                    ObjectIfAny(
                        uses.Of(instance.Links.VariableOf(member))
                            .Select(use => $"{Quote(use.Budget.Id)}:{Number(use.Budget.Uses[use.Place])}")
                    )
                )
                + Optional(
                    "labels",
                    ObjectIfAny(
                        instance.LabelsOf(member).Select(label => $"{Quote(label.Heading)}:{Quote(label.Value)}")
                    )
                );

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

    private static string Name(string? name) => Optional("name", Quote(name));

    private static string Optional(string field, string? value) => value is null ? "" : $",\"{field}\":{value}";

    private static string? Number(decimal? value) => value is decimal known ? Numbers.Format(known) : null;

    private static string? Quote(string? text) => text is null ? null : $"\"{JsonEncodedText.Encode(text, Encoder)}\"";
}
