namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles what should be as large as possible, and so which tables hold the plan.</summary>
internal static class Profits
{
    private const string Count = "(count)";

    // So that counting is among the first choices shown.
    private const int BeforeCount = 10;

    public static void Settle(Survey survey)
    {
        SettleRivals(survey);
        Table[] live = survey.Live;
        survey.ProfitIsRate =
            survey.Doubts.AnswerTo(DoubtCode.Profit)?.EndsWith(" * effort", StringComparison.Ordinal) == true;
        Table[] valued = Array.FindAll(live, table =>
            table.Has(ColumnRole.Profit) || (table.Item is null && table.Aside.ContainsValue(RowRole.Values))
        );
        if (valued is [])
            Choose(live, survey);
        else
            Array.ForEach(valued, table => table.IsMain = table.Has(ColumnRole.Profit));
    }

    /// <summary>Whether the first is the only one with a usual word, or has our own word in a table of our own words.</summary>
    public static bool IsPlain(Column[] candidates, Topic topic) =>
        Array.FindAll(candidates, column =>
            column.Topic == topic
            || (topic == Topic.Weight && column is { Topic: Topic.Limit, IsUnique: true, Codes.Count: > 1 })
        )
            is [Column first, .. Column[] rivals]
        && first.Topic == topic
        && first.Heading.IsPlain
        && rivals.All(rival =>
            first.Heading.Clarity == Clarity.Own
            && rival.Heading.Clarity != Clarity.Own
            && first.Table.Columns.Count(column => column.Heading is { IsBasic: true, Clarity: Clarity.Own }) > 1
        );

    private static void Choose(Table[] tables, Survey survey)
    {
        Table[] plans =
        [
            .. tables
                .Where(table => !ListsElements(table) && !Limits.MayList(table))
                .OrderByDescending(table => (long)table.Rows.Count * table.Columns.Length),
        ];
        Column[] all = [.. plans.SelectMany(table => table.Amounts).Where(column => column.IsOpen)];
        Column[] candidates = [.. all.OrderBy(Rank).DistinctBy(column => column.Name)];
        Table[] countable =
        [
            .. plans
                .DefaultIfEmpty(
                    tables.FirstOrDefault() ?? throw new InvalidInputException("reading", "Every table is left out.")
                )
                .OrderBy(table => table.Item is null && !table.Columns.Any(column => column.Topic == Topic.Item))
                .DistinctBy(table => table.Name),
        ];
        void Take(Column column)
        {
            foreach (
                Column same in all.Where(other =>
                        other.Name == column.Name
                        && (other.Table.Name == column.Table.Name || other.Topic == Topic.Profit)
                    )
                    .Append(column)
            )
            {
                same.Take(ColumnRole.Profit);
                same.Table.IsMain = true;
            }
        }
        Reply CountIn(Table table) =>
            new(
                table == countable[0] ? Count : $"{Count} {table.Name}",
                $"The number of things chosen{Where(table, tables)}",
                () =>
                    Array.ForEach(Array.FindAll(tables, other => other.Name == table.Name), other =>
                        other.IsMain = !ListsElements(other)
                    )
            );
        IEnumerable<Reply> Offers(Column column)
        {
            if (
                Vocabulary.IsRank(column.Header)
                && column.HoldsNumbers
                && column.Codes.Any(column.Table.Sheet.Texts.IsAmount)
            )
                yield return new($"{column.Name} reversed", $"{column}, where the smallest number is the best", () =>
                {
                    Take(column);
                    Array.ForEach(Array.FindAll(all, same => same.Role == ColumnRole.Profit), Grades.Reverse);
                });
            yield return new(column.Name, $"{column}{Where(column.Table, tables)}", () => Take(column));
            if (Vocabulary.MayBeRate(column.Header))
                yield return new(
                    $"{column.Name} * effort",
                    $"{column} times the effort, if it is already divided by that",
                    () => Take(column)
                );
        }
        Reply[] sums = Weights.Series(candidates) is [Column one, _, ..] series
            ?
            [
                new($"sum from {one.Name}", $"The sum of {Excerpt.List(series.Select(column => column.Name))}", () =>
                    Array.ForEach(series, Take)
                ),
            ]
            : [];
        Reply[] likely =
        [
            .. candidates.Where(column => Rank(column).Kind == 0).SelectMany(Offers),
            .. sums,
            .. candidates.Where(column => Rank(column).Kind == 1).SelectMany(Offers),
        ];
        Reply[] graded = [.. Grades.LookUps(plans, Take), .. Grades.Offers(plans, ColumnRole.Profit, Take)];
        bool isPlain = IsPlain(candidates, Topic.Profit) && !Vocabulary.IsRate(candidates[0].Header);
        bool hasNone =
            likely is []
            && graded is []
            && candidates
                .Where(column => column.Topic == Topic.Weight)
                .DistinctBy(column => column.Heading.Stem)
                .Count() < 2
            && candidates.All(column =>
                column.Topic is Topic.Weight or Topic.Limit
                && (column.Table.IsMatrix || column.Table.Columns.Any(other => other.Topic is Topic.Element))
            );
        Matter matter = candidates.FirstOrDefault()?.About(DoubtCode.Profit)
            ?? new(DoubtCode.Profit, countable[0].Place);
        survey.Doubts.Settle(
            matter with
            {
                // Rows that were counted for want of values may have them by now.
                Subject = isPlain && survey.Doubts.AnswerTo(DoubtCode.Profit) == Count ? candidates[0].Name : "",
                IsPlain = (isPlain && survey.Doubts.AnswerTo(DoubtCode.Profit) != Count) || hasNone,
                Cells = countable[0].Rows.Select(row => $"{countable[0].RowAt(row)}"),
            },
            "What should be as large as possible?",
            [
                .. likely.Take(BeforeCount),
                CountIn(countable[0]),
                .. graded,
                .. likely.Skip(BeforeCount),
                .. candidates.Where(column => Rank(column).Kind > 1).SelectMany(Offers),
                .. countable
                    .Skip(1)
                    .Where(table => table.Columns.Length > 2 || countable[0].Columns.Length <= 2)
                    .Select(CountIn),
            ]
        );
    }

    private static bool ListsElements(Table table) =>
        table.Item is null
        && (
            table.IsMatrix
            || table.Element == table.Columns[0]
            || table.Has(ColumnRole.UsedBy)
            || (
                table.Columns[0].Topic == Topic.Element
                && table.OpenOn(Topic.Reverse).Any(users => !users.IsEmpty && !users.Names(table.Columns[0].Codes))
            )
        );

    private static (int Kind, Clarity) Rank(Column column) =>
        (
            column.Codes.Count == 1 && column.Table.Rows.Count > 1 && column.Topic != Topic.Profit
                ? 3
                : column.Topic switch
                {
                    Topic.Profit => 0,
                    Topic.None when column != column.Table.Columns[0] => 1,
                    _ => 2,
                },
            column.Heading.Clarity
        );

    private static string Where(Table table, Table[] all) => all.Length == 1 ? "" : $", at {table.Place}";

    /// <summary>Two tables that each hold a plan may be two versions of it, or its two halves.</summary>
    private static void SettleRivals(Survey survey)
    {
        Table[] live = Array.FindAll(survey.Live, table => table.Rows is not [] && !table.Header.IsOwn);
        bool IsPlan(Table table) =>
            table.Columns.Length > 2
            && (table.Has(ColumnRole.Profit) || table.OpenOn(Topic.Profit).Any(column => column.HoldsAmounts));
        HashSet<string> twins =
        [
            .. live.Where(table => table.Amounts.Any())
                .CountBy(table => table.Name)
                .Where(alike => alike.Value > 1)
                .Select(alike => alike.Key),
        ];
        Table[] plans = Array.FindAll(live, IsPlan) is [_, ..] valued
            ? valued
            : Array.FindAll(live, table => twins.Contains(table.Name));
        if (plans.Length < 2 || survey.Said.Sheet is not null || plans.All(table => table.Said?.Used == true))
            return;
        string[] names = [.. plans.Select(table => table.Sheet.Tab ?? table.Sheet.Name ?? table.Name)];
        names = names.Distinct().Count() == names.Length ? names : [.. names.Select((name, at) => $"{at + 1}: {name}")];
        bool areParts =
            plans.All(table => table.Sheet.Tab == plans[0].Sheet.Tab && table.Name == plans[0].Name)
            && plans.SelectMany(table => table.Columns[0].Codes).CountBy(code => code).All(id => id.Value == 1);
        List<Reply> replies =
        [
            .. plans.Zip(names, (plan, name) =>
                new Reply(name, $"Only {plan}, at {plan.Place}", () =>
                    Array.ForEach(plans, other => other.IsLeftOut = other != plan)
                )
            ),
        ];
        replies.Insert(areParts ? 0 : Math.Min(replies.Count, 10), new("(all)", "All of them together"));
        survey.Doubts.Settle(
            new(DoubtCode.Plan, plans[1].Place, areParts ? "" : string.Join(", ", names))
            {
                IsPlain = areParts,
                Cells = names,
            },
            "Several tables each hold a plan. Which one is meant?",
            replies
        );
    }
}
