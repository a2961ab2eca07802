using System.Globalization;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles the columns that say when a row may come, and spells their cells as the periods are spelled.</summary>
internal sealed class DueColumns(Table table, Survey survey)
{
    private readonly string[] _periods = survey.Limits.Periods;

    public static void Settle(Table table, Survey survey) => new DueColumns(table, survey).Settle();

    /// <summary>A date in the ISO order also has the words of its quarter and its month.</summary>
    private static string[] WordsOf(string cell) =>
        DateOnly.TryParseExact(cell.Split(' ', 'T')[0], "yyyy-MM-dd", out DateOnly date)
            ? Vocabulary.WordsOf(
                string.Create(CultureInfo.InvariantCulture, $"Q{(date.Month + 2) / 3} {date:MMM MMMM yyyy}")
            )
            : Vocabulary.WordsOf(cell);

    private void Settle()
    {
        Column[] timed = table.Item is null || _periods is [] ? [] : [.. table.Open.Where(SpeaksOfTime)];
        foreach (Column column in timed)
            survey.Doubts.Settle(
                column.About(DoubtCode.Due) with
                {
                    Others = timed.Select(other => other.Name),
                },
                $"{column} says when. What does it say of a row?",
                new("ignore", "Nothing that binds the plan"),
                new("due", "It must be delivered by then", () => column.Take(ColumnRole.Due, Subject.Item)),
                new("latest", "It comes by then, or not at all", () => column.Take(ColumnRole.Latest, Subject.Item)),
                new("earliest", "Work on it cannot start sooner", () => column.Take(ColumnRole.Earliest, Subject.Item))
            );
        foreach (Column column in table.With(ColumnRole.Earliest, ColumnRole.Latest, ColumnRole.Due))
            Respell(column);
    }

    private bool SpeaksOfTime(Column column) =>
        !column.IsEmpty
        && (
            Vocabulary.SpeaksOfDeadline(column.Header)
            || (
                column.HoldsAmounts
                    ? column.Values.All(_periods.Contains)
                    : column.Values.Any(cell => Vocabulary.HasDate(cell) || PeriodIn(cell) is not null)
            )
        );

    /// <summary>The one period that has all the cell's words, or whose words the cell has.</summary>
    private string? PeriodIn(string cell)
    {
        const int MaxLength = 40;
        if (_periods.Contains(cell) || cell.Length > MaxLength)
            return _periods.Contains(cell) ? cell : null;
        string[] words = WordsOf(cell);
        bool Fits(string[] own) =>
            own is not [] && words is not [] && (own.All(words.Contains) || words.All(own.Contains));
        return Array.FindAll(_periods, period => Fits(Vocabulary.WordsOf(period))) is [string only] ? only : null;
    }

    private void Respell(Column column)
    {
        Dictionary<string, string> periods = [];
        string[] others = [.. column.Values.Except(_periods)];
        Dictionary<string, string> near = others
            .Select(cell => (cell, Period: PeriodIn(cell)!))
            .Where(one => one.Period is not null)
            .ToDictionary();
        if (near.Count > 0 && TakesNearest(column, near))
            periods = near;

        foreach (
            IGrouping<string, int> rows in column
                .FilledRows.Where(row =>
                    !column.IsBlankAt(row) && !_periods.Contains(column[row]) && !periods.ContainsKey(column[row])
                )
                .GroupBy(row => column[row])
        )
        {
            periods[rows.Key] = "";
            survey.Doubts.Settle(
                table.About(DoubtCode.Missing, $"{column.Name}: {rows.Key}", [.. rows]) with
                {
                    Others = others.Where(cell => !near.ContainsKey(cell)).Select(cell => $"{column.Name}: {cell}"),
                },
                $"{Excerpt.Of(rows.Key)} under {column} is no period of the plan. What holds for such rows?",
                [
                    new("free", "They may have any period"),
                    new("excluded", "They cannot be chosen", () => table.Pin(rows, ColumnRole.Excluded)),
                    .. _periods.Select(period => new Reply($"as {period}", $"It stands for {Excerpt.Of(period)}", () =>
                        periods[rows.Key] = period
                    )),
                ]
            );
        }
        column.Replace(column.FilledRows.Where(row => periods.ContainsKey(column[row])), row => periods[column[row]]);
    }

    private bool TakesNearest(Column column, Dictionary<string, string> near) =>
        survey.Doubts.Prefers(
            column.About(DoubtCode.LookAlike) with
            {
                IsPlain = near.All(one => one.Key.Equals(one.Value, StringComparison.OrdinalIgnoreCase)),
                Cells = near.Select(one => $"{one.Key}: {one.Value}"),
            },
            $"Does {Excerpt.Of(near.First().Key)} under {column} mean the period {Excerpt.Of(near.First().Value)}?",
            ("yes", "Yes, and so for its like"),
            ("no", "No. Ask me about each")
        );
}
