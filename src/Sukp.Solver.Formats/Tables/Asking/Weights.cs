using Sukp.Solver.Formats.Workbooks;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles what the capacity limits.</summary>
internal sealed class Weights(Survey survey)
{
    private const int ColumnsFirst = 8;

    /// <summary>Where only budgets limit, a weight is taken if it is plain, and otherwise none is.</summary>
    private bool AreNeeded => survey.Limits.HasCapacity || !(survey.Limits.Any || survey.Fixed.Has(FixedSheet.Budgets));

    public void Settle()
    {
        Array.ForEach(survey.Records, TakeUnitsAndSpill);
        if (!survey.Records.Any(table => table.Links))
            SettleOwn();
        if (!survey.Records.Any(table => table.Links))
            return;
        SettleShared();
        foreach (Table table in survey.OfItems)
            SettleBeside(table);
    }

    /// <summary>The first columns that differ only in their numbers, as years do.</summary>
    public static Column[] Series(Column[] columns) =>
        columns
            .GroupBy(column => (column.Table, string.Concat(column.Header.Where(letter => !char.IsDigit(letter)))))
            .FirstOrDefault(alike => alike.Count(column => column.Header.Any(char.IsDigit)) > 1)
            ?.ToArray()
        ?? [];

    private static Column[] Candidates(IEnumerable<Table> tables) =>
        [
            .. tables
                .SelectMany(table => table.Amounts)
                .OrderBy(column =>
                    (
                        column.Topic switch
                        {
                            Topic.Weight => 0,
                            Topic.Limit => 1,
                            Topic.None => 2,
                            _ => 3,
                        },
                        column.Heading.Clarity
                    )
                ),
        ];

    private void SettleOwn()
    {
        Table[] tables = survey.OfItems;
        if (tables.Any(table => table.Has(ColumnRole.Weight)))
            return;
        Reply each = new("(one)", "The number of things chosen", () =>
            Array.ForEach(Array.FindAll(tables, table => table.IsMain), table =>
                table.Add("count", ColumnRole.Weight, _ => "1", Subject.Item)
            )
        );
        Column[] candidates = Candidates(tables);
        Column[] shared =
        [
            .. tables
                .SelectMany(table => table.Open)
                .Where(column =>
                    column.HoldsText
                    && (
                        column.Topic is Topic.Element or Topic.Needs
                        || (
                            column.Topic == Topic.None
                            && column.Codes.Count > 1
                            && (candidates is [] || !column.IsUnique && candidates.Any(column.Determines))
                        )
                    )
                    && !column.Values.Take(5).Any(Vocabulary.HasDate)
                )
                .OrderBy(column => (column.Topic == Topic.None, column.IsUnique))
                .DistinctBy(column => column.Heading.Stem),
        ];
        Choose(
            candidates,
            "",
            Subject.Item,
            isOnePlain: false,
            [
                .. Grades.Offers(tables, ColumnRole.Weight, column => column.Take(ColumnRole.Weight)),
                each,
                .. shared
                    .SelectMany(column => Wording.AsNeeds(column, survey))
                    .OrderBy(reply => reply.Id.StartsWith("any", StringComparison.Ordinal)),
            ]
        );
    }

    private void SettleShared()
    {
        Table[] tables = Array.FindAll(survey.Records, table => table.Element is not null);
        Column[] said = [.. tables.SelectMany(table => table.With(ColumnRole.Weight))];
        if (said is not [] || survey.OfItems.Any(table => table.Aside.ContainsValue(RowRole.Values)))
            return;
        Table[] listing = Array.FindAll(tables, table => table.Item is null && table.Amounts.Any());
        Column[] candidates = Candidates(listing is [] ? tables : listing);
        string name = tables.FirstOrDefault()?.Element!.Name ?? "";
        Choose(
            candidates,
            name,
            listing is [] ? null : Subject.Element,
            isOnePlain: candidates is [],
            new Reply("(one)", $"The number of different things under {Excerpt.Of(name)}")
        );
    }

    private void Choose(Column[] all, string subject, Subject? of, bool isOnePlain, params Reply[] others)
    {
        Column[] candidates =
        [
            .. all.DistinctBy(column =>
                column.Table.With(ColumnRole.Element).Count() > 1 ? column.Heading.Stem : column.Name
            ),
        ];
        bool isPlain = Profits.IsPlain(candidates, Topic.Weight);
        if (!isPlain && !AreNeeded)
            return;

        // Numbered columns of elements each have their weights.
        bool IsTwin(Column one, Column other) =>
            one.Name == other.Name
            || (one.Heading.Stem == other.Heading.Stem && one.Table.With(ColumnRole.Element).Count() > 1);
        void Take(params Column[] chosen) =>
            Array.ForEach(Array.FindAll(all, column => chosen.Any(one => IsTwin(one, column))), column =>
                column.Take(ColumnRole.Weight, of)
            );
        Column[] parts =
            Array.FindAll(candidates, column =>
                column.Topic == Topic.Weight && !SummaryRows.HasTotalWord(column.Header)
            )
                is [_, _, ..] costs
                ? costs
            : Series(candidates) is [_, ..] series ? series
            : candidates.Length <= 3 ? candidates
            : [];
        List<Reply> replies =
        [
            .. candidates.Select(column => new Reply(
                column.Name,
                $"{column}, such as {Excerpt.List(column.Values.Take(3))}",
                () => Take(column)
            )),
        ];
        if (parts.Length > 1)
            others =
            [
                new(
                    string.Join(" + ", parts.Select(column => column.Name)),
                    $"The sum of {Excerpt.List(parts.Select(column => column.Name))}",
                    () => Take(parts)
                ),
                .. others,
            ];
        replies.InsertRange(Math.Min(replies.Count, ColumnsFirst), others);
        Matter matter = candidates.FirstOrDefault()?.About(DoubtCode.Weight)
            ?? new(DoubtCode.Weight, survey.Records[0].Place);
        survey.Doubts.Settle(
            matter with
            {
                Subject = subject,
                IsPlain = isPlain || isOnePlain,
                Cells = [],
            },
            "What does the capacity limit?",
            replies
        );
    }

    /// <summary>A cost beside an item that also needs elements may be its own, or only their sum.</summary>
    private void SettleBeside(Table table)
    {
        foreach (
            Column column in table.Has(ColumnRole.Weight)
                ? []
                : table.OpenOn(Topic.Weight).Where(column => column.HoldsAmounts && !column.IsEmpty)
        )
        {
            if (
                table is { Element: Column element, Item.IsUnique: false }
                && element.Determines(column)
                && column.Heading.IsPlain
                && survey.OfElements.Any(list => list.With(ColumnRole.Weight).Any(weight => weight.Name == column.Name))
            )
                column.Take(ColumnRole.Weight, Subject.Element);
            else if (table.Item!.Determines(column))
                survey.Doubts.Settle(
                    column.About(DoubtCode.OwnEffort),
                    $"Does {column} come on top of what a thing needs?",
                    new("own", "Yes, it is the thing's own", () => column.Take(ColumnRole.Weight, Subject.Item)),
                    new("ignore", "No. It is their sum, or something else")
                );
        }
    }

    private void TakeUnitsAndSpill(Table table)
    {
        foreach ((Column amounts, Column unit) in table.Columns.Zip(table.Columns.Skip(1)))
        {
            bool holdsUnits =
                unit.Role == ColumnRole.Unit
                || (
                    unit is { IsOpen: true, HoldsText: true }
                    && (
                        unit.Topic == Topic.Unit
                            ? amounts.Topic is Topic.Weight or Topic.Profit || unit.Values.All(Units.IsKnown)
                            : unit.Topic == Topic.None
                                && unit.Values.All(cell => cell.Length > 1 && Units.IsKnown(cell))
                    )
                );
            if (!holdsUnits || !amounts.HoldsNumbers)
                continue;
            amounts.Replace(
                amounts.FilledRows.Where(row =>
                    amounts.IsAmountAt(row) && !unit.IsBlankAt(row) && Amounts.Split(amounts[row]).Unit is null
                ),
                row => $"{amounts[row]} {unit[row]}"
            );
            unit.Take(ColumnRole.Unit);
        }
        Column[] spill =
        [
            .. table.Open.Where(column =>
                column.Header == "" && column.Index > table.Element?.Index && table.Item is not null
            ),
        ];
        if (
            spill is [{ HoldsAmounts: false }, { HoldsAmounts: true }, ..]
            && table.Sheet.WidthOf(table.HeaderRow) > spill[^1].Index
        )
            survey.Doubts.Settle(
                spill[0].About(DoubtCode.Column),
                "The last columns have no headers. What are they?",
                new("element", $"More of {table.Element}, each with its amount", () =>
                {
                    foreach (
                        Column column in table
                            .Amounts.Concat(spill)
                            .Where(column => column.Index > table.Element!.Index)
                            .ToArray()
                    )
                        column.Take(column.HoldsAmounts ? ColumnRole.Weight : ColumnRole.Element, Subject.Element);
                }),
                new("ignore", "Nothing that bears on the plan", () =>
                    Array.ForEach(spill, column => column.Take(ColumnRole.Ignore))
                )
            );
    }
}
