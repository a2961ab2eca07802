using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>A column of a table: what its cells are like, judged from all of them, and what it was taken for.</summary>
internal sealed class Column(Table table, int index, string header, Heading heading)
{
    private Dictionary<int, int>? _replaced;
    private Profile? _profile;

    public Table Table => table;

    /// <summary>Its place in the sheet.</summary>
    public int Index => index;

    public string Header => header;

    /// <summary>Its header, or what tells it from the others where that is missing or repeated.</summary>
    public string Name { get; set; } = header == "" ? $"column {index + 1}" : Excerpt.Short(header);

    public Heading Heading { get; set; } = heading;

    public Topic Topic => Heading.Topic;

    public ColumnRole? Role { get; private set; }

    public Subject? Of { get; set; }

    /// <summary>What the user said of it.</summary>
    public ReadingColumn? Said { get; set; }

    public string? Separator { get; set; }

    /// <summary>The budget that its amounts are spent from.</summary>
    public string? Budget { get; set; }

    /// <summary>What each of its words means.</summary>
    public Dictionary<string, ColumnRole> Meanings => field ??= new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The question that is open about it.</summary>
    public string? Doubt { get; set; }

    public string? Unit => Said?.Unit ?? Vocabulary.UnitIn(header);

    /// <summary>Whether an added column says what it does.</summary>
    public bool IsSpent { get; set; }

    public bool IsOpen => Role is null && !IsSpent;

    /// <summary>The rows of data in which it has something. If that is all, it is the table's own list.</summary>
    public List<int> FilledRows { get; set; } = [];

    /// <summary>The codes of the different things that it holds, in order. Words for nothing are left out.</summary>
    public HashSet<int> Codes => Seen.Codes;

    public IEnumerable<string> Values => Codes.Select(code => Texts[code]);

    public bool IsEmpty => Codes.Count == 0;
    public bool IsUnique => Codes.Count == Seen.Count;

    public bool IsWhole => Seen.Count == table.Rows.Count;

    /// <summary>Whether most values are, so that one slip is reported and does not change its role.</summary>
    public bool HoldsNumbers =>
        2 * Seen.Numbers > Codes.Count
        || (
            Topic is Topic.Profit or Topic.Weight
            && Heading.IsPlain
            && Values.Any(cell => Amounts.Starts(cell) || CellError.Is(cell))
        );

    public bool HoldsMarks => Codes.Count > 0 && Values.All(cell => Marks.Under(header, cell) is not null);

    public bool HoldsText => Codes.Count > 0 && !HoldsNumbers && !HoldsMarks;

    /// <summary>Whether it holds amounts, and not ids or years that are numbers.</summary>
    public bool HoldsAmounts =>
        (Heading is { Topic: Topic.Profit or Topic.Weight, Clarity: Clarity.Own } && !HoldsText)
        || (
            HoldsNumbers
            && (!Heading.IsKey || SummaryRows.SpeaksOfLimit(header))
            && (Topic is Topic.None or Topic.Profit or Topic.Weight or Topic.Limit || IsCount)
        );

    /// <summary>Whether its header ties the row to something else.</summary>
    public bool IsTie => Topic is Topic.AnyOf or Topic.Needs or Topic.Reverse or Topic.Conflicts or Topic.Substitutes;

    /// <summary>For a column of elements.</summary>
    public bool HoldsLists =>
        Separator is [_, ..]
        || (
            Separator is null
            && table.Item?.IsUnique == true
            && Values.Any(cell => ListCell.IsBracketed(cell) || ListCell.Separators.Any(cell.Contains))
        );

    /// <summary>Numbers under "Customers" or "Sprints" say how many.</summary>
    private bool IsCount =>
        Heading is { IsPlural: true, Topic: Topic.Item or Topic.Team or Topic.Period } && this != table.Columns[0];

    private Texts Texts => table.Sheet.Texts;

    private Profile Seen => _profile ??= Look();

    public string this[int row] => Texts[CodeAt(row)];

    public int CodeAt(int row) =>
        _replaced?.TryGetValue(row, out int code) == true ? code : table.Sheet.CodeAt(row, index);

    public bool IsAmountAt(int row) => Texts.IsAmount(CodeAt(row));

    public bool IsBlankAt(int row) => table.Nothings.Contains(CodeAt(row));

    public bool Has(string text) => Codes.Contains(Texts.CodeOf(text));

    public bool IsExact(int row) => table.Sheet.IsExact(row, index);

    /// <summary>Whether a third of its values are among these codes, or list one. Numbers are ids only under a fitting header.</summary>
    public bool Names(HashSet<int> known)
    {
        if (
            HoldsNumbers
            && !IsTie
            && !Heading.IsKey
            && Topic is not (Topic.Item or Topic.Element or Topic.Name or Topic.Parent)
        )
            return Topic == Topic.None
                && (!IsWhole || this == table.Columns[0])
                && Codes.Count > 0
                && Codes.All(code => known.Contains(code) || Lists(code));
        int count = known.Count == 0 ? 0 : Codes.Count(code => known.Contains(code) || Lists(code));
        return count > 0 && 3 * count >= Codes.Count;

        bool Lists(int code) =>
            (Seen.Parts.GetValueOrDefault(code) ?? (Seen.Parts[code] = [.. ListCell.CodesIn(Texts[code], Texts)])).Any(
                known.Contains
            );
    }

    public void Take(ColumnRole? role, Subject? of = null)
    {
        table.Refile(this, role);
        (Role, Of) = (role, Said?.Of ?? of);
    }

    /// <summary>Reads some cells as the user chose. The sheet keeps what they were.</summary>
    public void Replace(IEnumerable<int> rows, Func<int, string> textOf)
    {
        FilledRows = [.. FilledRows];
        foreach (int row in rows.ToArray())
        {
            if (CodeAt(row) == 0)
                FilledRows.Add(row);
            (_replaced ??= [])[row] = Texts.Add(textOf(row));
        }
        FilledRows.RemoveAll(row => CodeAt(row) == 0);
        FilledRows.Sort();
        _profile = null;
    }

    public void Forget(Predicate<int> isAside) =>
        _profile = FilledRows == table.Rows || FilledRows.RemoveAll(isAside) > 0 ? null : _profile;

    /// <summary>Whether rows that agree in this column agree in another, wherever both have something.</summary>
    public bool Determines(Column other)
    {
        Dictionary<int, int> seen = [];
        return IsUnique
            || other.FilledRows.TrueForAll(row =>
                CodeAt(row) is var key
                && (key == 0 || seen.TryAdd(key, other.CodeAt(row)) || seen[key] == other.CodeAt(row))
            );
    }

    public string PlaceOf(int row) =>
        $"{table.PlaceOf(row)}, column {(header == "" ? $"{index + 1}" : Excerpt.Short(header))}";

    /// <summary>A question about the column.</summary>
    public Matter About(DoubtCode code, int? row = null) =>
        new(code, PlaceOf(row ?? table.HeaderRow), Name) { Cells = Values, OnAsked = question => Doubt ??= question };

    public override string ToString() => header == "" ? Name : Excerpt.Of(Name);

    private Profile Look()
    {
        table.Sheet.Cancellation.ThrowIfCancellationRequested();
        HashSet<int> codes = [.. FilledRows.Select(CodeAt)];
        int count =
            codes.RemoveWhere(table.Nothings.Contains) == 0
                ? FilledRows.Count
                : FilledRows.Count(row => codes.Contains(CodeAt(row)));
        return new(codes, count, codes.Count(Texts.IsAmount));
    }

    private sealed record Profile(HashSet<int> Codes, int Count, int Numbers)
    {
        /// <summary>The codes of what each value lists.</summary>
        public Dictionary<int, int[]> Parts => field ??= [];
    }
}
