using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Finds the rows that sum or average those above them. A known label settles it. Otherwise the numbers must fit, and
/// since 2, 3 and 5 may be three items, the row must also stand where a total does.
/// </summary>
internal sealed class TotalRows
{
    public const string LeftOut = "was read as a total, and left out. If it is none, give the row the role 'data'.";
    public const string Kept =
        "looks like a total, but was read as a row like any other. If it is a total, give the row the role 'ignore'.";

    private readonly BoundTable _table;
    private readonly KnownIds _known;
    private readonly BoundColumn[] _columns;
    private readonly int _id;
    private readonly int _element;
    private readonly decimal?[] _amounts;

    // A total may count the rows that were left out, each item of a table of pairs once, or only its own section.
    private readonly RunningTotals _data;
    private readonly RunningTotals _everything;
    private readonly RunningTotals _distinct;
    private RunningTotals _section;

    // Rows whose numbers fit, until the table's end shows whether they are totals.
    private readonly List<Suspect> _suspects = [];
    private Row? _lastRead;
    private string? _lastId;
    private int _lastDataLine;
    private int _lastTotalLine;

    public TotalRows(BoundTable table, KnownIds known)
    {
        (_table, _known, _id, _element) = (table, known, table.Id!.Index, table.Element?.Index ?? -1);
        _columns =
            table.Id.Role == ColumnRole.Budget
                ? [.. table.With(ColumnRole.Capacity)]
                : Array.FindAll(table.Columns, column => column.HoldsAmounts);
        _amounts = new decimal?[_columns.Length];
        (_data, _everything, _distinct, _section) = (NewTotals(), NewTotals(), NewTotals(), NewTotals());
    }

    /// <summary>Whether it has nothing but a label and numbers.</summary>
    public static bool IsBare(Row row) =>
        !row.Cells.Where(cell => cell != "" && !Amounts.LooksLikeOne(cell)).Skip(1).Any();

    /// <summary>Notes a row that is no total.</summary>
    public void Count(Row row, bool isData)
    {
        Read(row);
        if (isData)
            CountAsData(row);
        else
            _everything.Add(_amounts);
    }

    public void Judge(Row row, bool hasNoNeeds)
    {
        Read(row);
        string label = row[_id] == "" ? row.FirstFilled : row[_id];
        bool isSum = _data.IsSum(_amounts) || _everything.IsSum(_amounts) || _distinct.IsSum(_amounts);
        bool adds = isSum || _section.IsSum(_amounts);
        bool fits = adds || _data.IsAverage(_amounts);
        string? owner =
            SummaryRows.IsSummary(label) || (row[_id] == "" && SummaryRows.IsSummary(row[_element]))
                ? ""
                : SummaryRows.SubtotalOf(label);
        bool mayBeTotal = _table.RepeatsCapacity
            ? isSum && owner == "" && row[_id] != ""
            : owner is not null || (fits && _table.Item is not null && IsBare(row));
        if (row.IsTotal(_id))
            Settle(row, isTotal: true);
        else if (!mayBeTotal || _known.IsOutside(_table, label))
            CountAsData(row);
        else if (owner is null || _table.RepeatsCapacity)
            Suspend(row, hasNoNeeds || LacksText(row), isAverage: !adds);
        else
            Settle(row, isTotal: fits || LabelIsEnough(row, owner, hasNoNeeds));
    }

    public void Close()
    {
        bool IsLast(Suspect suspect) => suspect.Row.Line > _lastDataLine;

        bool endsInTotal =
            _lastTotalLine > _lastDataLine
            || _suspects.Exists(suspect => IsLast(suspect) && suspect is { IsAverage: false, IsSure: true });
        foreach (Suspect suspect in _suspects)
        {
            // A total at the end vouches for the subtotals above it, and for an average beside it.
            bool isVouchedFor = endsInTotal && suspect.IsAverage == IsLast(suspect);
            bool mayBeSubtotal = suspect is { Lacks: true, IsAverage: false } && _suspects.Count > 1;
            if (isVouchedFor || (IsLast(suspect) && suspect.IsSure))
                _table.OddRows[suspect.Row.Line] = _table.Odd(suspect.Row, role: null, LeftOut);
            else if (IsLast(suspect) ? suspect.IsPossible : mayBeSubtotal)
                _table.OddRows[suspect.Row.Line] = _table.Odd(suspect.Row, RowRole.Data, Kept);
        }
    }

    /// <summary>"Total recall" may be a film, and "Total" a part.</summary>
    private bool LabelIsEnough(Row row, string owner, bool hasNoNeeds) =>
        row[_id] == ""
        || (_amounts is not [] && _amounts.All(amount => amount is null))
        || (owner == "" && _table.IsBacklog)
        || ((hasNoNeeds || _table.IsMatrix || LacksText(row)) && (owner == "" || _known.IsItem(owner)));

    /// <summary>Whether it lacks a title, a team or the like that the rows above it have.</summary>
    private bool LacksText(Row row) =>
        _table.Columns.Any(column =>
            row[column.Index] == ""
            && _table.Sample.HoldsText(column)
            && _table.Sample.Body.TakeWhile(other => other.Line < row.Line).Count(other => other[column.Index] == "")
                <= _suspects.Count
        );

    private void Settle(Row row, bool isTotal)
    {
        _table.OddRows[row.Line] = isTotal ? _table.Odd(row, role: null, LeftOut) : _table.Odd(row, RowRole.Data, Kept);
        if (isTotal)
            (_section, _lastTotalLine) = (NewTotals(), row.Line);
        else
            CountAsData(row);
    }

    private void Suspend(Row row, bool lacks, bool isAverage)
    {
        bool hasSeveral = _amounts.Count(amount => amount > 0) > 1;
        bool isSure =
            row.FollowsBlank
            || (isAverage ? _data.IsFiner(_amounts) || (lacks && hasSeveral) : lacks || _data.RowCount > 2);
        bool isPossible = lacks || (hasSeveral && (!isAverage || _data.IsExactAverage(_amounts)));
        _suspects.Add(new Suspect(row, isAverage, isSure, isPossible, lacks));

        // Many a row is near the average by chance, and still counts towards the total.
        int lastDataLine = _lastDataLine;
        if (isAverage && !isSure)
            CountAsData(row);
        else
            _everything.Add(_amounts);
        _lastDataLine = lastDataLine;
        _section = isAverage ? _section : NewTotals();
    }

    private void CountAsData(Row row)
    {
        _data.Add(_amounts);
        _everything.Add(_amounts);
        _section.Add(_amounts);
        if (row[_id] != _lastId)
            _distinct.Add(_amounts);
        (_lastId, _lastDataLine) = (row[_id], row.Line);

        // Rows that were near the average are no longer at the end.
        if (_suspects.Count > 0 && _suspects[^1] is { IsAverage: true } last && last.Row != row)
            _suspects.RemoveAll(suspect => suspect.IsAverage);
    }

    private void Read(Row row)
    {
        // A table of pairs repeats most amounts of the row above.
        for (int nth = 0; nth < _columns.Length; nth++)
        {
            if (row[_columns[nth].Index] != _lastRead?[_columns[nth].Index])
                _amounts[nth] = _table.Sample.AmountIn(row, _columns[nth]);
        }

        _lastRead = row;
    }

    private RunningTotals NewTotals() => new(_columns.Length);

    /// <param name="Row">The row.</param>
    /// <param name="IsAverage">Whether it fits as an average, and not as a sum.</param>
    /// <param name="IsSure">Whether it is a total if it ends the table.</param>
    /// <param name="IsPossible">Whether it is worth a warning if it does.</param>
    /// <param name="Lacks">Whether it lacks what the rows above it have.</param>
    private sealed record Suspect(Row Row, bool IsAverage, bool IsSure, bool IsPossible, bool Lacks);
}
