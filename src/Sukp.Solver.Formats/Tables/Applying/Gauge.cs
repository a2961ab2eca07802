using System.Runtime.InteropServices;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reads amounts that must all be in one unit. Where cells have several, it asks which to convert them to.</summary>
internal sealed class Gauge
{
    private readonly Dictionary<int, decimal> _parsed = [];
    private readonly NumberRange _range;
    private readonly Action<string, string> _report;

    public Gauge(
        IReadOnlyList<Column> columns,
        NumberRange range,
        LocalNumbers numbers,
        Doubts? doubts,
        Action<string, string> report
    )
    {
        (_range, _report) = (range, report);
        string[] headed = [.. columns.Select(column => column.Unit).OfType<string>()];
        if (Array.Find(headed, unit => !Units.AreOne(unit, headed[0])) is string other)
            report(
                columns[^1].Table.Place,
                $"The units are mixed: {Excerpt.Of(other)} here, and {Excerpt.Of(headed[0])} before. Write all in one."
            );
        Amounts = new(numbers)
        {
            HeaderUnit = headed.FirstOrDefault(),
            Target = doubts is null ? null : TargetOf(columns, headed.FirstOrDefault(), doubts),
        };
    }

    public Amounts Amounts { get; }

    public string? Unit => Amounts.Unit ?? Amounts.HeaderUnit;

    /// <summary>Null where all the cells are empty.</summary>
    public decimal? SumAt(ReadOnlySpan<Column> columns, int row)
    {
        decimal? sum = null;
        foreach (Column column in columns)
        {
            if (column.IsBlankAt(row) && column[row] is not ("-" or "–" or "—"))
                continue;
            ref decimal value = ref CollectionsMarshal.GetValueRefOrAddDefault(
                _parsed,
                (2 * column.CodeAt(row)) + (column.IsExact(row) ? 1 : 0),
                out bool isKnown
            );
            if (!isKnown)
                value = Parse(column[row], column, row);
            sum = sum is null ? value : sum + value;
        }
        if (columns.Length > 1 && Math.Abs(sum ?? 0) > _range.Max)
            _report(
                columns[0].Table.PlaceOf(row),
                $"Expected amounts that add up to at most {(double)_range.Max:0.#e0}."
            );
        return sum;
    }

    public decimal Parse(string text, Column column, int row)
    {
        if (Amounts.Parse(text, column.IsExact(row), _range, out decimal value) is not string fault)
            return value;
        _report(column.PlaceOf(row), fault);
        return 0;
    }

    private static string? TargetOf(IReadOnlyList<Column> columns, string? headerUnit, Doubts doubts)
    {
        string[] cells =
        [
            .. columns.SelectMany(column =>
                column
                    .Codes.Where(code => column.Table.Sheet.Texts.RoughValueOf(code) > 0)
                    .Select(code => column.Table.Sheet.Texts[code])
            ),
        ];
        List<string> units = [];
        foreach (string unit in cells.Select(cell => Amounts.Split(cell).Unit ?? headerUnit ?? "").Distinct().Take(10))
        {
            if (!units.Exists(known => Units.AreOne(known, unit)))
                units.Add(unit);
        }

        // Durations of several parts are converted as they are read.
        if (
            units.Count < 2
            || units.Exists(unit => Units.Ratio(unit, units[0]) is null)
            || units.TrueForAll(unit => Units.Ratio(unit, units[0]) == 1)
            || cells.Any(cell => Durations.Read(cell, headerUnit) is not null)
        )
            return null;
        return doubts.Ask(
            columns[0].About(DoubtCode.Unit),
            $"{columns[0]} has amounts in several units. Which one do its limits have?",
            units
                .OrderBy(unit => Units.Ratio(unit, units[0]))
                .Select(unit =>
                    (
                        unit == "" ? "none" : unit,
                        $"Convert all to {(unit == "" ? "plain numbers" : Excerpt.Of(unit))}{Units.Assumption(units)}",
                        unit
                    )
                )
        );
    }
}
