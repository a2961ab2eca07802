using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Tables.Asking;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Enters the items and the elements, and what needs what.</summary>
internal sealed class Records(Application application)
{
    private readonly Dictionary<(Column, int Code), (int[] All, int[][] AnyOfs)> _lists = [];
    private readonly Dictionary<Column, int> _marks = [];

    private Survey Survey => application.Survey;
    private Draft Draft => application.Draft;
    private Register Items => application.Items;
    private Register Elements => application.Elements;

    /// <summary>Whether a table of their own says what the elements are.</summary>
    public bool AreListed { get; } = application.Survey.OfElements.Any(Lists);

    public void Read()
    {
        Table[] tables = Survey.Records;
        foreach (Table table in tables.Where(table => table.Item is null ? Lists(table) : table.IsMain))
            Define(table, table.Item is null ? Subject.Element : Subject.Item);
        foreach (Table table in tables.Where(table => table.IsMatrix))
            DefineColumns(table);
        foreach (Table table in tables.Where(table => table is { Item: not null, IsMain: false }))
            SettleStrangers(table);
        foreach (Table table in Survey.OfItems.Where(table => table.Element is not null))
            ReadNeeds(table);
        foreach (Table table in tables.Where(table => table.IsMatrix))
            ReadMarks(table);
        foreach (Table table in Survey.OfElements.Where(table => !Lists(table)))
            SettleStrangers(table);
        SettleUnmentioned();
        Items.SettleLookAlikes();
        Elements.SettleLookAlikes();
    }

    /// <summary>The item or the element that a column of a matrix is.</summary>
    public int IndexOf(Column mark) => _marks[mark];

    /// <summary>Whom a row is about: one, as a rule, and several where it lists its elements.</summary>
    public int[] SubjectsAt(Table table, int row, Subject? of) =>
        of != Subject.Item && table.Item is not null ? ElementsAt(table.Element!, row)
        : application.Of(of).IndexOf(table.IdOf(of)!, row) is >= 0 and int index ? [index]
        : [];

    public int[] ElementsAt(Column column, int row) =>
        Elements.IndexOf(column, row) is >= 0 and int one && column.Separator is null or ""
            ? [one]
            : _lists.GetValueOrDefault((column, column.CodeAt(row))).All ?? [];

    /// <summary>The element that carries an item's own effort. It has the item's id, unless another element does.</summary>
    public int OwnElement(int item)
    {
        if (Draft.OwnElements.TryGetValue(item, out int element))
            return element;
        string id = CsvCell.Fence(Items.Ids[item]);
        while (Elements.Knows(id))
            id += " (own)";
        (Table table, int row) = Items.RowOf(item);
        element = Elements.Add(id, table.Item ?? table.Element!, row);
        if (element < 0)
            throw Draft.Fatal(table.PlaceOf(row), "Choose a shorter id.");
        if (Items.Names.TryGetValue(item, out string? name))
            Elements.Names[element] = name;
        return Draft.OwnElements[item] = element;
    }

    private static bool Lists(Table table) =>
        table.IsMatrix || table.With(ColumnRole.Weight, ColumnRole.Use, ColumnRole.UsedBy).Any();

    /// <summary>"NA" is nothing, unless an amount beside it shows that it is an id.</summary>
    private static bool HasId(Column id, int row, Column? amount) =>
        !id.IsBlankAt(row) || (id.CodeAt(row) != 0 && amount?.IsBlankAt(row) == false);

    private void Define(Table table, Subject of)
    {
        (Column id, Register register) = (table.IdOf(of)!, application.Of(of));
        Column? amount = table.First(of == Subject.Item ? ColumnRole.Profit : ColumnRole.Weight);
        foreach (int row in table.Rows)
        {
            if (HasId(id, row, amount))
                register.Add(id, row);
            else if (amount?.IsBlankAt(row) == false)
                Draft.Report(
                    id.PlaceOf(row),
                    $"Expected an id beside the amount {Excerpt.Of(amount[row])}, found nothing."
                );
        }
        AddAliases(table, of);
    }

    private void AddAliases(Table table, Subject of)
    {
        foreach (Column column in table.With(ColumnRole.Name, ColumnRole.Key).Where(column => column.Of == of))
        {
            foreach (int row in column.FilledRows)
            {
                if (!column.IsBlankAt(row) && SubjectsAt(table, row, of) is [int index])
                    application.Of(of).AddAlias(index, column, row);
            }
        }
    }

    private void DefineColumns(Table table)
    {
        Register register = table.Item is null ? Items : Elements;
        HashSet<int> seen = [];
        foreach (Column mark in table.With(ColumnRole.Mark))
        {
            bool isLeftOut = table.Item is null && Survey.LeftOut.ContainsKey(mark.Header) && !Items.Knows(mark.Header);
            string id = mark.Header == "" ? mark.Name : mark.Header;
            int index = _marks[mark] =
                isLeftOut ? -1
                : register.IndexOf(id) is >= 0 and int known ? known
                : register.Add(id, mark, table.HeaderRow);
            if (index >= 0 && !seen.Add(index))
                Draft.Report(table.Place, $"Two columns are named {Excerpt.Of(mark.Header)}. Rename or remove one.");
        }
    }

    /// <summary>A further table may speak of something that the plan does not have.</summary>
    private void SettleStrangers(Table table)
    {
        Subject of = table.Item is null ? Subject.Element : Subject.Item;
        (Column id, Register register) = (table.Id!, application.Of(of));
        List<int> strangers = id.FilledRows.FindAll(row =>
            register.IndexOf(id, row) < 0 && !id.IsBlankAt(row) && !Survey.LeftOut.ContainsKey(id[row])
        );
        if (
            of == Subject.Item
                ? !Survey.OfItems.Any(other => other.Has(ColumnRole.Profit) || other.Has(ColumnRole.Weight))
                : !AreListed && Survey.Records.All(other => !other.Has(ColumnRole.Weight))
        )
            strangers.ForEach(row => register.Add(id, row));
        else if (strangers.Find(row => register.IsShared(id[row])) is > 0 and int ambiguous)
            register.Add(id, ambiguous);
        else if (strangers is not [])
            Survey.Doubts.Confirm(
                table.About(DoubtCode.Missing, table.Name, strangers),
                $"{Wording.Rows(table, strangers, "speaks", "speak")} of something that the plan does not have. Check the spelling, or add it.",
                "Leave out what this table says of such things"
            );
        AddAliases(table, of);
    }

    /// <summary>Where a table of its own says what the items need, one that it lacks may have been forgotten.</summary>
    private void SettleUnmentioned()
    {
        Table[] tables = Survey.OfItems;
        if (
            Survey.Needs == Needs.Any
            || !tables.Any(table => table.Links)
            || tables.Any(table => table.Header.IsOwn || table.IsMain && (table.Links || table.Has(ColumnRole.Weight)))
        )
            return;
        HashSet<int> mentioned =
        [
            .. tables
                .Where(table => table.Links)
                .SelectMany(table => table.Rows, (table, row) => Items.IndexOf(table.Item!, row)),
        ];
        int[] others = [.. Enumerable.Range(0, Items.Ids.Count).Where(item => !mentioned.Contains(item))];
        if (others is [int first, ..])
            Survey.Doubts.Settle(
                new(DoubtCode.NoNeeds, Items.PlaceOf(first)) { Cells = others.Select(item => Items.Ids[item]) },
                $"Nothing says what {Excerpt.Of(Items.Ids[first])} needs.{Draft.AndOthers(others.Length)} What does that mean?",
                new("excluded", "Such things cannot be chosen", () =>
                    application.Pins.Pinned(Subject.Item, ColumnRole.Excluded).UnionWith(others)
                ),
                new("free", "They need nothing, and so are free")
            );
    }

    private void ReadNeeds(Table table)
    {
        Column item = table.Item!;
        Column[] columns = [.. table.With(ColumnRole.Element)];
        Column[] weights = [.. table.With(ColumnRole.Weight).Where(weight => weight.Of == Subject.Element)];
        Column[] flags = [.. table.With(ColumnRole.Needed, ColumnRole.NotNeeded, ColumnRole.Substitutes)];
        foreach (int row in table.Rows)
        {
            for (int nth = 0; nth < columns.Length; nth++)
            {
                if (HasId(columns[nth], row, nth < weights.Length ? weights[nth] : null))
                    Enter(columns[nth], row);
            }
        }
        foreach (int row in table.Rows)
        {
            int needer = Items.IndexOf(item, row);
            if (needer < 0 || (flags is not [] && !IsNeeded(flags, row)))
                continue;
            foreach (Column column in columns)
                AddNeeds(needer, column, row);
        }
        AddAliases(table, Subject.Element);
    }

    /// <summary>An element with substitutes is one of a group, and no need of its own.</summary>
    private bool IsNeeded(Column[] flags, int row) =>
        flags.All(flag =>
            flag.Role == ColumnRole.Substitutes
                ? flag.IsBlankAt(row)
                : application.Pins.IsMarked(flag, row) == (flag.Role == ColumnRole.Needed)
        );

    private void Enter(Column column, int row)
    {
        if (column.Separator is "" or null && Elements.IndexOf(column, row) >= 0 && AreListed)
            return;
        if (column.Separator == "" || (column.Separator is null && !AreListed))
        {
            Elements.Add(column, row);
            return;
        }
        if (_lists.ContainsKey((column, column.CodeAt(row))))
            return;
        string[] ids = column.Separator is null
            ? ListCell.SplitIntoKnown(column[row], id => Elements.Knows(id) || AlternativesIn(id) is not null)
            : ListCell.Split(column[row], column.Separator);
        ILookup<bool, string> byKind = ids.ToLookup(id => !Elements.Knows(id) && AlternativesIn(id) is not null);
        _lists[(column, column.CodeAt(row))] = (
            [
                .. byKind[false]
                    .Select(id => Elements.IndexOf(id) is >= 0 and int known ? known : Elements.Add(id, column, row))
                    .Where(index => index >= 0),
            ],
            [.. byKind[true].Select(AlternativesIn)!]
        );
    }

    /// <summary>The elements of "cards or wallet". Null unless all are known.</summary>
    private int[]? AlternativesIn(string text) =>
        text.Contains(" or ", StringComparison.OrdinalIgnoreCase)
        && Array.ConvertAll(
            text.Trim('(', ')').Split([" or ", " OR "], StringSplitOptions.TrimEntries),
            Elements.IndexOf
        )
            is int[] members
        && members.All(member => member >= 0)
            ? members
            : null;

    private void AddNeeds(int item, Column column, int row)
    {
        InstanceBuilder builder = Draft.Builder;
        if (
            _lists.Count == 0
            || !_lists.TryGetValue((column, column.CodeAt(row)), out (int[] All, int[][] AnyOfs) listed)
        )
        {
            application.Add(builder.Pairs, item, Elements.IndexOf(column, row), column.Table, row);
            return;
        }
        foreach (int element in listed.All)
            application.Add(builder.Pairs, item, element, column.Table, row);
        foreach (int[] members in listed.AnyOfs)
        {
            int anyOf = builder.AddAnyOf(item);
            Array.ForEach(members, member => application.Add(builder.AnyOfMembers, anyOf, member, column.Table, row));
        }
    }

    private void ReadMarks(Table table)
    {
        (Column id, bool rowsAreItems) = (table.Id!, table.Item is not null);
        Dictionary<int, Column> marks = table.With(ColumnRole.Mark).ToDictionary(mark => mark.Index);
        void Read(Column cell, int row, Column mark)
        {
            if (!application.Pins.IsMarked(cell, row, "a mark such as 1 or x, or 0 or nothing"))
                return;
            int own = (rowsAreItems ? Items : Elements).IndexOf(id, row);
            application.Add(
                Draft.Builder.Pairs,
                rowsAreItems ? own : _marks[mark],
                rowsAreItems ? _marks[mark] : own,
                table,
                row
            );
        }
        foreach (Column mark in marks.Values)
            mark.FilledRows.ForEach(row => Read(mark, row, mark));

        // A mark that is merged across columns stands in each.
        foreach (int row in table.Rows)
        {
            foreach (
                (int first, int last) in table
                    .Sheet.MarkedAt(row)
                    ?.Merges?.Where(merge => marks.ContainsKey(merge.First))
                    ?? []
            )
            {
                foreach (int covered in Enumerable.Range(first + 1, last - first).Where(marks.ContainsKey))
                    Read(marks[first], row, marks[covered]);
            }
        }
    }
}
