using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>The pins, budgets and rules of a question, as a command's flags.</summary>
internal sealed partial class ConditionFlags(FileCommand command)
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
    private readonly PeriodFlags _periods = new(command);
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
    private readonly Option<string[]> _minimums = command.Flag<string[]>(
        "minimums",
        "--minimum",
        "The same for a minimum, such as co2=40. Repeatable."
    );
    private readonly Option<string[]> _atMost = command.Flag<string[]>(
        "atMost",
        "--at-most",
        "At most so many of these items, such as 1:a,b. Or of their profit or a budget, such as profit=30:a,b or capex=20%:a,b; in one period, 1@Q1:a,b. Repeatable."
    );
    private readonly Option<string[]> _atLeast = command.Flag<string[]>(
        "atLeast",
        "--at-least",
        "At least so many of these items, such as 2:a,b,c, or as for --at-most. Repeatable."
    );

    public Lift? LiftOf(Instance instance, ParseResult given) => _lift.Parse(instance, given);

    public Question AddTo(Question goal, ParseResult given) =>
        PinKind.WithEach(_periods.AddTo(goal, given), kind => Pinned(given, _pins[kind])) with
        {
            ServeAll = given.GetValue(_serveAll),
            Budgets = ParseLimits(_budgets.Name, given.GetValue(_budgets)),
            Minimums = ParseLimits(_minimums.Name, given.GetValue(_minimums)),
            Rules = [.. RulesAsGiven(given).Select(rule => ParseRule(rule.Flag, rule.Text))],
        };

    /// <summary>The flag behind a place such as "budgets.web" or "rules[2].items[0]"; or null.</summary>
    public string? FlagAt(string place, ParseResult given) =>
        place.StartsWith("budgets.", StringComparison.Ordinal) ? _budgets.Name
        : place.StartsWith("minimums.", StringComparison.Ordinal) ? _minimums.Name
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

    public static Dictionary<string, decimal>? ParseLimits(string flag, string[]? texts)
    {
        Dictionary<string, decimal> limits = [];
        foreach (string text in texts ?? [])
        {
            int sign = text.LastIndexOf('=');
            if (sign < 1)
                throw new InvalidInputException(
                    flag,
                    $"Expected a budget and its limit, such as web=10, found {Excerpt.Of(text)}."
                );
            if (Numbers.Parse(text[(sign + 1)..].Trim(), NumberRange.Limit, out decimal limit) is string fault)
                throw new InvalidInputException(flag, fault);
            if (!limits.TryAdd(text[..sign], limit))
                throw new InvalidInputException(flag, $"The budget {Excerpt.Of(text[..sign])} is given twice.");
        }
        return limits.Count == 0 ? null : limits;
    }

    [GeneratedRegex(@"^((?<measure>.+?)=)??(?<amount>-?[0-9.]+)(?<percent>%)?(@(?<period>[^:]+))?:(?<ids>.*)\z")]
    private static partial Regex RuleText();

    private IEnumerable<(Option<string[]> Flag, string Text)> RulesAsGiven(ParseResult given) =>
        new[] { _atMost, _atLeast }.SelectMany(flag => given.GetValue(flag) ?? [], (flag, text) => (flag, text));

    private Rule ParseRule(Option<string[]> flag, string text)
    {
        GroupCollection parts = RuleText().Match(text).Groups;
        if (Numbers.Parse(parts["amount"].Value, NumberRange.Limit, out decimal amount) is not null)
            throw new InvalidInputException(
                flag.Name,
                $"Expected a count and items, such as 1:a,b or capex=20%:a,b, found {Excerpt.Of(text)}."
            );
        string measure = parts["measure"].Value;
        Rule rule = new()
        {
            Items = parts["ids"].Value.Split(',', StringSplitOptions.TrimEntries),
            Measure = measure switch
            {
                "" => null,
                "profit" => Measure.Profit,
                _ => Measure.Budget,
            },
            Period = parts["period"].Success ? parts["period"].Value : null,
            Budget = measure is "" or "profit" ? null : measure,
        };
        return (flag == _atMost, parts["percent"].Success) switch
        {
            (true, true) => rule with { AtMostPercent = amount },
            (true, false) => rule with { AtMost = amount },
            (false, true) => rule with { AtLeastPercent = amount },
            _ => rule with { AtLeast = amount },
        };
    }
}
