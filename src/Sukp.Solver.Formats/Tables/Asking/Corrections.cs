using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Lays what the user said over the tables. What fits nothing is refused.</summary>
internal static class Corrections
{
    public static void ApplyToColumns(Survey survey)
    {
        foreach ((int index, ReadingTable said) in survey.Said.Tables.Index())
        {
            if (!said.SaysSomething)
                continue;
            string[] needed = [.. said.Columns.Where(IsNeeded).Select(column => column.Header)];
            int leastShared =
                said.Used == false
                    ? said.Columns.DistinctBy(column => column.Header.Trim(), StringComparer.OrdinalIgnoreCase).Count()
                    : 1;
            Table[] best = survey
                .Tables.Where(table => needed.All(header => table.Columns.Any(column => AreOne(column.Header, header))))
                .GroupBy(table => Likeness(said, table))
                .Where(alike =>
                    said.Columns.Count == 0 ? said.Sheet is null || alike.Key.Sheet : alike.Key.Shared >= leastShared
                )
                .MaxBy(alike => alike.Key)
                ?.ToArray()
                ?? [];
            if (best is [] && needed is not [] && said.Used != false)
                throw Unmatched(
                    survey,
                    $"reading.tables[{index}]",
                    $"Expected a table with the headers {Excerpt.List(needed)}"
                );
            Array.ForEach(best, table => Apply(said, table));
        }
        ApplyOption(survey, "itemColumn", survey.Said.ItemColumn, ColumnRole.Item);
        ApplyOption(survey, "profitColumn", survey.Said.ProfitColumn, ColumnRole.Profit);
        ApplyOption(survey, "elementColumn", survey.Said.ElementColumn, ColumnRole.Element);
        ApplyOption(survey, "weightColumn", survey.Said.WeightColumn, ColumnRole.Weight);
    }

    /// <summary>A row is known by its id or its name. Its first cell will do only where no other row has the same.</summary>
    public static void ApplyToRows(Survey survey)
    {
        ReadingRow[] said = [.. survey.Said.Rows.Where(row => row.Role is not null)];
        if (said is [])
            return;
        ILookup<string, ReadingRow> byLabel = said.ToLookup(row => row.Label.Trim());
        HashSet<string> met = [.. survey.Notes.Select(note => Excerpt.Short(note.Row.FirstFilled))];
        foreach (Table table in survey.Tables)
        {
            Column[] names = [.. table.With(ColumnRole.Name, ColumnRole.Key)];
            HashSet<int> alone =
            [
                .. table
                    .Rows.CountBy(table.Columns[0].CodeAt)
                    .Where(cell => cell.Value == 1 && !(table.Id?.Codes.Contains(cell.Key) ?? false))
                    .Select(cell => cell.Key),
            ];
            string[] LabelsOf(int row) =>
                [
                    .. names
                        .Concat(table.Columns.Take(1).Where(first => alone.Contains(first.CodeAt(row))))
                        .Select(name => name[row])
                        .Append(table.LabelOf(row))
                        .Select(Excerpt.Short),
                ];
            met.UnionWith(
                table
                    .Rows.SelectMany(LabelsOf)
                    .Concat(table.Aside.Keys.SelectMany(row => table.RowAt(row).Cells.Select(Excerpt.Short)))
                    .Where(byLabel.Contains)
            );
            survey.LeaveOut(
                table,
                table.Rows.FindAll(row =>
                    LabelsOf(row).Any(label => byLabel[label].Any(word => word.Role == RowRole.Ignore))
                )
            );
        }
        InvalidInputException.ThrowIfAny(
            said.Where(row => !met.Contains(row.Label.Trim()))
                .Take(20)
                .Select(row => new InputError(
                    "reading.rows",
                    $"No row has the id or the name {Excerpt.Of(row.Label)}. Mend this correction, or remove it."
                ))
        );
    }

    /// <summary>For a row that stands out, before its table's ids are known.</summary>
    public static ReadingRow? WordOn(Row row, Reading said) =>
        said.Rows.FirstOrDefault(word =>
            word.Role is not null && row.Cells.Any(cell => Excerpt.Short(cell) == word.Label.Trim())
        );

    private static bool AreOne(string header, string other) =>
        header.Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>A later file may lack the others.</summary>
    private static bool IsNeeded(ReadingColumn column) =>
        column is { Header: not "", Role: not (null or ColumnRole.Ignore or ColumnRole.Mark or ColumnRole.Label) };

    private static (int Shared, bool Sheet, bool Line) Likeness(ReadingTable said, Table table) =>
        (
            said.Columns.Select(column => column.Header.Trim())
                .Intersect(table.Columns.Select(column => column.Header), StringComparer.OrdinalIgnoreCase)
                .Count(),
            said.Sheet is not null && said.Sheet == (table.Sheet.Tab ?? table.Sheet.Name),
            table.Header.Rows.Any(row => said.HeaderRows.Contains(table.Sheet.LineOf(row)))
        );

    private static void Apply(ReadingTable said, Table table)
    {
        (table.Said, table.IsLeftOut) = (said, said.Used == false);
        ILookup<string, Column> byHeader = table.Columns.ToLookup(
            column => column.Header,
            StringComparer.OrdinalIgnoreCase
        );
        foreach (ReadingColumn word in said.Columns.Where(word => word.Role is not null))
        {
            // With no number, it speaks of every column with its header.
            IEnumerable<Column> alike = byHeader[word.Header.Trim()];
            foreach (
                Column column in word.Number is int number
                    ? alike.OrderBy(column => Math.Abs(column.Index + 1 - number)).Take(1)
                    : alike
            )
            {
                (column.Said, column.Separator, column.Budget) = (word, word.Separator, word.Budget);
                column.Take(word.Role);
            }
        }
    }

    private static void ApplyOption(Survey survey, string option, string? header, ColumnRole role)
    {
        if (header is null)
            return;
        string stem = Heading.Of(header).Stem;
        Column[] named =
        [
            .. survey
                .Tables.SelectMany(table =>
                    table
                        .Columns.Where(column => AreOne(column.Header, header))
                        .DefaultIfEmpty(Array.Find(table.Columns, column => stem != "" && column.Heading.Stem == stem))
                )
                .OfType<Column>(),
        ];

        // A matrix has its weights, or its profits, in a row.
        if (named is [] && survey.Source.Texts.CodeOf(header) < 0)
            throw Unmatched(survey, option, $"Expected the header {Excerpt.Of(header)}");
        foreach (Column column in named.Where(column => column.Role != ColumnRole.Item || role != ColumnRole.Element))
            column.Take(column.Topic == Topic.Reverse && role == ColumnRole.Item ? ColumnRole.UsedBy : role);
    }

    private static InvalidInputException Unmatched(Survey survey, string place, string expected)
    {
        string[] headers =
        [
            .. survey.Tables.SelectMany(table => table.Columns, (_, column) => column.Header).Except([""]),
        ];
        return new(place, $"{expected}, found the headers {Excerpt.List(headers)}.") { Headers = headers };
    }
}
