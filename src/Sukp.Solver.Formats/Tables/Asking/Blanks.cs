using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Tables.Applying;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles the rows that have no estimate or no value, or an estimate that is not one number.</summary>
internal static partial class Blanks
{
    public static void Settle(Table table, Survey survey)
    {
        if (table.Header.IsOwn)
            return;
        Subject of = table.Item is null ? Subject.Element : Subject.Item;
        Column[] efforts =
        [
            .. table
                .With(ColumnRole.Weight, ColumnRole.Use)
                .Where(column =>
                    column.Of == of && (column.Role == ColumnRole.Weight || survey.Limits.IsLimited(column))
                ),
        ];
        Column[] weights = Array.FindAll(efforts, column => column.Role == ColumnRole.Weight && column.Budget is null);

        // Beside other needs, an empty cell is no effort.
        if (efforts is not [] && (of == Subject.Element || !survey.Records.Any(other => other.Links)))
            SettleEstimates(table, weights is [] ? efforts : weights, survey);
        if (table.First(ColumnRole.Profit) is Column profit)
            SettleValues(table, profit, survey);
    }

    /// <summary>The rows whose thing has no amount on any of its rows. A word such as "TBD" is none.</summary>
    private static List<int> Lacking(Table table, Column[] columns)
    {
        Column id = table.Id!;
        if (columns is [{ IsWhole: true } only] && only.Codes.All(table.Sheet.Texts.IsAmount))
            return [];
        bool Has(Column column, int row) =>
            !column.IsBlankAt(row)
            && (column.IsAmountAt(row) || column[row].Any(char.IsDigit) || CellError.Is(column[row]));
        HashSet<int> given = [.. table.Rows.Where(row => columns.Any(column => Has(column, row))).Select(id.CodeAt)];
        return table.Rows.FindAll(row => !given.Contains(id.CodeAt(row)) && !id.IsBlankAt(row));
    }

    private static bool IsPinned(Table table, int row, ColumnRole pin) =>
        table.Pins.Contains((row, pin))
        || table.With(pin, ColumnRole.Status).Any(column => PinCells.PinIn(column, row) == pin);

    private static bool IsEpic(Table table, int row) =>
        table.Open.Any(column =>
            column.Header.Contains("type", StringComparison.OrdinalIgnoreCase)
            && column[row].Equals("epic", StringComparison.OrdinalIgnoreCase)
        );

    private static void SettleEstimates(Table table, Column[] columns, Survey survey)
    {
        Array.ForEach(columns, column => SettleRanges(column, survey));
        if (columns is [{ Role: ColumnRole.Weight, Of: Subject.Item, Heading.Clarity: not Clarity.Own } only])
            SettleSavings(only, survey);
        List<int> rows = Lacking(table, columns);
        void Free(List<int> some) => Array.ForEach(columns, column => column.Replace(some, _ => "0"));
        void RuleOut(List<int> some)
        {
            Free(some);
            table.Pin(some, ColumnRole.Excluded);
        }
        RuleOut(rows.FindAll(row => table.Item is null && IsPinned(table, row, ColumnRole.Excluded)));
        survey.LeaveOut(
            table,
            rows.FindAll(row => table.Item is not null && IsPinned(table, row, ColumnRole.Excluded))
        );
        survey.LeaveOut(table, rows.FindAll(row => IsEpic(table, row)), areDone: true);
        Free(rows.FindAll(row => !table.Aside.ContainsKey(row) && IsPinned(table, row, ColumnRole.Owned)));
        if ((rows = Lacking(table, columns)) is [])
            return;
        survey.Doubts.Settle(
            table.About(DoubtCode.NoEstimate, columns[0].Name, rows),
            $"{Wording.Rows(table, rows, "has", "have")} no number under {columns[0]}. What should be done with such rows?",
            table.IsMain
                ? new("ignore", "Leave them out", () => survey.LeaveOut(table, rows))
                : new("ignore", "They cannot be had", () => RuleOut(rows)),
            new("free", "Count them as free", () => Free(rows))
        );
    }

    /// <summary>An empty cell is worth nothing, which changes no answer unless something ties its row to the others.</summary>
    private static void SettleValues(Table table, Column profit, Survey survey)
    {
        if (Lacking(table, [.. table.With(ColumnRole.Profit)]) is not [_, ..] rows)
            return;
        bool matters =
            !table.Item!.IsUnique
            || rows.Exists(row => profit.CodeAt(row) != 0)
            || survey.Limits.HasMinimum
            || survey.Tables.Count(other => other.Has(ColumnRole.Profit)) > 1
            || survey.OfItems.Any(other => other.With(ColumnRole.Requires, ColumnRole.RequiredBy).Any())
            || rows.Exists(row => IsPinned(table, row, ColumnRole.Required));
        survey.Doubts.Settle(
            table.About(DoubtCode.NoValue, profit.Name, rows) with
            {
                IsPlain = !matters,
            },
            $"{Wording.Rows(table, rows, "has", "have")} no number under {profit}. What should be done with such rows?",
            new("zero", "They are worth 0, as shared work is", () => profit.Replace(rows, _ => "0")),
            new("ignore", "Leave them out", () => survey.LeaveOut(table, rows))
        );
        if (!matters)
            survey.Source.Note($"{profit.PlaceOf(rows[0])}: {rows.Count:N0} without a number, and so worth 0");
    }

    private static void SettleRanges(Column column, Survey survey)
    {
        int[] rows = [.. column.FilledRows.Where(row => !column.IsAmountAt(row) && Range().IsMatch(column[row]))];
        if (rows is [])
            return;
        string end = survey.Doubts.Ask(
            column.Table.About(DoubtCode.Range, column.Name, rows),
            $"{Wording.Rows(column.Table, rows, "has", "have")} a range under {column}: {Excerpt.Of(column[rows[0]])}. Which end counts?",
            ("high", "The higher", "${high}"),
            ("low", "The lower", "${low}")
        );
        column.Replace(rows, row => Range().Replace(column[row], $"{end}${{unit}}"));
    }

    /// <summary>A weight cannot be negative, but a budget's use can.</summary>
    private static void SettleSavings(Column column, Survey survey)
    {
        List<int> rows = column.FilledRows.FindAll(row =>
            column.Table.Sheet.Texts.RoughValueOf(column.CodeAt(row)) < 0
        );
        if (rows is not [])
            survey.Doubts.Settle(
                column.Table.About(DoubtCode.Saving, column.Name, rows),
                $"{Wording.Rows(column.Table, rows, "has", "have")} a negative number under {column}. What does that mean?",
                new("saving", $"It leaves more for the others. The capacity then limits a budget {column}", () =>
                    survey.Limits.SpendCapacityOn(column)
                ),
                new("cost", "It is a cost, written as cash flow is", () =>
                    column.Replace(rows, row => column[row].Trim('(', ')').Replace("-", "").Replace("−", ""))
                ),
                new("free", "It costs nothing", () => column.Replace(rows, _ => "0")),
                new("ignore", "Leave such rows out", () => survey.LeaveOut(column.Table, rows))
            );
    }

    [GeneratedRegex(
        @"^((?<low>[0-9.,]+)\s?(-|–|to|\.\.)\s?(?<high>[0-9.,]+)|[~≈<≤]\s?(?<low>(?<high>[0-9.,]+)))(?<unit>\s?\p{L}*)\z"
    )]
    private static partial Regex Range();
}
