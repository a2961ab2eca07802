using System.Globalization;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Csv;

/// <summary>
/// Instances and solutions as CSV. They start with a byte-order mark, without which Excel garbles accents.
/// </summary>
internal static class CsvWriting
{
    public const string ByteOrderMark = "\ufeff";

    public static IEnumerable<string> Lines(Instance instance)
    {
        string capacity = Numbers.Format(instance.Capacity!.Value);
        string Element(int element) =>
            $"{CsvCell.Write(instance.ElementIds[element])},{Numbers.Format(instance.Weights[element])}";

        yield return ByteOrderMark + "item,profit,element,weight,capacity";
        if (!PairsShowEveryElementInOrder(instance))
        {
            for (int element = 0; element < instance.ElementCount; element++)
                yield return $",,{Element(element)},{capacity}";
        }

        for (int item = 0; item < instance.ItemCount; item++)
        {
            string start = $"{CsvCell.Write(instance.ItemIds[item])},{Numbers.Format(instance.Profits[item])}";
            foreach (string element in instance.ElementsOf(item).ToArray().Select(Element).DefaultIfEmpty(","))
                yield return $"{start},{element},{capacity}";
        }

        if (instance.ItemCount + instance.ElementCount == 0)
            yield return $",,,,{capacity}";
    }

    /// <summary>Beside an earlier answer, a last column says what is new.</summary>
    public static IEnumerable<string> Lines(Solution solution, Choice? earlier = null)
    {
        Instance instance = solution.Instance;
        IReadOnlyList<decimal> marginals = solution.MarginalWeights();
        IEnumerable<object?[]> rows = solution.Items.Select(item =>
            (object?[])[instance.ItemIds[item], instance.Profits[item], marginals[item]]
        );
        return Table(
            "item,profit,marginalWeight",
            rows,
            instance.ItemNames is null ? null : solution.Items.Select(instance.NameOfItem),
            earlier is null ? null : [.. Changes.Between(earlier, solution).ItemsIn],
            solution.Schedule?.ItemPeriods
        );
    }

    public static IEnumerable<string> ElementLines(Solution solution, Choice? earlier = null) =>
        Table(
            "element,weight,userCount,usedBy",
            SolutionSheets.Elements(solution),
            solution.Instance.ElementNames is null ? null : solution.Elements.Select(solution.Instance.NameOfElement),
            earlier is null ? null : [.. Changes.Between(earlier, solution).ElementsIn],
            solution.Schedule?.ElementPeriods
        );

    public static IEnumerable<string> Table(string header, IEnumerable<object?[]> rows) =>
        rows.Select(row => string.Join(',', row.Select(Cell))).Prepend(ByteOrderMark + header);

    /// <summary>What only some answers have goes last, so that the other columns keep their places.</summary>
    private static IEnumerable<string> Table(
        string header,
        IEnumerable<object?[]> rows,
        IEnumerable<string?>? names,
        HashSet<object?>? newIds,
        IReadOnlyDictionary<string, string>? periods
    )
    {
        if (names is not null)
            (header, rows) = ($"{header},name", rows.Zip(names, (row, name) => (object?[])[.. row, name]));
        if (newIds is not null)
            (header, rows) = ($"{header},new", rows.Select(row => (object?[])[.. row, newIds.Contains(row[0])]));
        if (periods is not null)
            (header, rows) = ($"{header},period", rows.Select(row => (object?[])[.. row, periods[(string)row[0]!]]));
        return Table(header, rows);
    }

    private static string? Cell(object? value) =>
        value switch
        {
            string text => CsvCell.Write(text),
            bool truth => truth ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static bool PairsShowEveryElementInOrder(Instance instance)
    {
        int next = 0;
        for (int item = 0; item < instance.ItemCount; item++)
        {
            foreach (int element in instance.ElementsOf(item))
            {
                if (element > next)
                    return false;
                next = Math.Max(next, element + 1);
            }
        }

        return next == instance.ElementCount;
    }
}
