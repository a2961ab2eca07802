using System.CommandLine;
using System.Globalization;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>Takes away a file's own pin, rule or budget: by its id or name alone, or after the list that it is in.</summary>
internal sealed class LiftFlag(FileCommand command)
{
    public const string Name = "--lift";

    private const string Rules = "rules";
    private const string Budgets = "budgets";

    private static readonly string[] Lists = [.. PinKind.All.Select(kind => kind.Field), Rules, Budgets];

    private readonly Option<string[]> _flag = command.Flag<string[]>(
        "lift",
        Name,
        "A pinned id, a rule's name or a budget of the file that does not apply. Or with its list, "
            + "such as requiredItems=a, rules=0 or budgets=web. Repeatable."
    );

    public Lift? Parse(Instance instance, ParseResult given)
    {
        if (given.GetValue(_flag) is not [_, ..] texts)
            return null;
        ILookup<string, string> ids = texts
            .Select(text => Place(text, instance))
            .ToLookup(lifted => lifted.List, lifted => lifted.Id);
        return PinKind.WithEach(new Lift(), kind => ids.Contains(kind.Field) ? ids[kind.Field] : null) with
        {
            Rules = ids.Contains(Rules) ? [.. ids[Rules].Select(ParseRule)] : null,
            Budgets = ids.Contains(Budgets) ? [.. ids[Budgets]] : null,
        };
    }

    private static (string List, string Id) Place(string text, Instance instance)
    {
        if (text.Split(['=', ':'], 2) is [string list, string id] && Lists.Contains(list))
            return (list, id);

        (string List, string Id)[] places =
        [
            .. PinKind.All.Where(kind => kind.IdsIn(instance.Pins).Contains(text)).Select(kind => (kind.Field, text)),
            .. instance
                .RuleTable.Heads.Index()
                .Where(rule => rule.Item.Name == text)
                .Select(rule => (Rules, $"{rule.Index}")),
            .. instance.Budgets.Where(budget => budget.Id == text).Select(_ => (Budgets, text)),
        ];
        return places switch
        {
            [var only] => only,
            [] => throw new InvalidInputException(
                Name,
                $"The file has no pin, rule or budget {Excerpt.Of(text)}. A rule with no name has a number, as in rules=0."
            ),
            _ => throw new InvalidInputException(
                Name,
                $"{Excerpt.Of(text)} could be several. Say which: {Excerpt.List(places.Select(place => $"{place.List}={place.Id}"))}."
            ),
        };
    }

    private static int ParseRule(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int rule)
            ? rule
            : throw new InvalidInputException(Name, $"Expected a rule's number, from 0, found {Excerpt.Of(text)}.");
}
