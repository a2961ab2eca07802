using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>A limit as its cell has it. With no budget, it is the capacity.</summary>
internal sealed record Limit(string Name, string Text, bool IsExact, string? Unit, string Place)
{
    public string? Budget { get; init; }
    public bool IsMinimum { get; init; }
    public string? Period { get; init; }

    /// <summary>Whether it is one of a table of limits.</summary>
    public bool IsListed { get; init; }
}

/// <summary>What the rows of one table take from budgets: the sum of some columns, from the budget that each row has.</summary>
internal sealed record Charge(Column[] Amounts, Func<int, string?> BudgetAt);

/// <summary>Finds the limits in notes and under columns, and settles what each one limits.</summary>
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

    private Column[] AmountColumns =>
        field ??= [.. survey.Records.SelectMany(table => table.Amounts.Concat(table.With(ColumnRole.Profit)))];
    private ILookup<string, Column> ByGist =>
        field ??= AmountColumns.ToLookup(column => Vocabulary.Gist(column.Budget ?? column.Header));
    private ILookup<string, Column> ByName =>
        field ??= AmountColumns.ToLookup(column => column.Budget ?? column.Header, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether its first header says that its rows are teams, limits or periods.</summary>
    public static bool MayList(Table table) =>
        table.Id?.Role == ColumnRole.Budget
        || (
            table
                is {
                    IsMain: false,
                    Columns: [{ Topic: Topic.Team or Topic.Limit or Topic.Period }, ..] or [_, { Topic: Topic.Limit }]
                }
            && !table.Columns.Any(column =>
                column.Topic is Topic.Profit && column.Heading.IsPlain
                || (column.Topic is Topic.Item or Topic.Name && table.Columns.Length > 2 && column.HoldsText)
            )
        );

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

    public void Find()
    {
        foreach (Table table in survey.Live)
        {
            FindInColumns(table);
            foreach (int row in table.Aside.Where(row => row.Value == RowRole.Capacity).Select(row => row.Key))
                FindInRow(table, row);
        }
        foreach (Note note in survey.Notes)
            FindInNote(note);
        foreach (Table table in survey.Live.Where(table => table.Item is null && table.Element is null))
            new LimitTable(table, survey).Read();
        SettleUnplaced();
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

    private void Add(Limit limit, Column[] columns, string? id = null)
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

    /// <summary>A column that repeats one limit on every row, or each team's on that team's rows.</summary>
    private void FindInColumns(Table table)
    {
        Column[] columns =
            table.Item is null && table.Element is null
                ? []
                :
                [
                    .. table.With(ColumnRole.Capacity),
                    .. table.OpenOn(Topic.Limit).Where(column => column.HoldsNumbers),
                ];
        foreach (Column column in columns)
        {
            if (
                !column.IsOpen
                || (column.Heading.Clarity == Clarity.Own && !table.Columns.Any(team => team.Topic == Topic.Team))
                || (column.Codes.Count == 1 && table.Rows.Count > 1)
            )
            {
                bool isSaid = !column.IsOpen;
                column.Take(ColumnRole.Capacity);
                foreach (
                    int row in column.FilledRows.DistinctBy(column.CodeAt).Where(row => !column.IsBlankAt(row)).Take(2)
                )
                    Place(
                        new(
                            isSaid ? "" : column.Header,
                            column[row],
                            column.IsExact(row),
                            column.Unit,
                            column.PlaceOf(row)
                        )
                        {
                            IsMinimum = Vocabulary.SaysMinimum(column.Header) == true,
                        },
                        isPlain: true
                    );
            }
            else if (
                table
                    .Open.Where(team => team.HoldsText && !team.IsUnique && team.Determines(column))
                    .MinBy(team => team.Topic != Topic.Team)
                is Column team
            )
                new LimitTable(table, survey).ReadBeside(team, column);
        }
    }

    /// <summary>A row under a table has each limit in its column, unless its one amount stands under the profits.</summary>
    private void FindInRow(Table table, int row)
    {
        Row cells = table.RowAt(row);
        Column[] columns = [.. table.Columns.Where(column => column.IsAmountAt(row))];
        if (
            SummaryRows.AmountIn(cells) is not null
            && (
                columns is not [Column only]
                || !SummaryRows.SpeaksOfLimit(cells.FirstFilled)
                || only.Role == ColumnRole.Profit
                || only == table.Columns.ElementAtOrDefault(1)
                || Corrections.WordOn(cells, survey.Said)?.Budget is not null
            )
        )
        {
            FindInNote(new(table.Sheet, cells));
            return;
        }
        string label = cells.FirstFilled;
        bool isMinimum = Vocabulary.SaysMinimum(label)
            ?? (
                !SummaryRows.SpeaksOfLimit(label)
                && Corrections.WordOn(cells, survey.Said) is null
                && AskSide(table.About(DoubtCode.Side, label, row), $"the row {Excerpt.Of(label)}")
                    == ColumnRole.Minimum
            );
        foreach (
            Column column in columns.Where(column =>
                column.Role is null or ColumnRole.Use or ColumnRole.Weight
                || (isMinimum && column.Role == ColumnRole.Profit)
            )
        )
            Add(
                new(label, column[row], column.IsExact(row), Vocabulary.UnitIn(label), column.PlaceOf(row))
                {
                    IsMinimum = isMinimum,
                },
                [column]
            );
    }

    private void FindInNote(Note note)
    {
        ReadingRow? said = Corrections.WordOn(note.Row, survey.Said);
        if (
            SummaryRows.AmountIn(note.Row) is not LabelledAmount amount
            || said?.Role is RowRole.Ignore
            || SummaryRows.HasTotalWord(amount.Label) && !SummaryRows.SpeaksOfLimit(amount.Label)
        )
            return;
        bool speaks = SummaryRows.SpeaksOfLimit(amount.Label) && note.Row is { IsHidden: false, StruckOut: null };
        Limit limit = new(amount.Label, amount.Text, amount.IsExact, Vocabulary.UnitIn(amount.Label), note.Place)
        {
            IsMinimum = Vocabulary.SaysMinimum(amount.Label) == true,
        };
        if (said?.Role == RowRole.Capacity)
            Place(limit with { Name = said.Budget ?? "" }, isPlain: true);
        else if (speaks || amount.Text is not ['2', '0', _, _])
            Place(limit, speaks);
        note.Role = All is [.., { Budget: null } last] && last.Place == note.Place ? RowRole.Capacity : null;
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

    private void SettleUnplaced()
    {
        foreach (IGrouping<string, (Limit Limit, bool IsLimit)> alike in _unplaced.GroupBy(one => one.Limit.Name))
        {
            (Limit first, bool isLimit) = alike.First();
            Reply Of(string id, string label, Action<Limit> add) =>
                new(id, label, () => alike.ToList().ForEach(one => add(one.Limit)));
            IEnumerable<Reply> On(IGrouping<string, Column> columns) =>
                from isMinimum in isLimit ? [first.IsMinimum] : (bool[])[false, true]
                select Of(
                    $"{(isMinimum ? "minimum" : "maximum")} {columns.Key}",
                    $"The {(isMinimum ? "least" : "most")} of {columns.First()}",
                    limit => Add(limit with { IsMinimum = isMinimum }, [.. columns])
                );
            Reply count = Of("count", $"The {(first.IsMinimum ? "least" : "most")} things that are chosen", limit =>
                Add(
                    limit,
                    [
                        .. survey
                            .OfItems.Where(table => table.IsMain)
                            .Select(table =>
                                table.With(ColumnRole.Use).FirstOrDefault(column => column.Header == first.Name)
                                ?? table.Add(first.Name, ColumnRole.Use, _ => "1", Subject.Item)
                            ),
                    ]
                )
            );
            List<Reply> replies =
            [
                .. AmountColumns
                    .OrderBy(column => (!ColumnsOf(first.Name).Contains(column), column.Role == ColumnRole.Profit))
                    .GroupBy(column => column.Name)
                    .Take(50)
                    .SelectMany(On),
            ];
            if (survey.OfItems.Any(table => table.IsMain))
                replies.Insert(Math.Min(replies.Count, 8), count);
            if (!first.IsMinimum)
                replies.Insert(0, Of("capacity", "The capacity", All.Add));
            bool isLikely = isLimit && !HasCapacity;
            replies.Insert(isLikely ? 1 : 0, new("ignore", "No limit on this plan"));
            survey.Doubts.Settle(
                new(DoubtCode.Limit, first.Place, first.Name)
                {
                    Cells = [$"{first.Name}, {first.Text}"],
                    Others = isLikely
                        ? []
                        : _unplaced.Where(other => other.IsLimit == isLimit).Select(other => other.Limit.Name),
                },
                $"What is {Excerpt.Of(first.Name)}, which is {Excerpt.Of(first.Text)}?",
                replies
            );
        }
    }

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
