using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Finds the rows that add up others, by their labels and by their numbers.</summary>
internal sealed class Totals(Table table, Survey survey)
{
    // More columns would add no evidence.
    private const int MaxColumns = 8;

    // A total of fractions may be rounded.
    private const double Tolerance = 0.006;

    private readonly Column[] _amounts =
    [
        .. table
            .With(ColumnRole.Profit)
            .Concat(table.Amounts)
            .Concat(table.With(ColumnRole.Mark))
            .Where(column => column.Topic != Topic.Limit || table.Columns.Length == 2)
            .Take(MaxColumns),
    ];

    private readonly List<int> _plain = [];
    private readonly List<int> _doubtful = [];

    private Sheet Sheet => table.Sheet;

    public void Settle(bool mayAsk)
    {
        Scan(table.Rows, isUpwards: false);
        HashSet<int> found = [.. _plain, .. _doubtful];

        // Epics stand above their stories, in a backlog and not among pairs.
        if (
            table.IsMain
            && !table.Header.IsOwn
            && !table.Columns.Any(column => column.Topic == Topic.Element && column.IsWhole)
        )
            Scan([.. table.Rows.Where(row => !found.Contains(row)).Reverse()], isUpwards: true);
        ILookup<RowRole?, int> byWord = _plain
            .Concat(_doubtful)
            .ToLookup(row => Corrections.WordOn(table.RowAt(row), survey.Said)?.Role);
        HashSet<int> plain = [.. _plain];
        int[] open = [.. byWord[null].Where(row => !plain.Contains(row)).Order()];
        bool IsTotal(int row) =>
            survey.Doubts.Prefers(
                table.About(DoubtCode.Total, LabelOf(row), row) with
                {
                    Others = open.Select(LabelOf),
                },
                $"Is the row {Excerpt.Of(LabelOf(row))} a total of other rows?",
                ("yes", "Yes, leave it out"),
                ("no", "No, it counts like the others")
            );
        table.SetAside([
            .. byWord[null].Where(row => plain.Contains(row) || (mayAsk && IsTotal(row))),
            .. byWord[RowRole.Ignore],
        ]);
    }

    private static bool IsNear(double value, double sum) =>
        value == sum
        || (
            !(double.IsInteger(value) && double.IsInteger(sum))
            && Math.Abs(value - sum) <= Math.Max(Tolerance * Math.Abs(sum), 0.005)
        );

    private string LabelOf(int row) => Sheet.Texts[LabelCodeOf(row)];

    /// <summary>That of its first cell that is no amount.</summary>
    private int LabelCodeOf(int row)
    {
        foreach (Column column in table.Columns)
        {
            if (column.CodeAt(row) != 0 && !column.IsAmountAt(row))
                return column.CodeAt(row);
        }
        return 0;
    }

    private void Scan(List<int> rows, bool isUpwards)
    {
        // A table of pairs repeats an item's profit, and its total may count that once.
        (Sum all, Sum latest, Sum distinct) = (new(_amounts.Length), new(_amounts.Length), new(_amounts.Length));
        double[] values = new double[_amounts.Length];
        (int lastLabel, int lastFilled, bool isSummary, bool hasWord) = (-1, 0, false, false);
        foreach ((int at, int row) in rows.Index())
        {
            for (int column = 0; column < values.Length; column++)
                values[column] = ValueAt(_amounts[column], row);
            (int label, int filled) = (LabelCodeOf(row), Sheet.FilledCount(row));
            if (label == lastLabel && label != 0 && filled == lastFilled && Sheet.MarkedAt(row) is null)
            {
                all.Add(values);
                latest.Add(values);
                continue;
            }
            if (!isUpwards)
                (isSummary, hasWord) = Sheet.Texts[label] is var text
                    ? (SummaryRows.IsSummary(text), SummaryRows.HasTotalWord(text))
                    : default;
            (bool isLast, bool isShort) = (
                at == rows.Count - 1,
                filled < lastFilled || (table.IsMatrix && values is [double.NaN, ..])
            );
            bool followsTotal = latest.Count == 0 && all.Count > 0;
            bool mayBeAverage = !table.Header.IsOwn && (isSummary || followsTotal || (isLast && isShort));
            int fitting = Math.Max(
                Math.Max(all.Fits(values, mayBeAverage), latest.Fits(values, mayBeAverage && isSummary)),
                distinct.Fits(values, orAverage: false)
            );
            Signs signs = new(fitting, isSummary, hasWord, isShort, isLast, followsTotal);
            if (Sheet.MarkedAt(row)?.IsTotal(table.Columns[0].Index) == true || IsPlainly(row, signs))
                _plain.Add(row);
            else if (
                signs.IsLabelled
                    ? MayBeByLabel(row, signs)
                    : MayBeByNumbers(signs, hasLabel: label != 0, above: isUpwards ? 0 : all.Count)
            )
                _doubtful.Add(row);
            else
            {
                all.Add(values);
                latest.Add(values);
                distinct.Add(label == lastLabel ? [] : values);
                (lastLabel, lastFilled) = (label, filled);
                continue;
            }
            (latest, lastLabel) = (new(values.Length), -1);
        }
    }

    private bool IsPlainly(int row, Signs signs) =>
        signs.IsLabelled
        && !table.Header.IsOwn
        && IsBare(row)
        && (signs.Fitting > 0 || (signs.IsSummary && (signs.IsShort || signs.FollowsTotal)));

    /// <summary>In a table that we wrote, only a row that somebody added at the end may be one.</summary>
    private bool MayBeByLabel(int row, Signs signs) =>
        table.Header.IsOwn
            ? signs is { Fitting: > 0, IsSummary: true, IsLast: true } && IsBare(row)
            : signs.Fitting > 0 || (signs.IsSummary ? signs.IsLast || IsBare(row) : signs.IsShort && IsBare(row));

    /// <summary>One column may add up by chance, so it takes further signs.</summary>
    private bool MayBeByNumbers(Signs signs, bool hasLabel, int above)
    {
        bool standsOut = !hasLabel || (signs.IsLast && (signs.IsShort || _amounts.Length == 1));
        return !table.Header.IsOwn && (signs.Fitting > 1 || (signs.Fitting == 1 && above > 2 && standsOut));
    }

    private double ValueAt(Column column, int row) =>
        column.Role == ColumnRole.Mark && !column.IsAmountAt(row)
            ? (Marks.Of(column[row]) == true ? 1 : 0)
            : Sheet.Texts.RoughValueOf(column.CodeAt(row));

    /// <summary>Whether it has no words beside its label.</summary>
    private bool IsBare(int row) =>
        table.Columns.All(column =>
            column.IsBlankAt(row)
            || column.IsAmountAt(row)
            || column.CodeAt(row) == LabelCodeOf(row)
            || SummaryRows.IsSummary(column[row])
        );

    /// <summary>What speaks for a row's being a total. It fits in so many columns, and is short if the row above has more cells.</summary>
    private readonly record struct Signs(
        int Fitting,
        bool IsSummary,
        bool HasWord,
        bool IsShort,
        bool IsLast,
        bool FollowsTotal
    )
    {
        public bool IsLabelled => IsSummary || HasWord;
    }

    private sealed class Sum(int columns)
    {
        private readonly double[] _totals = new double[columns];
        private readonly int[] _terms = new int[columns];

        public int Count { get; private set; }

        public void Add(ReadOnlySpan<double> values)
        {
            Count += values.IsEmpty ? 0 : 1;
            for (int column = 0; column < values.Length; column++)
            {
                if (Math.Abs(values[column]) > 0)
                    (_totals[column], _terms[column]) = (_totals[column] + values[column], _terms[column] + 1);
            }
        }

        /// <summary>In how many columns the row has this sum of several rows. None if it has something else in most.</summary>
        public int Fits(double[] values, bool orAverage)
        {
            (int fitting, int others) = (0, 0);
            for (int column = 0; column < columns && Count > 1; column++)
            {
                if (!(Math.Abs(values[column]) > 0))
                    continue;
                bool fits =
                    IsNear(values[column], _totals[column])
                    || (orAverage && IsNear(values[column], _totals[column] / Count));
                (fitting, others) = !fits ? (fitting, others + 1) : (fitting + (_terms[column] > 1 ? 1 : 0), others);
            }
            return fitting > 2 * others ? fitting : 0;
        }
    }
}
