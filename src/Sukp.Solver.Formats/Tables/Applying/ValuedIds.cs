using System.Runtime.InteropServices;
using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>
/// The items with their profits, or the elements with their weights: the two are read alike. A value may come before
/// or after the rows that use its id.
/// </summary>
internal sealed class ValuedIds(Draft draft, bool ofItems)
{
    // Out of the range of real values.
    private const decimal Unknown = decimal.MinValue;

    private readonly List<decimal> _values = ofItems ? draft.Builder.Profits : draft.Builder.Weights;
    private readonly List<(Sheet Sheet, int Line)> _places = [];
    private readonly byte[] _utf8 = new byte[3 * (draft.Limits.MaxIdLength + 4)];
    private (string? Cell, int Index) _lastId;
    private (string? Text, int Index) _lastValue;
    private (Table Table, int Column)? _valueColumn;

    public string Name => ofItems ? "item" : "element";

    public string ValueName => ofItems ? "profit" : "weight";

    public IdList Ids { get; } = ofItems ? draft.Builder.ItemIds : draft.Builder.ElementIds;

    public Amounts Amounts { get; } = ofItems ? new(draft.Numbers) : draft.Weights;

    public Aliases Aliases =>
        field ??= new(Ids, ofItems ? draft.Builder.ItemNames : draft.Builder.ElementNames, draft.Limits);

    public decimal? ValueOf(int index) => _values[index] == Unknown ? null : _values[index];

    public string PlaceOf(int index) => _places[index].Sheet.PlaceOf(_places[index].Line);

    public bool Knows(string cell) => IndexOf(cell) >= 0;

    /// <summary>By its id, or else by its key or name. -1 if there is none.</summary>
    public int IndexOf(string cell) =>
        Encoding.UTF8.TryGetBytes(CsvCell.Read(cell), _utf8, out int length)
        && Ids.IndexOf(_utf8.AsSpan(0, length)) is >= 0 and int index
            ? index
            : Aliases.IndexOf(cell, askedBy: null);

    /// <summary>The id's index, or -1 after a fault.</summary>
    public int Add(string cell, Table table, Row row, int column)
    {
        if (cell == _lastId.Cell)
            return _lastId.Index;

        string text = CsvCell.Read(cell);
        ReadOnlySpan<byte> id = Encoding.UTF8.TryGetBytes(text, _utf8, out int length)
            ? _utf8.AsSpan(0, length)
            : Encoding.UTF8.GetBytes(text);
        int index = Ids.IndexOf(id) is >= 0 and int known ? known : Aliases.IndexOf(cell, askedBy: table);
        if (index < 0)
        {
            string? fault =
                cell == CellError.Uncomputed
                    ? CellError.Fault(cell)
                    : Aliases.Fault(cell, table) ?? Draft.TextFault(id, draft.Limits);
            if (fault is not null)
            {
                draft.Report(table.PlaceOf(row, column), fault);
                return -1;
            }

            if (Ids.Count == (ofItems ? draft.Limits.MaxItems : draft.Limits.MaxElements))
                throw ofItems
                    ? draft.Limits.TooManyItems(table.PlaceOf(row))
                    : draft.Limits.TooManyElements(table.PlaceOf(row));
            if (CellError.Is(cell))
                draft.Warn(table.PlaceOf(row, column), $"The error {cell} of a formula was read as an {Name}.");
            index = Ids.AddNew(id);
            _values.Add(Unknown);
            _places.Add((table.Sheet, row.Line));
        }

        _lastId = (cell, index);
        return index;
    }

    /// <summary>Notes that a table has a column for the values, so that none may be missing.</summary>
    public void ExpectValues(Table table, int column, string? unit)
    {
        if (unit is not null && (Amounts.HeaderUnit ??= unit) is string earlier && !Amounts.AreOneUnit(unit, earlier))
            draft.Report(
                table.Place,
                $"The units are mixed: {Excerpt.Of(unit)} here, and {Excerpt.Of(earlier)} before. Write all in one."
            );
        _valueColumn ??= (table, column);
    }

    /// <summary>An empty cell leaves the value to another row.</summary>
    public void SetValue(int index, string text, Table table, Row row, int column)
    {
        if (index < 0 || Marks.IsNull(text) || (text, index) == _lastValue)
            return;

        _lastValue = (text, index);
        if (
            Amounts.Parse(
                text,
                row.IsExact(column),
                ofItems ? NumberRange.Amount : NumberRange.Weight,
                out decimal value
            )
            is string fault
        )
        {
            draft.Report(table.PlaceOf(row, column), fault);
            _values[index] = Math.Max(0, _values[index]);
        }
        else if (_values[index] == Unknown)
        {
            (_values[index], _places[index]) = (value, (table.Sheet, row.Line));
        }
        else if (_values[index] != value)
        {
            draft.Report(
                table.PlaceOf(row, column),
                $"The {Name} {Excerpt.Of(Ids[index])} has two {ValueName}s: {_values[index]} on {PlaceOf(index)}, "
                    + $"and {value} here."
            );
        }
    }

    /// <summary>For a value that no cell has, such as the sum of what several teams spend.</summary>
    public void SetValueIfNone(int index, decimal value)
    {
        if (_values[index] != Unknown)
            return;

        _values[index] = Math.Min(value, Instance.MaxValue);
        if (value > Instance.MaxValue)
            draft.Report(PlaceOf(index), $"Expected amounts that add up to at most {(double)Instance.MaxValue:0.#e0}.");
    }

    /// <summary>Fills in or reports the missing values, and warns of what may have been misread.</summary>
    public void Close(string place, string hint)
    {
        if (_valueColumn is not (Table table, int column))
        {
            CollectionsMarshal.AsSpan(_values).Fill(1);
            draft.Warn(place, $"There is no column of {ValueName}s, so each {Name} has the {ValueName} 1.{hint}");
        }
        else
        {
            ReportMissing(table, column);
            WarnOfUnits(table);
        }

        LookAlikes.Warn(draft, Ids, Name, PlaceOf);
    }

    private void ReportMissing(Table table, int column)
    {
        for (int index = 0; index < _values.Count; index++)
        {
            if (_values[index] != Unknown)
                continue;

            string where = _places[index].Sheet == table.Sheet ? "" : $" on {table.Sheet.Name}";
            draft.Report(
                PlaceOf(index),
                $"The {Name} {Excerpt.Of(Ids[index])} has no {ValueName}{where}. Check its spelling, "
                    + $"or give it one under {Excerpt.Of(table.NameOf(column))}."
            );
        }
    }

    private void WarnOfUnits(Table table)
    {
        if (Amounts.Unit is not string unit)
            return;

        if (Amounts.SawBareNumber)
            draft.Warn(
                table.Place,
                $"Some {ValueName}s have the unit {Excerpt.Of(unit)} and some have none. All were read as being in it."
            );
        else if (Amounts.HeaderUnit is string stated && !Amounts.AreOneUnit(stated, unit))
            draft.Warn(
                table.Place,
                $"The header says {Excerpt.Of(stated)}, but the {ValueName}s say {Excerpt.Of(unit)}. "
                    + "They were not converted."
            );
        else if (unit.Trim('$', '€', '£') is "k" or "K" or "M" or "m" or "bn" or "%")
            draft.Warn(
                table.Place,
                $"The {ValueName}s were read without their {Excerpt.Of(unit)}, and not multiplied out."
            );
    }
}
