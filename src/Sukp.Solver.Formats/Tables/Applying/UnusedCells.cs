namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Says what an unused column may be. Its cells tell more than its header, and in any language.</summary>
/// <param name="Table">Its table.</param>
/// <param name="Index">Its place there.</param>
/// <param name="Heading">Null where it has no header.</param>
/// <param name="Cells">Some of its different values.</param>
/// <param name="IsSparse">Whether some rows have none.</param>
/// <param name="Count">How many rows have one.</param>
internal sealed record UnusedCells(
    BoundTable Table,
    int Index,
    Heading? Heading,
    HashSet<string> Cells,
    bool IsSparse,
    int Count
)
{
    private const string SameKind = "'requires', 'requiredBy' or 'conflicts'";
    private const string Pins = "give it the role 'required', 'excluded' or 'owned'";
    private const string SeveralUnits =
        "it has several units, and nothing is converted. If they are the amounts' units, write all in one, "
        + "and give it the role 'unit'";

    // A label or a status has no more, and a sentence seldom fewer.
    private const int MaxLabelWords = 3;

    /// <summary>
    /// Null for free text, dates and links. Otherwise what it looks like, and the role that would use it.
    /// </summary>
    public string? Suspicion(TableEntries entries)
    {
        bool areNumbers = 2 * Cells.Count(Amounts.LooksLikeOne) >= Cells.Count;
        bool isIndex =
            areNumbers
            && !IsSparse
            && (Heading is { IsKey: true } || (Heading is null or { Text: "" } && Index < Table.Id!.Index));
        bool isOneYear = Cells.Count == 1 && !IsSparse && Heading?.Stem is "year";
        if (isIndex || isOneYear)
            return null;
        if (
            Heading is null or { Text: "" }
            && (
                areNumbers
                || Names(entries.Elements)
                || Table.Element is not null && !Cells.Any(cell => cell.Contains(' '))
            )
        )
            return "it has values and no header. If they are more elements, head it 'element 2', "
                + "and its weights 'weight 2', or give it a role";
        if (Cells.All(cell => Marks.Under(Heading?.Text ?? "", cell) is not null))
            return $"it says yes or no of each row. If a yes marks must-haves, things ruled out or things done, {Pins}. "
                + "If a no rules a row out, give it the role 'status', and that word 'excluded' in its 'statuses'";
        if (Names(entries.Items))
            return Ties("items", Table.Item is null ? "'usedBy'" : SameKind);
        if (Names(entries.Elements))
            return Ties("elements", Table.Item is null ? SameKind : "'element', 'anyOf' or 'substitutes'");
        if (areNumbers)
            return NumberSuspicion();
        return HeaderSuspicion() ?? TextSuspicion(entries);
    }

    private string? TextSuspicion(TableEntries entries)
    {
        bool IsShort(string cell) => cell.Count(' '.Equals) < MaxLabelWords;
        bool StatesCondition(string cell) =>
            Remarks.SoundsLikeCondition(cell) && Remarks.CountIds(cell, text => IsId(entries.Items, text)) > 0;

        if (Table.Has(ColumnRole.Requires) || Table.Has(ColumnRole.RequiredBy) || Table.Has(ColumnRole.Conflicts))
        {
            if (Cells.FirstOrDefault(Vocabulary.NamesTie) is string tie)
                return $"{Excerpt.Of(tie)} seems to say how the rows are tied, and all were read alike. "
                    + "Give each kind a column of its own, such as 'Depends on' and 'Conflicts with'";
        }

        if (Table.IsMatrix && Cells.Any(cell => Marks.Of(cell) == true))
            return "it has marks. If it is a column of the matrix, write a mark or nothing in each cell";
        if (Cells.FirstOrDefault(StatesCondition) is string condition)
            return $"{Excerpt.Of(condition)} may be a condition. If it is, state it in a column 'Depends on' "
                + "or 'Conflicts with'";
        if (Cells.Count > 1 && Cells.All(Units.IsKnown))
            return SeveralUnits;

        bool marksSome = IsSparse && Count > 1 && Cells.Count == 1 && IsShort(Cells.First());
        return marksSome || Cells.Any(cell => IsShort(cell) && Statuses.MentionsPin(cell))
            ? "it seems to mark some rows. If it says which are must-haves, ruled out or done, "
                + "give it the role 'status', with the words in its 'statuses'"
            : null;
    }

    private static bool IsId(ValuedIds ids, string text) =>
        !Amounts.LooksLikeOne(text) && (ids.Knows(text) || ids.Aliases.IndexInAnyCase(text) >= 0);

    private static string Ties(string kind, string roles) =>
        $"it names {kind}. If it ties them to the row, give it the role {roles}";

    /// <summary>A sentence may mention an id. A list consists of them.</summary>
    private bool Names(ValuedIds ids)
    {
        bool IsKnown(string text) => IsId(ids, text);

        int lists = Cells.Count(cell =>
            ListCell.SplitIntoKnown(cell, IsKnown) is var parts
            && 2 * parts.Count(IsKnown) > parts.Length - (cell.AsSpan().ContainsAny(",;|\n") ? 1 : 0)
            && parts.Any(IsKnown)
        );
        return 3 * lists >= Cells.Count;
    }

    private string NumberSuspicion() =>
        Heading?.Topic switch
        {
            Topic.Capacity => "it may hold limits. If it does, state each in a table of budgets and capacities, "
                + "and give the column that uses it the role 'use'",
            Topic.Foreign => "its header suggests that it matters. An element is paid for once, whatever its quantity. "
                + "If it holds profits or weights, give it that role",
            _ when Statuses.MentionsPin(Heading?.Text ?? "") => "it seems to say how far each row is. "
                + "Give only the effort that remains, and mark what is finished in a column 'Done'",
            _ => "it holds numbers. If they are profits, weights, or uses of another budget, "
                + "give it the role 'profit', 'weight' or 'use'",
        };

    private string? HeaderSuspicion() =>
        Heading switch
        {
            { IsTitle: true } or { IsKey: true } => null,
            { Topic: Topic.Element, Clarity: not Clarity.Loose } or { Topic: Topic.AnyOf or Topic.Substitutes } =>
                "its header suggests needs. If it lists some, give it the role 'element', 'anyOf' or 'requires'",
            { Topic: Topic.Reverse } => "its header suggests that others depend on the row. If they do, "
                + "give it the role 'usedBy' or 'requiredBy'",
            { Topic: Topic.Conflicts or Topic.Choice } =>
                "its header suggests conflicts. If it names rivals, give it the role 'conflicts'; if groups, 'choice'",
            { Topic: Topic.Required or Topic.Excluded or Topic.Owned or Topic.NotNeeded } =>
                $"its header suggests that it pins rows. If it does, write yes or no in it, and {Pins}",
            { Topic: Topic.Profit or Topic.Weight, Clarity: < Clarity.Loose } =>
                "its header suggests amounts. If it holds some, write them as numbers, "
                    + "and give it the role 'profit' or 'weight'",
            { Topic: Topic.Unit } when Cells.Count > 1 => SeveralUnits,
            _ => null,
        };
}
