namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Proposes what a row outside the tables is: a limit, something that may matter, or only text.</summary>
internal sealed class NoteRows(KnownIds known, Limits limits)
{
    // An id is seldom longer, and a sentence seldom shorter.
    private const int MaxIdWords = 5;

    public static bool IsProse(string text) =>
        text.Count(' '.Equals) >= MaxIdWords
        || text is ['*' or '†' or '(', ..] or [.., '.' or ':' or '!']
        || text.Contains(": ", StringComparison.Ordinal)
        || Remarks.HasDate(text);

    public void Propose(BoundRow note, bool isInTable)
    {
        if (limits.TryPropose(note, standsApart: true))
            return;

        string[] cells = [.. note.Row.Cells.Where(cell => cell != "")];
        if (cells.Length > 1 && cells.Skip(1).Any(IsAmount))
            note.Finding =
                "has a number beside it, but is in no table, and was not used. If it is the capacity, "
                + "give the row the role 'capacity'; otherwise 'ignore'.";
        else if (cells.Any(cell => NamesIds(cell) || (!isInTable && IsId(cell))))
            note.Finding =
                "names items or elements, but is in no table, and was not used. If it is a condition, "
                + "state it in a column such as 'Must have' or 'Conflicts with'; "
                + "otherwise give the row the role 'ignore'.";
        else if (cells.Any(Remarks.StatesLimit))
            note.Finding =
                "seems to state a limit, but is in no table, and was not used. Give it as the capacity, "
                + "or in a table of teams and capacities; otherwise give the row the role 'ignore'.";
        else if (cells is [string only] && SetsRowsAside(only))
            note.Finding =
                "seems to say that some rows are ruled out or done, but all were read alike. "
                + "Mark those in a column 'Excluded' or 'Done'; otherwise give this row the role 'ignore'.";
    }

    /// <summary>As "Rejected" above a table does, and "Red rows are cancelled" below one.</summary>
    private static bool SetsRowsAside(string text) =>
        Vocabulary.WordsOf(text) is var words
        && (words.Length <= 2 || words.Intersect(["rows", "lines", "ones"]).Any())
        && Statuses.MentionsPin(text);

    /// <summary>A year or a date beside a label is no amount.</summary>
    private static bool IsAmount(string cell) =>
        Amounts.LooksLikeOne(cell)
        && cell is not (['1', '9', _, _] or ['2', '0', > '0', _])
        && cell.Count('.'.Equals) < 2;

    private bool IsId(string text) =>
        text.Length > 1 && !Amounts.LooksLikeOne(text) && (known.IsItem(text) || known.IsElement(text));

    /// <summary>A title may share a word with an item. A condition has two, or says so.</summary>
    private bool NamesIds(string cell) => Remarks.CountIds(cell, IsId) > (Remarks.SoundsLikeCondition(cell) ? 0 : 1);
}
