using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Goes through a table for the rows that are no data: put aside, notes, limits and totals.</summary>
internal sealed class RowSurvey
{
    private const string KeepIt = "To keep it, give the row the role 'data'.";

    private readonly BoundTable _table;
    private readonly Limits _limits;
    private readonly NoteRows _notes;
    private readonly Corrections _corrections;
    private readonly MatrixColumns? _matrix;
    private readonly TotalRows _totals;
    private readonly int _id;
    private readonly int[] _needs;
    private readonly int[] _used;
    private readonly bool _hasAmounts;
    private readonly bool _hashesAreIds;

    // The rows at the table's end that have no needs, where the others have.
    private readonly List<Row> _trailing = [];
    private int[]? _alwaysFilled;
    private int _dataCount;
    private bool _allHadNeeds = true;

    public RowSurvey(
        BoundTable table,
        KnownIds known,
        Limits limits,
        NoteRows notes,
        Corrections corrections,
        MatrixColumns? matrix
    )
    {
        (_table, _limits, _notes, _corrections, _matrix) = (table, limits, notes, corrections, matrix);
        (_totals, _id) = (new TotalRows(table, known), table.Id!.Index);
        _used = [.. table.Columns.Where(column => column.IsUsed).Select(column => column.Index)];
        _needs =
        [
            .. table
                .Columns.Where(column =>
                    table.Item is not null && column.Role is ColumnRole.Element or ColumnRole.AnyOf
                )
                .Select(column => column.Index),
        ];
        _hasAmounts = table.Columns.Any(column =>
            column.Role is ColumnRole.Profit or ColumnRole.Weight or ColumnRole.Use
        );
        _hashesAreIds =
            table.Has(ColumnRole.Capacity) && table.Item is not null
            || 2 * table.Sample.Rows.Count(row => IsCommented(row.FirstFilled)) > table.Sample.Rows.Length;
    }

    /// <summary>Those that every plain row of the sample fills, and a total would not.</summary>
    private int[] AlwaysFilled =>
        _alwaysFilled ??= [
            .. _table
                .Columns.Where(column =>
                    column.Index != _id
                    && _table.Sample.HoldsText(column)
                    && _table.Sample.Body.SkipLast(2).All(row => row[column.Index] != "")
                )
                .Select(column => column.Index),
        ];

    public void Propose()
    {
        BoundRow? note = null;
        foreach (Row row in _table.Table.Rows())
        {
            if (_table.Table.RepeatsHeader(row))
            {
                // What stands just above it is the page's title.
                note?.Finding = null;
                continue;
            }

            note = null;
            if (Judge(row) is not BoundRow odd)
                continue;

            _table.OddRows[row.Line] = odd;
            note = row.FilledCount == 1 ? odd : null;
        }

        _totals.Close();
        ProposeTrailing();
    }

    private static bool IsCommented(string label) =>
        label is ['#', ' ', ..] or ['/', '/', ' ', ..] or ['#']
        || (label is ['#', char first, ..] && char.IsLetter(first) && !CellError.Is(label));

    private BoundRow? Judge(Row row)
    {
        if (_corrections.Ignores(row))
            return Odd(row, RowRole.Ignore, null);
        if (_matrix?.IsValueRow(row) == true)
            return Odd(row, RowRole.Values, null);
        if (PutAside(row) is BoundRow aside)
        {
            if (aside.Role == RowRole.Data)
                _totals.Count(row);
            else
                _totals.Skip(row);
            return aside;
        }

        bool hasNeeds = HasNeeds(row);
        if (hasNeeds && !(row.FollowsBlank && SummaryRows.CapacityIn(row) is not null))
        {
            _totals.Count(row);
            _trailing.Clear();
            _dataCount++;
            return null;
        }

        if ((AsLimit(row) ?? AsNote(row)) is BoundRow odd)
            return odd;

        bool lacks = _needs is not [] || AlwaysFilled.Any(column => row[column] == "") || row[_id] == "";
        bool isBare = row.Cells.Count(cell => cell != "" && !Amounts.LooksLikeOne(cell)) <= 1;
        _totals.Judge(row, isBare, lacks);
        Trail(
            row,
            isBare && (lacks || (_table.IsBacklog && _used.Any(column => row[column] == "" && IsAmount(column))))
        );
        return null;
    }

    private bool IsAmount(int index) =>
        Array.Exists(_table.Columns, column =>
            column.Index == index && column.Role is ColumnRole.Profit or ColumnRole.Weight
        );

    private bool HasNeeds(Row row)
    {
        foreach (int column in _needs)
        {
            string cell = row[column];
            bool isTotal = (row[_id] == "" || row[_id] == cell) && SummaryRows.IsSummary(cell);
            if (!Marks.IsNull(cell) && !isTotal)
                return true;
        }

        return false;
    }

    /// <summary>What a person does not see is left out. An element stays, since an item that they see may need it.</summary>
    private BoundRow? PutAside(Row row)
    {
        bool isStruck =
            row.StruckOut is int[] struck
            && struck.Any(column => column == _id || _needs.Contains(column) && _table.Has(ColumnRole.Weight));
        bool isCommented =
            !_hashesAreIds
            && row.FilledCount > 1
            && IsCommented(row.FirstFilled)
            && SummaryRows.CapacityIn(row) is null;
        string? state =
            isStruck ? "struck out"
            : row.IsHidden ? "hidden or filtered out"
            : isCommented ? "commented out"
            : null;
        if (state is null)
            return row.StruckOut?.Intersect(_used).Any() == true
                ? Odd(
                    row,
                    RowRole.Data,
                    "has a cell that is struck out, which was read all the same. If it does not count, empty it."
                )
                : null;

        return _table.Item is null && !isCommented
            ? Odd(
                row,
                RowRole.Data,
                $"is {state}, but was read, since an item may need it. To rule it out, mark it in a column 'Excluded'."
            )
            : new BoundRow(_table.Table.Sheet, row)
            {
                Finding = $"is {state}, and was left out. {KeepIt}",
                IsWithdrawn = true,
            };
    }

    private BoundRow? AsLimit(Row row)
    {
        if (
            row.FilledCount > 3 && !_limits.IsFooter(_table, row)
            || !Vocabulary.SpeaksOfLimit(row.FirstFilled)
            || _limits.IsList(_table)
        )
            return null;

        bool standsApart = row.FollowsBlank || _table.OddRows.ContainsKey(row.Line - 1);
        bool isShort =
            row.Cells.Count(Amounts.LooksLikeOne) < _used.Count(IsAmount) || (_needs is not [] && _hasAmounts);
        bool hasCapacityColumn =
            _table.First(ColumnRole.Capacity) is BoundColumn capacity && !Marks.IsNull(row[capacity.Index]);
        BoundRow limit = Odd(row, null, null);
        if (
            hasCapacityColumn
            || !(standsApart || isShort || _limits.IsFooter(_table, row))
            || !_limits.TryPropose(limit, standsApart)
        )
            return null;

        if (limit is { Role: RowRole.Capacity, Budget: null } && !_limits.IsFooter(_table, row))
            limit.Finding = "states the capacity, and was not read as a row of the table.";
        return limit;
    }

    /// <summary>A lone cell where the other rows have amounts is a heading or a note.</summary>
    private BoundRow? AsNote(Row row)
    {
        if (
            row.FilledCount > 1
            || row.IsOpenEnded
                && _table.Table.Sheet.Delimiter is not null
                && !NoteRows.IsProse(row.FirstFilled)
                && !row.FollowsBlank
        )
            return null;

        bool isProse = NoteRows.IsProse(row.FirstFilled) || IsCommented(row.FirstFilled) || row.Merges is not null;
        bool standsApart = row.FollowsBlank || _table.OddRows.ContainsKey(row.Line - 1);
        bool mustHaveAmounts = _hasAmounts && !_notes.IsIdElsewhere(_table, row);
        if (
            SummaryRows.IsSummary(row.FirstFilled)
            || !(mustHaveAmounts || (isProse && standsApart && !_notes.IsIdElsewhere(_table, row)))
        )
            return null;

        BoundRow note = Odd(row, null, null);
        _notes.Propose(note, isInTable: true);
        if (!isProse && !standsApart)
            note.Finding =
                "has nothing beside it, so it was read as a heading or a note, and left out. If it is more, fill in its row.";
        return note;
    }

    private void Trail(Row row, bool isLoose)
    {
        if (isLoose && _table.Has(ColumnRole.Profit) && !_table.Has(ColumnRole.Capacity))
        {
            _allHadNeeds &= _trailing.Count < 10;
            _trailing.Add(row);
            return;
        }

        _trailing.Clear();
        _dataCount++;
    }

    /// <summary>Below a blank row it is a remark with a number. Straight under the table it may be a free item.</summary>
    private void ProposeTrailing()
    {
        bool isApart = false;
        bool othersHaveNeeds =
            _needs is not []
            && _allHadNeeds
            && _dataCount > 1
            && _table.Sample.Body.Count(row => !HasNeeds(row)) <= _trailing.Count;
        foreach (Row row in _dataCount > 0 ? _trailing : [])
        {
            isApart |=
                row.FollowsBlank
                || _table.OddRows.TryGetValue(row.Line - 1, out BoundRow? above)
                    && above.Role is null
                    && !above.IsWithdrawn;
            if (isApart)
                _table.OddRows.TryAdd(
                    row.Line,
                    Odd(row, null, $"stands under the table and needs nothing, so it was left out. {KeepIt}")
                );
            else if (
                othersHaveNeeds
                && _needs.All(column =>
                    row[column] == "" && column < row.Cells.Length || _table.Table.Sheet.Delimiter is null
                )
            )
                _table.OddRows.TryAdd(
                    row.Line,
                    Odd(
                        row,
                        RowRole.Data,
                        "ends the table and needs nothing, so it was read as an item that costs nothing. If it is no item, give the row the role 'ignore'; if it is, write a dash for its needs."
                    )
                );
        }
    }

    private BoundRow Odd(Row row, RowRole? role, string? finding) =>
        new(_table.Table.Sheet, row) { Role = role, Finding = finding };
}
