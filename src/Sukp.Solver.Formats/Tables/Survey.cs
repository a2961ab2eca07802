using Sukp.Solver.Formats.Tables.Asking;
using Sukp.Solver.Formats.Workbooks;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Finds out what an upload's tables mean. What has one sensible reading is taken, and the rest is asked. Each step
/// leaves alone what the user or an earlier step has settled.
/// </summary>
internal sealed class Survey(Source source)
{
    public Source Source => source;
    public Doubts Doubts => source.Doubts;
    public Reading Said => source.Said;

    public List<Table> Tables { get; } = [];
    public List<Note> Notes { get; } = [];
    public FixedSheetReader Fixed => field ??= new(source.Sheets, new Draft(source));

    public Needs? Needs { get; set; } = source.Said.Needs;
    public Limits Limits => field ??= new(this);

    /// <summary>Whether each profit is to be multiplied by its row's effort.</summary>
    public bool ProfitIsRate { get; set; }

    /// <summary>The ids and names of the items that were left out, and whether each is done.</summary>
    public Dictionary<string, bool> LeftOut { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Table[] Live => [.. Tables.Where(table => !table.IsLeftOut)];
    public Table[] OfItems => Array.FindAll(Live, table => table.Item is not null);
    public Table[] OfElements => Array.FindAll(Live, table => table is { Item: null, Element: not null });

    /// <summary>Those whose rows are items or elements.</summary>
    public Table[] Records => [.. OfItems, .. OfElements];

    public void Run()
    {
        Shapes.FindTables(this);
        Corrections.ApplyToColumns(this);
        Each(Live, Matrices.Settle);
        Profits.Settle(this);
        Each(Live, OddRows.SetAside);
        Each(Array.FindAll(Live, table => table.IsMain), Items.Settle);
        Each(OfItems, Mentions.TakeFromPlan);
        SideTables.Settle(this);
        Each(Array.FindAll(Records, table => !table.IsMain), OddRows.SetAside);
        if (Records is [])
            throw new InvalidInputException(
                "reading",
                "Expected a column with the role 'item' or 'element', found none."
            );
        Corrections.ApplyToRows(this);
        Each(Records, WithdrawnRows.Settle);
        Each(Records, Matrices.SettleCrosses);
        new ElementColumns(this).Settle();
        new LimitFinder(this).Find();
        Each(OfItems, Repeats.Settle);
        new Weights(this).Settle();
        Limits.Teams.Charge();
        Each(Records, ListColumns.Settle);
        new Ties(this).Settle();
        Each(Records, Statuses.Settle);
        Mentions.Settle(this);
        Each(Records, Subjects.Settle);
        Each(Records, Blanks.Settle);
        Each(Records, DueColumns.Settle);
        Each(Records, WithdrawnRows.SettleComments);
        Array.ForEach(Records, FurtherColumns.Settle);
    }

    /// <summary>The codes of the texts by which a cell may name an item, or an element.</summary>
    public HashSet<int> CodesOf(Subject subject)
    {
        HashSet<int> codes = [];
        foreach (Table table in Records)
        {
            bool lists = subject == Subject.Item ? table.Item is not null : table.Item is null;
            IEnumerable<Column> ids = lists ? table.With(ColumnRole.Name, ColumnRole.Key).Append(table.Id!) : [];
            codes.UnionWith(ids.SelectMany(column => column.Codes));
            codes.UnionWith(lists ? [] : table.With(ColumnRole.Mark).Select(mark => source.Texts.CodeOf(mark.Header)));
        }
        return codes;
    }

    /// <summary>Takes rows out of their table, and lets other tables pass over their items.</summary>
    public void LeaveOut(Table table, IReadOnlyCollection<int> rows, bool areDone = false)
    {
        foreach (Column id in table.IsMain ? table.With(ColumnRole.Item, ColumnRole.Name, ColumnRole.Key) : [])
        {
            foreach (int row in rows)
                LeftOut[id[row].TrimStart('#', '/', ' ')] = areDone;
        }
        table.SetAside(rows);
    }

    private void Each(Table[] tables, Action<Table, Survey> step)
    {
        foreach (Table table in tables)
        {
            source.Options.Cancellation.ThrowIfCancellationRequested();
            step(table, this);
        }
    }
}
