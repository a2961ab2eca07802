using System.CommandLine;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>A question's periods, as a command's flags.</summary>
internal sealed class PeriodFlags(FileCommand command)
{
    private readonly Option<string[]> _periods = command.Flag<string[]>(
        "periods",
        "--period",
        "A period's limits and factor, such as Q1:capacity=40,web=20,factor=0.9. Where the file has no periods, these are the plan's. Repeatable."
    );
    private readonly Option<string[]> _windows = command.Flag<string[]>(
        "windows",
        "--window",
        "An item's earliest and latest period, such as a=Q2..Q3, a=..Q2 or a=Q2. Repeatable."
    );
    private readonly Option<bool?> _carryOver = command.Flag<bool?>(
        "carryOver",
        "--carry-over",
        "What a period leaves unused passes to the next."
    );

    public Question AddTo(Question question, ParseResult given) =>
        question with
        {
            Periods = given.GetValue(_periods) is [_, ..] periods ? Array.ConvertAll(periods, ParsePeriod) : null,
            Windows = given.GetValue(_windows) is [_, ..] windows ? Array.ConvertAll(windows, ParseWindow) : null,
            CarryOver = given.GetValue(_carryOver),
        };

    private Period ParsePeriod(string text)
    {
        string[] parts = text.Split(':', 2);
        Dictionary<string, decimal> limits = ConditionFlags.ParseLimits(
            _periods.Name,
            parts is [_, string list] ? list.Split(',') : []
        ) ?? [];
        decimal? Take(string field) => limits.Remove(field, out decimal value) ? value : null;
        return new()
        {
            Id = parts[0],
            Capacity = Take("capacity"),
            Factor = Take("factor"),
            Budgets = limits.Count == 0 ? null : limits,
        };
    }

    private Window ParseWindow(string text) =>
        text.LastIndexOf('=') is > 0 and int sign && text[(sign + 1)..].Split("..", 2) is var ends
            ? new()
            {
                Item = text[..sign],
                Earliest = ends[0] == "" ? null : ends[0],
                Latest = ends[^1] == "" ? null : ends[^1],
            }
            : throw new InvalidInputException(
                _windows.Name,
                $"Expected an item and its periods, such as a=Q2..Q3, found {Excerpt.Of(text)}."
            );
}
