using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Asking;

/// <summary>Settles what says that a row is promised, ruled out or done: marks, and words such as "Cancelled".</summary>
internal static partial class Statuses
{
    // A column with more different words is free text.
    private const int MaxWords = 60;

    // In a table whose language we do not know, a column with so few may be a status.
    private const int MaxForeignWords = 6;

    private static readonly (string Id, string Label, ColumnRole? Value) Open = (
        "open",
        "They are still to be decided on",
        null
    );
    private static readonly (string Id, string Label, ColumnRole? Value) Done = (
        "done",
        "They are done: they count as chosen, and cost nothing",
        ColumnRole.Owned
    );
    private static readonly (string Id, string Label, ColumnRole? Value) Past = (
        "past",
        "They are done, and no part of this plan",
        ColumnRole.Ignore
    );
    private static readonly (string Id, string Label, ColumnRole? Value) RuledOut = (
        "excluded",
        "They are ruled out",
        ColumnRole.Excluded
    );
    private static readonly (string Id, string Label, ColumnRole? Value) Promised = (
        "required",
        "They are promised, so every plan has them",
        ColumnRole.Required
    );

    public static (string Id, string Label, ColumnRole? Value)[] Pins => [Promised, RuledOut, Done];

    public static void Settle(Table table, Survey survey)
    {
        Column[] open = [.. table.Open.Where(column => !column.IsEmpty)];
        Column[] marks = Array.FindAll(open, column =>
            column is { HoldsMarks: true, Heading.IsKey: false }
            && column.Topic is not (Topic.Profit or Topic.Weight or Topic.Remark or Topic.Period)
        );
        bool hasStatus = table.Has(ColumnRole.Status) || open.Any(column => column.Topic == Topic.Status);
        foreach (Column column in marks)
            SettleMarks(column, marks, survey);
        foreach (Column column in open.Except(marks).Where(_ => !hasStatus))
            SettleFilled(column, survey);
        Column[] words =
        [
            .. open.Except(marks).Where(column => column.IsOpen && column.HoldsText && column.Codes.Count <= MaxWords),
        ];
        if (!hasStatus)
            SettleForeign(table, words, survey);
        foreach (Column name in table.Header.IsOwn ? [] : table.With(ColumnRole.Item, ColumnRole.Name).ToArray())
        {
            if (
                name.Values.Any(cell =>
                    cell is [.., ')' or ']'] && PinOf(Vocabulary.InBrackets(cell), name) is not null
                )
            )
                SettleWords(table.Add(name.Header, role: null, row => Vocabulary.InBrackets(name[row])), survey);
        }
        foreach (
            Column column in words
                .Concat(table.With(ColumnRole.Status, ColumnRole.Budget))
                .Distinct()
                .ToArray()
                .Where(column => column.Role is null or ColumnRole.Status)
        )
            SettleWords(column, survey);
    }

    private static ColumnRole? PinOf(Topic topic) =>
        topic switch
        {
            Topic.Required => ColumnRole.Required,
            Topic.Excluded => ColumnRole.Excluded,
            Topic.Owned => ColumnRole.Owned,
            _ => null,
        };

    /// <summary>In a list of tags, any one may say it.</summary>
    private static ColumnRole? PinOf(string word, Column column) =>
        (column.Heading.Stem, word.ToUpperInvariant()) switch
        {
            ("moscow", "M") => ColumnRole.Required,
            ("moscow", "W") => ColumnRole.Excluded,
            _ => word.Length > 100
                ? null
                : word.Split(',', ';').Select(tag => PinOf(Vocabulary.OfPhrase(Vocabulary.WordsOf(tag)))).Max(),
        };

    /// <summary>Such as "Fail" beside "Pass".</summary>
    private static bool IsRefusal(string word, Column column) =>
        column.Codes.Count <= MaxForeignWords && !IsOpen(word, column) && Refusal().IsMatch(word);

    private static bool IsOpen(string word, Column column) =>
        (column.Heading.Stem == "moscow" && word is "S" or "C" or "s" or "c")
        || OpenWord().IsMatch(string.Join(' ', Vocabulary.WordsOf(word)));

    private static void SettleMarks(Column column, Column[] all, Survey survey)
    {
        Table table = column.Table;
        bool IsMarked(Column marks, string cell) => Marks.Under(marks.Header, cell, table.CrossMeansNo) == true;
        bool Varies(Column marks) =>
            marks.Values.Any(cell => IsMarked(marks, cell))
            && !(marks.IsWhole && marks.Values.All(cell => IsMarked(marks, cell)));
        IEnumerable<int> unmarked = table.Rows.Where(row => !IsMarked(column, column[row]));
        Reply[] asNeeds = table is { Item: not null, Element: not null }
            ?
            [
                new("needed", "Only they are needs", () => column.Take(ColumnRole.Needed)),
                new("notNeeded", "They are no needs", () => column.Take(ColumnRole.NotNeeded)),
            ]
            : [];

        if (column.Heading.IsPlain && PinOf(column.Topic) is ColumnRole pin)
            column.Take(pin);
        else if (Varies(column))
            survey.Doubts.Settle(
                column.About(DoubtCode.Column) with
                {
                    Others = all.Where(other => PinOf(other.Topic) is null && Varies(other))
                        .Select(other => other.Name),
                },
                $"What is true of the rows with a mark under {column}?",
                [
                    new("ignore", "Nothing that bears on the plan"),
                    .. Pins.Select(pin => new Reply(pin.Id, pin.Label, () => column.Take(pin.Value))),
                    new("only", "Only they may be chosen", () => table.Pin(unmarked, ColumnRole.Excluded)),
                    new("optional", "Only they may be left out", () => table.Pin(unmarked, ColumnRole.Required)),
                    new("one", "At most one of them may be chosen", () =>
                        table.Add(column.Header, ColumnRole.Choice, row =>
                            IsMarked(column, column[row]) ? "marked" : ""
                        )
                    ),
                    .. asNeeds,
                ]
            );
    }

    /// <summary>Such as the dates under "Completed", the reasons under "Why rejected", and 100% under "Progress".</summary>
    private static void SettleFilled(Column column, Survey survey)
    {
        string[] words = Vocabulary.WordsOf(column.Header);
        ColumnRole? likely = PinOf(column.Topic)
            ?? (
                column.Topic != Topic.None ? null
                : words.Contains("progress") ? ColumnRole.Owned
                : words.Select(word => PinOf(Vocabulary.OfPhrase([word]))).Max()
            );
        string[] cells =
            likely is null ? []
            : column.HoldsNumbers && column.Values.Append(column.Header).Any(cell => cell.Contains('%'))
                ? [.. column.Values.Where(cell => cell.TrimEnd('%', ' ') == "100")]
            : column.IsWhole ? []
            : [.. column.Values];
        if (cells is [])
            return;
        string question =
            $"What is true of the rows with {(cells is [string only] ? Excerpt.Of(only) : "something")} under {column}?";
        Apply(
            column,
            cells,
            survey.Doubts.Ask(column.About(DoubtCode.Column), question, Replies(likely, column.Table)),
            survey
        );
    }

    private static void SettleForeign(Table table, Column[] columns, Survey survey)
    {
        if (!table.IsMain)
            return;
        bool isForeign =
            table.Item!.Topic == Topic.None
            && table.First(ColumnRole.Profit)?.Topic != Topic.Profit
            && table.With(ColumnRole.Weight).All(weight => weight.Topic != Topic.Weight);
        bool IsMostlyOpen(Column column) =>
            column.Values.Where(word => IsOpen(word, column)).ToArray() is [_, ..] open
            && open.Length < column.Codes.Count
            && 2 * column.FilledRows.Count(row => open.Contains(column[row])) > table.Rows.Count;
        Column[] possible = Array.FindAll(columns, column =>
            column.Topic == Topic.None
            && column.Codes.Count <= MaxForeignWords
            && (column.IsWhole ? column is { IsUnique: false, Codes.Count: > 1 } : column.Codes.Count < 3)
            && (isForeign || (IsMostlyOpen(column) && column.Values.All(word => PinOf(word, column) is null)))
        );

        // The id has the other words too, so that a new one is asked about.
        string IdOf(string pin, string word, Column column) =>
            $"{pin} {word}, not {string.Join(", ", column.Values.Except([word]).Order(StringComparer.Ordinal).DefaultIfEmpty("others"))}";
        foreach (Column column in possible)
            survey.Doubts.Settle(
                column.About(DoubtCode.Column) with
                {
                    Others = possible.Select(other => other.Name),
                },
                $"Does {column} say that some rows are done, promised or ruled out?",
                [
                    new("ignore", "No"),
                    new("status", "Yes. Ask me about each word", () => column.Take(ColumnRole.Status)),
                    .. column.Values.SelectMany(
                        _ => new[] { RuledOut, Done },
                        (word, pin) =>
                            new Reply(IdOf(pin.Id, word, column), $"Only {Excerpt.Of(word)} does. {pin.Label}", () =>
                                Apply(column, [word], pin.Value, survey)
                            )
                    ),
                ]
            );
    }

    private static void SettleWords(Column column, Survey survey)
    {
        foreach ((string word, ColumnRole pin) in column.Said?.Statuses?.AsEnumerable() ?? [])
            column.Meanings[word] = pin;
        bool isStatus =
            (column.Role == ColumnRole.Status && (column.Meanings.Count == 0 || column.Said is not null))
            || (column.Heading.IsPlain && column.Topic == Topic.Status);
        string[] words =
        [
            .. column
                .Values.Distinct(StringComparer.OrdinalIgnoreCase)
                .Where(word => !column.Meanings.ContainsKey(word) && !CellError.Is(word)),
        ];
        string[] unsettled = Array.FindAll(words, word =>
            PinOf(word, column) is not null || IsRefusal(word, column) || (isStatus && !IsOpen(word, column))
        );
        foreach (string word in unsettled)
        {
            ColumnRole? likely = PinOf(word, column);
            int[] rows =
            [
                .. column.FilledRows.Where(row => column[row].Equals(word, StringComparison.OrdinalIgnoreCase)),
            ];
            if (rows is [])
                continue;
            Matter matter = column.Table.About(DoubtCode.Status, word, rows) with
            {
                IsPlain = isStatus && likely == ColumnRole.Excluded,
                Others = unsettled.Where(other => PinOf(other, column) == likely),
                OnAsked = question => column.Doubt ??= question,
            };
            string question =
                $"{Wording.Rows(column.Table, rows, "has", "have")} {Excerpt.Of(word)} under {column}. What is true of such rows?";
            Apply(column, [word], survey.Doubts.Ask(matter, question, Replies(likely, column.Table)), survey);
        }
        if (isStatus)
            column.Take(ColumnRole.Status, column.Of);
    }

    private static IEnumerable<(string, string, ColumnRole?)> Replies(ColumnRole? likely, Table table) =>
        (
            table.IsMain && !table.Links
                ? [Open, Done, Past, RuledOut, Promised]
                : new[] { Open, Done, RuledOut, Promised }
        ).OrderBy(reply => reply.Value != likely);

    private static void Apply(Column column, IEnumerable<string> words, ColumnRole? pin, Survey survey)
    {
        HashSet<string> meant = new(words, StringComparer.OrdinalIgnoreCase);
        if (pin == ColumnRole.Ignore)
            survey.LeaveOut(column.Table, column.FilledRows.FindAll(row => meant.Contains(column[row])), areDone: true);
        else if (pin is ColumnRole role)
        {
            foreach (string word in meant)
                column.Meanings[word] = role;
            column.Take(ColumnRole.Status, column.Of);
        }
    }

    [GeneratedRegex(
        """
            ^((to\ ?do|open|new|backlog|icebox|triage|idea|draft|proposed|requested|submitted|candidate|planned|planning
              |ready|refined|groomed|estimated|selected|next|now|later|future|doing|started|active|wip|approved
              |pending|waiting|reopened|unresolved|unstarted|undecided|tbd|should|could|nice|maybe|optional
              |review|testing|qa|design|discovery|available)(\ \w+){0,2}
            |(in|under|needs|awaiting)(\ \w+){1,2}|not\ (yet\ )?(started|done|decided|planned\ yet)
            |offen|neu|geplant|soll|kann|à\ faire|en\ (cours|curso)|nouveau|pendiente|abiert[oa]|abert[oa]|em\ \w+
            |未着手|進行中|対応中)\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex OpenWord();

    [GeneratedRegex(@"^(fail(ed)?|out|ineligible|no.go|(do )?not \w+)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Refusal();
}
