using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Proposes a table of marks. Its rows are items, with a column for their profits, and its columns are elements, with a
/// row for their weights; or the other way round, where its words say so.
/// </summary>
internal sealed class MatrixColumns
{
    // Enough rows to tell marks from data. A matrix may be wide, so they are few.
    private const int SampledRows = 300;

    private readonly BoundTable _table;
    private readonly ReadOptions _options;
    private readonly BoundColumn _id;
    private readonly BoundColumn? _value;
    private readonly BoundColumn[] _marks;
    private readonly bool _rowsAreItems;
    private readonly bool _orientationIsStated;
    private readonly int? _unlabelledValues;

    public MatrixColumns(BoundTable table, ReadOptions options)
    {
        (_table, _options) = (table, options);
        Row[] sample = [.. table.Sample.Rows.Take(SampledRows)];
        _id = table.Id
            ?? Array.Find(table.Open(Topic.Item), column => column.Heading.Clarity <= Clarity.Named)
            ?? Array.Find(table.Columns, column => !column.IsSettled && sample.Any(row => row[column.Index] != ""))
            ?? table.Columns[0];
        Topic[] labels = [.. sample.Select(row => Heading.Of(row[_id.Index], options).Topic)];
        _rowsAreItems = RowsAreItems(labels, out _orientationIsStated);
        _value = table.First(_rowsAreItems ? ColumnRole.Profit : ColumnRole.Weight)
            ?? Array.Find(table.Open(_rowsAreItems ? Topic.Profit : Topic.Weight), column =>
                column.Heading.Clarity < Clarity.Loose || !table.Sample.HoldsMarks(column)
            );

        Row[] numberRows = Array.FindAll(sample, HasOnlyNumbersAcross);
        _unlabelledValues = numberRows is [Row only] && !sample.Any(IsLabelledValueRow) ? only.Line : null;
        Row? values = Array.Find(sample, IsValueRow);
        Row[] body = [.. sample.Where(row => !IsValueRow(row) && !IsAside(row) && !numberRows.Contains(row))];
        BoundColumn[] others = Array.FindAll(table.Columns, column =>
            column != _id && column != _value && MayBeMarks(column, sample)
        );

        // One odd cell does not make a column any less one of marks: it is refused, and the column is never dropped.
        bool HasValue(BoundColumn column) => Amounts.LooksLikeOne(values?[column.Index] ?? "");

        _marks = Array.FindAll(others, column =>
            HasValue(column)
            || IsMostlyMarks(body, column)
            || Holds(body, column, cell => Amounts.LooksLikeOne(cell) || CellError.Is(cell))
        );
        int clean = _marks.Count(column => Holds(body, column, CellError.Is) || IsMostlyMarks(body, column));
        bool hasMarks = body.Any(row => _marks.Any(column => Marks.Of(row[column.Index]) == true));
        bool isPlain = values is null ? clean > 1 && !(_rowsAreItems && HasEfforts()) : clean > 0;
        bool hasOddMarks = values is not null && others.Length > 1 && others.All(HasValue) && HasNoNumbers(body);
        IsLikely =
            !table.Columns.Any(column => column != _id && NamesNeeds(column))
            && ((hasMarks && isPlain && 2 * clean > others.Length) || hasOddMarks);
    }

    public bool IsLikely { get; }

    private Topic CrossTopic => _rowsAreItems ? Topic.Weight : Topic.Profit;

    public void Propose(bool hasOtherTables)
    {
        if (_id.IsOpen)
            _id.Take(
                _rowsAreItems ? ColumnRole.Item : ColumnRole.Element,
                doubt: _orientationIsStated || hasOtherTables
                    ? null
                    : "The rows were read as items, and the columns as elements. For the reverse, "
                        + "head the first column 'element'."
            );
        if (_value is { IsOpen: true })
            _value.Take(_rowsAreItems ? ColumnRole.Profit : ColumnRole.Weight, _rowsAreItems ? null : Subject.Element);
        Array.ForEach(_marks, column => column.Take(ColumnRole.Mark));
    }

    /// <summary>Null for a row of marks.</summary>
    public BoundRow? Judge(Row row) =>
        row.Line == _unlabelledValues
            ? _table.Odd(
                row,
                RowRole.Values,
                $"was read as the {(_rowsAreItems ? "weights" : "profits")} of the columns. If it is not, "
                    + "give the row the role 'ignore'."
            )
        : IsLabelledValueRow(row) ? _table.Odd(row, RowRole.Values)
        : HasOnlyNumbersAcross(row) && !IsAside(row) ? _table.Odd(row, role: null, TotalRows.LeftOut)
        : null;

    private bool IsValueRow(Row row) => row.Line == _unlabelledValues || IsLabelledValueRow(row);

    /// <summary>Numbers in place of marks, and no value of its own: weights, or counts of the marks.</summary>
    private bool HasOnlyNumbersAcross(Row row)
    {
        if (_value is null || row[_value.Index] != "" || row[_id.Index] == "")
            return false;

        string[] cells = [.. row.Cells.Skip(_id.Index + 1).Where(cell => cell != "")];
        return cells is [_, _, ..] && cells.All(Amounts.LooksLikeOne) && cells.Any(cell => Marks.Of(cell) is null);
    }

    private bool HasNoNumbers(Row[] rows) =>
        !rows.Any(row => _marks.Any(column => Amounts.LooksLikeOne(row[column.Index])));

    /// <summary>Zeros and ones say little: a column of amounts has them too.</summary>
    private static bool IsMostlyMarks(Row[] rows, BoundColumn column)
    {
        string[] cells = [.. rows.Select(row => row[column.Index]).Where(cell => !Marks.IsNone(cell))];
        return cells is not []
            && 2 * cells.Count(cell => Marks.Of(cell) is not null && !Amounts.LooksLikeOne(cell)) >= cells.Length;
    }

    private bool IsLabelledValueRow(Row row)
    {
        string value = row[_value?.Index ?? -1];
        if (row[_id.Index] == "")
            return Heading.Of(value, _options).Topic == CrossTopic;

        bool IsNumber(string cell) => cell == "" || char.IsAsciiDigit(Amounts.Split(cell).Number.FirstOrDefault());

        return value == ""
            && Heading.Of(row[_id.Index], _options) is var label
            && label.Topic == CrossTopic
            && (_value is not null || row.Cells.Skip(_id.Index + 1).All(IsNumber))
            && (label.Clarity < Clarity.Loose || row.Cells.Skip(_id.Index + 1).Any(cell => Marks.Of(cell) is null));
    }

    private static bool Holds(Row[] rows, BoundColumn column, Func<string, bool> orElse) =>
        rows.All(row => Marks.Of(row[column.Index]) is not null || orElse(row[column.Index]));

    private static bool IsAside(Row row) =>
        SummaryRows.IsSummary(row.FirstFilled)
        || (SummaryRows.CapacityIn(row) is LabelledAmount amount && Marks.Of(amount.Text) is null);

    /// <summary>
    /// The caller's word goes first, then where the profits and weights are, and then the corner's header.
    /// </summary>
    private bool RowsAreItems(Topic[] labels, out bool isStated)
    {
        BoundColumn? next = Array.Find(_table.Columns, column =>
            column.Index > _id.Index && column.Topic != Topic.Name
        );
        bool? stated =
            _id.Role is not null ? _id.Role == ColumnRole.Item
            : _id is { Topic: Topic.Item or Topic.Element, Heading.Clarity: <= Clarity.Named } ? _id.Topic == Topic.Item
            : _table.Open(Topic.Profit).Any(column => column.Heading.Clarity < Clarity.Loose) ? true
            : _id.Topic is Topic.Item ? true
            : _id.Topic is Topic.Element && !labels.Contains(Topic.Weight) ? false
            : labels.Contains(Topic.Profit) || next?.Topic == Topic.Weight ? false
            : labels.Contains(Topic.Weight) ? true
            : null;
        isStated = stated is not null;
        return stated ?? true;
    }

    /// <summary>"Must have" is no element, unless the row of weights gives it one.</summary>
    private bool MayBeMarks(BoundColumn column, Row[] sample)
    {
        if (!column.IsOpen || column.Header == "" || SummaryRows.IsSummary(_table.Table.Header[column.Index]))
            return false;
        if (sample.Any(row => row[column.Index] != "" && IsValueRow(row)))
            return true;

        return column.Topic switch
        {
            Topic.Required or Topic.Excluded or Topic.Owned or Topic.Conflicts => false,
            Topic.Status or Topic.Team or Topic.Weight or Topic.Name => _table.Sample.HoldsMarks(column)
                && column.Heading is { IsKey: false, Clarity: >= Clarity.NamedSynonym },
            _ => column.Heading.Stem != "required",
        };
    }

    private bool HasEfforts() =>
        _table.Has(ColumnRole.Use)
        || _table
            .Open(Topic.Weight)
            .Any(column => _table.Sample.HoldsAmounts(column) && !_table.Sample.HoldsMarks(column));

    private bool NamesNeeds(BoundColumn column) =>
        column.Role == ColumnRole.Element
        || column.Topic == Topic.AnyOf
        || (_rowsAreItems && column.Heading is { Topic: Topic.Element, Clarity: <= Clarity.Named, IsNumbered: false })
        || (column.Heading.IsVerb && _id.Topic == Topic.Element && _marks.Contains(column));
}
