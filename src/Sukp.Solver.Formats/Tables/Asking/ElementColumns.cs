namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles the columns that say which elements an item needs.</summary>
internal sealed class ElementColumns(Survey survey)
{
    private HashSet<int> ItemCodes => field ??= survey.CodesOf(Subject.Item);
    private HashSet<int> ListedCodes => field ??= survey.CodesOf(Subject.Element);

    public void Settle()
    {
        foreach (Table table in survey.OfElements)
        {
            foreach (
                Column column in table.Open.Where(column =>
                    column.Topic is Topic.Reverse or Topic.Item or Topic.AnyOf && IsOfUsers(column)
                )
            )
                column.Take(ColumnRole.UsedBy);
        }
        foreach (Table table in survey.OfItems)
        {
            foreach (Column column in table.Open.Where(column => HoldsNeeds(column)).ToArray())
                column.Take(ColumnRole.Element);
            if (table.Element is Column element)
                SettleBeside(table, element);
            foreach (
                Column column in table.Open.Where(column =>
                    column.Topic is Topic.AnyOf or Topic.Substitutes && (!column.IsEmpty || table.Header.IsOwn)
                )
            )
                SettleAlternatives(table, column);
        }
        SettleNeeds();
    }

    private bool IsOfUsers(Column column) =>
        !column.IsEmpty && (column.Names(ItemCodes) || (column.Topic == Topic.Reverse && !column.Names(ListedCodes)));

    private bool HoldsNeeds(Column column)
    {
        (Table table, Column item) = (column.Table, column.Table.Item!);
        if (column.Heading is { Topic: Topic.Element, Clarity: Clarity.Own })
            return true;
        if ((survey.Said.Layout == TableLayout.Rows || table.Said?.Layout == ReadingLayout.Rows) && column.HoldsText)
            return true;
        if (
            column.IsEmpty
            || column.Topic is not (Topic.Element or Topic.Needs or Topic.Item or Topic.None)
            || (column.HoldsMarks && !column.Names(ListedCodes) && column.Topic != Topic.Element)
        )
            return false;
        bool namesOthers =
            column.Names(ItemCodes)
            && 2 * column.FilledRows.Count(row => column.CodeAt(row) == item.CodeAt(row)) < column.FilledRows.Count;
        if (ListedCodes.Count > 0)
            return column.Names(ListedCodes)
                && (column.Topic == Topic.Needs ? !namesOthers : column.Topic == Topic.Element || !table.Links);
        if (
            column.Topic is Topic.None or Topic.Item
            || (namesOthers && column.Topic == Topic.Needs)
            || !column.Heading.IsPlain
            || table.Links && column.Heading.Stem != table.Element?.Heading.Stem
        )
            return false;
        Column? weight = table.First(ColumnRole.Weight)
            ?? table.OpenOn(Topic.Weight).FirstOrDefault(amounts => amounts.HoldsAmounts);
        if (!item.IsUnique && (column.Topic == Topic.Element || weight is null || column.Determines(weight)))
            return !item.Determines(column) || weight is null || column.Determines(weight);
        if (weight is null)
            return false;
        bool hasLists = weight.Heading.IsPlural && weight.Values.Any(cell => !Amounts.LooksLikeOne(cell));
        HashSet<int> weighed = [.. weight.FilledRows.Select(column.CodeAt)];
        bool isGivenOnce =
            !column.Heading.IsPlural
            && column.FilledRows.Exists(row => weight.CodeAt(row) == 0)
            && column.FilledRows.TrueForAll(row => weighed.Contains(column.CodeAt(row)));
        return hasLists
            || (
                weight.FilledRows.DistinctBy(column.CodeAt).Count()
                    == weight.FilledRows.DistinctBy(row => (column.CodeAt(row), weight.CodeAt(row))).Count()
                && (isGivenOnce || IsShared(column, weight))
            );
    }

    /// <summary>Rows with the same component and the same cost may each pay it, or share it.</summary>
    private bool IsShared(Column column, Column weight) =>
        column.IsUnique
            ? column is { IsWhole: true, Topic: Topic.Element, Heading.IsPlural: false }
            : column.Table.Columns.Count(other => other.Heading.Stem == column.Heading.Stem) > 1
                || !survey.Doubts.Prefers(
                    column.About(DoubtCode.Shared),
                    $"Rows with the same {column} have the same {weight}. Do they share it?",
                    ("own", "No, each row has its own"),
                    ("shared", "Yes, it is paid once for all of them")
                );

    private static void SettleBeside(Table table, Column element)
    {
        foreach (Column column in table.Open.Where(column => !column.IsEmpty).ToArray())
        {
            if (
                column.Topic is Topic.Needs or Topic.NotNeeded
                && column.Values.All(cell => Marks.Under(column.Header, cell) is not null)
            )
                column.Take(column.Topic == Topic.Needs ? ColumnRole.Needed : ColumnRole.NotNeeded);
            else if (
                column.Header == ""
                && column.Index > element.Index
                && !table.Amounts.Any(amounts => amounts.Index < column.Index)
            )
                column.Take(ColumnRole.Element);
        }
        if (
            table.With(ColumnRole.Element).ToArray() is [Column one, Column other]
            && (one.Heading.IsKey ^ other.Heading.IsKey)
            && one.Determines(other)
            && other.Determines(one)
        )
            (one.Heading.IsKey ? other : one).Take(ColumnRole.Name, Subject.Element);
        else
            table
                .OpenOn(Topic.Element)
                .FirstOrDefault(name => name.Heading.IsTitle && element.Determines(name))
                ?.Take(ColumnRole.Name, Subject.Element);
    }

    private void SettleAlternatives(Table table, Column column)
    {
        if (!table.Header.IsOwn && column.Names(ItemCodes) && !column.Names(ListedCodes))
            return;
        bool hasElements = table.Element is not null;
        Reply group = new("anyOf", "The thing needs one of them too", () => column.Take(ColumnRole.AnyOf));
        Reply substitutes = new("substitutes", $"Each will do in place of what is under {table.Element}", () =>
            column.Take(ColumnRole.Substitutes)
        );
        bool isPlain =
            column.Topic == Topic.Substitutes
                ? hasElements
                : column.Heading.Stem != "alternative" || (!hasElements && ListedCodes.Count > 0);
        survey.Doubts.Settle(
            column.About(DoubtCode.Column) with
            {
                IsPlain =
                    isPlain && (hasElements || ListedCodes.Count > 0 || !table.Amounts.Any() || table.Header.IsOwn),
            },
            $"What does {column} list?",
            [
                .. !hasElements ? [group]
                : column.Topic == Topic.Substitutes ? [substitutes]
                : (Reply[])[group, substitutes],
                new("ignore", "Nothing that bears on the plan", () => column.Take(ColumnRole.Ignore)),
            ]
        );
        if (column.Role == ColumnRole.AnyOf)
            table.Open.FirstOrDefault(number => number.Heading.Stem == "group")?.Take(ColumnRole.Group);
    }

    /// <summary>One test is enough to cover a requirement, as a rule. That is too likely to pass over, and too little to assume.</summary>
    private void SettleNeeds()
    {
        Column? cover = survey
            .Records.SelectMany(table => table.With(ColumnRole.Element, ColumnRole.UsedBy))
            .FirstOrDefault(column => Vocabulary.SpeaksOfCover(column.Header));
        if (
            cover is not null
            && survey.Records.Any(table =>
                table.Has(ColumnRole.UsedBy) || table is { Item: not null, Element: not null }
            )
        )
            survey.Needs ??= survey.Doubts.Ask(
                cover.About(DoubtCode.Needs) with
                {
                    Subject = "",
                    OnAsked = null,
                },
                $"Where {cover} gives a thing several, does it need them all?",
                ("any", "No, any one is enough", Needs.Any),
                ("all", "Yes, all of them", Needs.All)
            );
    }
}
