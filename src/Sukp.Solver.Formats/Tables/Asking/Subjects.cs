using System.Text.Json;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Says whom each column speaks of, and refuses roles that do not make an instance.</summary>
internal static class Subjects
{
    public static void Settle(Table table, Survey survey)
    {
        Column[] columns =
        [
            .. table.With(
                ColumnRole.Weight,
                ColumnRole.Use,
                ColumnRole.Name,
                ColumnRole.Key,
                ColumnRole.Requires,
                ColumnRole.RequiredBy,
                ColumnRole.Conflicts,
                ColumnRole.Choice,
                ColumnRole.Required,
                ColumnRole.Excluded,
                ColumnRole.Owned,
                ColumnRole.Status,
                ColumnRole.Label,
                ColumnRole.Earliest,
                ColumnRole.Latest,
                ColumnRole.Due
            ),
        ];
        foreach (Column column in columns)
            column.Of ??= Of(column);

        // With an effort of its own and no shared weights, what a row lists is only a label.
        bool hasOwnOnly =
            table.With(ColumnRole.Weight).Any(weight => weight.Of == Subject.Item)
            && !survey.Records.Any(other =>
                other.With(ColumnRole.Weight, ColumnRole.Use).Any(weight => weight.Of == Subject.Element)
            );
        foreach (
            Column element in table
                .With(ColumnRole.Element)
                .Where(element =>
                    hasOwnOnly && element.Said is null && columns.All(column => column.Of == Subject.Item)
                )
                .ToArray()
        )
            element.Take(null);
        if (
            table
                .With(ColumnRole.Item, ColumnRole.Profit)
                .Where(column =>
                    column.Role == ColumnRole.Item
                    || !survey.Doubts.HasAnswersTo(DoubtCode.Profit) && column.Said is not null
                )
                .GroupBy(column => column.Role)
                .FirstOrDefault(alike => alike.Count() > 1) is
            { } rivals
        )
            throw new InvalidInputException(
                table.Place,
                $"The columns {Excerpt.List(rivals.Select(column => column.Name))} each have the role '{NameOf(rivals.Key)}'. Keep one."
            );
        foreach (Column column in table.Columns)
        {
            if (Lack(table, column) is string lack)
                throw new InvalidInputException(
                    table.Place,
                    $"The column {column} has the role '{NameOf(column.Role)}', which needs {lack}."
                );
        }
    }

    /// <summary>In a table of both, it is the one whose rows agree in the column.</summary>
    public static Subject Of(Column column)
    {
        if (column.Table is not { Item: Column item, Element: Column element })
            return column.Table.Item is null ? Subject.Element : Subject.Item;
        if (column.Heading.IsOfItem || (column.Role == ColumnRole.Use && element.HoldsLists))
            return Subject.Item;
        if (column.Role is ColumnRole.Weight or ColumnRole.Use)
            return
                element.Heading is { Topic: Topic.Element, Clarity: Clarity.Own }
                || element.Separator is [_, ..]
                || element.Determines(column)
                || !item.Determines(column)
                ? Subject.Element
                : Subject.Item;
        bool Fits(Column id) =>
            column.Table.Rows.DistinctBy(row => (id.CodeAt(row), column.CodeAt(row))).Count()
            == column.Table.Rows.DistinctBy(id.CodeAt).Count();
        bool isOfElements =
            column.Role == ColumnRole.Owned
            || (column.Role is ColumnRole.Requires or ColumnRole.RequiredBy && column.Names(element.Codes));
        return Fits(element) && (!Fits(item) || (isOfElements && !item.IsUnique)) || !item.Determines(column)
            ? Subject.Element
            : Subject.Item;
    }

    private static string NameOf(ColumnRole? role) => JsonNamingPolicy.CamelCase.ConvertName($"{role}");

    private static string? Lack(Table table, Column column) =>
        column.Role switch
        {
            ColumnRole.Profit or ColumnRole.AnyOf when table.Item is null => "a column of items",
            ColumnRole.UsedBy when table.Element is null => "a column of elements",
            ColumnRole.Needed
            or ColumnRole.NotNeeded
            or ColumnRole.Substitutes when table.Item is null || table.Element is null =>
                "columns of items and of elements",
            ColumnRole.Mark when table.Item is null == table.Element is null => "a column of either items or elements",
            ColumnRole.Element when table.Item is null && column != table.Element =>
                "a column of items, since there are several of elements",
            ColumnRole.Weight
                when column.Of == Subject.Element
                    && table.With(ColumnRole.Element).Count() is > 1 and int count
                    && count != table.With(ColumnRole.Weight).Count(weight => weight.Of == Subject.Element) =>
                "one column of elements for each column of weights",
            ColumnRole.Latest or ColumnRole.Due when column.Of == Subject.Element => "a column of items",
            not (null or ColumnRole.Ignore) when column.Of is Subject of && table.IdOf(of) is null =>
                $"a column of {(of == Subject.Item ? "items" : "elements")}",
            _ => null,
        };
}
