namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Ties each further table to the plan by the ids that it shares: it speaks of the items, or lists what they need.</summary>
internal static class SideTables
{
    public static void Settle(Survey survey)
    {
        HashSet<Table> open =
        [
            .. survey.Live.Where(table =>
                table.Item is null && table.Id != table.Columns[0] && !table.Has(ColumnRole.Budget)
            ),
        ];
        foreach (Table table in survey.OfElements.Except(open))
            Items.AddNames(table, table.Element!, Subject.Element);

        // What one table names may show what the next one is.
        int before = -1;
        while (open.Count > 0 && open.Count != before)
        {
            before = open.Count;
            HashSet<int> items = survey.CodesOf(Subject.Item);
            open.RemoveWhere(table => TakeItems(table, items, survey) || table.Element is not null);
            HashSet<int> elements = survey.CodesOf(Subject.Element);
            Column[] users =
            [
                .. survey
                    .Records.SelectMany(table => table.Columns)
                    .Where(column => column.Role is null or ColumnRole.Element or ColumnRole.AnyOf && !column.IsEmpty),
            ];
            if (
                open.OrderBy(table => !table.Amounts.Any())
                    .FirstOrDefault(table => TakeElements(table, users, items, elements, survey))
                is Table taken
            )
                open.Remove(taken);
        }
    }

    /// <summary>The column that a row is about: one that says so, or else the first.</summary>
    private static Column? SubjectOf(Table table, Topic topic, Func<Column, bool> fits) =>
        table
            .OpenOn(topic)
            .Where(column => !column.Heading.IsPlural || column == table.Columns[0])
            .Concat(table.Open.Take(1))
            .Concat(table.OpenOn(Topic.Name))
            .FirstOrDefault(fits);

    private static bool TakeItems(Table table, HashSet<int> items, Survey survey)
    {
        bool isOfElements = table.Columns[0].Topic == Topic.Element && table.Columns.Length > 2;
        Column? id = SubjectOf(table, Topic.Item, column =>
            column.Heading is { Topic: Topic.Item, Clarity: Clarity.Own }
            || (
                !isOfElements
                && column.Heading is not { Topic: Topic.Element, Clarity: Clarity.Own }
                && column.Topic is not (Topic.Team or Topic.Limit or Topic.Period)
                && column.Names(items)
                && (!column.HoldsNumbers || column.Topic == Topic.Item || column.IsTie)
            )
        );
        if (id is null)
            return false;

        // It may be an extract of the plan, such as one sprint's.
        HashSet<string> mainHeaders =
        [
            .. survey
                .Live.Where(main => main.IsMain)
                .SelectMany(main => main.Amounts.Concat(main.With(ColumnRole.Profit)))
                .Select(column => column.Header),
        ];
        bool hasNeeds = table.Columns.Any(column => column.IsTie || column.Topic == Topic.Element);
        bool isPlain =
            hasNeeds
            || table.Said?.Used == true
            || (id.IsWhole && !table.Columns.Any(column => mainHeaders.Contains(column.Header)));
        Reply[] replies =
        [
            new("yes", "Yes", () => id.Take(ColumnRole.Item)),
            new("ignore", "No, leave it out", () => table.IsLeftOut = true),
        ];
        survey.Doubts.Settle(
            id.About(DoubtCode.Table) with
            {
                Subject = table.Name,
                IsPlain = isPlain,
            },
            $"Does {table} add to the plan? It names some of the same things.",
            isPlain ? replies : replies.Reverse()
        );
        return true;
    }

    private static bool TakeElements(
        Table table,
        Column[] users,
        HashSet<int> items,
        HashSet<int> elements,
        Survey survey
    )
    {
        Column? UserOf(Column column) =>
            users
                .Where(user => user.Names(column.Codes))
                .MinBy(user => user.Topic is not (Topic.Element or Topic.Needs or Topic.AnyOf));
        Column? usedBy = table.First(ColumnRole.UsedBy)
            ?? table.OpenOn(Topic.Reverse).FirstOrDefault(_ => items.Count == 0)
            ?? table.Open.Skip(1).FirstOrDefault(column => column.Names(items) && !column.HoldsAmounts);
        Column? id = SubjectOf(table, Topic.Element, column =>
            column.Heading is { Topic: Topic.Element, Clarity: Clarity.Own }
            || (!column.HoldsAmounts && (column.Names(elements) || UserOf(column) is not null || usedBy is not null))
        );
        if (id is null)
            return false;
        Column? user = UserOf(id);
        Column[] amounts = [.. table.Amounts.Where(column => column != id)];
        bool saysElements =
            id.Topic == Topic.Element
            || user?.Role is not null
            || user?.Topic is Topic.Element or Topic.Needs or Topic.AnyOf
            || (user is null && usedBy?.Topic is Topic.Reverse or Topic.Item);
        bool saysLimits = Limits.MayList(table) || amounts.Any(column => column.Topic == Topic.Limit);
        bool isKnown = id.Names(elements) || (id.Topic == Topic.Element && id.Heading.Clarity == Clarity.Own);
        if (!isKnown && ((saysLimits && !saysElements) || (amounts is [] && !saysElements && usedBy is null)))
            return false;
        void Take(Needs? needs)
        {
            id.Take(ColumnRole.Element);
            Items.AddNames(table, id, Subject.Element);
            survey.Needs = needs ?? survey.Needs;
            if (needs is not null && user is { IsOpen: true, Table.Item: not null })
                user.Take(ColumnRole.Element);
            if (needs is not null && user is null)
                usedBy!.Take(ColumnRole.UsedBy);
            if (needs is not null && amounts is [Column only])
                only.Take(ColumnRole.Weight, Subject.Element);
        }
        bool isPlain = isKnown || (saysElements && !saysLimits);
        List<Reply> replies = isPlain
            ? [new("all", "", () => Take(null))]
            :
            [
                new("all", "Things that a row needs. Each is paid for once, however many rows need it", () =>
                    Take(survey.Needs ?? Needs.All)
                ),
                new("any", "The same, but any one of a row's is enough", () => Take(Needs.Any)),
                new("ignore", "Nothing that bears on the plan", () => table.IsLeftOut = true),
            ];
        if (!isPlain && user is not null && amounts is [Column amount, ..])
            replies.InsertRange(
                saysLimits || (!user.IsUnique && user.Values.All(cell => !cell.AsSpan().ContainsAny(";,|"))) ? 0 : 2,
                OtherUses(id, user, amount, amounts is [_])
            );
        survey.Doubts.Settle(
            id.About(DoubtCode.Table) with
            {
                Subject = table.Name,
                IsPlain = isPlain,
                OnAsked = question => Array.ForEach([id, user ?? id, .. amounts], column => column.Doubt ??= question),
            },
            $"What does {table} list?",
            replies.OrderBy(reply => table.Columns.Length > 4 && reply.Id != "ignore")
        );
        return true;
    }

    private static IEnumerable<Reply> OtherUses(Column id, Column user, Column amount, bool isAlone)
    {
        void Limit(ColumnRole side)
        {
            id.Take(ColumnRole.Budget);
            if (isAlone)
                amount.Take(side);
        }
        yield return new("maximum", $"The most that the rows of each {user} may use", () => Limit(ColumnRole.Capacity));
        yield return new("minimum", "The least that they must use", () => Limit(ColumnRole.Minimum));
        yield return new("numbers", $"The number that each {user} stands for, under {amount}", () =>
            Grades.LookUp(user, id, amount)
        );
    }
}
