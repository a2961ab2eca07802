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
        string capacity = Numbers.Format(instance.Capacity);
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

    public static IEnumerable<string> Lines(Solution solution)
    {
        Instance instance = solution.Instance;
        IReadOnlyList<decimal> marginals = solution.MarginalWeights();
        IEnumerable<object?[]> rows = solution.Items.Select(item =>
            (object?[])[instance.ItemIds[item], instance.Profits[item], marginals[item]]
        );
        IEnumerable<string?>? names = instance.ItemNames is null ? null : solution.Items.Select(instance.NameOfItem);
        return Table("item,profit,marginalWeight", rows, names);
    }

    public static IEnumerable<string> ElementLines(Solution solution) =>
        Table(
            "element,weight,userCount,usedBy",
            SolutionSheets.Elements(solution),
            solution.Instance.ElementNames is null ? null : solution.Elements.Select(solution.Instance.NameOfElement)
        );

    /// <summary>Names go last, so that the other columns have the same places with or without them.</summary>
    private static IEnumerable<string> Table(string header, IEnumerable<object?[]> rows, IEnumerable<string?>? names) =>
        (names is null ? rows : rows.Zip(names, (row, name) => (object?[])[.. row, name]))
            .Select(row => string.Join(',', row.Select(Cell)))
            .Prepend(ByteOrderMark + header + (names is null ? "" : ",name"));

    private static string? Cell(object? value) =>
        value is string text ? CsvCell.Write(text) : Convert.ToString(value, CultureInfo.InvariantCulture);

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
