using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Proposes the columns of yes and no, and of statuses: must-haves, things done, and rows that are no need.
/// </summary>
internal sealed class PinColumns(BoundTable table)
{
    private TableSample Sample => table.Sample;

    private bool HasPairs => table is { Item: BoundColumn item, Element: not null } && !Sample.IsUnique(item);

    public void Propose()
    {
        if (table.Item is null && table.Element is null)
            return;

        foreach (BoundColumn column in table.OpenColumns)
        {
            bool isMarked = column.Topic != Topic.None && (Sample.HoldsMarks(column) || Sample.ValuesOf(column) is []);
            switch (column.Topic)
            {
                case Topic.Required when isMarked:
                    Pin(column, ColumnRole.Required);
                    break;
                case Topic.Excluded when isMarked:
                    Pin(column, ColumnRole.Excluded);
                    break;
                case Topic.Owned when isMarked:
                    Pin(column, ColumnRole.Owned);
                    break;
                case Topic.NotNeeded when isMarked && table is { Item: not null, Element: not null }:
                    column.Take(ColumnRole.NotNeeded);
                    break;
                case Topic.Element when isMarked && column.Heading.IsVerb:
                    ProposeVerb(column);
                    break;
                case Topic.Status:
                case Topic.Capacity when column.Heading.Stem == "availability" && Sample.HoldsText(column):
                    ProposeStatus(column);
                    break;
            }
        }

        foreach (BoundColumn column in table.With(ColumnRole.Status))
            column.Statuses ??= Statuses.PinsAmong(Sample.ValuesOf(column), column.Heading) is { Count: > 0 } known
                ? known
                : null;
        foreach (BoundColumn column in table.Columns.Where(column => column.Role is ColumnRole.Item or ColumnRole.Name))
            DoubtPinsInNames(column);
        ProposeCrosses();
    }

    /// <summary>As in "[Cancelled] Fax" and "Search (done)".</summary>
    private void DoubtPinsInNames(BoundColumn column)
    {
        static bool HasPin(string name) =>
            Vocabulary.InBrackets($". {name}") is string tag && Statuses.PinOf(tag) is not null;

        if (!column.IsSettled && Array.Find(Sample.Body, row => HasPin(row[column.Index])) is Row row)
            (column.DoubtedRow, column.Doubt) = (
                row,
                $"{Excerpt.Of(row[column.Index])} was read as a name like any other. If the row is required, ruled out "
                    + "or done, mark it in a column 'Must have', 'Excluded' or 'Done'."
            );
    }

    /// <summary>
    /// "Required: no" says that the row is no need only in a table of pairs. Elsewhere it is about the row's id.
    /// </summary>
    private void ProposeVerb(BoundColumn column)
    {
        bool saysRequired = column.Heading.Stem == "required";
        bool differsWithinItem = HasPairs && !Agrees(table.Item!, column, blankIsNo: !saysRequired);
        bool isAllYes = Sample.Body.All(row => Marks.Of(row[column.Index]) == true);
        if (table.Links && (differsWithinItem || (isAllYes && (HasPairs || !saysRequired))))
            column.Take(ColumnRole.Needed);
        else if (saysRequired)
            Pin(column, ColumnRole.Required);
    }

    private void ProposeStatus(BoundColumn column)
    {
        string[] values = Sample.ValuesOf(column);
        Dictionary<string, ColumnRole> pins = Statuses.PinsAmong(values, column.Heading);
        if (pins.Count > 0)
        {
            Pin(column, ColumnRole.Status);
            if (column.Role is null)
                return;

            string meanings = string.Join(
                ", ",
                pins.Select(pin => $"{Excerpt.Of(pin.Key)} as {pin.Value.ToString().ToLowerInvariant()}")
            );
            column.Statuses = pins;
            column.Doubt = $"This column pins rows: it read {meanings}. If it should not, give it the role 'ignore'.";
        }

        // A priority only ranks, and marks and numbers have warnings of their own.
        bool ranks = column.Heading.Stem.Contains("priorit", StringComparison.Ordinal) || Sample.HoldsAmounts(column);
        string[] unknown = [.. values.Where(word => !pins.ContainsKey(word) && !Statuses.IsOpen(word, column.Heading))];
        if (unknown is not [] && !ranks)
            column.Doubt = (
                $"{column.Doubt} Rows that say {Excerpt.List(unknown)} were read as still to be decided. If such a word "
                + "means required, excluded or done, give the column the role 'status' and say so in its 'statuses'."
            ).TrimStart();
    }

    /// <summary>Where a row has an item and an element, the column is about the one whose rows agree.</summary>
    private void Pin(BoundColumn column, ColumnRole role)
    {
        if (table is not { Item: BoundColumn item, Element: BoundColumn element })
        {
            column.Take(role, table.Item is null ? Subject.Element : Subject.Item);
            return;
        }

        bool hasOneElement =
            !element.Heading.IsPlural
            && table.With(ColumnRole.Element).Count() == 1
            && !Sample.ValuesOf(element).Any(cell => cell.AsSpan().ContainsAny(";|\n"));
        (int ofItem, int ofElement) = (Agreement(item, column), hasOneElement ? Agreement(element, column) : 0);
        bool followsElement = (element.Index < column.Index) == (element.Index > item.Index);
        bool isOfElement =
            ofElement > ofItem || (ofElement == ofItem && followsElement && role == ColumnRole.Owned && HasPairs);
        if (Math.Max(ofItem, ofElement) == 0)
        {
            column.Doubt =
                "This column was not used: it says yes or no of each row, "
                + "and the rows of one item or element disagree. If it says which rows are needs, "
                + "give it the role 'needed'.";
            return;
        }

        bool isClear = ofItem != ofElement || !followsElement || Sample.ValuesOf(column) is [];
        (string read, string other) = isOfElement ? ("element", "item") : ("item", "element");
        column.Take(
            role,
            isOfElement ? Subject.Element : Subject.Item,
            isClear
                ? null
                : $"This was read as speaking of the row's {read}. If it speaks of the {other}, "
                    + "say so with 'of' in the reading."
        );
    }

    /// <summary>2 if all rows of an id agree, 1 if they do but for empty cells, and otherwise 0.</summary>
    private int Agreement(BoundColumn id, BoundColumn column) =>
        Agrees(id, column, blankIsNo: true) ? 2
        : Agrees(id, column, blankIsNo: false) ? 1
        : 0;

    private bool Agrees(BoundColumn id, BoundColumn column, bool blankIsNo)
    {
        string Meaning(Row row) => Marks.Under(column.Header, row[column.Index])?.ToString() ?? row[column.Index];

        return Sample
            .Body.Where(row => row[id.Index] != "" && (blankIsNo || row[column.Index] != ""))
            .GroupBy(row => row[id.Index], Meaning)
            .All(meanings => meanings.Distinct().Count() == 1);
    }

    /// <summary>A cross is a mark where it is the only kind, and its opposite beside a tick.</summary>
    private void ProposeCrosses()
    {
        BoundColumn[] marked = Array.FindAll(table.Columns, column =>
            column.Role
                is ColumnRole.Mark
                    or ColumnRole.Needed
                    or ColumnRole.NotNeeded
                    or ColumnRole.Required
                    or ColumnRole.Excluded
                    or ColumnRole.Owned
        );
        HashSet<string> cells = [.. Sample.Body.SelectMany(row => marked.Select(column => row[column.Index]))];
        if (table.CrossMeansNo is not null || !cells.Any(Marks.IsCross) || !cells.Any(Marks.IsTick))
            return;

        // A typed x among ticks and empty cells is one more way to tick.
        bool isTyped = cells.Where(Marks.IsCross).All(cross => cross is "x" or "X");
        table.CrossMeansNo = !isTyped || !cells.Contains("");
    }
}
