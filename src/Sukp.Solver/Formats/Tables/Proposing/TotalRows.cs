using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Finds the rows that sum or average those above them. A known label settles it. Otherwise the numbers must fit, and
/// since 2, 3 and 5 may be three items, the row must also stand where a total does.
/// </summary>
internal sealed class TotalRows
{
    private const string LeftOut = "was read as a total, and left out. If it is none, give the row the role 'data'.";
    private const string Kept =
        "looks like a total, but was read as a row like any other. If it is a total, give the row the role 'ignore'.";

    private readonly BoundTable _table;
    private readonly KnownIds _known;
    private readonly BoundColumn[] _columns;
    private readonly int _id;
    private readonly decimal?[] _amounts;

    // A total may count the rows that were left out, or each item of a table of pairs once.
    private readonly RunningTotals _data;
    private readonly RunningTotals _everything;
    private readonly RunningTotals _distinct;
    private RunningTotals _section;

    // Rows whose numbers fit, until the table's end shows whether they are totals.
    private readonly List<Suspect> _suspects = [];
    private string? _lastId;
    private int _lastDataLine;

    public TotalRows(BoundTable table, KnownIds known)
    {
        (_table, _known, _id) = (table, known, table.Id!.Index);
        bool hasOwnCapacities = table.Item is null && table.Element is null;
        _columns = Array.FindAll(table.Columns, column =>
            column.Role is ColumnRole.Profit or ColumnRole.Weight or ColumnRole.Use
            || (column.Role == ColumnRole.Capacity && hasOwnCapacities)
        );
        _amounts = new decimal?[_columns.Length];
        (_data, _everything, _distinct, _section) = (New(), New(), New(), New());
    }

    /// <summary>Notes a row that is left out for another reason.</summary>
    public void Skip(Row row) => _everything.Add(Read(row));

    /// <summary>Notes a row that is plainly data.</summary>
    public void Count(Row row) => Count(row, Read(row));

    /// <param name="row">A row that may be a total.</param>
    /// <param name="isBare">Whether it has nothing but a label and numbers.</param>
    /// <param name="lacks">Whether it lacks something that the rows above have, such as needs.</param>
    public void Judge(Row row, bool isBare, bool lacks)
    {
        decimal?[] amounts = Read(row);
        string label = row[_id] == "" ? row.FirstFilled : row[_id];
        bool isSum = All(amounts, (at, amount) =>
            _data.IsSum(at, amount) || _everything.IsSum(at, amount) || _distinct.IsSum(at, amount)
        );
        bool isSubtotal = All(amounts, _section.IsSum);
        bool isAverage = All(amounts, _data.IsAverage);
        if (SaysTotal(row, label, lacks) is bool isSure)
        {
            bool fits =
                _data.RowCount > 1
                && !IsNamedElsewhere(label)
                && (RepeatsCapacity(row) ? isSum && SummaryRows.IsSummary(row[_id]) : isSum || isSubtotal || isAverage);
            if (isSure || fits)
                SetAside(row, LeftOut);
            else if (!RepeatsCapacity(row) && !IsNamedElsewhere(label))
                Keep(row);
            if (isSure || fits)
                _section = New();
            else
                Count(row, amounts);
        }
        else if (
            _table.Item is not null
            && isBare
            && _data.RowCount > 1
            && (isSum || (isSubtotal && _section.RowCount > 1) || isAverage)
            && !IsNamedElsewhere(label)
        )
            Suspend(row, amounts, lacks, isAverage: !isSum && !isSubtotal);
        else
            Count(row, amounts);
    }

    public void Close()
    {
        bool endsInTotal = _suspects.Exists(suspect =>
            suspect is { IsAverage: false, IsSure: true } && suspect.Row.Line > _lastDataLine
        );
        bool hasSubtotals =
            endsInTotal || _table.OddRows.Values.Any(odd => odd.Finding == LeftOut && odd.Row.Line > _lastDataLine);
        foreach (Suspect suspect in _suspects)
        {
            bool isLast = suspect.Row.Line > _lastDataLine;
            bool isSure = isLast
                ? suspect.IsSure || (suspect.IsAverage && hasSubtotals)
                : hasSubtotals && !suspect.IsAverage;
            if (isSure && !RepeatsCapacity(suspect.Row))
                SetAside(suspect.Row, LeftOut);
            else if (
                isLast
                    ? suspect.IsPossible
                    : suspect is { Lacks: true, IsAverage: false, IsSure: true } && _suspects.Count > 1
            )
                Keep(suspect.Row);
        }
    }

    private static bool All(decimal?[] amounts, Func<int, decimal, bool> fits) =>
        amounts.Any(amount => amount > 0)
        && amounts.Index().All(amount => amount.Item is null or 0 || fits(amount.Index, amount.Item.Value));

    /// <summary>Null if its label is no word for a total, and otherwise whether that is enough to leave it out.</summary>
    private bool? SaysTotal(Row row, string label, bool lacks)
    {
        string? owner = SummaryRows.IsSummary(label) ? "" : SummaryRows.SubtotalOf(label);
        if (owner is null)
            return row[_id] == "" && _table.Element is BoundColumn element && SummaryRows.IsSummary(row[element.Index])
                ? !RepeatsCapacity(row)
                : null;

        bool isBlank = _amounts.All(amount => amount is null) && _columns is not [];
        return !RepeatsCapacity(row)
            && !IsNamedElsewhere(label)
            && (
                isBlank
                || row[_id] == ""
                || ((lacks || _table.IsMatrix) && (owner == "" || _known.IsItem(owner)))
                || (owner == "" && _table.IsBacklog)
            );
    }

    /// <summary>Our own export has the capacity on every row, and no totals whatever its ids are.</summary>
    private bool RepeatsCapacity(Row row) =>
        _table.Item is not null
        && _table.First(ColumnRole.Capacity) is BoundColumn capacity
        && row[capacity.Index] != "";

    private bool IsNamedElsewhere(string label) =>
        _table.Item is null
            ? _table.Element is not null && _known.IsElementOutside(_table, label)
            : _known.IsItemOutside(_table, label);

    private void Suspend(Row row, decimal?[] amounts, bool lacks, bool isAverage)
    {
        int evidence = amounts.Count(amount => amount > 0);
        bool Any(Func<int, decimal, bool> holds) =>
            amounts.Index().Any(amount => amount.Item is > 0 and decimal value && holds(amount.Index, value));

        bool isSure = isAverage
            ? row.FollowsBlank || Any(_data.IsFiner) || (lacks && evidence > 1)
            : lacks || row.FollowsBlank || _data.RowCount > 2;
        bool isPossible = !isAverage || lacks || (evidence > 1 && All(amounts, _data.IsExactAverage));
        _suspects.Add(new Suspect(row, isAverage, isSure, isPossible && (lacks || evidence > 1), lacks));
        if (isAverage && !isSure)
        {
            int line = _lastDataLine;
            Count(row, amounts);
            _lastDataLine = line;
            return;
        }

        _everything.Add(amounts);
        _section = New();
    }

    private void Count(Row row, decimal?[] amounts)
    {
        _data.Add(amounts);
        _everything.Add(amounts);
        _section.Add(amounts);
        if (row[_id] != _lastId)
            _distinct.Add(amounts);
        (_lastId, _lastDataLine) = (row[_id], row.Line);
    }

    private decimal?[] Read(Row row)
    {
        for (int nth = 0; nth < _columns.Length; nth++)
            _amounts[nth] = _table.Sample.AmountIn(row, _columns[nth]);
        return _amounts;
    }

    private RunningTotals New() => new(_columns.Length);

    private void SetAside(Row row, string finding) =>
        _table.OddRows[row.Line] = new BoundRow(_table.Table.Sheet, row) { Finding = finding };

    private void Keep(Row row) =>
        _table.OddRows[row.Line] = new BoundRow(_table.Table.Sheet, row) { Role = RowRole.Data, Finding = Kept };

    private sealed record Suspect(Row Row, bool IsAverage, bool IsSure, bool IsPossible, bool Lacks);
}
