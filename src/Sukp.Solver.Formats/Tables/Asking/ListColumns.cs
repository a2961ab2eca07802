using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles whether a cell of elements is a list, and what its punctuation means.</summary>
internal static partial class ListColumns
{
    public static void Settle(Table table, Survey survey)
    {
        if (table.Item is null)
            return;
        ReadingLayout? wanted = (ReadingLayout?)survey.Said.Layout ?? table.Said?.Layout;
        bool areListed = survey.OfElements is not [];
        foreach ((int nth, Column column) in table.With(ColumnRole.Element).Index().ToArray())
        {
            column.Separator ??=
                survey.Said.Layout is TableLayout.Pairs or TableLayout.Rows
                || table.Header.Rows is []
                || (table.Header.IsOwn && !areListed)
                    ? ""
                    : survey.Said.ListSeparator;
            if (column.Separator is not null)
                continue;
            if (areListed)
                SettlePunctuation(column, survey);
            else
                column.Separator =
                    wanted == ReadingLayout.Pairs
                        ? ""
                        : SeparatorOf(
                            column,
                            table.With(ColumnRole.Weight).ElementAtOrDefault(nth),
                            wanted == ReadingLayout.Lists,
                            survey
                        );
        }
    }

    private static string SeparatorOf(Column column, Column? weight, bool isWanted, Survey survey)
    {
        string[] cells = [.. column.Values.Where(ListCell.MayHaveParts)];
        bool isBracketed = cells.Any(ListCell.IsBracketed);
        bool HasWeightsFor(string separator) =>
            weight is not null
            && cells.Any(cell => cell.Contains(separator))
            && column.FilledRows.TrueForAll(row =>
                weight.IsBlankAt(row)
                || ListCell.Split(column[row], separator).Length == ListCell.Split(weight[row], separator).Length
            );
        string? paired = ListCell.Separators.Append(" ").FirstOrDefault(HasWeightsFor);
        string? separator = paired
            ?? ListCell.Separators.FirstOrDefault(one => cells.Any(cell => cell.Contains(one)))
            ?? (isBracketed ? "," : null);
        bool isOnePerRow = !column.Table.Item!.IsUnique && !column.Heading.IsPlural && separator != ";" && !isBracketed;
        if (separator is null || (isOnePerRow && paired is null && !isWanted))
            return "";
        string example = Array.Find(cells, cell => cell.Contains(separator)) ?? cells[0];
        bool hasSums = weight is not null && paired is null && weight.Values.All(Amounts.LooksLikeOne);
        bool isPlain =
            !hasSums
            && (
                isWanted
                || isBracketed
                || separator is not ("," or " " or " / ")
                || (separator == "," && column.Heading.IsPlural && weight is null)
            );
        string found = "";
        survey.Doubts.Settle(
            column.About(DoubtCode.List) with
            {
                IsPlain = isPlain,
                Cells = cells,
            },
            $"Is {Excerpt.Of(example)} a list{(hasSums ? "? It has only one weight, which cannot be shared out." : "?")}",
            hasSums
                ? new("own", "Yes. Leave the list out, and take the weight for the row's own", () =>
                    column.Take(ColumnRole.Ignore)
                )
                : new("list", "Yes", () => found = separator),
            new("one", "No, it is one name")
        );
        return found;
    }

    /// <summary>A slash or a bar may mean "or", and brackets may mean that it is optional.</summary>
    private static void SettlePunctuation(Column column, Survey survey)
    {
        Texts texts = column.Table.Sheet.Texts;
        HashSet<int> listed = survey.CodesOf(Subject.Element);
        bool Knows(string text) => listed.Contains(texts.CodeOf(text.Trim()));
        string[] cells = [.. column.Codes.Where(code => !listed.Contains(code)).Select(code => texts[code])];
        void Rewrite(
            Regex pattern,
            Func<Match, bool> fits,
            string question,
            params (string Id, string Label, Func<Match, string> Value)[] readings
        )
        {
            bool Applies(Match match) => !Knows(match.Value) && fits(match);
            if (cells.SelectMany(cell => pattern.Matches(cell)).FirstOrDefault(Applies) is not Match example)
                return;
            Func<Match, string> rewrite = survey.Doubts.Ask(
                column.About(DoubtCode.List) with
                {
                    Subject = $"{column.Name}, {readings[0].Id}",
                    Cells = [example.Value],
                },
                $"{question} {Excerpt.Of(example.Value.Trim())}?",
                readings
            );
            column.Replace(column.FilledRows.Where(row => !listed.Contains(column.CodeAt(row))), row =>
                pattern.Replace(column[row], match => Applies(match) ? rewrite(match) : match.Value)
            );
        }
        bool barMayMeanOr = cells.Any(cell => cell.AsSpan().ContainsAny(";,\n"));
        Rewrite(
            Either(),
            match => (barMayMeanOr || match.Value.Contains('/')) && match.Value.Split('/', '|').All(Knows),
            "What does a thing need that lists",
            ("any", "Any one of them", match =>
                string.Join(" or ", match.Value.Split(['/', '|'], StringSplitOptions.TrimEntries))
            ),
            ("all", "All of them", match => string.Join(SeparatorIn(cells), match.Value.Split('/', '|')))
        );
        Rewrite(
            Bracketed(),
            match => Knows(match.Value[1..^1]),
            "Does a thing need",
            ("optional", "No, it is optional", _ => ""),
            ("needed", "Yes", match => match.Value[1..^1])
        );
    }

    private static string SeparatorIn(string[] cells) =>
        ListCell.Separators.Except(["|"]).FirstOrDefault(one => cells.Any(cell => cell.Contains(one)), ";");

    [GeneratedRegex(@"[^;,\n/|]+([/|][^;,\n/|]+)+", RegexOptions.NonBacktracking)]
    private static partial Regex Either();

    [GeneratedRegex(@"\([^()]+\)")]
    private static partial Regex Bracketed();
}
