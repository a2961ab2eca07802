namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles which column names a table's things, and which others name them too.</summary>
internal static class Items
{
    // Those below are plainly ids or titles.
    private const int Unnamed = 4;

    // Longer text is a description.
    private const int MaxTitleLength = 200;

    // A wider table with a unique column is no table of pairs, unless its headers say so.
    private const int MaxPairColumns = 5;

    public static void Settle(Table table, Survey survey)
    {
        if (table.Item is null)
            Choose(table, survey);
        Column item = table.Item!;
        AddNames(table, item, Subject.Item);

        // Others may name "A-1: Sign in" by its first word.
        static string CodeIn(string id) => id.Split(' ')[0].TrimEnd(':', '.');
        if (
            table.Columns.Any(column => column.IsTie)
            && item.Values.All(id => id.Contains(' ') && CodeIn(id).Any(char.IsDigit))
        )
            table.Add("code", ColumnRole.Key, row => CodeIn(item[row]), Subject.Item);
    }

    /// <summary>Gives the roles of a name and of further keys.</summary>
    public static void AddNames(Table table, Column id, Subject of)
    {
        Topic own = of == Subject.Item ? Topic.Item : Topic.Element;
        Column[] others =
        [
            .. table.Open.Where(column =>
                (column.Topic is Topic.None or Topic.Name || column.Topic == own)
                && 2 * column.Codes.Count > id.Codes.Count
                && id.Determines(column)
            ),
        ];
        foreach (
            Column key in others.Where(column =>
                column.Heading.IsKey || (column == table.Columns[0] && column.HoldsNumbers)
            )
        )
        {
            if (key.Codes.Count == id.Codes.Count && (key.Topic != Topic.None || key == table.Columns[0]))
                key.Take(ColumnRole.Key, of);
        }
        bool IsTitle(Column column) =>
            column is { IsOpen: true, HoldsText: true, Heading.IsPlural: false }
            && (
                column.Topic != Topic.None
                || (id.Heading.IsKey || id.HoldsNumbers)
                    && column.IsUnique
                    && Rank(column) <= Unnamed + 1
                    && column.Index == id.Index + 1
            );
        if (!table.Has(ColumnRole.Name))
            others
                .Where(column => IsTitle(column) && (id.Heading.IsKey || column.Codes.Count == id.Codes.Count))
                .MinBy(column => (column.Topic == Topic.None, -column.Codes.Count))
                ?.Take(ColumnRole.Name, of);
    }

    private static void Choose(Table table, Survey survey)
    {
        Column[] needs = [.. table.Columns.Skip(1).Where(MayHoldNeeds)];
        Column[] candidates = [.. table.Open.Where(column => MayName(column, needs is not [])).OrderBy(Rank)];
        Column? plain = PlainAmong(candidates, needs, table);
        Matter matter = candidates.FirstOrDefault()?.About(DoubtCode.Item) ?? new(DoubtCode.Item, table.Place);
        bool isFirst = table.Name == Array.Find(survey.Live, other => other.IsMain)!.Name;
        survey.Doubts.Settle(
            matter with
            {
                Subject = isFirst ? "" : table.Name,
                IsPlain = plain is not null || (candidates is [] && needs is []),
                Cells = table.Rows.Select(row => $"{table.RowAt(row)}"),
            },
            "Which column names the things to choose from?",
            candidates
                .OrderBy(column => (column != plain, !column.IsUnique))
                .Select(column => new Reply(
                    column.Name,
                    $"{column}: {column.Codes.Count:N0} things, such as {Excerpt.List(column.Values.Take(2))}",
                    () => column.Take(ColumnRole.Item)
                ))
                .Append(
                    new("(rows)", "None. Each row is one thing", () =>
                        table.Add("row", ColumnRole.Item, row => $"{table.PlaceOf(row)}")
                    )
                )
        );
    }

    private static bool MayHoldNeeds(Column column) =>
        column.Role == ColumnRole.Element
        || column is { IsOpen: true, IsEmpty: false, Topic: Topic.Element or Topic.Needs or Topic.AnyOf };

    /// <summary>Null where a row may be one thing, and may be one need of a thing.</summary>
    private static Column? PlainAmong(Column[] candidates, Column[] needs, Table table)
    {
        bool Groups(Column column) => table.First(ColumnRole.Profit) is not Column profit || column.Determines(profit);
        Column? key = Array.Find(candidates, column => column.IsUnique && column.IsWhole);
        Column? named = candidates
            .Where(column => column.Heading is { Topic: Topic.Item, IsPlain: true })
            .MinBy(column => (column.Heading.Clarity, !Groups(column)));
        int rank = key is null ? int.MaxValue : Rank(key);

        if (named is not null)
        {
            bool isOwn = named.Heading.Clarity == Clarity.Own;
            bool fits = key is null || named.IsUnique || (needs is not [] && (isOwn || Groups(named)));
            if (fits && (isOwn || rank >= Unnamed))
                return named;
        }
        if (key is null)
            return candidates is [Column only]
                ? only
                : Array.Find(candidates, column => column.IsUnique && Rank(column) < Unnamed);

        bool hasGroups = candidates.Any(column =>
            (column == named || column == table.Columns[0]) && !column.IsUnique && Groups(column)
        );
        bool keyMayBeOfNeeds =
            needs is not [] && key.Topic != Topic.Item && (rank > 0 || !needs.All(column => column.Heading.IsPlural));
        return hasGroups && (keyMayBeOfNeeds || (rank >= Unnamed && table.Columns.Length <= MaxPairColumns))
            ? null
            : key;
    }

    private static bool MayName(Column column, bool hasNeeds)
    {
        bool isFirst = column == column.Table.Columns[0];
        bool varies = column.Codes.Count > 1 || column.Table.Rows.Count < 2 || (hasNeeds && isFirst);
        return column.Heading is { Topic: Topic.Item, Clarity: Clarity.Own }
            || varies
                && column.Topic switch
                {
                    Topic.Item or Topic.Name => !column.IsEmpty || column.Table.Rows is [],
                    Topic.Profit or Topic.Weight or Topic.Limit => isFirst && column.HoldsText,
                    Topic.None when !isFirst => column.HoldsText || (column.Heading.IsKey && !column.IsEmpty),
                    _ => isFirst && !column.IsEmpty && (!column.HoldsNumbers || column.IsUnique),
                };
    }

    /// <summary>A key outlasts a title, and a word is easier to read than a number.</summary>
    private static int Rank(Column column) =>
        column switch
        {
            { Heading.IsKey: true } when column.Topic != Topic.None || column == column.Table.Columns[0] =>
                column.HoldsNumbers ? 1 : 0,
            { Topic: Topic.Item } => 2,
            { Topic: Topic.Name } => 3,
            _ when column.Values.Any(cell => cell.Length > MaxTitleLength) => Unnamed + 3,
            { HoldsNumbers: true } => Unnamed + 2,
            _ => column == column.Table.Columns[0] ? Unnamed : Unnamed + 1,
        };
}
