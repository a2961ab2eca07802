namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Limits on the rows that share a value in some column, such as a team or a region.</summary>
internal sealed class TeamLimits(Survey survey)
{
    private const int MaxNameLength = 100;

    // With no limits, more teams than this are only a label.
    private const int MaxUnlimited = 100;

    private readonly List<(Limit Limit, Column[] Teams, string Header)> _limits = [];

    public bool Any => _limits.Count > 0;

    private ILookup<string, Column> ByName =>
        field ??= survey
            .Records.SelectMany(table => table.Columns)
            .Where(column =>
                column.Role == ColumnRole.Budget
                || (column.IsOpen && !column.IsTie && (column.HoldsText || column.Topic is Topic.Team or Topic.Period))
            )
            .Where(column => column.Codes.Count <= survey.Source.Options.Limits.MaxBudgets)
            .SelectMany(
                column => column.Values.Where(cell => cell.Length <= MaxNameLength),
                (column, cell) => (Key: KeyOf(cell), column)
            )
            .ToLookup(one => one.Key, one => one.column);

    public bool Knows(string name) => ByName.Contains(KeyOf(name));

    /// <summary>The column that has most of these names, in each table that has it.</summary>
    public Column[] ColumnsWith(IEnumerable<string> names)
    {
        Column[] hits = [.. names.SelectMany(name => ByName[KeyOf(name)])];
        Column? best = hits.CountBy(column => column)
            .OrderBy(hit => (hit.Key.Role != ColumnRole.Budget, -hit.Value, hit.Key.Topic != Topic.Team))
            .FirstOrDefault()
            .Key;
        return [.. hits.Distinct().Where(column => column.Name == best!.Name)];
    }

    public bool TryAdd(Limit limit)
    {
        Column[] teams = ColumnsWith([limit.Name]);
        if (teams is [])
            return false;
        Add(limit with { Name = teams[0].Values.First(cell => KeyOf(cell) == KeyOf(limit.Name)) }, teams, "");
        return true;
    }

    /// <summary>The header is that of the limit's column, which may say what it limits.</summary>
    public void Add(Limit limit, Column[] teams, string header)
    {
        _limits.Add((limit, teams, header));
        foreach (Column team in teams.Where(team => team.IsOpen))
            team.Take(ColumnRole.Budget);
    }

    /// <summary>Once the weights are known, since they are what a team spends as a rule.</summary>
    public void Charge()
    {
        HashSet<string> taken = new(
            survey.Records.SelectMany(table => table.Amounts).Select(Limits.BudgetOf),
            StringComparer.OrdinalIgnoreCase
        );
        var groups = _limits
            .GroupBy(one => (one.Teams[0], one.Header))
            .Select(alike =>
                (
                    alike.First().Teams,
                    Spent: SpentOf(alike.Key.Item1, alike.Key.Header, alike.First().Limit.IsMinimum),
                    Limits: alike.Select(one => one.Limit)
                )
            )
            .GroupBy(group =>
                (Team: group.Teams[0], Spent: string.Join(" + ", group.Spent.Select(column => column.Name)))
            )
            .ToArray();
        foreach (var group in groups)
        {
            string suffix = groups.Count(other => other.Key.Team == group.Key.Team) > 1 ? $" {group.Key.Spent}" : "";
            Charge(group.First().Teams, group.First().Spent, [.. group.SelectMany(one => one.Limits)], suffix, taken);
        }
        IEnumerable<Column> unlimited = survey
            .Records.SelectMany(table =>
                table
                    .With(ColumnRole.Budget)
                    .Concat(table.OpenOn(Topic.Team).Where(team => team.Codes.Count is > 1 and <= MaxUnlimited).Take(1))
            )
            .Where(team => team.Table.Has(ColumnRole.Weight) && !groups.Any(group => group.Key.Team.Name == team.Name));
        foreach (Column[] teams in unlimited.GroupBy(team => team.Name, (_, alike) => alike.ToArray()).ToArray())
            Charge(teams, [.. teams[0].Table.With(ColumnRole.Weight)], [], "", taken);
    }

    private static string KeyOf(string name) => Vocabulary.Gist(name) is [_, ..] gist ? gist : name.ToLowerInvariant();

    private Column[] SpentOf(Column team, string header, bool isMinimum)
    {
        Table table = team.Table;
        (Column[] weights, Column[] amounts) = (
            [.. table.With(ColumnRole.Weight)],
            [.. table.Amounts.OrderBy(column => column.Topic != Topic.Weight), .. table.With(ColumnRole.Profit)]
        );
        Column[] costs = Array.FindAll(amounts, column => column.Topic == Topic.Weight);
        Column[] named = [.. survey.Limits.ColumnsOf(header).Intersect(amounts)];
        // "Capacity" says nothing of its own, "Days" speaks of some cost, and "Awards" may be anything.
        string gist = Vocabulary.Gist(header);
        bool isOnlyCost = costs
            .Except(weights)
            .All(other => gist == "" && other.Heading.Clarity == Clarity.Hint && other.IsOpen);
        bool isPlain =
            named is not []
            || (
                weights is not []
                && (gist == "" || Heading.Of(gist).Topic == Topic.Weight || Units.IsKnown(gist))
                && (isOnlyCost || weights.All(weight => weight.Said is not null))
            );
        Column[][] choices = [named, weights, .. amounts.Select(column => (Column[])[column]), costs];
        Column[] spent = survey.Doubts.Ask(
            team.About(DoubtCode.Spent) with
            {
                Subject = header == "" ? team.Name : $"{team.Name}, {header}",
                IsPlain = isPlain,
            },
            $"What is limited for each {team}{(header == "" ? "" : $" under {Excerpt.Of(header)}")}?",
            choices
                .Where(columns => columns is not [])
                .Select(columns =>
                    (
                        Id: string.Join(" + ", columns.Select(column => column.Name)),
                        Label: string.Join(" plus ", columns.AsEnumerable()),
                        columns
                    )
                )
                .DistinctBy(choice => choice.Id)
                .Append(("(count)", "The number of rows chosen", []))
        );
        foreach (Column column in spent.Where(column => column.Role is null or ColumnRole.Use))
        {
            column.Take(column.Role ?? (weights is [] && !isMinimum ? ColumnRole.Weight : ColumnRole.Use));
            survey.Limits.NoteLimited(column);
        }
        return spent;
    }

    private void Charge(Column[] teams, Column[] spent, Limit[] limits, string suffix, HashSet<string> taken)
    {
        string[] cells = [.. teams.SelectMany(team => team.Values).Distinct(StringComparer.OrdinalIgnoreCase)];
        HashSet<string> written = new(cells, StringComparer.OrdinalIgnoreCase);
        HashSet<string> names = new(limits.Select(limit => limit.Name), StringComparer.OrdinalIgnoreCase);
        ILookup<string, string> loose = names.Where(name => !written.Contains(name)).ToLookup(KeyOf);
        string NameOf(string cell) =>
            names.TryGetValue(cell, out string? name) ? name : loose[KeyOf(cell)].FirstOrDefault(cell);
        Dictionary<string, string> ids = names
            .Concat(cells.Select(NameOf))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                name => name,
                name => taken.Add(name + suffix) ? name + suffix : $"{teams[0].Name}: {name}{suffix}",
                StringComparer.OrdinalIgnoreCase
            );
        survey.Limits.All.AddRange(limits.Select(limit => limit with { Budget = ids[limit.Name] }));
        foreach (Column team in teams)
        {
            team.Take(ColumnRole.Budget);
            Dictionary<int, string> byCode = team.Codes.ToDictionary(
                code => code,
                code => ids[NameOf(team.Table.Sheet.Texts[code])]
            );
            Column[] amounts = spent is []
                ? [team.Table.Add("count", ColumnRole.Ignore, _ => "1")]
                :
                [
                    .. team
                        .Table.Columns.Concat(team.Table.With(ColumnRole.Weight))
                        .Distinct()
                        .Where(column => spent.Any(one => one.Name == column.Name)),
                ];
            survey.Limits.Charges.Add(new(amounts, row => byCode.GetValueOrDefault(team.CodeAt(row))));
            if (limits.Any(limit => !limit.IsMinimum))
                SettleUnlimited(
                    team,
                    amounts,
                    cell => !names.Contains(NameOf(cell)),
                    names.Select(name => (name, ids[name])),
                    byCode
                );
        }
    }

    private void SettleUnlimited(
        Column team,
        Column[] amounts,
        Func<string, bool> isUnlimited,
        IEnumerable<(string Name, string Budget)> limited,
        Dictionary<int, string> budgets
    )
    {
        Table table = team.Table;
        HashSet<int> codes = [.. team.Codes.Where(code => isUnlimited(table.Sheet.Texts[code])), .. table.Nothings];
        ILookup<string, int> byTeam = table
            .Rows.Where(row =>
                codes.Contains(team.CodeAt(row))
                && amounts.Any(column => table.Sheet.Texts.RoughValueOf(column.CodeAt(row)) > 0)
            )
            .ToLookup(row => team.IsBlankAt(row) ? "(none)" : team[row]);
        foreach (IGrouping<string, int> rows in byTeam)
            survey.Doubts.Settle(
                table.About(DoubtCode.NoLimit, rows.Key, [.. rows]) with
                {
                    Others = byTeam.Select(other => other.Key),
                },
                team.IsBlankAt(rows.First())
                    ? $"{Wording.Rows(table, [.. rows], "has", "have")} nothing under {team}. What does that mean?"
                    : $"No limit is given for {Excerpt.Of(rows.Key)} under {team}. What does that mean?",
                [
                    new("free", "There is no limit on such rows"),
                    new("excluded", "Such rows cannot be chosen", () => table.Pin(rows, ColumnRole.Excluded)),
                    .. limited
                        .Take(MaxUnlimited)
                        .Select(other => new Reply($"as {other.Name}", $"They belong to {Excerpt.Of(other.Name)}", () =>
                            rows.ToList().ForEach(row => budgets[team.CodeAt(row)] = other.Budget)
                        )),
                ]
            );
    }
}
