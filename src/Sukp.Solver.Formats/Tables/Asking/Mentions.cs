namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Asks about lists and notes that only name some of the items, as a sheet "Committed" does.</summary>
internal static class Mentions
{
    /// <summary>A line such as "Must include, Reports" under the plan is a note, and no item.</summary>
    public static void TakeFromPlan(Table table, Survey survey)
    {
        if (!table.IsMain || table.Header.IsOwn || table.First(ColumnRole.Profit) is not Column profit)
            return;
        bool IsNote(int row) =>
            table.Sheet.FilledCount(row) == 2
            && !profit.IsAmountAt(row)
            && profit.CodeAt(row) != 0
            && CodesIn(profit[row], survey).Any(table.Item!.Codes.Contains);
        int[] rows = [.. Enumerable.Reverse(table.Rows).TakeWhile(IsNote)];
        survey.Notes.AddRange(rows.Select(row => new Note(table.Sheet, table.RowAt(row))));
        table.SetAside(rows);
    }

    public static void Settle(Survey survey)
    {
        Table[] plans = Array.FindAll(survey.OfItems, table => table.IsMain);
        foreach (
            Table table in survey
                .OfItems.Except(plans)
                .Where(table =>
                    SaysNothing(table) && table.Item!.Codes.Count < plans.Sum(plan => plan.Item!.Codes.Count)
                )
        )
            Ask(
                plans.Any(plan => plan.Sheet == table.Sheet) ? table.Name : table.Sheet.Tab ?? table.Name,
                table.Place,
                table.Item!.Codes,
                plans,
                survey
            );

        // A sheet of one column has no table, and its heading was taken for a remark.
        IEnumerable<Note> notes = survey.Notes.Concat(
            survey
                .Live.Where(table => table.Id is null && table.Rows is [] && table.Header.Rows is [_])
                .Select(table => new Note(table.Sheet, table.RowAt(table.HeaderRow)))
        );
        HashSet<int> known = notes.Any() ? survey.CodesOf(Subject.Item) : [];
        string? heading = null;
        List<(string Subject, Note Note, int[] Codes)> found = [];
        foreach (Note note in notes)
        {
            int[] codes =
            [
                .. note
                    .Row.Cells.Where(cell => !Amounts.LooksLikeOne(cell))
                    .SelectMany(cell => CodesIn(cell, survey))
                    .Where(known.Contains),
            ];
            bool hasLabel = !known.Contains(survey.Source.Texts.CodeOf(note.Row.FirstFilled));
            heading = hasLabel ? note.Row.FirstFilled : heading;
            if (codes is not [] && SummaryRows.AmountIn(note.Row) is null)
                found.Add((hasLabel ? heading! : note.Sheet.Tab ?? note.Sheet.Name ?? heading ?? "list", note, codes));
        }
        foreach (var list in found.GroupBy(one => one.Subject))
            Ask(list.Key, list.First().Note.Place, [.. list.SelectMany(one => one.Codes)], plans, survey);
    }

    private static IEnumerable<int> CodesIn(string cell, Survey survey) =>
        ListCell.CodesIn(cell, survey.Source.Texts).Append(survey.Source.Texts.CodeOf(cell));

    private static bool SaysNothing(Table table) =>
        !table.Header.IsOwn
        && table.Item == table.Columns[0]
        && !table.Item.IsEmpty
        && table.Columns.All(column =>
            !column.IsSpent && column.Role is null or ColumnRole.Item or ColumnRole.Name or ColumnRole.Key
        );

    private static void Ask(string list, string place, HashSet<int> codes, Table[] plans, Survey survey)
    {
        void Pin(ColumnRole pin, bool areNamed)
        {
            foreach (Table plan in plans)
            {
                Column[] ids = [.. plan.With(ColumnRole.Item, ColumnRole.Name, ColumnRole.Key)];
                plan.Pin(plan.Rows.Where(row => ids.Any(id => codes.Contains(id.CodeAt(row))) == areNamed), pin);
            }
        }

        survey.Doubts.Settle(
            new(DoubtCode.Status, place, list) { Cells = codes.Select(code => survey.Source.Texts[code]) },
            $"{Excerpt.Of(list)} names some of the things, such as {Excerpt.Of(survey.Source.Texts[codes.First()])}. What is true of them?",
            [
                new("ignore", "Nothing that bears on the plan"),
                .. Statuses.Pins.Select(pin => new Reply(pin.Id, pin.Label, () =>
                    Pin(pin.Value!.Value, areNamed: true)
                )),
                new("only", "Only they may be chosen", () => Pin(ColumnRole.Excluded, areNamed: false)),
            ]
        );
    }
}
