using System.Collections;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>What all the tables of an upload are entered into.</summary>
internal sealed class TableEntries(Draft draft)
{
    // Items whose needs some row states, even as none.
    private readonly BitArray _stated = new(0);

    // Items that their own table leaves out, as hidden or struck out.
    private readonly HashSet<string> _withdrawn = [];

    public Draft Draft => draft;

    public ValuedIds Items { get; } = new(draft, ofItems: true);

    public ValuedIds Elements { get; } = new(draft, ofItems: false);

    public LimitEntries Limits => field ??= new(draft);

    public BudgetEntries Budgets => field ??= new(this);

    public PinEntries Pins => field ??= new(this);

    public RuleEntries Rules => field ??= new(this);

    /// <summary>Whether a table of their own says what the elements are.</summary>
    public bool ElementsAreListed { get; set; }

    public ValuedIds Of(Subject? subject) => subject == Subject.Item ? Items : Elements;

    public void NoteWithdrawn(BoundTable table)
    {
        if (table is { Item: BoundColumn item } && table.Has(ColumnRole.Profit))
            _withdrawn.UnionWith(
                table
                    .OddRows.Values.Where(row => row is { IsWithdrawn: true, Role: not RowRole.Data })
                    .Select(row => row.Row[item.Index].TrimStart('#', '/', ' '))
            );
    }

    public bool IsWithdrawn(string item) => _withdrawn.Count > 0 && _withdrawn.Contains(item) && !Items.Knows(item);

    public void AddPair(int item, int element, Table table, Row row) =>
        Add(draft.Builder.Pairs, item, element, table, row);

    public void Add(PairList pairs, int owner, int other, Table table, Row row)
    {
        if (owner < 0 || other < 0)
            return;
        if (pairs.Count == draft.Limits.MaxPairs)
            throw draft.Limits.TooManyPairs(table.PlaceOf(row));
        pairs.Add(owner, other);
    }

    /// <summary>
    /// The element that carries an item's own effort. It has the item's id, unless another element does.
    /// </summary>
    public int OwnElement(int item, Table table, Row row, int column)
    {
        if (item < 0)
            return -1;
        if (draft.OwnElements.TryGetValue(item, out int element))
            return element;

        string id = CsvCell.Fence(Items.Ids[item]);
        while (Elements.Knows(id))
            id += " (own)";
        element = Elements.Add(id, table, row, column);
        if (element >= 0)
            draft.OwnElements[item] = element;
        NoteNeedsStated(item);
        return element;
    }

    public void NoteNeedsStated(int item)
    {
        if (item >= _stated.Length)
            _stated.Length = (2 * item) + 1;
        if (item >= 0)
            _stated[item] = true;
    }

    public void WarnOfItemsWithoutNeeds()
    {
        int[] loose = [.. Enumerable.Range(0, Items.Ids.Count).Where(item => item >= _stated.Length || !_stated[item])];
        if (loose is [int first, ..] && draft.Needs != Needs.Any)
            draft.WarnOfFreeItems(Items.PlaceOf(first), Items.Ids[first], loose.Length);
    }
}
