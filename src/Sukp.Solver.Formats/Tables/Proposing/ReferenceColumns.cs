using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Proposes the columns whose cells name other things: needs, dependencies, users, conflicts and alternatives.
/// "Depends on" may name items or elements, so its cells decide.
/// </summary>
internal sealed class ReferenceColumns(BoundTable table, KnownIds known, bool hasEfforts)
{
    private const double Half = 0.5;

    private TableSample Sample => table.Sample;

    private Subject RowSubject => table.Item is null ? Subject.Element : Subject.Item;

    public void Propose()
    {
        if (table.Item is null && table.Element is null)
            return;

        CrossTables.Propose(table, known);
        BoundColumn[] verbs = Array.FindAll(table.Open(Topic.Element), column =>
            column.Heading.IsVerb && !HoldsYesAndNo(column)
        );
        foreach (BoundColumn column in verbs.OrderBy(column => Vocabulary.SpeaksOfOrder(column.Header)))
            ProposeVerb(column);
        Array.ForEach(table.Open(Topic.Reverse), ProposeReverse);
        IEnumerable<BoundColumn> others = table.OpenColumns.Where(column =>
            column.Topic is not (Topic.Profit or Topic.Weight or Topic.Capacity)
        );
        foreach (BoundColumn column in others.Where(column => !HoldsYesAndNo(column)))
            ProposeOther(column);
    }

    /// <summary>A lone 1 under "Predecessors" is a key.</summary>
    private bool HoldsYesAndNo(BoundColumn column) =>
        Sample.HoldsMarks(column)
        && !Sample.ValuesOf(column).All(cell => known.IsItem(cell) || known.IsListedElement(cell));

    private double ShareOf(BoundColumn column, Func<string, bool> knows) =>
        KnownIds.Share(Sample.ValuesOf(column), knows);

    private bool IsOnlyItem(string id) => known.IsItem(id) && !known.IsListedElement(id);

    private void ProposeVerb(BoundColumn column)
    {
        if (table.Item is null)
        {
            if (!column.Heading.Stem.StartsWith("use", StringComparison.Ordinal))
                column.Take(ColumnRole.Requires, Subject.Element);
        }
        else if (table.Element is BoundColumn needs && needs.Heading.Stem != column.Heading.Stem)
            ProposeBesideNeeds(column, needs);
        else if (known.ElementsAreListed ? ShareOf(column, IsOnlyItem) > 0 : IsOfBacklog(column))
            column.Take(
                Vocabulary.SpeaksOfOrder(column.Header) || ShareOf(column, known.IsItem) > 0
                    ? ColumnRole.Requires
                    : null,
                Subject.Item
            );
        else
            column.Take(ColumnRole.Element);
    }

    /// <summary>
    /// With no table of elements, a weight beside "Depends on" is the row's own or that of what it names.
    /// </summary>
    private bool IsOfBacklog(BoundColumn column)
    {
        BoundColumn? weight = table.First(ColumnRole.Weight)
            ?? Rivals.Plainest(table.Open(Topic.Weight)).FirstOrDefault();
        if (table.Has(ColumnRole.Use) || weight is { Of: Subject.Item } or { Heading.IsOwn: true })
            return true;
        if (weight is null)
            return hasEfforts && ShareOf(column, known.IsItem) >= Half;

        bool HasWeightAlone(Row row) =>
            row[table.Item!.Index] != "" && Marks.IsNone(row[column.Index]) && !Marks.IsNull(row[weight.Index]);

        bool mayBeNumbers = Sample.HoldsAmounts(column) && !Vocabulary.SpeaksOfOrder(column.Header);
        return (Sample.Body.Any(HasWeightAlone) && Sample.Determines(table.Item!, weight))
            || (Sample.IsUnique(table.Item!) && !mayBeNumbers && ShareOf(column, known.IsItem) >= Half);
    }

    private void ProposeBesideNeeds(BoundColumn column, BoundColumn needs)
    {
        bool IsItem(string id) => known.IsItem(id) && !known.IsElement(id);

        bool hasLists = table.With(ColumnRole.Element).Count() > 1 || HoldsLists(needs);
        bool isOfElement =
            !hasLists
            && !column.Heading.Stem.StartsWith("use", StringComparison.Ordinal)
            && !column.Heading.Stem.StartsWith("need", StringComparison.Ordinal);
        if (ShareOf(column, IsItem) > 0 || Sample.ValuesOf(column) is [])
            column.Take(ColumnRole.Requires, Subject.Item);
        else if (isOfElement && !(needs.Heading.IsPlural && Sample.IsUnique(table.Item!)))
            column.Take(ColumnRole.Requires, Subject.Element);
        else if (ShareOf(column, known.IsElement) >= Half)
            column.Take(ColumnRole.Requires, Subject.Item);
    }

    private bool HoldsLists(BoundColumn column) =>
        Sample
            .ValuesOf(column)
            .Any(cell =>
                !known.IsListedElement(cell) && (ListCell.IsBracketed(cell) || ListCell.Separators.Any(cell.Contains))
            );

    private void ProposeReverse(BoundColumn column)
    {
        if (HoldsYesAndNo(column))
            return;

        if (table.Item is not null)
            column.Take(ShareOf(column, known.IsItem) >= Half ? ColumnRole.RequiredBy : null, Subject.Item);
        else if (ShareOf(column, IsOnlyItem) > 0)
            column.Take(ColumnRole.UsedBy);
        else if (ShareOf(column, known.IsElement) >= Half)
            column.Take(ColumnRole.RequiredBy, Subject.Element);
        else if (!known.HasItems)
            column.Take(ColumnRole.UsedBy);
    }

    private void ProposeOther(BoundColumn column)
    {
        switch (column.Topic)
        {
            case Topic.AnyOf when table.Item is not null:
                ProposeAlternatives(column);
                break;
            case Topic.Substitutes
                when table is { Item: not null, Element: BoundColumn element } && !HoldsLists(element):
                column.Take(
                    Sample.ValuesOf(column) is [] || ShareOf(column, known.IsElement) >= Half
                        ? ColumnRole.Substitutes
                        : null
                );
                break;
            case Topic.Conflicts or Topic.Excluded:
            case Topic.None or Topic.Item or Topic.Element when table.IsTitled(Topic.Conflicts):
                ProposeConflicts(column);
                break;
            case Topic.Choice:
                column.Take(ColumnRole.Choice, RowSubject);
                break;
            case Topic.None when table is { Item: not null, Links: false } && known.ElementsAreListed:
                if (Sample.HoldsText(column) && ShareOf(column, known.IsListedElement) == 1 && !known.HasLinks)
                    column.Take(
                        ColumnRole.Element,
                        doubt: "Its cells name elements, so it was read as what each item needs. If not, "
                            + "give it the role 'ignore'."
                    );
                break;
        }
    }

    private void ProposeConflicts(BoundColumn column)
    {
        (double items, double elements) = (ShareOf(column, known.IsItem), ShareOf(column, known.IsElement));
        bool isOfElement =
            elements > items
            && table.Element is BoundColumn element
            && !HoldsLists(element)
            && !element.Heading.IsPlural;
        bool namesGroups =
            Sample.HoldsText(column)
            && !Sample.IsUnique(column)
            && column.Header.Contains("exclusi", StringComparison.OrdinalIgnoreCase);
        if (Math.Max(items, elements) >= Half || (column.Topic == Topic.Conflicts && Sample.ValuesOf(column) is []))
            column.Take(ColumnRole.Conflicts, isOfElement ? Subject.Element : RowSubject);
        else if (namesGroups)
            column.Take(ColumnRole.Choice, RowSubject);
    }

    private void ProposeAlternatives(BoundColumn column)
    {
        // Beside a backlog's items, "Alternatives" are other items.
        if (Sample.ValuesOf(column) is not [] && ShareOf(column, IsOnlyItem) == 1 && hasEfforts)
            return;

        bool standsBesideOne =
            column.Heading.Stem == "alternative"
            && table.Element is BoundColumn needs
            && Sample.Body.Any(row => row[column.Index] != "" && row[needs.Index] != "");
        column.Take(
            ColumnRole.AnyOf,
            doubt: standsBesideOne
                ? "The item was read as needing one of these as well as its other elements. "
                    + "If they stand in for the row's element, give the column the role 'substitutes'."
                : null
        );
        if (!table.Has(ColumnRole.Group))
            Array
                .Find(table.Columns, other => other is { IsOpen: true, Heading.Stem: "group" })
                ?.Take(ColumnRole.Group);
    }
}
