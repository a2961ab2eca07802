namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles what it means that an item has several rows, or that a row has no item.</summary>
internal static class Repeats
{
    public static void Settle(Table table, Survey survey)
    {
        if (table.Header.IsOwn)
            return;
        SettleNameless(table, survey);
        Column item = table.Item!;
        bool isForTeams =
            table.First(ColumnRole.Budget) is Column team
            && item.FilledRows.DistinctBy(row => (item.CodeAt(row), team.CodeAt(row))).Count() == item.FilledRows.Count;
        bool agree = table.With(ColumnRole.Profit).All(item.Determines);
        if (
            item.IsUnique
            || (agree && isForTeams)
            || (table.Links && !table.IsMatrix)
            || (
                !table.IsMain
                && (
                    table.Columns.Any(column => column.IsTie)
                    || !table.Amounts.Any() && survey.OfItems.Any(other => other.Amounts.Any() || other.Links)
                )
            )
        )
            return;
        HashSet<int> seen = [];
        List<int> later = item.FilledRows.FindAll(row => !seen.Add(item.CodeAt(row)));
        Dictionary<int, int> counts = [];
        Reply apart = new("apart", "Each row is a thing of its own", () =>
            item.Replace(later, row =>
                $"{item[row]} ({counts[item.CodeAt(row)] = counts.GetValueOrDefault(item.CodeAt(row), 1) + 1})"
            )
        );
        Reply[] asNeeds =
        [
            .. table
                .Open.Where(column => agree && !column.IsEmpty && !column.HoldsAmounts && !item.Determines(column))
                .OrderBy(column => column.Topic != Topic.Element)
                .SelectMany(column => Wording.AsNeeds(column, survey)),
        ];
        Reply[] same =
            agree && table.Amounts.All(item.Determines) ? [new("same", "They are one thing, which counts once")] : [];
        survey.Doubts.Settle(
            table.About(DoubtCode.Repeats, item.Name, later),
            $"{Excerpt.Of(item[later[0]])} has several rows under {item}. Why?",
            2 * later.Count > item.Codes.Count ? [.. asNeeds, apart, .. same] : [apart, .. same, .. asNeeds]
        );
    }

    /// <summary>Above the first item, a row without one lists an element that nothing needs.</summary>
    private static void SettleNameless(Table table, Survey survey)
    {
        Column item = table.Item!;
        if (item.FilledRows.Count == table.Rows.Count)
            return;
        int first = item.FilledRows.FirstOrDefault(int.MaxValue);
        List<int> rows = table.Rows.FindAll(row => item.CodeAt(row) == 0 && (row > first || table.Element is null));
        bool hasNothing = rows.TrueForAll(row =>
            !table.Links
            && table.With(ColumnRole.Profit).Concat(table.Amounts).All(column => column.IsBlankAt(row))
            && !table.Columns.Any(column => column.IsTie && !column.IsBlankAt(row))
        );
        Reply above = new("above", "They belong to the thing above", () =>
        {
            int last = -1;
            Dictionary<int, int> owners = table.Rows.ToDictionary(
                row => row,
                row => last = item.CodeAt(row) == 0 ? last : row
            );
            item.Replace(rows.Where(row => owners[row] >= 0), row => item[owners[row]]);
        });
        Reply ignore = new("ignore", "Leave them out", () => table.SetAside(rows));
        Reply apart = new("apart", "Each is a thing of its own", () => item.Replace(rows, table.PlaceOf));
        Reply[] replies = table.Links
            ? [above, new("unneeded", "Nothing needs what they list")]
            : [ignore, apart, above];
        if (rows is not [])
            survey.Doubts.Settle(
                table.About(DoubtCode.NoId, item.Name, rows) with
                {
                    IsPlain = hasNothing || (table.Element is null && table.Has(ColumnRole.AnyOf)),
                },
                $"{Wording.Rows(table, rows, "has", "have")} nothing under {item}. What does that mean?",
                replies
            );
    }
}
