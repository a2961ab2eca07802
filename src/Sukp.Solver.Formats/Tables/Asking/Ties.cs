namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles the columns that tie a row to others: dependencies, conflicts and parents.</summary>
internal sealed class Ties(Survey survey)
{
    // A column that says what kind each link is has no more words.
    private const int MaxKinds = 10;

    private static readonly (string Id, string Label, ColumnRole Value)[] Kinds =
    [
        ("ignore", "Nothing that bears on the plan", ColumnRole.Ignore),
        ("requires", "The row depends on what it names", ColumnRole.Requires),
        ("requiredBy", "What it names depends on the row", ColumnRole.RequiredBy),
        ("conflicts", "The two cannot both be chosen", ColumnRole.Conflicts),
    ];

    private HashSet<int> Known =>
        field ??= [
            .. survey.CodesOf(Subject.Item),
            .. survey.CodesOf(Subject.Element),
            .. survey.OfItems.SelectMany(table => table.With(ColumnRole.Element)).SelectMany(column => column.Codes),
        ];

    public void Settle()
    {
        foreach (Table table in survey.Records)
        {
            SettleGrid(table);
            Column[] open = [.. table.Open.Where(column => !column.IsEmpty || table.Header.IsOwn)];
            Column[] unknown = Array.FindAll(open, column =>
                RoleOf(column) is null
                && column.Topic is not (Topic.Remark or Topic.Parent or Topic.Status)
                && NamesOthers(column)
            );
            foreach (Column column in open.Where(column => RoleOf(column) is not null))
                column.Take(RoleOf(column));
            Column? kind = table.IsMain
                ? null
                : Array.Find(open, column =>
                    column.IsOpen
                    && !unknown.Contains(column)
                    && column.HoldsText
                    && column.Codes.Count is > 1 and <= MaxKinds
                    && column.Values.All(cell => cell.Length < 30)
                );
            if (
                kind is not null
                && table
                    .With(ColumnRole.Requires, ColumnRole.RequiredBy, ColumnRole.Conflicts)
                    .Concat(unknown)
                    .ToArray()
                    is [Column other]
                && other.IsWhole
                && !table.Amounts.Any()
            )
                SettleKinds(table, other, kind);
            foreach (Column column in unknown.Where(column => column.IsOpen))
                SettleUnknown(column, unknown);
            foreach (
                Column parent in table
                    .OpenOn(Topic.Parent)
                    .Where(column => table.IsMain && !column.IsEmpty && NamesOthers(column))
                    .Take(1)
            )
                SettleParents(table, parent);
        }
    }

    private static ColumnRole? RoleOf(Column column) =>
        !column.Heading.IsPlain
        || (
            !column.Table.Header.IsOwn
            && column.HoldsMarks
            && !column.HoldsNumbers
            && column.Values.All(cell => cell.Length > 1)
        )
            ? null
            : column.Topic switch
            {
                Topic.Needs => ColumnRole.Requires,
                Topic.Reverse => ColumnRole.RequiredBy,
                Topic.Conflicts => ColumnRole.Conflicts,
                Topic.Choice => ColumnRole.Choice,
                _ => null,
            };

    /// <summary>A column that repeats its own row's id or name ties nothing.</summary>
    private bool NamesOthers(Column column)
    {
        Column[] own = [.. column.Table.With(ColumnRole.Item, ColumnRole.Element, ColumnRole.Name, ColumnRole.Key)];
        return !column.HoldsMarks
            && column.Names(Known)
            && 2
                * column.FilledRows.Count(row =>
                    own.Any(id => id.CodeAt(row) == column.CodeAt(row) || IsLinkTo(column[row], id[row]))
                )
                <= column.FilledRows.Count;
    }

    private static bool IsLinkTo(string cell, string id) =>
        id != "" && cell.StartsWith("http", StringComparison.Ordinal) && cell.Contains($"/{id}");

    private void SettleUnknown(Column column, Column[] all) =>
        column.Take(
            survey.Doubts.Ask(
                column.About(DoubtCode.Link, column.FilledRows[0]) with
                {
                    Subject = column.Header == "" ? column.Name : column.Header,
                    Others = all.Select(other => other.Header).Where(header => header != ""),
                },
                $"{column} names other rows. What does it say of them?",
                column.Table.Item is null
                    ? [.. Kinds, ("usedBy", "What it names needs the row", ColumnRole.UsedBy)]
                    : Kinds
            )
        );

    /// <summary>A table of links may say beside each what kind it is.</summary>
    private void SettleKinds(Table table, Column other, Column kind)
    {
        Dictionary<int, ColumnRole> roles = kind.Codes.ToDictionary(
            code => code,
            code =>
                survey.Doubts.Ask(
                    kind.About(DoubtCode.Link) with
                    {
                        Subject = $"{kind.Name}: {table.Sheet.Texts[code]}",
                    },
                    $"What does {Excerpt.Of(table.Sheet.Texts[code])} under {kind} say of the row's {table.Id} and what it names under {other}?",
                    [.. Kinds[1..], Kinds[0]]
                )
        );
        foreach (ColumnRole role in roles.Values.Distinct().Except([ColumnRole.Ignore]))
            table.Add(other.Header, role, row =>
                roles.GetValueOrDefault(kind.CodeAt(row), other.Role ?? ColumnRole.Requires) == role ? other[row] : ""
            );
        other.Take(null);
        other.IsSpent = kind.IsSpent = true;
    }

    /// <summary>A column for each item, with marks.</summary>
    private void SettleGrid(Table table)
    {
        Column[] grid =
        [
            .. table.Open.Where(column =>
                Known.Contains(table.Sheet.Texts.CodeOf(column.Header))
                && (column.IsEmpty || column.Values.All(cell => Marks.Of(cell) is not null))
            ),
        ];
        if (grid.Length < 2 || grid.All(column => column.IsEmpty))
            return;
        ColumnRole role = survey.Doubts.Ask(
            grid[0].About(DoubtCode.Link) with
            {
                Subject = $"marks by {table.Id!.Name}",
                Cells = grid.Select(column => column.Header),
            },
            "There is a column for each row. What does a mark say of the thing that its column names?",
            [.. Kinds[1..], Kinds[0]]
        );
        ILookup<int, string> marked = grid.SelectMany(
                column => column.FilledRows.Where(row => Marks.Of(column[row], table.CrossMeansNo) == true),
                (column, row) => (row, column.Header)
            )
            .ToLookup(mark => mark.row, mark => mark.Header);
        table.Add("marks", role, row => string.Join('\n', marked[row].Except([table.LabelOf(row)]))).Separator = "\n";
        Array.ForEach(grid, column => column.IsSpent = true);
    }

    /// <summary>An epic with an estimate of its own may be more work, or the sum of its stories.</summary>
    private void SettleParents(Table table, Column parent)
    {
        Column[] ids = [.. table.With(ColumnRole.Item, ColumnRole.Key, ColumnRole.Name)];
        List<int> parents = table.Rows.FindAll(row => ids.Any(id => parent.Codes.Contains(id.CodeAt(row))));
        Column[] efforts = [.. table.With(ColumnRole.Weight, ColumnRole.Use)];
        survey.LeaveOut(
            table,
            parents.FindAll(row => efforts is not [] && efforts.All(column => column.IsBlankAt(row))),
            areDone: true
        );
        parents.RemoveAll(table.Aside.ContainsKey);
        if (parents is [])
            return;
        HashSet<int> codes = [.. parents.SelectMany(row => ids.Select(id => id.CodeAt(row)))];
        survey.Doubts.Settle(
            table.About(DoubtCode.Parents, parent.Name, parents),
            $"{Wording.Rows(table, parents, "has", "have")} other rows below {(parents is [_] ? "it" : "them")}, by {parent}. Which count?",
            new("children", "Only the rows below", () => survey.LeaveOut(table, parents, areDone: true)),
            new("parents", "Only their parents", () =>
                survey.LeaveOut(table, table.Rows.FindAll(row => codes.Contains(parent.CodeAt(row))), areDone: true)
            ),
            new("both", "Both, each by itself"),
            new("requires", "Both, and a row depends on its parent", () => parent.Take(ColumnRole.Requires))
        );
    }
}
