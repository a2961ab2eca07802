using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>The items, or the elements: their ids, and the keys and names by which cells may speak of them.</summary>
internal sealed class Register(Survey survey, Draft draft, bool ofItems)
{
    private const int Shared = -2;

    private readonly List<(Table Table, int Row)> _places = [];
    private readonly Dictionary<string, int> _aliases = [];
    private readonly byte[] _utf8 = new byte[3 * (draft.Limits.MaxIdLength + 4)];

    // Each is one more than the index of the id that a text is, by the text's code.
    private readonly int[] _byCode = new int[survey.Source.Texts.Count];

    private Dictionary<string, int>? _byAnyCase;

    public string Name => ofItems ? "item" : "element";
    public IdList Ids { get; } = ofItems ? draft.Builder.ItemIds : draft.Builder.ElementIds;
    public Dictionary<int, string> Names { get; } = ofItems ? draft.Builder.ItemNames : draft.Builder.ElementNames;

    /// <summary>Only where the user said that ids which look alike are one.</summary>
    private Dictionary<string, int>? ByOutline { get; } =
        survey.Doubts.AnswerTo(DoubtCode.LookAlike, ofItems ? "item" : "element") == "same" ? [] : null;

    public (Table Table, int Row) RowOf(int index) => _places[index];

    public string PlaceOf(int index) => _places[index].Table.PlaceOf(_places[index].Row);

    public bool Knows(string text) => IndexOf(text) >= 0;

    public bool IsShared(string text) => _aliases.GetValueOrDefault(text) == Shared;

    /// <summary>By its id, or else by its key or name. Negative if there is none.</summary>
    public int IndexOf(string text) =>
        IndexOfId(text) is >= 0 and int index ? index : _aliases.GetValueOrDefault(text, -1);

    public int IndexOf(Column column, int row) =>
        column.CodeAt(row) is var code && _byCode[code] > 0 ? _byCode[code] - 1
        : code == 0 ? -1
        : IndexOf(column[row]);

    /// <summary>For references that people type, once all ids are known. Negative unless just one fits.</summary>
    public int IndexInAnyCase(string text)
    {
        _byAnyCase ??= Ids.Index()
            .Select(id => (Text: id.Item, id.Index))
            .Concat(_aliases.Select(alias => (Text: alias.Key, Index: alias.Value)))
            .GroupBy(entry => entry.Text, entry => entry.Index, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                same => same.Key,
                same => same.Distinct().Count() == 1 ? same.First() : Shared,
                StringComparer.OrdinalIgnoreCase
            );
        return _byAnyCase.GetValueOrDefault(text, -1);
    }

    /// <summary>The index of the cell's id, which is new unless it is known. Negative after a fault.</summary>
    public int Add(Column column, int row)
    {
        ref int known = ref _byCode[column.CodeAt(row)];
        return (known > 0 ? known : known = Add(column[row], column, row) + 1) - 1;
    }

    public int Add(string text, Column column, int row)
    {
        if (IndexOfId(text) is >= 0 and int known)
            return known;
        ReadOnlySpan<byte> id = Utf8Of(text);
        string? fault =
            IsShared(text) && !column.Table.IsMain
                ? $"Several rows are called {Excerpt.Of(text)}. Write the id of the one that is meant."
                : (column.Table.Header.IsOwn ? null : CellError.Fault(text)) ?? Draft.TextFault(id, draft.Limits);
        if (fault is not null)
        {
            draft.Report(column.PlaceOf(row), fault);
            return -1;
        }
        if (Ids.Count == (ofItems ? draft.Limits.MaxItems : draft.Limits.MaxElements))
            throw ofItems
                ? draft.Limits.TooManyItems(column.Table.PlaceOf(row))
                : draft.Limits.TooManyElements(column.Table.PlaceOf(row));
        ByOutline?.Add(LookAlikes.Outline(text, looseAccents: true), Ids.Count);
        _places.Add((column.Table, row));
        return Ids.AddNew(id);
    }

    /// <summary>A name is only shown, so one that is too long is cut and not refused.</summary>
    public void AddAlias(int index, Column column, int row)
    {
        string text = column[row];
        if (!_aliases.TryAdd(text, index) && _aliases[text] != index)
            _aliases[text] = Shared;
        if (column.Role == ColumnRole.Name)
            Names.TryAdd(index, Draft.TextFault(text, draft.Limits) is null ? CsvCell.Read(text) : Excerpt.Short(text));
    }

    public void SettleLookAlikes()
    {
        if (LookAlikes.Find(Ids) is (int first, int second) && !_places[second].Table.Header.IsOwn)
            survey.Doubts.Settle(
                new(DoubtCode.LookAlike, PlaceOf(second), Name) { Cells = [Ids[first], Ids[second]] },
                $"Are {Excerpt.Of(Ids[first])} at {PlaceOf(first)} and {Excerpt.Of(Ids[second])} one thing?",
                new("same", "Yes, and so are any others that look alike"),
                new("apart", "No, they are two")
            );
    }

    private ReadOnlySpan<byte> Utf8Of(string text) =>
        Encoding.UTF8.TryGetBytes(text = CsvCell.Read(text), _utf8, out int length)
            ? _utf8.AsSpan(0, length)
            : Encoding.UTF8.GetBytes(text);

    private int IndexOfId(string text) =>
        Ids.IndexOf(Utf8Of(text)) is >= 0 and int index
            ? index
            : ByOutline?.GetValueOrDefault(LookAlikes.Outline(text, looseAccents: true), -1) ?? -1;
}
