using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Numbers that the user may give to words such as "High" and "XL". The choice shows them, and none is assumed.</summary>
internal static class Grades
{
    private static readonly Dictionary<string, int> Worth = Scale(
        "lowest trivial p4",
        "low minor p3 could",
        "medium normal p2 should",
        "high major p1 must",
        "highest urgent critical blocker p0"
    );
    private static readonly Dictionary<string, int> Size = Scale(
        "xs",
        "s small low",
        "m medium",
        "",
        "l large high",
        "",
        "",
        "xl",
        "",
        "",
        "",
        "",
        "xxl"
    );

    /// <summary>For each column of such words, the reply that makes it a profit or a weight.</summary>
    public static IEnumerable<Reply> Offers(IEnumerable<Table> tables, ColumnRole role, Action<Column> take)
    {
        Dictionary<string, int> scale = role == ColumnRole.Profit ? Worth : Size;
        IEnumerable<Column> graded = tables
            .SelectMany(table => table.Open)
            .Where(column =>
                column.Codes.Count is > 1 and < 10
                && (
                    role == ColumnRole.Weight
                        ? column.Topic == Topic.Weight || column.Has("XL") || column.Has("S")
                        : column.Topic == Topic.Profit || Vocabulary.IsRank(column.Header)
                )
                && 3 * column.Values.Count(scale.ContainsKey) >= 2 * column.Codes.Count
            );
        foreach (
            Column[] alike in graded.GroupBy(
                column => column.Name,
                (_, columns) => columns.Where(column => column.Table.Name == columns.First().Table.Name).ToArray()
            )
        )
        {
            IEnumerable<string> shown = alike[0]
                .Values.Where(scale.ContainsKey)
                .OrderBy(word => scale[word])
                .Select(word => $"{word} as {scale[word]}");
            yield return new($"{alike[0].Name} as numbers", $"{alike[0]}, with {string.Join(", ", shown)}", () =>
            {
                foreach (Column column in alike)
                {
                    column.Replace(column.FilledRows, row =>
                        scale.TryGetValue(column[row], out int grade) ? $"{grade}" : ""
                    );
                    column.IsSpent = true;
                    take(column);
                }
            });
        }
    }

    /// <summary>For each column of words that a table of two columns gives numbers for, the reply that takes it.</summary>
    public static IEnumerable<Reply> LookUps(Table[] tables, Action<Column> take) =>
        tables
            .Where(scores => scores.Columns is [{ HoldsText: true, IsUnique: true }, { HoldsAmounts: true }])
            .SelectMany(
                scores =>
                    tables
                        .Take(1)
                        .Except([scores])
                        .SelectMany(plan => plan.Open.Skip(1))
                        .Where(column => column.HoldsText && column.Codes.IsSubsetOf(scores.Columns[0].Codes)),
                (scores, column) =>
                    new Reply(
                        $"{column.Name} by {scores.Columns[1].Name}",
                        $"{column}, with the numbers under {scores.Columns[1]}",
                        () =>
                        {
                            LookUp(column, scores.Columns[0], scores.Columns[1]);
                            take(column);
                        }
                    )
            );

    public static void LookUp(Column words, Column id, Column amount)
    {
        Dictionary<int, string> numbers = id
            .FilledRows.DistinctBy(id.CodeAt)
            .ToDictionary(id.CodeAt, row => amount[row]);
        words.Replace(words.FilledRows, row => numbers.GetValueOrDefault(words.CodeAt(row), words[row]));
        id.Table.IsLeftOut = true;
    }

    /// <summary>For a priority or a rank, where 1 is the best.</summary>
    public static void Reverse(Column column)
    {
        Texts texts = column.Table.Sheet.Texts;
        double last = column.Codes.Where(texts.IsAmount).Max(texts.RoughValueOf);
        column.Replace(column.FilledRows.Where(column.IsAmountAt), row =>
            NumberFormat.Digits(Math.Round(last + 1 - texts.RoughValueOf(column.CodeAt(row))))
        );
        column.IsSpent = true;
    }

    private static Dictionary<string, int> Scale(params string[] steps) =>
        steps
            .SelectMany(
                (words, at) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => (word, at + 1))
            )
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
