namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>A limit as its cell has it. With no budget, it is the capacity.</summary>
internal sealed record Limit(string Name, string Text, bool IsExact, string? Unit, string Place)
{
    public string? Budget { get; init; }
    public bool IsMinimum { get; init; }
    public string? Period { get; init; }

    /// <summary>Whether it is one of a table of limits.</summary>
    public bool IsListed { get; init; }

    /// <summary>Whether it comes off the capacity, as a reserve does.</summary>
    public bool IsDeducted { get; init; }

    public static Limit At(string name, Column amount, int row) =>
        new(name, amount[row], amount.IsExact(row), amount.Unit, amount.PlaceOf(row));
}

/// <summary>What the rows of one table take from budgets: the sum of some columns, from the budget that each row has.</summary>
internal sealed record Charge(Column[] Amounts, Func<int, string?> BudgetAt);

/// <summary>The limits that were found, and what each one limits.</summary>
internal sealed class Limits(Survey survey)
{
    private readonly List<(Limit Limit, bool IsLimit)> _unplaced = [];
    private readonly HashSet<string> _limited = new(StringComparer.OrdinalIgnoreCase);

    public List<Limit> All { get; } = [];
    public List<Charge> Charges { get; } = [];
    public bool CarryOver { get; set; }
    public TeamLimits Teams => field ??= new(survey);

    public string[] Periods => [.. All.Select(limit => limit.Period).OfType<string>().Distinct()];
    public bool Any => All.Count > 0 || Teams.Any;
    public bool HasCapacity => survey.Said.Capacity is not null || All.Exists(limit => limit.Budget is null);
    public bool HasMinimum => All.Exists(limit => limit.IsMinimum);

    public Column[] AmountColumns =>
        field ??= [.. survey.Records.SelectMany(table => table.Amounts.Concat(table.With(ColumnRole.Profit)))];
    private ILookup<string, Column> ByGist =>
        field ??= AmountColumns.ToLookup(column => Vocabulary.Gist(column.Budget ?? column.Header));
    private ILookup<string, Column> ByName =>
        field ??= AmountColumns.ToLookup(column => column.Budget ?? column.Header, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether its first column says that its rows are teams, limits or periods.</summary>
    public static bool MayList(Table table)
    {
        bool saysSo =
            table.Columns is [{ Topic: Topic.Team or Topic.Limit or Topic.Period }, ..] or [_, { Topic: Topic.Limit }];
        bool IsOfPlan(Column column) =>
            column is { Topic: Topic.Profit, Heading.IsPlain: true }
            || (column is { Topic: Topic.Item or Topic.Name, HoldsText: true } && table.Columns.Length > 2);
        return table.Id?.Role == ColumnRole.Budget
            || (
                !table.IsMain
                && (
                    (table.Columns.Length > 2 && NamesLimits(table.Columns[0]))
                    || (saysSo && !table.Columns.Any(IsOfPlan))
                )
            );
    }

    public static bool NamesLimits(Column column) => !column.IsEmpty && column.Values.All(SummaryRows.SpeaksOfLimit);

    public static string BudgetOf(Column column) => column.Budget ?? column.Name;

    public bool IsLimited(Column column) => _limited.Contains(BudgetOf(column));

    /// <summary>The budget that has the capacity as its limit, where there is no weight.</summary>
    public string? CapacityBudget { get; private set; }

    public void SpendCapacityOn(Column column)
    {
        column.Take(ColumnRole.Use, column.Of);
        column.IsSpent = true;
        _limited.Add(CapacityBudget = BudgetOf(column));
    }

    public void NoteLimited(Column column) => _limited.Add(BudgetOf(column));

    public void Close()
    {
        foreach (IGrouping<string, (Limit Limit, bool IsLimit)> alike in _unplaced.GroupBy(one => one.Limit.Name))
        {
            bool isLimit = alike.First().IsLimit;
            new UnplacedLimit([.. alike.Select(one => one.Limit)], isLimit, survey).Settle(
                _unplaced.Where(other => other.IsLimit == isLimit).Select(other => other.Limit.Name)
            );
        }
        MakeOneTheCapacity();
    }

    /// <summary>The columns that a limit's name plainly speaks of.</summary>
    public Column[] ColumnsOf(string name)
    {
        Column[] named =
        [
            .. ByName[name]
                .Concat(ByName.Contains(name) || Vocabulary.Gist(name) == "" ? [] : ByGist[Vocabulary.Gist(name)]),
        ];
        return named.DistinctBy(column => column.Name).Count() == 1 ? named : [];
    }

    /// <summary>For a limit that has only its name to say what it is of.</summary>
    public void Place(Limit limit, bool isPlain)
    {
        if (isPlain && ColumnsOf(limit.Name) is [_, ..] columns)
            Add(limit, columns, limit.IsListed ? limit.Name : null);
        else if (isPlain && Vocabulary.Gist(limit.Name) == "" && !limit.IsMinimum)
            All.Add(limit);
        else if (!isPlain || !Teams.TryAdd(limit))
            _unplaced.Add((limit, isPlain));
    }

    public void Add(Limit limit, Column[] columns, string? id = null)
    {
        foreach (Column column in columns)
        {
            if (column.Role == ColumnRole.Profit && !_limited.Contains(column.Budget ?? id ?? column.Name))
                Charges.Add(new([column], _ => column.Budget));
            else if (column.IsOpen)
                column.Take(ColumnRole.Use);
            column.Budget ??= id ?? column.Name;
        }
        _limited.Add(columns[0].Budget!);
        All.Add(limit with { Budget = columns[0].Budget });
    }

    public ColumnRole? AskSide(Matter matter, string what, bool mayBeNone = false) =>
        survey.Doubts.Ask<ColumnRole?>(
            matter,
            $"What does {what} hold?",
            [
                ("maximum", "The most that may be used", ColumnRole.Capacity),
                ("minimum", "The least that must be reached", ColumnRole.Minimum),
                .. mayBeNone ? [("ignore", "No limits", null)] : ((string, string, ColumnRole?)[])[],
            ]
        );

    /// <summary>A lone limit, or a note's on a table's one cost, is the capacity, which every algorithm knows.</summary>
    private void MakeOneTheCapacity()
    {
        string[] costs =
        [
            .. AmountColumns
                .Where(column => column.Role == ColumnRole.Weight || column.Topic == Topic.Weight)
                .Select(BudgetOf)
                .Distinct(),
        ];
        int at = All.FindIndex(limit =>
            (All.Count == 1 && !Teams.Any) || (!limit.IsListed && costs is [string only] && only == limit.Budget)
        );
        if (
            at < 0
            || All[at] is not { IsMinimum: false, Period: null, Budget: string id }
            || All.Count(limit => limit.Budget is null || limit.Budget == id) > 1
        )
            return;
        Column[] columns = Array.FindAll(AmountColumns, column => column.Budget == id);
        if (
            columns is []
            || columns.Any(column => column.Role == ColumnRole.Profit || column.Said?.Role == ColumnRole.Use)
            || AmountColumns.Except(columns).Any(column => column.Role == ColumnRole.Weight)
            || (survey.Said.Capacity is not null && costs is not [_])
            || (costs is [string cost] && cost != id)
        )
            return;
        All[at] = All[at] with { Budget = null };
        foreach (Column column in columns)
        {
            column.Take(ColumnRole.Weight);
            column.Budget = null;
        }
    }
}
