using System.Text.Json;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Refuses a reading that leaves a question open, or whose roles do not make an instance.</summary>
internal static class ReadingCheck
{
    private static readonly ColumnRole[] OnceOnly =
    [
        ColumnRole.Item,
        ColumnRole.Profit,
        ColumnRole.Capacity,
        ColumnRole.Budget,
    ];

    public static void Run(BoundReading reading, Draft draft)
    {
        InputError? fault = OptionFaults(reading, draft.Options)
            .Concat(reading.Tables.Where(table => table.Used != false).SelectMany(RoleFaults))
            .FirstOrDefault()
            ?? MissingNeeds(reading);
        if (fault is not null)
            throw new InvalidInputException([fault]) { Headers = reading.Headers };

        if (reading.RivalSheets is [_, ..] tabs)
            throw new InvalidInputException(
                "sheet",
                $"The sheets {Excerpt.List(tabs)} each say what items need. List those to read in the option 'sheet', "
                    + "with commas between."
            );
        if (reading.UsedTables.ToArray() is [{ Table.RowCount: 0 } only])
            draft.Report(only.Table.Place, "Expected rows below the header, found none.");
    }

    private static IEnumerable<InputError> OptionFaults(BoundReading reading, ReadOptions options)
    {
        foreach (
            (Topic topic, string option, string? header) in options.Columns.Where(_ =>
                options.Layout != TableLayout.Rows
            )
        )
        {
            // One column may be named as both the item and its own element.
            bool isFound =
                header is null
                || (topic == Topic.Element && header.Equals(options.ItemColumn, StringComparison.OrdinalIgnoreCase))
                || reading.Tables.Exists(table =>
                    table.IsMatrix
                    || table.Columns.Any(column =>
                        column.Heading.Clarity == Clarity.Option
                        && (
                            column.Topic == topic
                            || column.Heading.IsReverse
                            || topic == Topic.Item && column.Topic == Topic.Element
                        )
                    )
                );
            if (!isFound)
                yield return new(
                    option,
                    $"Expected one of the headers {Excerpt.List(reading.Headers)}, found {Excerpt.Of(header)}."
                );
        }
    }

    private static IEnumerable<InputError> RoleFaults(BoundTable table)
    {
        if (table.Used is null)
            return [];

        IEnumerable<string> repeated =
            from role in OnceOnly
            let columns = table.With(role).ToArray()
            where columns.Length > 1
            select $"The columns {Excerpt.List(columns.Select(column => column.Header))} each have the role "
                + $"'{NameOf(role)}'. Keep one.";
        IEnumerable<string> lacking =
            from column in table.Columns
            let lack = Lack(table, column)
            where lack is not null
            select $"The column {Excerpt.Of(table.Table.NameOf(column.Index))} has the role "
                + $"'{NameOf(column.Role!.Value)}', which needs {lack}.";
        string[] unknown = table.Id is null
            ? ["Expected a column with the role 'item', 'element' or 'budget', found none."]
            : [];
        return table
            .Ambiguities.Concat(unknown)
            .Concat(repeated)
            .Concat(lacking)
            .Select(fault => new InputError(table.Table.Place, fault));
    }

    /// <summary>What else the column's role calls for, or null if the table has it.</summary>
    private static string? Lack(BoundTable table, BoundColumn column)
    {
        (bool hasItem, int elements) = (table.Item is not null, table.With(ColumnRole.Element).Count());
        int WeightsOf(Subject of) => table.With(ColumnRole.Weight).Count(weight => weight.Of == of);

        return column.Role switch
        {
            ColumnRole.Profit or ColumnRole.AnyOf when !hasItem => "a column of items",
            ColumnRole.UsedBy when elements == 0 => "a column of elements",
            ColumnRole.Needed or ColumnRole.NotNeeded or ColumnRole.Substitutes when !hasItem || elements == 0 =>
                "columns of items and of elements",
            ColumnRole.Mark when hasItem == elements > 0 => "a column of either items or elements",
            ColumnRole.Element when !hasItem && elements > 1 =>
                "a column of items, since there are several of elements",
            ColumnRole.Budget when !table.Has(hasItem || elements > 0 ? ColumnRole.Weight : ColumnRole.Capacity) =>
                "a column of weights, or one of capacities",
            ColumnRole.Status when column.Statuses is null =>
                "its 'statuses': the words that mean required, excluded or owned",
            _ when column.SpeaksOfSubject && table.IdOf(column.Of) is null =>
                $"a column of {(column.Of == Subject.Item ? "items" : "elements")}",
            ColumnRole.Weight when column.Of == Subject.Item && WeightsOf(Subject.Item) > 1 =>
                "to be the only one of the item's own",
            ColumnRole.Weight when column.Of == Subject.Element && WeightsOf(Subject.Element) != elements =>
                "one column of elements for each column of weights",
            _ => null,
        };
    }

    private static string NameOf(ColumnRole role) => JsonNamingPolicy.CamelCase.ConvertName(role.ToString());

    private static InputError? MissingNeeds(BoundReading reading)
    {
        if (reading.UsedTables.Any(table => table.Links || table.IsBacklog))
            return null;

        if (reading.Tables.Find(table => table.IsSideways) is BoundTable sideways)
            return new InputError(
                sideways.Table.Place,
                "The headers seem to be in the first column. Turn the table so that they are in its first row."
            );

        string missing = reading.Tables.Exists(table => table.Item is not null)
            ? "a column of elements or of efforts beside the items"
            : "columns of items and of elements";
        return new InputError(
            reading.Tables.FirstOrDefault()?.Table.Place ?? "line 1",
            $"Expected JSON, benchmark text, or a table with {missing}; "
                + (
                    reading.Headers is []
                        ? "found no headers. "
                        : $"found the headers {Excerpt.List(reading.Headers)}. "
                )
                + "Name yours in the options 'itemColumn', 'profitColumn', 'elementColumn' and 'weightColumn'. "
                + "If each row is an item and then its elements, set 'layout' to rows."
        );
    }
}
