namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes the columns that say which item and which element a row is about.</summary>
internal static class IdColumns
{
    // Most of a column's cells must be ids for it to count as one of ids.
    private const double Most = 0.7;

    /// <summary>In "Project, Value, Tasks" the tasks are elements, and so they are in "Task, Cost".</summary>
    public static void NoteWordsForElements(IReadOnlyList<BoundTable> tables)
    {
        HashSet<string> stems =
        [
            .. from table in tables
            where table.Open(Topic.Item).Any(column => !column.Heading.IsPlural)
            where !table.Open(Topic.Element).Any(column => !column.Heading.IsVerb)
            from column in table.Open(Topic.Item)
            where column.Heading is { IsPlural: true, Clarity: > Clarity.Qualified }
            select column.Heading.Stem,
        ];
        foreach (BoundColumn column in tables.SelectMany(table => table.Open(Topic.Item)))
        {
            if (stems.Contains(column.Heading.Stem))
                column.Heading = column.Heading with { Topic = Topic.Element };
        }
    }

    public static void ProposeByHeaders(BoundTable table)
    {
        if (table.Item is null && ItemColumn(table) is BoundColumn item)
            ProposeItem(table, item);
        if (table.Element is null)
            Array.ForEach(ElementColumns(table), column => column.Take(ColumnRole.Element));
        if (table.Item is not null || table.Open(Topic.Name) is not [_, ..] names)
            return;

        // An id that does not say of what is known by the amounts beside it.
        bool hasProfit = table.Speaks(Topic.Profit, ColumnRole.Profit);
        bool hasWeight = HasWeights(table);
        bool listsNeeds = table.Element?.Heading.IsPlural
            ?? table.Open(Topic.Element).Any(column => column.Heading.IsPlural);
        if (hasProfit || (listsNeeds && !hasWeight))
            Best(table, names).Take(ColumnRole.Item);
        else if (hasWeight && table.Element is null)
            Best(table, names).Take(ColumnRole.Element);
    }

    /// <summary>Where no header names the items, a table with profits is about them, whatever it calls them.</summary>
    public static void ProposeItemsByProfits(BoundTable table)
    {
        if (table.Item is not null || !table.Speaks(Topic.Profit, ColumnRole.Profit, Clarity.Loose))
            return;

        BoundColumn? text = Array.Find(table.Columns, column =>
            column is { IsOpen: true, Topic: Topic.None } && table.Sample.HoldsText(column)
        );
        BoundColumn? element = table.Element is { IsSettled: false, Heading.Clarity: > Clarity.Option } own
            ? own
            : null;
        bool hasWeight = HasWeights(table);
        bool hasNeeds = table.Open(Topic.AnyOf) is not [] || table.Open(Topic.Element) is not [];
        if (
            element is not null
            && (hasWeight || hasNeeds)
            && table.Sample.IsUnique(element)
            && !(text?.Index < element.Index)
        )
            element.Take(ColumnRole.Item);
        else if (
            hasWeight
            || table.UnnamedAmounts is [_]
            || table.Element is not null
            || table.Open(Topic.Element) is not []
        )
            text?.Take(ColumnRole.Item);
    }

    /// <summary>A column whose cells are ids from another table is about those, in any language.</summary>
    public static void ProposeByCells(BoundTable table, IReadOnlyList<BoundTable> tables, KnownIds known)
    {
        if (table.Id is not null)
            return;

        foreach (BoundColumn column in table.OpenColumns.OrderBy(column => column.Heading.IsVerb))
        {
            if (!table.Sample.HoldsText(column) && !column.Heading.IsKey)
                continue;

            string[] values = table.Sample.ValuesOf(column);
            bool AreMost(Func<string, bool> knows) => values is not [] && values.Count(knows) >= Most * values.Length;

            if (AreMost(known.IsListedElement))
                column.Take(ColumnRole.Element);
            else if (AreMost(known.IsItem))
                column.Take(ColumnRole.Item);
            else if (column.Topic != Topic.Team && IsNeededElsewhere(table, column, tables, known))
                column.Take(ColumnRole.Element);
            else
                continue;
            return;
        }
    }

    private static bool IsNeededElsewhere(
        BoundTable table,
        BoundColumn column,
        IReadOnlyList<BoundTable> tables,
        KnownIds known
    ) =>
        tables
            .Where(other => other.Item is not null)
            .SelectMany(other =>
                other
                    .Columns.Where(needs =>
                        needs.Role == ColumnRole.Element || needs.IsOpen && other.Sample.HoldsText(needs)
                    )
                    .Select(other.Sample.ValuesOf)
            )
            .Any(needs => KnownIds.Share(needs, id => known.IsIn(table, column, id)) >= Most);

    private static bool HasWeights(BoundTable table) =>
        table.Speaks(Topic.Weight, ColumnRole.Weight, Clarity.Loose) || table.Has(ColumnRole.Use);

    /// <summary>Beside a backlog's own title, "Project" or "Customer" is only a label of the row.</summary>
    private static void ProposeItem(BoundTable table, BoundColumn named)
    {
        bool isBacklog = HasWeights(table) && table.Open(Topic.Element).All(column => column.Heading.IsVerb);
        BoundColumn? title = Array.Find(table.Open(Topic.Name), column =>
            column.Heading.IsTitle && table.Sample.IsUnique(column) && table.Sample.HoldsText(column)
        );
        bool isLabel = named.Heading is { Clarity: Clarity.Synonym, IsKey: false } && title?.Index < named.Index;
        (isBacklog && isLabel ? title! : named).Take(ColumnRole.Item);
    }

    private static BoundColumn? ItemColumn(BoundTable table)
    {
        BoundColumn[] all = table.Open(Topic.Item);
        BoundColumn[] rivals = Rivals.Plainest(all.Where(column => !ListsUsers(table, column)));

        // A loose word counts where nothing else can be the id, as "Epic" does not beside a key and a title.
        if (rivals is [{ Heading.Clarity: Clarity.Loose }, ..])
        {
            rivals = table.Open(Topic.Name) is []
                ? rivals
                : Array.FindAll(rivals, column => column.Heading.IsKey || table.Sample.IsUnique(column));
            bool isElementTable = table
                .Open(Topic.Element)
                .Any(column => column.Index < rivals.FirstOrDefault()?.Index);
            return isElementTable && table.Open(Topic.Profit) is []
                ? null
                : Array.Find(rivals, table.Sample.IsUnique) ?? rivals.FirstOrDefault();
        }

        bool hasOtherTopic = table.Columns.Any(column => column.Heading.IsBasic && column.Topic != Topic.Item);
        return rivals is [] ? null
            : hasOtherTopic ? Best(table, rivals)
            : rivals[0];
    }

    /// <summary>As "Features" does beside "Component" and "Cost".</summary>
    private static bool ListsUsers(BoundTable table, BoundColumn column)
    {
        bool lists =
            column.Heading.IsPlural
            && table.Open(Topic.Profit) is []
            && table.Open(Topic.Element).Any(element => element.Index < column.Index && !element.Heading.IsPlural)
            && table.Sample.ValuesOf(column).Any(cell => ListCell.Separators.Any(cell.Contains));
        if (lists || column.Heading.IsReverse)
            column.Heading = column.Heading with { Topic = Topic.Reverse };
        return column.Topic == Topic.Reverse;
    }

    private static BoundColumn[] ElementColumns(BoundTable table)
    {
        BoundColumn[] named = Rivals.Plainest(table.Open(Topic.Element).Where(column => !column.Heading.IsVerb));
        if (named is [{ Heading.Clarity: Clarity.Loose }, ..] && table.Item is not null)
        {
            // "Test" or "Package" may be anything beside a column that says "needs".
            bool hasVerb = table
                .Open(Topic.Element)
                .Any(column => column.Heading is { IsVerb: true } && !Vocabulary.SpeaksOfOrder(column.Header));
            named = hasVerb ? [] : Array.FindAll(named, table.Sample.HoldsText);
        }

        return named.DistinctBy(column => column.Heading.Stem).Count() > 1 ? [Best(table, named)]
            : table.Item is null ? [.. named.Take(1)]
            : named;
    }

    /// <summary>Of equal headers: the key beside its title, or the only one that differs on every row.</summary>
    private static BoundColumn Best(BoundTable table, BoundColumn[] columns)
    {
        BoundColumn[] rivals = Rivals.Plainest(columns);
        BoundColumn[] keys = Array.FindAll(rivals, column => column.Heading.IsKey);
        if (rivals is [BoundColumn plainest])
            return plainest;
        if (rivals[0].Topic == Topic.Name)
            return Array.Find(rivals, table.Sample.HoldsText) ?? rivals[0];
        if (
            keys is [BoundColumn key]
            && rivals.All(other => key.Heading.Stem.StartsWith(other.Heading.Stem, StringComparison.Ordinal))
        )
            return key;

        bool isBacklog = table.Open(Topic.Element).All(column => column.Heading.IsVerb);
        return isBacklog && Array.FindAll(rivals, table.Sample.IsUnique) is [BoundColumn only]
            ? only
            : Rivals.One(table, rivals)!;
    }
}
