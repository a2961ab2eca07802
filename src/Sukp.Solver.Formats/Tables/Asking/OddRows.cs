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
        bool lacksFewProfits = profit is not null && table.Rows.Count - profit.FilledRows.Count <= LastRows;
        (List<int> limits, List<int> ignored, bool isApart) = ([], [], false);
        foreach ((int at, int row) in Limits.MayList(table) ? [] : table.Rows.Index())
        {
            bool isAtEnd = at >= table.Rows.Count - LastRows;
            bool lacksProfit = profit?.IsBlankAt(row) == true;
            isApart = table.Sheet.FollowsBlank(row) || (isApart && table.Sheet.FilledCount(row) < table.Columns.Length);
            if (!isAtEnd && !isApart && !lacksProfit && at > 0 && survey.Said.Rows.Count == 0)
                continue;
            Row cells = table.RowAt(row);
            string label = cells.FirstFilled;
            bool isFact = SummaryRows.AmountIn(cells) is not null;
            bool isShort = cells.FilledCount < table.Columns.Length;
            if (
                !isFact
                && !(
                    cells.FilledCount > 2
                    && !Amounts.LooksLikeOne(label)
                    && cells.Cells.Count(Amounts.LooksLikeOne) == cells.FilledCount - 1
                )
            )
                continue;
            bool speaks = SummaryRows.SpeaksOfLimit(SummaryRows.AmountIn(cells)?.Label ?? label);
            bool isOnlyLimit = speaks && Vocabulary.Gist(SummaryRows.AmountIn(cells)?.Label ?? label) == "";
            bool isPlain =
                speaks && (isOnlyLimit ? isShort || isFact : isApart && isShort || (lacksProfit && !isFact))
                || (
                    isFact
                    && isApart
                    && isShort
                    && at > 0
                    && table.IsMain
                    && !lacksProfit
                    && !SummaryRows.HasTotalWord(label)
                    && isAtEnd
                );
            bool isPossible =
                isAtEnd
                && !table.IsMatrix
                && !SummaryRows.HasTotalWord(label)
                && (
                    isOnlyLimit
                    || (speaks && (isShort || isApart))
                    || (
                        lacksProfit
                        && lacksFewProfits
                        && at == table.Rows.Count - 1
                        && !table.Columns.Any(column => column.IsTie)
                    )
                );
            RowRole? said = Corrections.WordOn(cells, survey.Said)?.Role;
            if (said is RowRole.Capacity || (said is null && isPlain))
                limits.Add(row);
            else if (said is null && isPossible && MayAsk(table))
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

    /// <summary>A row with one cell heads those below it, or is a remark at the end.</summary>
    private static void SettleHeadings(Table table, Survey survey)
    {
        bool hasAmounts = table.Has(ColumnRole.Profit) || table.Amounts.Any();
        List<int> lone = table.Rows.FindAll(row =>
            table.Sheet.FilledCount(row) == 1
            && table.Sheet.FirstFilled(row) <= table.Columns[0].Index
            && !table.IsMatrix
            && (hasAmounts || table.Sheet.FollowsBlank(row) || table.Sheet.MarkedAt(row)?.Merges is not null)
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
                new("excluded", "No, they are ruled out", () => table.RuledOut.UnionWith(rows)),
                new("ignore", "No, leave them out", () => dropped.AddRange(rows))
            );
        table.SetAside(dropped);
    }
}
