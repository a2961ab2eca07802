using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>
/// The mixed-integer program in the CPLEX LP format, under the instance's default pins. Ids and names appear only in
/// comments, since the format allows few characters in names.
/// </summary>
internal static class LpWriter
{
    // Some solvers refuse lines of over 255 characters.
    private const int MaxCommentLength = 200;

    // The format has no empty sum.
    private const string NoTerms = "  0 nothing";

    public static IEnumerable<string> Lines(Instance instance)
    {
        PosedQuestion question = PosedQuestion.Of(instance, new Question());
        IEnumerable<string>[] parts =
        [
            [@"\ Set-Union Knapsack: x<i> chooses item i, and y<j> pays for element j.", "Maximize"],
            Profit(instance),
            ["Subject To"],
            Capacity(instance, question.ElementPins.Owned),
            Budgets(instance, question.ElementPins.Owned),
            Needs(instance),
            Implications(instance.Requires, 'r', 'y'),
            Implications(instance.ItemRequires, 'd', 'x'),
            Rules(instance.RuleTable),
            Pins(question),
            ["Binary"],
            Enumerable.Range(0, instance.ItemCount).Select(item => $" x{item}"),
            Enumerable.Range(0, instance.ElementCount).Select(element => $" y{element}"),
            ["End"],
        ];
        return parts.SelectMany(lines => lines);
    }

    private static IEnumerable<string> Profit(Instance instance)
    {
        LpScale scale = LpScale.OfObjective(instance.Profits);
        IEnumerable<string> terms = instance.Profits.Select(
            (profit, item) => Term(scale.Format(profit), $"x{item}", instance.ItemIds[item], instance.NameOfItem(item))
        );
        return scale.Notes().Append(" profit:").Concat(terms.DefaultIfEmpty(NoTerms));
    }

    private static IEnumerable<string> Capacity(Instance instance, bool[] owned)
    {
        IEnumerable<decimal> weights = instance.Weights.Select((weight, element) => owned[element] ? 0 : weight);
        LpScale scale = LpScale.OfRow(weights);
        IEnumerable<string> terms = weights.Select(
            (weight, element) =>
                Term(scale.Format(weight), $"y{element}", instance.ElementIds[element], instance.NameOfElement(element))
        );
        return Row("capacity:", terms, "<=", instance.Capacity, scale);
    }

    private static IEnumerable<string> Budgets(Instance instance, bool[] owned) =>
        instance.Budgets.SelectMany(
            (budget, index) =>
            {
                (int Element, decimal Amount)[] uses =
                [
                    .. budget.Elements.Zip(budget.Uses).Where(use => !owned[use.First]),
                ];
                LpScale scale = LpScale.OfRow(uses.Select(use => use.Amount));
                IEnumerable<string> terms = uses.Select(use => $"  + {scale.Format(use.Amount)} y{use.Element}");
                return Row($"budget{index}:{Comment(budget.Id)}", terms, "<=", budget.Capacity, scale);
            }
        );

    private static IEnumerable<string> Needs(Instance instance)
    {
        for (int item = 0; item < instance.ItemCount; item++)
        {
            foreach (int element in instance.ElementsOf(item).ToArray())
                yield return $" n{item}_{element}: x{item} - y{element} <= 0";
            foreach ((int index, int[] anyOf) in instance.AlternativesOf(item).Index())
            {
                yield return $" a{item}_{index}: x{item}";
                foreach (int element in anyOf)
                    yield return $"  - y{element}";
                yield return "  <= 0";
            }
        }
    }

    private static IEnumerable<string> Implications(Adjacency? requires, char row, char variable) =>
        from dependent in Enumerable.Range(0, requires?.RowCount ?? 0)
        from required in requires![dependent].ToArray()
        where required != dependent
        select $" {row}{dependent}_{required}: {variable}{dependent} - {variable}{required} <= 0";

    private static IEnumerable<string> Rules(RuleTable rules) =>
        Enumerable.Range(0, rules.Count).SelectMany(rule => Rule(rules, rule));

    private static IEnumerable<string> Rule(RuleTable rules, int rule)
    {
        (string? name, int? atLeast, int? atMost) = rules.Limits[rule];
        string[] terms =
        [
            .. rules.Items[rule].ToArray().Select(item => $"  + x{item}"),
            .. rules.Elements[rule].ToArray().Select(element => $"  + y{element}"),
        ];
        return Enumerable.Concat(
            atLeast is int least ? Row($"least{rule}:{Comment(name)}", terms, ">=", least) : [],
            atMost is int most ? Row($"most{rule}:{Comment(name)}", terms, "<=", most) : []
        );
    }

    /// <summary>As rows, since bounds could not say that pins contradict each other.</summary>
    private static IEnumerable<string> Pins(PosedQuestion question)
    {
        (string Name, char Variable, int[] Pinned, int Value)[] pins =
        [
            ("required", 'x', question.RequiredItems, 1),
            ("excluded", 'x', question.ExcludedItems, 0),
            ("required", 'y', question.RequiredElements, 1),
            ("owned", 'y', question.ElementPins.OwnedAsGiven, 1),
            ("excluded", 'y', question.ElementPins.ExcludedAsGiven, 0),
        ];
        return pins.SelectMany(
            pin => pin.Pinned,
            (pin, index) => $" {pin.Name}_{pin.Variable}{index}: {pin.Variable}{index} = {pin.Value}"
        );
    }

    private static IEnumerable<string> Row(
        string head,
        IEnumerable<string> terms,
        string sense,
        decimal limit,
        LpScale scale = default
    ) =>
        scale
            .Notes()
            .Append($" {head}")
            .Concat(terms.DefaultIfEmpty(NoTerms))
            .Append($"  {sense} {scale.Format(limit)}");

    private static string Term(string value, string variable, string id, string? name) =>
        $"  + {value} {variable}{Comment(name is null ? id : $"{id} ({name})")}";

    private static string Comment(string? text)
    {
        if (text is null)
            return "";

        string ascii = JsonEncodedText.Encode(text).Value;
        return $" \\ {ascii[..Math.Min(ascii.Length, MaxCommentLength)]}";
    }
}
