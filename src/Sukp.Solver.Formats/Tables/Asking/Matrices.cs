namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles whether a table is a matrix of marks, which way it runs, and which row has its columns' amounts.</summary>
internal static class Matrices
{
    // A row of amounts and a row of totals.
    private const int MaxOtherCells = 2;

    public static bool HoldsMarks(Column column)
    {
        int others = column.FilledRows.Where(row => Marks.Of(column[row]) is null).Take(MaxOtherCells + 1).Count();
        return others <= MaxOtherCells && 2 * others <= column.Table.Rows.Count;
    }

    public static void Settle(Table table, Survey survey)
    {
        ReadingLayout? wanted = (ReadingLayout?)survey.Said.Layout ?? table.Said?.Layout;
        if (
            table.Header.IsOwn
            || (!table.IsMatrix && wanted is ReadingLayout.Pairs or ReadingLayout.Lists or ReadingLayout.Rows)
        )
            return;
        bool isBare =
            table.Header.Rows is []
            && table.Columns.Length > 2
            && table.Columns.All(column => column.IsEmpty || column.HoldsMarks);
        Column first = table.Id ?? (isBare ? table.Add("row", role: null, table.PlaceOf) : table.Columns[0]);
        Column[] marks = MarksOf(table, first);
        int[] amounts = [.. table.Rows.Where(row => HoldsAmounts(table, row, first, marks, survey.Said))];
        if (
            marks is []
            || (
                !table.IsMatrix && wanted != ReadingLayout.Matrix && !LooksLikeOne(table, first, marks, amounts, survey)
            )
        )
            return;
        bool? rowsAreItems = RowsAreItems(
            table,
            first,
            marks,
            amounts.Select(row => TopicOf(first[row], survey.Said)),
            survey
        );
        bool namesItems =
            rowsAreItems == true
                ? first.Topic is Topic.Item || first.Header == ""
                : first.Heading is { Topic: Topic.Element, Clarity: Clarity.Own };
        bool isPlain =
            rowsAreItems is not null
            && (
                survey.Needs is not null
                || table.IsMatrix
                || (namesItems && !marks.Any(mark => Vocabulary.SpeaksOfCover(mark.Header)))
            )
            && (
                amounts is not []
                || survey.Tables.Count > 1
                || marks.Length > 2
                || first.Heading.Clarity == Clarity.Own
                || wanted is not null
            );
        Reply As(bool areItems, Needs needs) =>
            new(
                $"{(areItems ? "rows" : "columns")} need {(needs == Needs.All ? "all" : "any")}",
                $"Each {(areItems ? "row" : "column")} needs {(needs == Needs.All ? "all" : "any one")} of the {(areItems ? "columns" : "rows")} that it has a mark in",
                () => Take(table, first, marks, areItems, needs, survey)
            );
        bool likely = rowsAreItems ?? true;
        Needs[] kinds = survey.Needs is Needs said ? [said] : [Needs.All, Needs.Any];
        survey.Doubts.Settle(
            marks[0].About(DoubtCode.Matrix) with
            {
                Subject = first.Name,
                IsPlain = isPlain,
                Cells = marks.Select(mark => mark.Name),
            },
            $"What do the marks under {Excerpt.List(marks.Take(3).Select(mark => mark.Name))} mean?",
            [
                .. kinds.Select(needs => As(likely, needs)),
                .. kinds.Select(needs => As(!likely, needs)),
                new("no", "They are no needs"),
            ]
        );
        foreach (int row in table.IsMatrix ? amounts : [])
            SettleAmounts(table, row, survey);
    }

    /// <summary>Beside ticks, a cross is their opposite, unless empty cells are that already.</summary>
    public static void SettleCrosses(Table table, Survey survey)
    {
        Column[] With(IEnumerable<string> marks)
        {
            int[] codes = [.. marks.Select(table.Sheet.Texts.CodeOf).Where(code => code > 0)];
            return Array.FindAll(table.Columns, column =>
                column != table.Id
                && codes.Any(column.Codes.Contains)
                && (column.Role == ColumnRole.Mark || column.HoldsMarks)
            );
        }
        Column[] ticked = With(Marks.Ticks);
        Column[] crossed = ticked is [] ? [] : With(Marks.Crosses.Append("X"));
        table.CrossMeansNo = table.Said?.CrossMeansNo
            ?? (
                crossed is [Column first, ..]
                && survey.Doubts.Prefers(
                    first.About(DoubtCode.Cross) with
                    {
                        Subject = table.Id!.Name,
                        IsPlain = crossed.Concat(ticked).All(column => column.IsWhole),
                        OnAsked = null,
                    },
                    "The table has ticks, crosses and empty cells. What does a cross mean?",
                    ("no", "The opposite of a tick"),
                    ("yes", "The same as a tick")
                )
            );
    }

    /// <summary>A header such as "Cost" or "Done" keeps its meaning, unless it stands among marks.</summary>
    private static Column[] MarksOf(Table table, Column first)
    {
        int[] labelled =
        [
            .. table
                .Rows.Take(3)
                .Union(table.Rows.TakeLast(3))
                .Where(row => Heading.Of(first[row]) is { IsPlain: true, Topic: Topic.Weight }),
        ];
        bool MayBe(Column column) =>
            column.Role == ColumnRole.Mark
            || (column.IsOpen && column != first && (column.Header != "" || table.Header.Rows is []));
        bool IsPlainly(Column column) =>
            column.Heading.IsPlain && column.Topic is not (Topic.Item or Topic.Element or Topic.Team or Topic.Period);
        Column[] sure =
        [
            .. table.Columns.Where(column =>
                MayBe(column)
                && (
                    !column.IsOpen
                    || (
                        !IsPlainly(column)
                        && (HoldsMarks(column) || (!column.HoldsNumbers && labelled.Any(column.IsAmountAt)))
                    )
                )
            ),
        ];
        Column[] between = sure is []
            ? []
            :
            [
                .. table.Columns.Where(column =>
                    MayBe(column) && column.Index >= sure[0].Index && column.Index <= sure[^1].Index
                ),
            ];
        return labelled is not [] || 4 * sure.Length >= 3 * between.Length ? between : sure;
    }

    private static Topic TopicOf(string label, Reading said) =>
        label.Equals(said.WeightColumn, StringComparison.OrdinalIgnoreCase) ? Topic.Weight
        : label.Equals(said.ProfitColumn, StringComparison.OrdinalIgnoreCase) ? Topic.Profit
        : Heading.Of(label).Topic;

    private static bool HoldsAmounts(Table table, int row, Column first, Column[] marks, Reading said)
    {
        if (marks is [] || !marks[0].IsAmountAt(row) && !marks[^1].IsAmountAt(row) || SummaryRows.IsSummary(first[row]))
            return false;
        bool hasOwnAmount = table.Columns.Any(column =>
            column.Topic is Topic.Profit or Topic.Weight && column.Index < marks[0].Index && column.IsAmountAt(row)
        );
        return Corrections.WordOn(new(0, [first[row]]), said) is ReadingRow word
            ? word.Role == RowRole.Values
            : !hasOwnAmount
                && (
                    TopicOf(first[row], said) is Topic.Profit or Topic.Weight
                    || 2 * marks.Count(mark => Marks.Of(mark[row]) is null) > marks.Length
                );
    }

    private static bool LooksLikeOne(Table table, Column first, Column[] marks, int[] amounts, Survey survey)
    {
        Column[] others = [.. table.Columns.Except(marks).Where(column => !column.IsEmpty)];
        bool Has(Topic topic) => others.Any(column => column.Topic == topic && column != first);
        int filled = marks.Count(mark =>
            !mark.IsEmpty && (amounts is not [] || mark.Values.Any(cell => Marks.Of(cell) is not null))
        );
        bool isSquare =
            2 * marks.Count(mark => first.Has(mark.Header)) > marks.Length
            && !survey.Tables.Exists(other =>
                other.Columns[0].Heading is { Topic: Topic.Element, Clarity: Clarity.Own }
            );
        return filled > 1
            && (first.Topic != Topic.Team || survey.Tables.Count == 1)
            && filled + 1 >= others.Length
            && (amounts is not [] || !(isSquare || (Has(Topic.Weight) && (Has(Topic.Profit) || Has(Topic.Element)))));
    }

    /// <summary>Null where nothing shows it, or the signs disagree.</summary>
    private static bool? RowsAreItems(
        Table table,
        Column first,
        Column[] marks,
        IEnumerable<Topic> rowLabels,
        Survey survey
    )
    {
        if (!first.IsOpen)
            return first.Role == ColumnRole.Item;
        HashSet<Topic> signs =
        [
            .. rowLabels.Select(topic =>
                topic == Topic.Weight ? Topic.Profit
                : topic == Topic.Profit ? Topic.Weight
                : default
            ),
        ];
        IEnumerable<Table> describing = survey.Tables.Where(other =>
            other == table || other.Columns[0].Names(first.Codes)
        );
        signs.UnionWith(describing.SelectMany(other => other.Columns).Except(marks).Select(column => column.Topic));
        return (signs.Contains(Topic.Profit), signs.Contains(Topic.Weight)) switch
        {
            (true, false) => true,
            (false, true) when first.Topic != Topic.Item => false,
            _ => first.Heading is { IsPlain: true, Topic: Topic.Item } ? true
            : first.Heading is { Clarity: Clarity.Own, Topic: Topic.Element } ? false
            : null,
        };
    }

    private static void Take(Table table, Column first, Column[] marks, bool rowsAreItems, Needs needs, Survey survey)
    {
        first.Take(rowsAreItems ? ColumnRole.Item : ColumnRole.Element);
        Array.ForEach(marks, mark => mark.Take(ColumnRole.Mark));
        survey.Needs = needs;
    }

    private static void SettleAmounts(Table table, int row, Survey survey)
    {
        (Topic topic, string what) = table.Item is null ? (Topic.Profit, "are worth") : (Topic.Weight, "weigh");
        Reply[] replies =
        [
            new("values", $"What the columns {what}", () => table.SetAside([row], RowRole.Values)),
            new("ignore", "Nothing. Leave it out", () => table.SetAside([row])),
        ];
        bool isPlain =
            TopicOf(table.LabelOf(row), survey.Said) == topic
            || Corrections.WordOn(new(0, [table.LabelOf(row)]), survey.Said) is not null;
        bool isSecond = table.Aside.ContainsValue(RowRole.Values);
        survey.Doubts.Settle(
            table.About(DoubtCode.Row, table.LabelOf(row), row) with
            {
                IsPlain = isPlain && !isSecond,
            },
            $"What does the row {Excerpt.Of(table.LabelOf(row))} hold?",
            isSecond ? replies[1..] : replies
        );
    }
}
