using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Takes out of a table the rows that are about it: totals, limits, headings and remarks.</summary>
internal static class OddRows
{
    // Limits under labels that we do not know are looked for so near a table's end.
    private const int LastRows = 3;

    /// <summary>Nothing is asked of a table until it is known to be used.</summary>
    private static bool MayAsk(Table table) => table.IsMain || table.Id is not null;

    public static void SetAside(Table table, Survey survey)
    {
        if (!table.Header.IsOwn && table.Header.Rows is not [])
        {
            table.SetAside(table.Rows.Where(row => IsRule(table, row)));
            SettleLimits(table, survey);
            SettleHeadings(table, survey);
        }
        new Totals(table, survey).Settle(MayAsk(table));
    }

    /// <summary>A line of dashes, or of words for nothing.</summary>
    private static bool IsRule(Table table, int row)
    {
        Sheet sheet = table.Sheet;
        if (sheet.Texts.StartOf(sheet.CodeAt(row, sheet.FirstFilled(row))) is not ('-' or '=' or '_'))
            return false;
        return table.RowAt(row).Cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-=_"));
    }

    private static void SettleLimits(Table table, Survey survey)
    {
        Column? profit = table.First(ColumnRole.Profit);
        (List<int> limits, List<int> ignored, bool isApart) = ([], [], false);
        foreach ((int at, int row) in Limits.MayList(table) ? [] : table.Rows.Index())
        {
            isApart = table.Sheet.FollowsBlank(row) || (isApart && table.Sheet.FilledCount(row) < table.Columns.Length);
            bool standsOut = at == 0 || at >= table.Rows.Count - LastRows || isApart || profit?.IsBlankAt(row) == true;
            if ((!standsOut && survey.Said.Rows.Count == 0) || !HasOnlyAmounts(table.RowAt(row)))
                continue;

            string label = table.RowAt(row).FirstFilled;
            RowRole? said = Corrections.WordOn(table.RowAt(row), survey.Said)?.Role;
            bool? holdsLimits = said is null ? HoldsLimits(table, at, isApart) : said == RowRole.Capacity;
            if (holdsLimits == true)
                limits.Add(row);
            else if (holdsLimits is null && MayAsk(table))
                survey.Doubts.Settle(
                    table.About(DoubtCode.Row, label, row),
                    $"What is the row {Excerpt.Of(label)}?",
                    new("data", "A row like the others"),
                    new("limit", "It states limits", () => limits.Add(row)),
                    new("ignore", "Leave it out", () => ignored.Add(row))
                );
        }
        table.SetAside(limits, RowRole.Capacity);
        table.SetAside(ignored);
    }

    private static bool HasOnlyAmounts(Row cells) =>
        SummaryRows.AmountIn(cells) is not null
        || (
            cells.FilledCount > 2
            && !Amounts.LooksLikeOne(cells.FirstFilled)
            && cells.Cells.Count(Amounts.LooksLikeOne) == cells.FilledCount - 1
        );

    /// <summary>Null where it may.</summary>
    private static bool? HoldsLimits(Table table, int at, bool isApart)
    {
        Row cells = table.RowAt(table.Rows[at]);
        LabelledAmount? fact = SummaryRows.AmountIn(cells);
        string label = fact?.Label ?? cells.FirstFilled;
        Column? profit = table.First(ColumnRole.Profit);
        bool speaks = SummaryRows.SpeaksOfLimit(label);
        bool saysOnlyLimit = speaks && (Vocabulary.Gist(label) == "" || cells.Cells.Any(SummaryRows.IsSign));
        bool isShort = cells.FilledCount < table.Columns.Length;
        bool lacksProfit = profit?.IsBlankAt(table.Rows[at]) == true;
        bool isAtEnd = at >= table.Rows.Count - LastRows && !SummaryRows.HasTotalWord(cells.FirstFilled);

        if (
            saysOnlyLimit
                ? isShort || fact is not null
                : speaks && ((isApart && isShort) || (lacksProfit && fact is null))
        )
            return true;
        if (fact is not null && isApart && isShort && isAtEnd && at > 0 && table.IsMain && !lacksProfit)
            return true;
        if (!isAtEnd || table.IsMatrix)
            return false;
        bool endsWithoutProfits =
            lacksProfit
            && table.Rows.Count - profit!.FilledRows.Count <= LastRows
            && table.Rows.Skip(at).All(profit.IsBlankAt)
            && !table.Columns.Any(column => column.IsTie);
        return saysOnlyLimit || (speaks && (isShort || isApart)) || endsWithoutProfits ? null : false;
    }

    /// <summary>A template numbers its rows before anybody fills them.</summary>
    private static bool IsNumberedBlank(Table table, int row) =>
        table.Columns is [{ HoldsNumbers: true } first, _, _, ..] && first.IsAmountAt(row);

    /// <summary>A row with one cell heads those below it, or is a remark at the end.</summary>
    private static void SettleHeadings(Table table, Survey survey)
    {
        bool hasAmounts = table.Has(ColumnRole.Profit) || table.Amounts.Any();
        List<int> lone = table.Rows.FindAll(row =>
            table.Sheet.FilledCount(row) == 1
            && table.Sheet.FirstFilled(row) <= table.Columns[0].Index
            && !table.IsMatrix
            && (
                hasAmounts
                || IsNumberedBlank(table, row)
                || table.Sheet.FollowsBlank(row)
                || table.Sheet.MarkedAt(row)?.Merges is not null
            )
            && Corrections.WordOn(table.RowAt(row), survey.Said)?.Role != RowRole.Data
        );
        table.SetAside(lone);
        List<(string Heading, List<int> Rows)> sections = [];
        int next = 0;
        foreach (int row in table.IsMain && lone is not [] ? table.Rows : [])
        {
            int before = next;
            while (next < lone.Count && lone[next] < row)
                next++;
            if (next > before)
                sections.Add((table.RowAt(lone[next - 1]).FirstFilled, []));
            if (sections is [.., var last])
                last.Rows.Add(row);
        }
        List<int> dropped = [];
        foreach (
            (string heading, List<int> rows) in sections is [var only] && only.Rows.Count == table.Rows.Count
                ? []
                : sections
        )
            survey.Doubts.Settle(
                table.About(DoubtCode.Section, heading, rows) with
                {
                    Others = sections.Select(section => section.Heading),
                },
                $"Do the rows under {Excerpt.Of(heading)} count?",
                new("data", "Yes"),
                new("required", "Yes, and every plan has them", () => table.Pin(rows, ColumnRole.Required)),
                new("excluded", "No, they are ruled out", () => table.Pin(rows, ColumnRole.Excluded)),
                new("ignore", "No, leave them out", () => dropped.AddRange(rows))
            );
        table.SetAside(dropped);
    }
}
