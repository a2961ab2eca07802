using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Finds the limits that stand in notes, in headers, in a column of the plan or in a row under it.</summary>
internal sealed partial class LimitFinder(Survey survey)
{
    private Limits Limits => survey.Limits;

    public void Find()
    {
        foreach (Table table in survey.Live)
        {
            if (table.Item is not null || table.Element is not null)
                FindInColumns(table);
            foreach (int row in table.Aside.Where(row => row.Value == RowRole.Capacity).Select(row => row.Key))
                FindInRow(table, row);
        }
        foreach (Note note in survey.Notes)
            FindInNote(note);
        foreach (Table table in survey.Live.Where(table => table.Item is null && table.Element is null))
            new LimitTable(table, survey).Read();
        Limits.Close();
    }

    /// <summary>A column that repeats one limit on every row, or each team's on that team's rows.</summary>
    private void FindInColumns(Table table)
    {
        foreach (Column column in table.Amounts.Where(column => column.Header.Contains('(')))
            FindInWords(column.Header, column.PlaceOf(table.HeaderRow));

        foreach (
            int row in table.Aside.Keys.Where(row => table.Sheet.FilledCount(row) == 1 && table.Aside[row] is null)
        )
            FindInWords(table.RowAt(row).FirstFilled, table.PlaceOf(row));

        bool hasTeams = table.Columns.Any(team => team.Topic == Topic.Team);
        Column[] columns =
        [
            .. table.With(ColumnRole.Capacity),
            .. table.OpenOn(Topic.Limit).Where(column => column.HoldsNumbers),
        ];
        foreach (Column column in columns)
        {
            bool isOneLimit =
                !column.IsOpen
                || (column.Heading.Clarity == Clarity.Own && !hasTeams)
                || (column.Codes.Count == 1 && table.Rows.Count > 1);
            if (isOneLimit)
                ReadRepeated(column);
            else if (
                table
                    .Open.Where(team => team.HoldsText && !team.IsUnique && team.Determines(column))
                    .MinBy(team => team.Topic != Topic.Team)
                is Column team
            )
                new LimitTable(table, survey).ReadBeside(team, column);
        }
    }

    /// <summary>A second value is entered too, so that it is reported.</summary>
    private void ReadRepeated(Column column)
    {
        string name = column.IsOpen ? column.Header : "";
        column.Take(ColumnRole.Capacity);
        foreach (int row in column.FilledRows.DistinctBy(column.CodeAt).Where(row => !column.IsBlankAt(row)).Take(2))
            Limits.Place(
                Limit.At(name, column, row) with
                {
                    IsMinimum = Vocabulary.SaysMinimum(column.Header) == true,
                },
                isPlain: true
            );
    }

    /// <summary>A row under a table has each limit in its column, unless its one amount stands under the profits.</summary>
    private void FindInRow(Table table, int row)
    {
        Row cells = table.RowAt(row);
        string label = cells.FirstFilled;
        ReadingRow? said = Corrections.WordOn(cells, survey.Said);
        Column[] columns = [.. table.Columns.Where(column => column.IsAmountAt(row))];
        bool isUnderItsColumn =
            columns is [Column only]
            && only.Role != ColumnRole.Profit
            && only != table.Columns.ElementAtOrDefault(1)
            && SummaryRows.AmountIn(cells)?.Label == label.TrimEnd(':')
            && Limits.ColumnsOf(label).All(named => named == only)
            && said?.Budget is null;
        if (SummaryRows.AmountIn(cells) is not null && !isUnderItsColumn)
        {
            FindInNote(new(table.Sheet, cells));
            return;
        }

        bool isMinimum = Vocabulary.SaysMinimum(label)
            ?? (
                !SummaryRows.SpeaksOfLimit(label)
                && said is null
                && Limits.AskSide(table.About(DoubtCode.Side, label, row), $"the row {Excerpt.Of(label)}")
                    == ColumnRole.Minimum
            );
        foreach (
            Column column in columns.Where(column =>
                column.Role is null or ColumnRole.Use or ColumnRole.Weight
                || (isMinimum && column.Role == ColumnRole.Profit)
            )
        )
            Limits.Add(
                Limit.At(label, column, row) with
                {
                    Unit = Vocabulary.UnitIn(label),
                    IsMinimum = isMinimum,
                },
                [column]
            );
    }

    private void FindInNote(Note note)
    {
        ReadingRow? said = Corrections.WordOn(note.Row, survey.Said);
        if (said?.Role is RowRole.Ignore)
            return;
        if (SummaryRows.AmountIn(note.Row) is not LabelledAmount amount)
        {
            FindInWords(note.Row.FirstFilled, note.Place);
            return;
        }
        if (SummaryRows.HasTotalWord(amount.Label) && !SummaryRows.SpeaksOfLimit(amount.Label))
            return;

        bool speaks = SummaryRows.SpeaksOfLimit(amount.Label) && note.Row is { IsHidden: false, StruckOut: null };
        Limit limit = new(amount.Label, amount.Text, amount.IsExact, Vocabulary.UnitIn(amount.Label), note.Place)
        {
            IsMinimum = Vocabulary.SaysMinimum(amount.Label) == true,
        };
        if (said?.Role == RowRole.Capacity)
            Limits.Place(limit with { Name = said.Budget ?? "" }, isPlain: true);
        else if (speaks || amount.Text is not ['2', '0', _, _])
            Limits.Place(limit, speaks);
        note.Role = Limits.All is [.., { Budget: null } last] && last.Place == note.Place ? RowRole.Capacity : null;
    }

    /// <summary>"Max risk 10" and "Effort (budget: 17)" may be limits, and are never plainly so.</summary>
    private void FindInWords(string text, string place)
    {
        bool speaks = SummaryRows.SpeaksOfLimit(text) || Vocabulary.SaysMinimum(text) is not null;
        if (
            speaks && Number().Matches(text).LastOrDefault(match => match.Value is not ['2', '0', _, _]) is Match number
        )
            Limits.Place(
                new(
                    text.Remove(number.Index, number.Length).Insert(number.Index, "…"),
                    number.Value,
                    IsExact: false,
                    Unit: null,
                    place
                )
                {
                    IsMinimum = Vocabulary.SaysMinimum(text) == true,
                },
                isPlain: false
            );
    }

    [GeneratedRegex(@"(?<=[\s:=$€£])[0-9]([0-9.,]*[0-9])?(?=[\s)]|\.?\z)")]
    private static partial Regex Number();
}
