using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Proposes the budgets. A limit stands in a table of teams, in a note or in a row under the columns; it becomes a
/// budget where a column, or a team beside the efforts, has its name.
/// </summary>
internal sealed class Limits(BoundReading reading, ReadOptions options, Corrections corrections)
{
    private readonly List<(BoundTable Table, BoundColumn Id, BoundColumn Amount)> _lists = [];

    // The limits' names as the file has them, by their gist; and the budgets that took them.
    private readonly Dictionary<string, string> _names = [];
    private readonly Dictionary<string, string?> _taken = [];
    private readonly HashSet<(Sheet, int Line)> _footers = [];

    private IEnumerable<BoundTable> Tables => reading.Tables.Where(table => table.Used != false);

    /// <summary>Before the other columns, so that "Cost" and "Effort" are no rivals where each has a limit.</summary>
    public void ProposeUses()
    {
        foreach (BoundTable table in Tables)
            NoteList(table);
        IEnumerable<Row> rows = reading
            .Notes.Select(note => note.Row)
            .Concat(Tables.SelectMany(table => table.Sample.Rows));
        foreach (Row row in rows.Where(row => row.FilledCount <= 3 && SummaryRows.CapacityIn(row) is null))
        {
            if (SummaryRows.AmountIn(row)?.Label is string label && Vocabulary.SpeaksOfLimit(label))
                Note(label, Vocabulary.Gist(label));
        }

        foreach (BoundTable table in Tables.Where(table => !_lists.Exists(list => list.Table == table)))
            ProposeUses(table);
    }

    /// <summary>After the weights: the column that says whose days they are.</summary>
    public void ProposeTeams()
    {
        foreach (
            BoundTable table in Tables.Where(table =>
                table.Has(ColumnRole.Weight) && !table.Has(ColumnRole.Budget) && _names.Count > 0
            )
        )
        {
            BoundColumn? team = table
                .Columns.Where(column => column.IsOpen && table.Sample.HoldsText(column))
                .OrderBy(column => column.Topic != Topic.Team)
                .FirstOrDefault(column => NamesLimits(table.Sample.ValuesOf(column), column.Topic == Topic.Team));
            team?.Take(ColumnRole.Budget);
        }

        foreach (BoundTable table in Tables.Where(table => !_lists.Exists(list => list.Table == table)))
        {
            foreach (string team in table.With(ColumnRole.Budget).SelectMany(table.Sample.ValuesOf))
                _taken.TryAdd(Vocabulary.Gist(team), team);
            foreach (
                BoundColumn use in table.Columns.Where(use =>
                    use is { IsSettled: true, Role: ColumnRole.Use or ColumnRole.Weight }
                )
            )
            {
                string? budget = use.Budget ?? (use.Role == ColumnRole.Use ? use.Header : null);
                _taken.TryAdd(Vocabulary.Gist(budget ?? use.Header), budget);
            }
        }

        foreach ((BoundTable table, BoundColumn id, BoundColumn amount) in _lists)
        {
            if (table.Sample.ValuesOf(id).Any(name => _taken.ContainsKey(Vocabulary.Gist(name))))
                (id.Role, amount.Role) = (id.Role ?? ColumnRole.Budget, amount.Role ?? ColumnRole.Capacity);
        }
    }

    /// <summary>Whether the table lists limits, so that its ids are no items or elements.</summary>
    public bool IsList(BoundTable table) => _lists.Exists(list => list.Table == table);

    /// <summary>Gives the row its role if it states a limit.</summary>
    public bool TryPropose(BoundRow note, bool standsApart)
    {
        if (SummaryRows.CapacityIn(note.Row) is not null)
            note.Role = RowRole.Capacity;
        else if (SummaryRows.AmountIn(note.Row)?.Label is not string label)
            return false;
        else if (_taken.TryGetValue(Vocabulary.Gist(label), out string? budget) && Vocabulary.SpeaksOfLimit(label))
            (note.Role, note.Budget) = (RowRole.Capacity, budget);
        else if (standsApart && Vocabulary.SpeaksOfLimit(label))
            note.Finding =
                "was not used, but may be a limit. If it is the capacity, give the row the role 'capacity', "
                + "or set the option 'capacity'. If it limits how many are chosen, state it as a rule.";
        else
            return false;
        return true;
    }

    public bool IsFooter(BoundTable table, Row row) => _footers.Contains((table.Table.Sheet, row.Line));

    /// <summary>A lone limit such as "Sprint capacity" is the capacity, where nothing else is.</summary>
    public void ProposeLoneLimit()
    {
        BoundRow[] limits =
        [
            .. reading.Rows.Where(row =>
                row.Role == RowRole.Capacity
                || (
                    row.Role is null && Vocabulary.SpeaksOfLimit(row.Label) && SummaryRows.AmountIn(row.Row) is not null
                )
            ),
        ];
        if (
            limits is [{ Role: null, Finding: not null } only]
            && !options.HasCapacity
            && !Tables.Any(table => table.Has(ColumnRole.Capacity))
        )
            (only.Role, only.Finding) = (RowRole.Capacity, "was read as the capacity.");
    }

    private bool NamesLimits(string[] values, bool isTeam) =>
        values.Count(value => _names.ContainsKey(Vocabulary.Gist(value))) is > 0 and int count
        && (isTeam || 2 * count >= values.Length);

    private void Note(string name, string gist)
    {
        if (gist != "")
            _names.TryAdd(gist, name);
    }

    private void NoteList(BoundTable table)
    {
        BoundColumn[] amounts = Array.FindAll(table.Columns, column =>
            column.IsOpen && column.Topic is Topic.Capacity or Topic.Weight or Topic.None && !column.Heading.IsKey
        );
        BoundColumn? id = table.First(ColumnRole.Budget)
            ?? table.Open(Topic.Team).FirstOrDefault()
            ?? table.Columns.FirstOrDefault(column => column.IsOpen);
        bool hasOtherIds = table.Columns.Any(column =>
            column != id && column.Topic is Topic.Item or Topic.Profit or Topic.Element
            || column.Role is ColumnRole.Item or ColumnRole.Element
        );
        if (
            id is null
            || hasOtherIds
            || id.Topic == Topic.Item
            || (table.Columns.Length > 2 && id.Topic != Topic.Team && table.Open(Topic.Weight) is not [])
        )
            return;

        bool isNamed =
            id.Topic is Topic.Team or Topic.Capacity && table.Open(Topic.Name).All(name => name.Index > id.Index);
        amounts = Array.FindAll(amounts, column => column != id && table.Sample.HoldsAmounts(column));
        BoundColumn? amount = table.First(ColumnRole.Capacity)
            ?? Array.Find(amounts, column => column.Topic == Topic.Capacity || Vocabulary.SpeaksOfLimit(column.Header))
            ?? (isNamed && amounts is [{ Topic: Topic.Weight } only] ? only : null);
        if (amount is null || !(id.Topic == Topic.Team || table.Sample.IsUnique(id)))
            return;

        _lists.Add((table, id, amount));
        foreach (Row row in table.Sample.Rows)
            Note(row[id.Index], Vocabulary.Gist(row[id.Index]));
    }

    private void ProposeUses(BoundTable table)
    {
        BoundColumn[] amounts = Array.FindAll(table.Columns, column =>
            column.Role is ColumnRole.Use or ColumnRole.Weight
            || (
                column.IsOpen
                && column.Header != ""
                && column.Topic is not (Topic.Item or Topic.Profit or Topic.Name or Topic.Capacity)
            )
        );
        bool LacksProfit(Row row) =>
            Vocabulary.Gist(row.FirstFilled) is "" or "day" or "hour"
            || table.Columns.Any(column => column.Topic == Topic.Profit && row[column.Index] == "");

        Row? footer = Array.Find(table.Sample.Rows, row =>
            row.FilledCount > 2
            && (Vocabulary.SpeaksOfLimit(row.FirstFilled) || corrections.RoleOf(row) == RowRole.Capacity)
            && LacksProfit(row)
            && amounts.Count(column => Amounts.LooksLikeOne(row[column.Index])) == row.FilledCount - 1
        );
        if (footer is not null)
            _footers.Add((table.Table.Sheet, footer.Line));

        BoundColumn[] uses = Array.FindAll(amounts, column =>
            column.IsOpen
            && (Amounts.LooksLikeOne(footer?[column.Index] ?? "") || _names.ContainsKey(Vocabulary.Gist(column.Header)))
            && table.Sample.HoldsAmounts(column)
        );
        BoundColumn[] weights = Array.FindAll(table.Open(Topic.Weight), column =>
            column.Heading.Clarity < Clarity.Loose
        );
        foreach (BoundColumn column in uses)
        {
            // The table's one weight stays its weight. A note's limit on it is the capacity; a list's is a budget too.
            string gist = Vocabulary.Gist(column.Header);
            bool isWeight = weights is [BoundColumn only] && only == column;
            bool isListed = _lists.Exists(list =>
                list.Table.Sample.ValuesOf(list.Id).Contains(_names.GetValueOrDefault(gist))
            );
            column.Budget =
                isListed ? _names[gist]
                : isWeight ? null
                : column.Header;
            column.Role = isWeight ? null : ColumnRole.Use;
            _taken.TryAdd(gist, column.Budget);
        }
    }
}
