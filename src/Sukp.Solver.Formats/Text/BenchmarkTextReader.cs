using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Text;

/// <summary>
/// The format of the published instances: m, n and the capacity, m profits, n weights and an m × n matrix of 0 and 1,
/// with or without labels.
/// </summary>
internal ref struct BenchmarkTextReader(ReadOnlySpan<byte> text, Draft draft)
{
    // Labels are short, so only this much of a line is looked at.
    private const int MaxLabelLength = 300;

    private readonly PairList _matrix = new();
    private TextCursor _cursor = new(text);

    // Lists and rows end with a line, which catches swapped or wrong counts; unless the file puts everything on one.
    private bool _keepsLines;
    private bool _isCoverage;

    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        TextCursor cursor = new(text);
        cursor.SkipSpace();
        string start = Start(cursor.Rest);
        return BenchmarkLabels.StartsLikeBareSizes(start) || BenchmarkLabels.StartsLikeSizes(start);
    }

    public static Instance Read(ReadOnlySpan<byte> text, Draft draft) => new BenchmarkTextReader(text, draft).Read();

    private static string Start(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text[..Math.Min(text.Length, MaxLabelLength)]);

    private Instance Read()
    {
        _cursor.SkipSpace();
        (int items, int elements, bool hasCapacity) = char.IsAsciiDigit((char)_cursor.Rest[0])
            ? ReadBareSizes()
            : ReadLabelledSizes();
        // In budgeted maximum coverage the rows have the weights, and a column is served by any of its rows.
        _isCoverage =
            AtLabel()
            && BenchmarkLabels.ValuesFault(Start(_cursor.RestOfLine), "weight", "item", items) is null
            && BenchmarkLabels.NamesOwner(Start(_cursor.RestOfLine));
        List<decimal> ofRows = ReadValues(_isCoverage ? "weight" : "profit", "item", items);
        List<decimal> ofColumns = ReadValues(_isCoverage ? "profit" : "weight", "element", elements);
        (List<decimal> profits, List<decimal> weights) = _isCoverage ? (ofColumns, ofRows) : (ofRows, ofColumns);
        draft.Builder = new InstanceBuilder
        {
            ItemIds = IdList.Numbered(profits.Count),
            ElementIds = IdList.Numbered(weights.Count),
        };
        draft.Builder.Profits.AddRange(profits);
        draft.Builder.Weights.AddRange(weights);

        ReadLabel(BenchmarkLabels.MatrixFault);
        _keepsLines &= _cursor.WordsOnLineFrom(_cursor.Offset) != (long)items * elements;
        for (int item = 0; item < items && elements > 0; item++)
            ReadRow(item, items, elements);
        if (!_cursor.AtEnd)
            throw Fatal(
                _cursor.Offset,
                $"Expected the file to end after {items} rows of {elements} values, "
                    + $"found {Excerpt.Of(_cursor.RestOfLine)}. Check m and n."
            );
        if (_isCoverage)
            AddGroups(Adjacency.FromPairs(items, _matrix).Transpose(elements));
        return draft.Finish("Add 'knapsack size=' to the first line, or set the option 'capacity'.", hasCapacity);
    }

    private readonly void AddGroups(Adjacency coverers)
    {
        for (int item = 0; item < coverers.RowCount; item++)
        {
            if (coverers[item].IsEmpty)
            {
                draft.Source.Warn($"column {item + 1} of the matrix", "Nothing covers it, so its profit was set to 0.");
                draft.Builder.Profits[item] = 0;
                continue;
            }

            int anyOf = draft.Builder.AddAnyOf(item);
            foreach (int element in coverers[item])
                draft.Builder.AnyOfMembers.Add(anyOf, element);
        }
    }

    private (int Items, int Elements, bool HasCapacity) ReadBareSizes()
    {
        int start = _cursor.Offset;
        (int items, int elements) = ToSizes(TakeText(), TakeText(), start);
        start = _cursor.Offset;
        draft.Capacity = ToNumber(Start(_cursor.TakeWord()), NumberRange.Capacity, start);
        _keepsLines = _cursor.SkipSpace();
        return (items, elements, true);
    }

    private (int Items, int Elements, bool HasCapacity) ReadLabelledSizes()
    {
        int start = _cursor.Offset;
        Match sizes = BenchmarkLabels.MatchSizes(Start(_cursor.Rest));
        if (!sizes.Success)
            throw Fatal(
                start,
                $"Expected 'm=ITEMS n=ELEMENTS knapsack size=CAPACITY', found {Excerpt.Of(_cursor.RestOfLine)}."
            );

        (int items, int elements) = ToSizes(sizes.Groups["m"].Value, sizes.Groups["n"].Value, start);
        if (sizes.Groups["capacity"].Success)
            draft.Capacity = ToNumber(sizes.Groups["capacity"].Value, NumberRange.Capacity, start);
        _cursor.Offset = Math.Min(start + Encoding.UTF8.GetByteCount(sizes.Value), start + _cursor.Rest.Length);
        _keepsLines = _cursor.SkipSpace();
        return (items, elements, sizes.Groups["capacity"].Success);
    }

    private readonly (int Items, int Elements) ToSizes(string m, string n, int at)
    {
        if (
            !double.TryParse(m, NumberStyles.None, CultureInfo.InvariantCulture, out double items)
            || double.IsNaN(items)
            || !double.TryParse(n, NumberStyles.None, CultureInfo.InvariantCulture, out double elements)
            || double.IsNaN(elements)
        )
        {
            throw Fatal(
                at,
                $"Expected the counts of items and of elements, found {Excerpt.Of(m)} and {Excerpt.Of(n)}. "
                    + "A CSV file needs a header: item, profit, element, weight."
            );
        }

        return items > draft.Limits.MaxItems ? throw draft.Limits.TooManyItems(_cursor.PlaceOf(at))
            : elements > draft.Limits.MaxElements ? throw draft.Limits.TooManyElements(_cursor.PlaceOf(at))
            : ((int)Math.Max(items, 0), (int)Math.Max(elements, 0));
    }

    private List<decimal> ReadValues(string value, string owner, int count)
    {
        ReadLabel(label => BenchmarkLabels.ValuesFault(label, value, owner, count));
        List<decimal> values = [];
        (int first, bool lineEnded) = (_cursor.Offset, true);
        while (values.Count < count)
        {
            if (_cursor.AtEnd || (lineEnded && AtLabel()))
                throw Fatal(
                    _cursor.Offset,
                    $"Expected {count} {value}s, "
                        + $"found {values.Count}{(_cursor.AtEnd ? ": the file is cut short" : "")}."
                );
            int at = _cursor.Offset;
            values.Add(
                ToNumber(Start(_cursor.TakeWord()), value == "profit" ? NumberRange.Amount : NumberRange.Weight, at)
            );
            lineEnded = _cursor.SkipSpace();
        }

        return lineEnded || !_keepsLines
            ? values
            : throw Fatal(
                first,
                $"Expected {count} {value}s, found {_cursor.WordsOnLineFrom(first)} on this line. Check m and n."
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(int item, int items, int elements)
    {
        PairList pairs = _isCoverage ? _matrix : draft.Builder.Pairs;
        (int first, bool lineEnded) = (_cursor.Offset, true);
        for (int element = 0; element < elements; element++)
        {
            int at = _cursor.Offset;
            ReadOnlySpan<byte> word = _cursor.TakeWord();
            if (word is [(byte)'1'])
                pairs.Add(item, element);
            else if (word is not [(byte)'0'])
                ReportEntry(word, at, $"row {item + 1} of {items} has {element} of its {elements} values");
            lineEnded = _cursor.SkipSpace();
        }

        if (pairs.Count > draft.Limits.MaxPairs)
            throw draft.Limits.TooManyPairs(_cursor.PlaceOf(first));
        if (!lineEnded && _keepsLines)
            throw Fatal(
                first,
                $"Expected {elements} values in row {item + 1} of the matrix, "
                    + $"found {_cursor.WordsOnLineFrom(first)} on this line."
            );
    }

    private readonly void ReportEntry(ReadOnlySpan<byte> word, int at, string progress)
    {
        if (word.IsEmpty)
            throw Fatal(at, $"The file is cut short: in the matrix, {progress}.");
        draft.Report(_cursor.PlaceOf(at), $"Expected 0 or 1, found {Excerpt.Of(word)}.");
    }

    private void ReadLabel(Func<string, string?> findFault)
    {
        if (!AtLabel())
            return;
        if (findFault(Start(_cursor.RestOfLine)) is string fault)
            throw Fatal(_cursor.Offset, fault);
        _cursor.Offset += _cursor.RestOfLine.Length;
        _cursor.SkipSpace();
    }

    private readonly bool AtLabel() => !_cursor.AtEnd && char.IsAsciiLetter((char)_cursor.Rest[0]);

    private string TakeText()
    {
        string word = Start(_cursor.TakeWord());
        _cursor.SkipSpace();
        return word;
    }

    private readonly decimal ToNumber(string word, NumberRange range, int at)
    {
        if (draft.Numbers.Parse(word, range, out decimal value) is string fault)
            draft.Report(_cursor.PlaceOf(at), fault);
        return value;
    }

    private readonly InvalidInputException Fatal(int at, string message) => draft.Fatal(_cursor.PlaceOf(at), message);
}
