using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Decides whether a column of elements holds lists, where no other table says what the elements are.
/// "Doe, Jo" is one id and "users, orders" two, so it goes by the rest of the table, and warns where that is not
/// enough.
/// </summary>
internal sealed class ListSurvey
{
    // Enough cells to judge a separator, and a bound on the rows that are searched for them.
    private const int MaxSamples = 2000;
    private const int MaxRows = 200_000;

    private readonly List<(Row Row, string[] Parts)> _lists = [];
    private readonly Table _table;
    private readonly Slot _slot;
    private readonly bool _isPlural;
    private readonly bool _allBracketed;
    private readonly bool _partStandsAlone;
    private readonly bool _oneRowAnItem;

    public ListSurvey(Table table, Columns columns, Slot slot)
    {
        (_table, _slot, _isPlural) = (table, slot, columns.Headings[slot.Element].IsPlural);
        string Cell(Row row) => row[slot.Element];
        Row[] samples =
        [
            .. table
                .Rows()
                .Where(row => ListCell.IsBracketed(Cell(row)) || ListCell.Separators.Any(Cell(row).Contains))
                .Take(MaxSamples),
        ];
        Separator = ListCell.Separators.FirstOrDefault(separator => samples.Any(row => Cell(row).Contains(separator)));
        _lists.AddRange(
            samples
                .Select(row => (Row: row, Parts: ListCell.Split(Cell(row), Separator)))
                .Where(list => list.Parts is not [string only] || only != Cell(list.Row))
        );

        HashSet<string> parts = [.. _lists.Where(list => list.Parts.Length > 1).SelectMany(list => list.Parts)],
            items = [];
        (_allBracketed, _oneRowAnItem) = (true, true);
        foreach (Row row in _lists.Count == 0 ? [] : table.Rows().Take(MaxRows))
        {
            _partStandsAlone |= parts.Contains(Cell(row));
            _allBracketed &= Marks.IsNull(Cell(row)) || ListCell.IsBracketed(Cell(row));
            _oneRowAnItem &= items.Add(row[columns.Item]);
        }
    }

    public string? Separator { get; }

    /// <summary>A comma, a plus or a slash is also common inside one id.</summary>
    private bool IsPlainSeparator => _allBracketed || Separator is "\n" or ";" or "|";

    private bool SharesParts =>
        _lists
            .DistinctBy(list => list.Row[_slot.Element])
            .SelectMany(list => list.Parts)
            .CountBy(part => part)
            .Any(part => part.Value > 1);

    public bool ShowsLists(Draft draft)
    {
        if (_lists.Count == 0)
            return false;

        bool likely =
            _allBracketed || _partStandsAlone || (_oneRowAnItem && (_isPlural || IsPlainSeparator || SharesParts));
        (bool splits, bool sure) =
            _slot.Weight < 0
                ? (_allBracketed || (likely && (_oneRowAnItem || _isPlural)), IsPlainSeparator || _isPlural)
                : ByWeights(likely);
        (Row row, string[] parts) = _lists.MaxBy(list => Math.Min(2, list.Parts.Length));
        (string place, string cell) = (_table.PlaceOf(row, _slot.Element), Excerpt.Of(row[_slot.Element]));
        if (splits && !sure)
            draft.Warn(
                place,
                $"{cell} was read as {parts.Length} elements. If it is one, set the option 'layout' to pairs."
            );
        else if (!splits && _slot.Weight >= 0 && likely)
            draft.Warn(
                place,
                $"{cell} looks like a list, but has one weight, which may be its sum. It was read as one element. "
                    + "To share its parts, give each its own weight."
            );
        else if (!splits && (likely || (IsPlainSeparator && SharesParts)))
            draft.Warn(
                place,
                $"{cell} looks like a list, but was read as one element. To split it, set the option 'layout' to lists."
            );
        return splits;
    }

    /// <summary>A weight for each part shows a list, unless "6,4" is one number.</summary>
    private (bool Splits, bool Sure) ByWeights(bool likely)
    {
        string[] weights = [.. _lists.Select(list => list.Row[_slot.Weight])];
        bool matched =
            _lists.Any(list => list.Parts.Length > 1)
            && _lists.All(list => list.Parts.Length == ListCell.Split(list.Row[_slot.Weight], Separator).Length);
        bool mayBeNumbers = weights.All(weight =>
            new LocalNumbers(null).Parse(weight, decimal.MaxValue, out _) is null
        );
        bool empty = weights.All(Marks.IsNull);
        return (empty ? likely : matched && (!mayBeNumbers || _partStandsAlone), !mayBeNumbers);
    }
}
