using System.Collections;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables;

/// <summary>What all the tables of an upload are entered into.</summary>
internal sealed class TableEntries(Draft draft)
{
    // Items whose needs some row states, even as none.
    private readonly BitArray _stated = new(0);

    public Draft Draft => draft;

    public ValuedIds Items { get; } = new(draft, ofItems: true);

    public ValuedIds Elements { get; } = new(draft, ofItems: false);

    /// <summary>Whether a table of their own says what the elements are.</summary>
    public bool ElementsAreListed { get; set; }

    public bool HasCapacity { get; private set; }

    public void AddPair(int item, int element, Table table, Row row)
    {
        if (item < 0 || element < 0)
            return;
        if (draft.Builder.Pairs.Count == draft.Limits.MaxPairs)
            throw draft.Limits.TooManyPairs(table.PlaceOf(row));
        draft.Builder.Pairs.Add(item, element);
    }

    public void NoteNeedsStated(int item)
    {
        if (item >= _stated.Length)
            _stated.Length = (2 * item) + 1;
        if (item >= 0)
            _stated[item] = true;
    }

    public void SetCapacity(string text, bool isExact, string place)
    {
        HasCapacity = true;
        string? fault = draft.ParseCapacity(text, isExact, out decimal capacity);
        if (fault is not null || capacity != (draft.Capacity ??= capacity))
            draft.Report(place, fault ?? $"Expected one capacity, found {draft.Capacity} and {capacity}.");
    }

    /// <summary>True if the row states the capacity.</summary>
    public bool TryTakeCapacity(Sheet sheet, Row row)
    {
        if (SummaryRows.CapacityIn(row) is not (string text, int column))
            return false;

        // A budget in a note may be of anything, so the option settles it.
        if (draft.Options.HasCapacity)
            return HasCapacity = true;
        SetCapacity(text, row.IsExact(column), sheet.PlaceOf(row.Line));
        return true;
    }

    public void WarnOfItemsWithoutNeeds()
    {
        int[] loose = [.. Enumerable.Range(0, Items.Ids.Count).Where(item => item >= _stated.Length || !_stated[item])];
        if (loose is [int first, ..])
            draft.WarnOfFreeItems(Items.PlaceOf(first), Items.Ids[first], loose.Length);
    }
}
