namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes the titles and second keys that stand beside an id.</summary>
internal static class NameColumns
{
    public static void Propose(BoundTable table)
    {
        foreach (BoundColumn column in table.OpenColumns)
        {
            if (OwnerOf(table, column) is not BoundColumn id)
                continue;

            Subject of = id.Role == ColumnRole.Item ? Subject.Item : Subject.Element;
            ColumnRole role = column.Heading.IsKey ? ColumnRole.Key : ColumnRole.Name;
            if (table.First(role, of) is not null || table.Sample.ValuesOf(column) is [])
                continue;

            if (table.Sample.Determines(id, column))
                column.Take(role == ColumnRole.Key && !table.Sample.Determines(column, id) ? null : role, of);
            else if (role == ColumnRole.Key && of == Subject.Item)
                SettleRepeatedTitles(table, id, column);
        }
    }

    /// <summary>A backlog's rows are known by their keys, in the tracker that it came from too.</summary>
    public static void PreferKeys(BoundTable table)
    {
        bool isAlone = table.IsBacklog && !table.Links;
        if (isAlone && table.First(ColumnRole.Key, Subject.Item) is BoundColumn key && !table.Has(ColumnRole.Name))
            TrySwap(table, table.Item!, key);
    }

    /// <summary>
    /// Rows with one title and different keys are different items, unless the keys only number the pairs.
    /// </summary>
    private static void SettleRepeatedTitles(BoundTable table, BoundColumn title, BoundColumn key)
    {
        BoundColumn? needs = table.Element
            ?? table.Open(Topic.Element).FirstOrDefault(column => !Vocabulary.SpeaksOfOrder(column.Header));
        bool arePairs =
            needs is { Heading.IsPlural: false }
            && table.Sample.IsUnique(key)
            && table.Open(Topic.Profit).Take(1).All(profit => table.Sample.Determines(title, profit));
        if (!arePairs)
            TrySwap(table, title, key);
        else if (!table.Sample.HoldsAmounts(key))
            key.Doubt =
                $"Rows with the same {Excerpt.Of(title.Header)} were read as one item, though their keys differ. "
                + "If they are different items, name this column in the option 'itemColumn'.";
    }

    private static void TrySwap(BoundTable table, BoundColumn title, BoundColumn key)
    {
        bool isWhole = table.Sample.Body.All(row => row[key.Index] != "" || row[title.Index] == "");
        if (
            title.IsSettled
            || key.IsSettled
            || title.Heading is { Clarity: Clarity.Option } or { IsKey: true }
            || !isWhole
            || !table.Sample.Determines(key, title)
        )
            return;

        key.Take(ColumnRole.Item);
        title.Take(ColumnRole.Name, Subject.Item);
    }

    private static BoundColumn? OwnerOf(BoundTable table, BoundColumn column)
    {
        BoundColumn? element = table.With(ColumnRole.Element).ToArray() is [BoundColumn only] ? only : null;
        BoundColumn? id = column.Topic switch
        {
            Topic.Item => table.Item,
            Topic.Element when !column.Heading.IsVerb => element,
            Topic.Name when table.Item is null || element is null => table.Item ?? element,
            Topic.Name => element.Index < column.Index && element.Index > table.Item.Index && !element.Heading.IsPlural
                ? element
                : table.Item,
            _ => null,
        };

        // "Customer name" beside "Feature" is no name of the feature.
        bool isOfId =
            id is not null && (column.Topic == Topic.Name || id.Topic == Topic.Name || WordOf(column) == WordOf(id));
        return isOfId && (column.Heading.IsKey || column.Heading.IsTitle || id!.Heading.IsKey) ? id : null;
    }

    private static string? WordOf(BoundColumn column) => Vocabulary.WordsOf(column.Header).FirstOrDefault();
}
