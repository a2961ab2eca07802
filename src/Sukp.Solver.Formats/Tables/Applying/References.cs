using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>Resolves the cells of a column that lists items or elements by their ids, keys or names.</summary>
internal sealed partial class References(Column column, Application application)
{
    private readonly string? _separator = column.Separator ?? application.Survey.Said.ListSeparator;

    /// <summary>The rows that name something unknown, with the first such name.</summary>
    public OrderedDictionary<int, string> Missing { get; } = [];

    /// <summary>Things of one kind, which are new ones if no table has them.</summary>
    public int[] Entered(int row, Register register) =>
        register == application.Items && column[row] is "all" or "All" or "ALL" or "*" && !register.Knows(column[row])
            ? [.. Enumerable.Range(0, register.Ids.Count)]
            :
            [
                .. Split(row, register.Knows)
                    .Where(text => register.Knows(text) || !application.Survey.LeftOut.ContainsKey(text))
                    .Select(text =>
                        register.IndexOf(text) is >= 0 and int known ? known : register.Add(text, column, row)
                    )
                    .Where(index => index >= 0),
            ];

    /// <summary>Things of one kind, or else of the other.</summary>
    public List<Member> Known(int row, Subject first)
    {
        Subject second = first == Subject.Item ? Subject.Element : Subject.Item;
        Member? Resolve(string text) =>
            Find(text, application.Of(first)) is >= 0 and int index ? new(first == Subject.Item, index)
            : Find(text, application.Of(second)) is >= 0 and int other ? new(second == Subject.Item, other)
            : null;
        List<Member> found = [];
        foreach (
            string text in Split(row, text => Resolve(text) is not null || application.Survey.LeftOut.ContainsKey(text))
        )
        {
            if (Resolve(text) is Member known)
                found.Add(known);
            else if (FaultOf(text, application.Of(first)) is string fault)
                application.Draft.Report(column.PlaceOf(row), fault);
            else if (!application.Survey.LeftOut.GetValueOrDefault(text))
                Missing.TryAdd(row, text);
        }
        return found;
    }

    private static string? FaultOf(string text, Register register) =>
        register.IsShared(text) ? $"Several rows are called {Excerpt.Of(text)}. Write the id of the one that is meant."
        : text is "or" or "OR" || (text.Split(" or ") is [_, _, ..] parts && parts.All(register.Knows))
            ? "This column cannot state a choice. Where one of several elements is needed, list them under 'anyOf'. For items, keep one."
        : CellError.Fault(text);

    private static int Find(string text, Register register)
    {
        if (register.IndexOf(text) is >= 0 and int index)
            return index;
        string bare = Decorated().Match(text) is { Success: true } match ? match.Groups["id"].Value : text;
        return register.IndexOf(bare) is >= 0 and int plain ? plain : register.IndexInAnyCase(text);
    }

    private string[] Split(int row, Func<string, bool> knows)
    {
        string cell = column[row];
        if (cell == "" || ((column.IsBlankAt(row) || Marks.Of(cell) == false) && !knows(cell)))
            return [];
        if (!knows(cell) && LinkAddress().IsMatch(cell))
            return [.. LinkAddress().Split(cell).Where(name => name != "")];
        if (_separator is not null)
            return _separator == "" ? [cell] : ListCell.Split(cell, _separator);
        string[] parts = ListCell.SplitIntoKnown(cell, knows);
        return parts.Any(knows) ? parts : ListCell.Split(cell, ListCell.Separators.FirstOrDefault(cell.Contains));
    }

    /// <summary>What a wiki's export puts after each page's title.</summary>
    [GeneratedRegex(@"\s*\(https?://[^)\s]*\),?\s*")]
    private static partial Regex LinkAddress();

    /// <summary>"#12" from a tracker, "12.0" from a data frame, and "3FS+2d" from a schedule.</summary>
    [GeneratedRegex(@"^#?(?<id>[0-9]+)(\.0)?\s*((FS|SS|FF|SF)\s*([+-].*)?|\+.*)?\z")]
    private static partial Regex Decorated();
}
