using System.CommandLine;
using System.Globalization;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>The pins, budgets and rules of a question, as a command's flags.</summary>
internal sealed class ConditionFlags(FileCommand command)
{
    private readonly Dictionary<PinKind, Option<string[]>> _pins = new (PinKind Kind, string Name, string Meaning)[]
    {
        (PinKind.RequiredItem, "--require", "An item that the answer must contain."),
        (PinKind.ExcludedItem, "--exclude", "An item that it must not contain."),
        (PinKind.OwnedElement, "--own", "An element that is already there."),
        (PinKind.RequiredElement, "--require-element", "An element that must be bought."),
        (PinKind.ExcludedElement, "--exclude-element", "An element that cannot be had."),
    }.ToDictionary(
        pin => pin.Kind,
        pin => command.Flag<string[]>(pin.Kind.Field, pin.Name, $"{pin.Meaning} Repeatable.")
    );
    private readonly LiftFlag _lift = new(command);
    private readonly Option<bool> _serveAll = command.Flag<bool>(
        "serveAll",
        "--serve-all",
        "Require every item that is not excluded."
    );
    private readonly Option<string[]> _budgets = command.Flag<string[]>(
        "budgets",
        "--budget",
        "A capacity in place of a budget's own, such as web=10. Repeatable."
    );
    private readonly Option<string[]> _atMost = command.Flag<string[]>(
        "atMost",
        "--at-most",
        "At most so many of these items, such as 1:a,b. Repeatable."
    );
    private readonly Option<string[]> _atLeast = command.Flag<string[]>(
        "atLeast",
        "--at-least",
        "At least so many of these items, such as 2:a,b,c. Repeatable."
    );

    public Lift? LiftOf(Instance instance, ParseResult given) => _lift.Parse(instance, given);

    public Question AddTo(Question goal, ParseResult given) =>
        PinKind.WithEach(goal, kind => Pinned(given, _pins[kind])) with
        {
            ServeAll = given.GetValue(_serveAll),
            Budgets = given.GetValue(_budgets) is [_, ..] budgets ? ParseBudgets(budgets) : null,
            Rules = [.. RulesAsGiven(given).Select(rule => ParseRule(rule.Flag, rule.Text))],
        };

    /// <summary>The flag behind a place such as "budgets.web" or "rules[2].items[0]"; or null.</summary>
    public string? FlagAt(string place, ParseResult given) =>
        place.StartsWith("budgets.", StringComparison.Ordinal) ? _budgets.Name
        : place.StartsWith("lift.", StringComparison.Ordinal) ? LiftFlag.Name
        : place.Split('[', ']') is ["rules", string index, ..]
        && RulesAsGiven(given).ElementAtOrDefault(int.Parse(index, CultureInfo.InvariantCulture))
            is (Option<string[]> flag, string text)
            ? $"{flag.Name} {Excerpt.Of(text)}"
        : null;

    private static string[]? Pinned(ParseResult given, Option<string[]> flag) =>
        given.GetValue(flag) is not [_, ..] ids ? null
        : ids.Contains("")
            ? throw new InvalidInputException(
                flag.Name,
                "Expected an id. To take away one of the file's pins, use --lift."
            )
        : ids;

    private static Dictionary<string, decimal> ParseBudgets(string[] texts)
    {
        Dictionary<string, decimal> budgets = [];
        foreach (string text in texts)
        {
            int sign = text.LastIndexOf('=');
            if (sign < 1)
                throw new InvalidInputException(
                    "budgets",
                    $"Expected a budget and its capacity, such as web=10, found {Excerpt.Of(text)}."
                );
            if (Numbers.Parse(text[(sign + 1)..].Trim(), decimal.MaxValue, out decimal capacity) is string fault)
                throw new InvalidInputException("budgets", fault);
            if (!budgets.TryAdd(text[..sign], capacity))
                throw new InvalidInputException("budgets", $"The budget {Excerpt.Of(text[..sign])} is given twice.");
        }

        return budgets;
    }

    private IEnumerable<(Option<string[]> Flag, string Text)> RulesAsGiven(ParseResult given) =>
        new[] { _atMost, _atLeast }.SelectMany(flag => given.GetValue(flag) ?? [], (flag, text) => (flag, text));

    private Rule ParseRule(Option<string[]> flag, string text) =>
        text.Split(':', 2) is [string number, string ids]
        && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? new Rule
            {
                Items = ids.Split(',', StringSplitOptions.TrimEntries),
                AtMost = flag == _atMost ? count : null,
                AtLeast = flag == _atLeast ? count : null,
            }
            : throw new InvalidInputException(
                flag.Name,
                $"Expected a count and items, such as 1:a,b, found {Excerpt.Of(text)}."
            );
}
