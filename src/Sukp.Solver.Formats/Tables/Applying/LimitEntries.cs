using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>A budget's capacity as its cell has it.</summary>
internal sealed record Limit(string Id, string Text, bool IsExact, string? Unit, string Place);

/// <summary>
/// Reads the capacity and the budgets' limits: from notes, from rows under a table, and from tables of them.
/// </summary>
internal sealed class LimitEntries(Draft draft)
{
    private readonly OrderedDictionary<string, Limit> _limits = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _found = [];
    private (string Unit, string Place)? _capacityUnit;

    public bool HasCapacity { get; private set; }

    public IReadOnlyList<Limit> All => _limits.Values;

    public void Read(BoundReading reading)
    {
        foreach (BoundTable table in reading.UsedTables.Where(table => table is { Item: null, Element: null }))
            ReadList(table);
        foreach (BoundRow note in reading.Notes.Where(note => note.Role == RowRole.Capacity))
            ReadNote(note);
        foreach (BoundTable table in reading.UsedTables)
        {
            foreach (
                BoundRow row in table.OddRows.Values.Where(row =>
                    row.Role == RowRole.Capacity && !TryReadFooter(table, row)
                )
            )
                ReadNote(row);
        }

        BoundRow[] capacities = [.. reading.Rows.Where(row => row is { Role: RowRole.Capacity, Budget: null })];
        if (!draft.Options.HasCapacity && capacities.DistinctBy(row => row.Sheet).ToArray() is [_, BoundRow other, ..])
            draft.Warn(
                other.Place,
                "Another sheet states a capacity too. They were read as one limit for all, and not added up. "
                    + "If each is a team's, give the rows a column 'Team', and add a table of teams and capacities."
            );
    }

    /// <summary>
    /// The limit with this name, or the only one that means the same, as "Web team" does for "Web". Else -1.
    /// </summary>
    public int IndexOf(string name)
    {
        if (_found.TryGetValue(name, out int index))
            return index;

        index = _limits.IndexOf(name);
        string gist = Vocabulary.Gist(name);
        if (index < 0 && gist != "" && _limits.Keys.Where(id => Vocabulary.Gist(id) == gist).ToArray() is [string only])
            index = _limits.IndexOf(only);
        return _found[name] = index;
    }

    public void SetCapacity(string text, bool isExact, string? unit, string place)
    {
        HasCapacity = true;
        _capacityUnit ??= unit is null ? null : (unit, place);
        string? fault = draft.ParseCapacity(text, isExact, out decimal capacity);
        if (fault is not null || capacity != (draft.Capacity ??= capacity))
            draft.Report(place, fault ?? $"Expected one capacity, found {draft.Capacity} and {capacity}.");
    }

    /// <summary>What a label has in brackets may be no unit, so this only warns.</summary>
    public void CheckUnit()
    {
        if (_capacityUnit is (string unit, string place) && !draft.Options.HasCapacity)
            WarnOfUnits(place, unit, draft.Weights.Unit ?? draft.Weights.HeaderUnit);
    }

    public void WarnOfUnits(string place, string? unit, string? spent)
    {
        if (unit is not null && spent is not null && !Amounts.AreOneUnit(unit, spent))
            draft.Warn(
                place,
                $"This limit is in {Excerpt.Of(unit)}, and what it limits is in {Excerpt.Of(spent)}. "
                    + "Nothing was converted: write both in one unit."
            );
    }

    private void ReadList(BoundTable table)
    {
        (BoundColumn id, BoundColumn amount) = (table.Id!, table.First(ColumnRole.Capacity)!);
        foreach (Row row in table.DataRows())
        {
            if (_limits.TryGetValue(row[id.Index], out Limit? earlier) && earlier.Text == row[amount.Index])
                draft.Warn(
                    table.Table.PlaceOf(row),
                    $"{Excerpt.Of(earlier.Id)} has several rows, which were read as one limit and not added up. "
                        + "If they are several periods, give their sum on one row."
                );
            Add(
                new Limit(
                    row[id.Index],
                    UnitCells.AmountIn(table, row, amount),
                    row.IsExact(amount.Index),
                    amount.Unit,
                    table.Table.PlaceOf(row)
                )
            );
        }
    }

    private void ReadNote(BoundRow note)
    {
        if (SummaryRows.AmountIn(note.Row) is not (string label, string text, bool isExact))
            draft.Report(
                note.Place,
                $"Expected one amount beside {Excerpt.Of(note.Label)}, since its role is 'capacity'."
            );
        else if (note.Budget is string budget)
            Add(new Limit(budget, text, isExact, Vocabulary.UnitIn(label), note.Place));
        else if (draft.Options.HasCapacity)
            HasCapacity = true;
        else
            SetCapacity(text, isExact, Vocabulary.UnitIn(label), note.Place);
    }

    /// <summary>A row with each resource's limit in that resource's column.</summary>
    private bool TryReadFooter(BoundTable table, BoundRow footer)
    {
        Row row = footer.Row;
        BoundColumn[] columns = Array.FindAll(table.Columns, column =>
            column.Role is ColumnRole.Use or ColumnRole.Weight && row[column.Index] != ""
        );
        if (
            footer.Budget is not null
            || !table.Has(ColumnRole.Use)
            || columns.Length < Math.Max(2, row.FilledCount - 1)
        )
            return false;

        foreach (BoundColumn column in columns)
        {
            (string text, bool isExact, string place) = (
                row[column.Index],
                row.IsExact(column.Index),
                table.Table.PlaceOf(row, column.Index)
            );
            if (column.Role == ColumnRole.Use)
                Add(new Limit(column.Budget ?? column.Header, text, isExact, column.Unit, place));
            else if (!draft.Options.HasCapacity)
                SetCapacity(text, isExact, column.Unit, place);
        }

        return true;
    }

    private void Add(Limit limit)
    {
        if (Draft.TextFault(limit.Id, draft.Limits) is string fault)
            draft.Report(limit.Place, fault);
        else if (_limits.Count == draft.Limits.MaxBudgets)
            throw draft.Limits.TooManyBudgets(limit.Place);
        else if (!_limits.TryAdd(limit.Id, limit) && _limits[limit.Id].Text != limit.Text)
            draft.Report(
                limit.Place,
                $"The budget {Excerpt.Of(limit.Id)} has two capacities: one on {_limits[limit.Id].Place}, and one here."
            );
    }
}
