using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes the columns of weights, and says whose each is: the row's item's own, or its element's.</summary>
internal sealed class WeightColumns(BoundTable table, IReadOnlyList<BoundTable> tables, KnownIds known)
{
    private const string OwnEffort =
        "This was read as an effort of the item's own, on top of its elements. "
        + "If it is their sum, give the column the role 'ignore'.";

    private const string OnlyNumbers =
        "These are the table's only numbers of unknown meaning, so they were read as the weights. If they are not, "
        + "give the column the role 'ignore'.";

    private TableSample Sample => table.Sample;

    public void Propose()
    {
        if (!table.Has(ColumnRole.Weight))
            ProposeWeights();

        bool elementsWeigh =
            known.ElementsAreListed || table.IsMatrix || table.First(ColumnRole.Weight, Subject.Element) is not null;
        if (!elementsWeigh && table.First(ColumnRole.Weight, Subject.Item) is BoundColumn own)
            SetAsideElements(own);
    }

    private void ProposeWeights()
    {
        BoundColumn[] weights = Rivals.ForAmounts(table, Topic.Weight);
        BoundColumn[] elements = [.. table.With(ColumnRole.Element)];
        if (table.Item is null && elements is not [])
            ProposeForElements(weights);
        else if (table.Item is not null && elements is [])
            ProposeOwn(weights);
        else if (table.Item is not null)
            ProposeBesideNeeds(weights, elements);
    }

    private void ProposeForElements(BoundColumn[] weights)
    {
        BoundColumn[] numbers = Array.FindAll(table.UnnamedAmounts, column => column.Topic != Topic.Capacity);
        bool hasNoOther = !tables.Any(other => other.Has(ColumnRole.Weight) || other.Open(Topic.Weight) is not []);
        if (weights is not [])
            Rivals.One(table, WithoutDetails(weights))!.Take(ColumnRole.Weight, Subject.Element);
        else if (numbers is [BoundColumn only] && hasNoOther && !table.Has(ColumnRole.Use) && !table.IsMatrix)
            only.Take(ColumnRole.Weight, Subject.Element, OnlyNumbers);
    }

    private void ProposeOwn(BoundColumn[] weights)
    {
        bool hasElements = known.HasLinks || known.ElementsAreListed;
        bool IsDoubtful(BoundColumn column) =>
            column.Heading is { Clarity: Clarity.Loose, IsOwn: false } || !Sample.HoldsAmounts(column);

        if (weights is [] && !hasElements)
            ProposeOnlyNumbers();
        if (weights is [] || (hasElements && IsDoubtful(weights[0])))
            return;

        BoundColumn weight = Rivals.One(table, WithoutDetails(weights))!;

        // A column of unknown words whose rows agree on the weight may be the elements, under a header of their own.
        BoundColumn? shared = Array.Find(table.Open(Topic.None), column =>
            Sample.HoldsText(column) && Sample.Determines(column, weight) && !Sample.IsUnique(column)
        );
        BoundColumn? unknown = Array.Find(table.Open(Topic.None), Sample.HoldsText);
        if (!hasElements && !Sample.Determines(table.Item!, weight) && unknown is not null)
        {
            table.Ambiguities.Add(
                $"Rows with the same {Excerpt.Of(table.Item!.Header)} differ in their {Excerpt.Of(weight.Header)}. "
                    + $"If {Excerpt.Of(table.Table.NameOf(unknown.Index))} is what the item needs, name it in the option 'elementColumn'. "
                    + "If the rows are different items, give each an id of its own."
            );
            return;
        }

        string? doubt =
            weight.Heading.IsOwn ? null
            : hasElements ? OwnEffort
            : shared?.Index == weight.Index - 1
                ? $"This was read as each item's own. If it is that of the row's {Excerpt.Of(shared.Header)}, "
                    + "and counts once for all that share it, name that column in the option 'elementColumn'."
            : null;
        weight.Take(ColumnRole.Weight, Subject.Item, doubt);
    }

    /// <summary>Beside a profit, the only other numbers are what each item costs, even under "Budget".</summary>
    private void ProposeOnlyNumbers()
    {
        if (table.Has(ColumnRole.Profit) && !table.Has(ColumnRole.Use) && table.UnnamedAmounts is [BoundColumn only])
            only.Take(ColumnRole.Weight, Subject.Item, OnlyNumbers);
    }

    private void ProposeBesideNeeds(BoundColumn[] weights, BoundColumn[] elements)
    {
        BoundColumn? own = Array.Find(table.Open(Topic.Weight), column =>
            column.Heading.IsOwn && Sample.HoldsAmounts(column)
        );
        own?.Take(ColumnRole.Weight, Subject.Item);
        weights = Array.FindAll(own is null ? weights : Rivals.ForAmounts(table, Topic.Weight), column =>
            column.Heading.Clarity < Clarity.Loose || !known.ElementsAreListed
        );
        if (own is null && weights is [var left, var right] && Flank(left, elements, right))
        {
            left.Take(ColumnRole.Weight, Subject.Item, OwnEffort);
            weights = [right];
        }

        weights = Rivals.Alike(table, elements.Length == 1 ? WithoutDetails(weights) : weights);
        if (weights.Length > 1 && elements.Length == 1)
            weights = [Rivals.One(table, weights)!];
        if (weights is [BoundColumn weight] && own is null && TryAsOwn(weight, elements))
            return;

        if (weights.Length > 0 && weights.Length != elements.Length)
            table.Ambiguities.Add(
                $"There are {elements.Length} columns of elements, but {weights.Length} of weights. "
                    + "Give each its own, or put the weights in a table of elements."
            );
        Array.ForEach(weights, column => column.Take(ColumnRole.Weight, Subject.Element));
    }

    /// <summary>As in "Feature, Effort, Component, Cost".</summary>
    private static bool Flank(BoundColumn left, BoundColumn[] elements, BoundColumn right) =>
        elements is [BoundColumn element]
        && left.Index < element.Index
        && element.Index < right.Index
        && left.Heading.Stem != right.Heading.Stem;

    /// <summary>Of "weight", "weight 2" and "weight (lb)", the first.</summary>
    private static BoundColumn[] WithoutDetails(BoundColumn[] weights) =>
        Array.FindAll(weights, column => column.Heading is { IsNumbered: false, Unit: null }) is [_, ..] plain
        && weights.All(column =>
            column.Heading.Stem == weights[0].Heading.Stem || column.Heading.Clarity <= Clarity.Named
        )
            ? plain
            : weights;

    /// <summary>
    /// One weight on the only row of each item may be the item's, and not that of what the row names.
    /// </summary>
    private bool TryAsOwn(BoundColumn weight, BoundColumn[] elements)
    {
        bool isPlainlyOfElement =
            weight.Heading.Clarity is > Clarity.Option and < Clarity.Synonym && !known.ElementsAreListed;
        if (isPlainlyOfElement || !Sample.IsUnique(table.Item!))
            return false;
        if (known.ElementsAreListed)
            return TryBesideListed(weight, elements);
        if (elements[0].Heading.Clarity == Clarity.Option)
            return false;

        // In "Component, Cost" the two belong together. In "Component, Value, Effort" the component may be a label.
        bool standsBesideElement = weight.Index == elements[0].Index + 1;
        bool isEffort = weight.Heading is { Clarity: Clarity.Loose } or { Stem: "effort" };
        bool belongTogether = elements.Length > 1 || (standsBesideElement && !isEffort);
        if (weight.Index > elements[0].Index && (belongTogether || elements[0].Heading.Clarity < Clarity.Synonym))
            return false;

        bool IsOwn(Row row) =>
            !Marks.IsNull(row[weight.Index])
            && (
                Marks.IsNone(row[elements[0].Index])
                || (Amounts.LooksLikeOne(row[weight.Index]) && row[elements[0].Index].AsSpan().ContainsAny(";|\n"))
            );

        bool isEstimate = weight.Heading.Clarity == Clarity.Loose && weight.Index > elements[0].Index + 1;
        bool mayBeShared =
            elements.Length == 1 && !isEstimate && Sample.Determines(elements[0], weight) && !Sample.Body.Any(IsOwn);
        if (elements[0].IsSettled && !mayBeShared)
            return false;
        if (mayBeShared)
        {
            weight.Take(
                ColumnRole.Weight,
                Subject.Element,
                Sample.IsUnique(elements[0])
                    ? null
                    : $"This was read as the weight of the row's {Excerpt.Of(elements[0].Header)}, "
                        + "which counts once for all items that share it. If it is each item's own, "
                        + "give that column the role 'ignore'."
            );
            return true;
        }

        weight.Take(ColumnRole.Weight, Subject.Item);
        return true;
    }

    /// <summary>Beside an item's own effort, things with no weights anywhere are most often its category.</summary>
    private void SetAsideElements(BoundColumn own)
    {
        foreach (BoundColumn column in table.With(ColumnRole.Element).Where(column => !column.IsSettled))
            column.Take(
                null,
                doubt: $"This column was not used, since {Excerpt.Of(own.Header)} was read as each item's own. "
                    + "If it names shared work, give that its weights in a table of elements."
            );
    }

    private bool TryBesideListed(BoundColumn weight, BoundColumn[] elements)
    {
        Dictionary<string, decimal> listed = known.ListedWeights();
        (bool hasSums, bool differs) = (false, false);
        foreach (Row row in Sample.Body)
        {
            string[] ids =
            [
                .. elements
                    .Select(column => row[column.Index])
                    .Where(cell => !Marks.IsNone(cell))
                    .SelectMany(cell => ListCell.SplitIntoKnown(cell, listed.ContainsKey)),
            ];
            if (Sample.AmountIn(row, weight) is not decimal amount || !ids.All(listed.ContainsKey))
                continue;

            hasSums |= ids.Length > 1;
            differs |= ids.Sum(id => listed[id]) != amount;
        }

        if (differs && (hasSums || weight.Heading.Clarity != Clarity.Exact))
            weight.Take(ColumnRole.Weight, Subject.Item, OwnEffort);
        else if (hasSums)
            weight.Doubt =
                "One weight stands beside a list of elements, and is their sum. It was not used, "
                + "since they have their own.";
        return weight.Doubt is not null;
    }
}
