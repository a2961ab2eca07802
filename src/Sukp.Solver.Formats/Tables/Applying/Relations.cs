using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reads the columns that name other rows, once the items and the elements are known.</summary>
internal sealed class Relations(Application application, Records records)
{
    // People state a conflict on both of its rows.
    private readonly HashSet<(Member, Member)> _conflicts = [];

    private Draft Draft => application.Draft;
    private InstanceBuilder Builder => Draft.Builder;

    public void Read(Table table)
    {
        foreach (Column column in table.With(ColumnRole.UsedBy))
        {
            References cells = new(column, application);
            foreach ((int row, Member own) in Rows(column, Subject.Element))
                Array.ForEach(cells.Entered(row, application.Items), user =>
                    application.Add(Builder.Pairs, user, own.Index, table, row)
                );
        }
        foreach (Column column in table.With(ColumnRole.AnyOf, ColumnRole.Substitutes))
            ReadAnyOfs(table, column);
        foreach (Column column in table.With(ColumnRole.Requires, ColumnRole.RequiredBy, ColumnRole.Conflicts))
            ReadTies(table, column);
        foreach (Column column in table.With(ColumnRole.Choice))
        {
            foreach (
                var group in Rows(column, column.Of)
                    .Where(one => !column.IsBlankAt(one.Row))
                    .GroupBy(one => column[one.Row], StringComparer.OrdinalIgnoreCase)
            )
                AddAtMostOne(
                    $"{column.Header}: {group.Key}",
                    [.. group.Select(one => one.Member).Distinct()],
                    table,
                    group.First().Row
                );
        }
    }

    private IEnumerable<(int Row, Member Member)> Rows(Column column, Subject? of) =>
        column.FilledRows.SelectMany(
            row => records.SubjectsAt(column.Table, row, of),
            (row, index) => (row, new Member(of == Subject.Item, index))
        );

    private void ReadTies(Table table, Column column)
    {
        References cells = new(column, application);
        foreach ((int row, Member own) in Rows(column, column.Of))
        {
            bool makesElements = !own.IsItem && !records.AreListed && column.Role == ColumnRole.Requires;
            foreach (
                Member other in makesElements
                    ? cells.Entered(row, application.Elements).Select(index => new Member(IsItem: false, index))
                    : cells.Known(row, column.Of!.Value)
            )
            {
                if (column.Role != ColumnRole.Conflicts)
                    Require(column.Role == ColumnRole.Requires ? (own, other) : (other, own), column, row);
                else if (own != other && !_conflicts.Contains((other, own)) && _conflicts.Add((own, other)))
                    AddAtMostOne($"{IdOf(own)} conflicts with {IdOf(other)}", [own, other], table, row);
            }
        }
        SettleMissing(table, column, cells.Missing);
    }

    /// <summary>What blocks or excludes something unknown is as free as before, unless the name is a slip.</summary>
    private void SettleMissing(Table table, Column column, OrderedDictionary<int, string> missing)
    {
        SortedSet<int> excluded = application.Pins.Pinned(column.Of!.Value, ColumnRole.Excluded);
        bool Matters(int index) =>
            !excluded.Contains(index) && !(column.Of == Subject.Item && application.Pins.IsDone(index));
        int[] rows =
        [
            .. missing.Keys.Where(row =>
                records.SubjectsAt(table, row, column.Of).Any(Matters)
                && (column.Role == ColumnRole.Requires || !application.Survey.LeftOut.ContainsKey(missing[row]))
            ),
        ];
        if (rows is [])
            return;
        string name = missing[rows[0]];
        Reply blocked = new("excluded", "Such a row cannot be chosen", () =>
            excluded.UnionWith(rows.SelectMany(row => records.SubjectsAt(table, row, column.Of)))
        );
        application.Survey.Doubts.Settle(
            new(DoubtCode.Missing, column.PlaceOf(rows[0]), column.Header)
            {
                Cells = rows.Select(row => missing[row]).Distinct(),
            },
            $"{Excerpt.Of(table.LabelOf(rows[0]))} names {Excerpt.Of(name)} under {column}, which {(application.Survey.LeftOut.ContainsKey(name) ? "was left out" : "no row is called")}. What holds for such rows?",
            column.Role == ColumnRole.Requires
                ? [new("met", "What they wait for is there already"), blocked]
                : [new("met", "Nothing. It is no part of this plan")]
        );
    }

    /// <summary>An item that is done waits for nothing any more.</summary>
    private void Require((Member Dependent, Member Required) tie, Column column, int row)
    {
        if (!tie.Dependent.IsItem && tie.Required.IsItem)
            Draft.Report(
                column.PlaceOf(row),
                $"An element cannot require the item {Excerpt.Of(IdOf(tie.Required))}. Name that item's elements."
            );
        else if (!tie.Dependent.IsItem || !application.Pins.IsDone(tie.Dependent.Index))
            application.Add(
                !tie.Dependent.IsItem ? Builder.Prerequisites
                    : tie.Required.IsItem ? Builder.Requirements
                    : Builder.Pairs,
                tie.Dependent.Index,
                tie.Required.Index,
                column.Table,
                row
            );
    }

    private void ReadAnyOfs(Table table, Column column)
    {
        (References cells, Column? number, int item) = (new(column, application), table.First(ColumnRole.Group), -1);
        Dictionary<(int Item, int Code), int> anyOfs = [];
        bool hasGroupRows =
            number is null
            && column.Role == ColumnRole.AnyOf
            && !table.Item!.IsUnique
            && column.Values.All(application.Elements.Knows);
        bool isOneGroup =
            hasGroupRows
            && application.Survey.Doubts.Prefers(
                column.About(DoubtCode.Needs),
                $"A thing has several rows, each with one name under {column}. Does it need them all?",
                ("any", "No, any one is enough"),
                ("all", "Yes, all of them")
            );
        foreach (int row in table.Rows)
        {
            // Further groups of an item may stand on rows of their own below it.
            item = table.Item!.CodeAt(row) == 0 ? item : application.Items.IndexOf(table.Item, row);
            if (item < 0 || cells.Entered(row, application.Elements) is not [_, ..] members)
                continue;
            bool substitutes = column.Role == ColumnRole.Substitutes;
            (int, int) key = (item, isOneGroup ? 0 : (substitutes ? table.Element! : number ?? column).CodeAt(row));
            if (!anyOfs.TryGetValue(key, out int anyOf))
                anyOfs[key] = anyOf = Builder.AddAnyOf(item);
            foreach (int member in substitutes ? [.. members, .. records.ElementsAt(table.Element!, row)] : members)
                application.Add(Builder.AnyOfMembers, anyOf, member, table, row);
        }
    }

    private string IdOf(Member member) => (member.IsItem ? application.Items : application.Elements).Ids[member.Index];

    private void AddAtMostOne(string name, Member[] members, Table table, int row)
    {
        (RuleTable.Builder rules, InstanceLimits limits) = (Builder.Rules, Draft.Limits);
        if (members.Length < 2)
            return;
        if (rules.Heads.Count == limits.MaxRules)
            throw limits.TooManyRules(table.PlaceOf(row));
        if (rules.Items.Count + rules.Elements.Count + members.Length > limits.MaxRuleMembers)
            throw limits.TooManyRuleMembers(table.PlaceOf(row));
        int[] Of(bool isItem) => [.. members.Where(member => member.IsItem == isItem).Select(member => member.Index)];
        rules.Add(
            new Rule { Name = Draft.TextFault(name, limits) is null ? name : null, AtMost = 1 },
            Of(isItem: true),
            Of(isItem: false)
        );
    }
}
