using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Reads the profits and the weights. A value need be given on only one of its thing's rows.</summary>
internal sealed class Values(Application application, Records records)
{
    // Out of the range of real values.
    private const decimal Unknown = decimal.MinValue;

    private Survey Survey => application.Survey;
    private Draft Draft => application.Draft;

    public Gauge Weights => field ??= GaugeOf(ColumnRole.Weight, NumberRange.Weight);

    public void Read()
    {
        Gauge profits = GaugeOf(ColumnRole.Profit, NumberRange.Amount);
        Draft.Weights = Weights.Amounts;
        foreach (Table table in Survey.Records)
        {
            if (table.With(ColumnRole.Profit).ToArray() is [_, ..] parts)
                Read(table, Subject.Item, parts, profits, row => application.Items.IndexOf(table.Item!, row));
            ReadWeights(table);
            foreach (int row in table.Aside.Where(row => row.Value == RowRole.Values).Select(row => row.Key))
            {
                foreach (Column mark in table.With(ColumnRole.Mark))
                    Set(
                        table.Item is null ? Subject.Item : Subject.Element,
                        records.IndexOf(mark),
                        (table.Item is null ? profits : Weights).SumAt([mark], row),
                        mark,
                        row
                    );
            }
        }
    }

    /// <summary>Once every id is known. With no column of them at all, each is 1, or 0 where it would be an invented figure.</summary>
    public void Close()
    {
        bool HasRow(Table[] tables) => tables.Any(table => table.Aside.ContainsValue(RowRole.Values));
        Close(
            Subject.Item,
            Survey.OfItems.Any(table => table.Has(ColumnRole.Profit)) || HasRow(Survey.OfElements) ? null : 1
        );
        bool hasWeights =
            HasRow(Survey.OfItems)
            || Survey.Records.Any(table => table.With(ColumnRole.Weight).Any(weight => weight.Of == Subject.Element));
        bool areUnused =
            Survey.Records.Any(table => table.Has(ColumnRole.Weight))
            || (Survey.Limits.Any && !Survey.Limits.HasCapacity);
        foreach (int own in Draft.OwnElements.Values.Where(own => ValuesOf(Subject.Element)[own] == Unknown))
            ValuesOf(Subject.Element)[own] = 0;
        Close(
            Subject.Element,
            hasWeights ? null
                : areUnused ? 0
                : 1
        );
        if (Survey.ProfitIsRate && !Draft.HasFaults)
            MultiplyByEfforts();
    }

    private Gauge GaugeOf(ColumnRole role, NumberRange range) =>
        new(
            [.. Survey.Records.SelectMany(table => table.With(role))],
            range,
            Draft.Numbers,
            Survey.Doubts,
            Draft.Report
        );

    private List<decimal> ValuesOf(Subject of)
    {
        List<decimal> values = of == Subject.Item ? Draft.Builder.Profits : Draft.Builder.Weights;
        while (values.Count < application.Of(of).Ids.Count)
            values.Add(Unknown);
        return values;
    }

    private void ReadWeights(Table table)
    {
        ILookup<Subject?, Column> weights = table.With(ColumnRole.Weight).ToLookup(weight => weight.Of);
        if (weights[Subject.Item].ToArray() is [_, ..] own)
            Read(table, Subject.Element, own, Weights, row =>
                application.Items.IndexOf(table.Item!, row) is >= 0 and int item ? records.OwnElement(item) : -1
            );
        Column[] elements = [.. table.With(ColumnRole.Element)];
        Column[][] shared = elements is [_]
            ?
            [
                [.. weights[Subject.Element]],
            ]
            : [.. weights[Subject.Element].Chunk(1)];
        foreach ((Column element, Column[] amounts) in elements.Zip(shared).Where(pair => pair.Second is not []))
        {
            if (
                table.Item is not null
                && (element.Separator is [_, ..] || (element.Separator is null && records.AreListed))
            )
                ReadLists(element, amounts[0]);
            else
                Read(table, Subject.Element, amounts, Weights, row => application.Elements.IndexOf(element, row));
        }
    }

    /// <summary>A thing may have a row for each team that works on it, and then its weight is their sum.</summary>
    private void Read(Table table, Subject of, Column[] amounts, Gauge gauge, Func<int, int> indexAt)
    {
        Column? team =
            of == Subject.Element && table.IdOf(amounts[0].Of) is { IsUnique: false } id
                ? table.With(ColumnRole.Budget).FirstOrDefault(column => !id.Determines(column))
                : null;
        HashSet<(int, int)> seen = [];
        Column? subject = table.IdOf(amounts[0].Role == ColumnRole.Profit ? Subject.Item : amounts[0].Of);

        // Pairs repeat each amount many times. This is the last one of each id, by their codes.
        int[] given =
            amounts is [_]
            && team is null
            && subject is { IsUnique: false }
            && table.With(ColumnRole.Element).Count() < 2
                ? new int[Survey.Source.Texts.Count]
                : [];
        foreach (int row in table.Rows)
        {
            if (given is not [] && given[subject!.CodeAt(row)] == amounts[0].CodeAt(row))
                continue;
            if (given is not [])
                given[subject!.CodeAt(row)] = amounts[0].CodeAt(row);
            if (gauge.SumAt(amounts, row) is not decimal value || indexAt(row) is not (>= 0 and int index))
                continue;
            if (team is null)
                Set(of, index, value, amounts[0], row);
            else if (seen.Add((index, team.CodeAt(row))))
                ValuesOf(of)[index] = Math.Min(Math.Max(ValuesOf(of)[index], 0) + value, Instance.MaxValue);
        }
    }

    private void ReadLists(Column element, Column weight)
    {
        foreach (int row in weight.FilledRows.Where(row => !weight.IsBlankAt(row)))
        {
            int[] listed = records.ElementsAt(element, row);
            string[] weights =
                listed.Length == 1 && !ListCell.IsBracketed(weight[row])
                    ? [weight[row]]
                    : ListCell.Split(
                        weight[row],
                        element.Separator ?? ListCell.Separators.Append(" ").FirstOrDefault(element[row].Contains)
                    );
            if (weights.Length != listed.Length && listed is not [])
                Draft.Report(
                    weight.PlaceOf(row),
                    $"Expected {listed.Length} weights, one for each element, found {Excerpt.Of(weight[row])}. A sum cannot be shared out."
                );
            foreach ((int index, string text) in weights.Length == listed.Length ? listed.Zip(weights) : [])
                Set(Subject.Element, index, Weights.Parse(text, weight, row), weight, row);
        }
    }

    private void Set(Subject of, int index, decimal? value, Column column, int row)
    {
        if (index < 0 || value is null)
            return;
        (List<decimal> values, Register register) = (ValuesOf(of), application.Of(of));
        if (values[index] == Unknown)
            values[index] = value.Value;
        else if (values[index] != value)
            Draft.Report(
                column.PlaceOf(row),
                $"The {register.Name} {Excerpt.Of(register.Ids[index])} has two {NameOf(of)}s: {values[index]} on an earlier row, and {value} here."
            );
    }

    private static string NameOf(Subject of) => of == Subject.Item ? "profit" : "weight";

    private void Close(Subject of, decimal? fallback)
    {
        (List<decimal> values, Register register) = (ValuesOf(of), application.Of(of));
        for (int index = 0; index < values.Count; index++)
        {
            if (values[index] != Unknown)
                continue;
            values[index] = fallback ?? 0;
            if (fallback is null)
                Draft.Report(
                    register.PlaceOf(index),
                    $"The {register.Name} {Excerpt.Of(register.Ids[index])} has no {NameOf(of)}. Check its spelling, or give it one."
                );
        }
    }

    private void MultiplyByEfforts()
    {
        List<decimal> profits = Draft.Builder.Profits;
        for (int item = 0; item < profits.Count; item++)
        {
            if (!Draft.OwnElements.TryGetValue(item, out int own))
                throw Draft.Fatal(
                    application.Items.PlaceOf(item),
                    "The row has no effort of its own to multiply its score by."
                );
            if (Math.Abs((double)profits[item] * (double)Draft.Builder.Weights[own]) > (double)Instance.MaxValue)
                throw Draft.Fatal(
                    application.Items.PlaceOf(item),
                    $"Expected a score times an effort of at most {(double)Instance.MaxValue:0.#e0}."
                );
            profits[item] = FixedPoint.Trim(profits[item] * Draft.Builder.Weights[own]);
        }
    }
}
