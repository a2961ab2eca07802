using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Decides whether a column of elements holds lists, where no other table says what the elements are.
/// "Doe, Jo" is one id and "users, orders" two, so it goes by the rest of the table, and has a doubt where that is not
/// enough.
/// </summary>
internal sealed class ListSurvey
{
    // Enough cells to judge a separator, and a bound on the rows that are searched for them.
    private const int MaxSamples = 2000;
    private const int MaxRows = 200_000;

    private readonly List<(Row Row, string[] Parts)> _lists = [];
    private readonly BoundColumn _column;
    private readonly int _weight;
    private readonly string? _separator;
    private readonly bool _allBracketed;
    private readonly bool _partStandsAlone;
    private readonly bool _oneRowAnItem;

    private ListSurvey(BoundTable table, BoundColumn column, int weight, string[] separators)
    {
        (_column, _weight) = (column, weight);
        string Cell(Row row) => row[column.Index];
        Row[] samples =
        [
            .. table
                .Table.Rows()
                .Where(row => ListCell.IsBracketed(Cell(row)) || separators.Any(Cell(row).Contains))
                .Take(MaxSamples),
        ];
        _separator = separators.FirstOrDefault(separator => samples.Any(row => Cell(row).Contains(separator)));
        _lists.AddRange(
            samples
                .Select(row => (Row: row, Parts: ListCell.Split(Cell(row), _separator)))
                .Where(list => list.Parts is not [string only] || only != Cell(list.Row))
        );

        HashSet<string> parts = [.. _lists.Where(list => list.Parts.Length > 1).SelectMany(list => list.Parts)];
        HashSet<string> items = [];
        int item = table.Item!.Index;
        (_allBracketed, _oneRowAnItem) = (true, true);
        foreach (Row row in _lists.Count == 0 ? [] : table.Table.Rows().Take(MaxRows))
        {
            _partStandsAlone |= parts.Contains(Cell(row));
            _allBracketed &= Marks.IsNull(Cell(row)) || ListCell.IsBracketed(Cell(row));
            _oneRowAnItem &= items.Add(row[item]);
        }
    }

    /// <summary>A comma, a plus or a slash is also common inside one id.</summary>
    private bool IsPlainSeparator => _allBracketed || _separator is "\n" or ";" or "|";

    private bool IsPlural => _column.Heading.IsPlural;

    private bool SharesParts =>
        _lists
            .DistinctBy(list => list.Row[_column.Index])
            .SelectMany(list => list.Parts)
            .CountBy(part => part)
            .Any(part => part.Value > 1);

    public static void Propose(BoundTable table, BoundColumn column, BoundColumn? weight, bool wantsLists)
    {
        if (table.Table.Sheet.MayHoldLists(column.Index))
            new ListSurvey(table, column, weight?.Index ?? -1, ListCell.Separators).Propose(wantsLists);
        if (column is { Separator: null, Doubt: null } && weight is not null && HasSpacedWeights(table, column, weight))
            new ListSurvey(table, column, weight.Index, [" "]).Propose(wantsLists);
    }

    /// <summary>"600 400" is one number, unless it stands beside as many words.</summary>
    private static bool HasSpacedWeights(BoundTable table, BoundColumn column, BoundColumn weight)
    {
        Row[] spaced = Array.FindAll(table.Sample.Body, row =>
            row[weight.Index].Split(' ') is [_, _, ..] parts && parts.All(Amounts.LooksLikeOne)
        );
        return spaced is not []
            && spaced.All(row => row[column.Index].Count(' '.Equals) == row[weight.Index].Count(' '.Equals));
    }

    private void Propose(bool wantsLists)
    {
        if (_lists.Count == 0)
            return;

        bool likely =
            _allBracketed || _partStandsAlone || (_oneRowAnItem && (IsPlural || IsPlainSeparator || SharesParts));
        (bool splits, bool sure) =
            wantsLists ? (true, true)
            : _weight < 0 ? (_allBracketed || (likely && (_oneRowAnItem || IsPlural)), IsPlainSeparator || IsPlural)
            : ByWeights(likely);
        (Row row, string[] parts) = _lists.MaxBy(list => Math.Min(2, list.Parts.Length));
        string cell = Excerpt.Of(row[_column.Index]);
        _column.Separator = splits ? _separator ?? "," : null;
        _column.DoubtedRow = row;
        _column.Doubt ??=
            splits
                ? (
                    sure
                        ? null
                        : $"{cell} was read as {parts.Length} elements. If it is one, set the option 'layout' to pairs."
                )
            : _weight >= 0 && likely && _separator != " "
                ? $"{cell} looks like a list, but has one weight, which may be its sum. It was read as one element. "
                    + "To share its parts, give each its own weight."
            : likely || (IsPlainSeparator && SharesParts)
                ? $"{cell} looks like a list, but was read as one element. To split it, "
                    + "set the option 'layout' to lists."
            : null;
    }

    /// <summary>A weight for each part shows a list, unless "6,4" is one number.</summary>
    private (bool Splits, bool Sure) ByWeights(bool likely)
    {
        string[] weights = [.. _lists.Select(list => list.Row[_weight])];
        bool matched =
            _lists.Any(list => list.Parts.Length > 1)
            && _lists.All(list => list.Parts.Length == ListCell.Split(list.Row[_weight], _separator).Length);
        bool mayBeNumbers = weights.All(weight =>
            new LocalNumbers(null).Parse(weight, NumberRange.Capacity, out _) is null
        );
        bool empty = weights.All(Marks.IsNull);
        return (empty ? likely : matched && (!mayBeNumbers || _partStandsAlone), !mayBeNumbers);
    }
}
