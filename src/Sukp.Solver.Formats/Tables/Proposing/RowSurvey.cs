using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>Goes through a table for the rows that are no data: put aside, notes, limits and totals.</summary>
internal sealed class RowSurvey(BoundTable table, KnownIds known, Limits limits, Corrections corrections)
{
    private const string Heading =
        "has nothing beside it, so it was read as a heading or a note. The rows below it count like those above. "
        + "If they are ruled out or done, mark them in a column 'Excluded' or 'Done'; "
        + "otherwise give this row the role 'ignore'.";

    private readonly NoteRows _notes = new(known, limits);
    private readonly WithdrawnRows _withdrawn = new(table);
    private readonly TotalRows _totals = new(table, known);
    private readonly TrailingRows _trailing = new(table);
    private readonly int _id = table.Id!.Index;
    private readonly int[] _needs = table.Item is null ? [] : table.IndicesOf(ColumnRole.Element, ColumnRole.AnyOf);
    private readonly int[] _amounts = table.IndicesOf(ColumnRole.Profit, ColumnRole.Weight, ColumnRole.Use);
    private readonly int[] _efforts = table.IsBacklog ? table.IndicesOf(ColumnRole.Weight, ColumnRole.Use) : [];
    private readonly int _capacity = table.RepeatsCapacity ? table.First(ColumnRole.Capacity)!.Index : -1;

    public MatrixColumns? Matrix { get; init; }

    public void Propose()
    {
        BoundRow? above = null;
        foreach (Row row in table.Table.Rows())
        {
            bool isHeader = table.Table.RepeatsHeader(row);

            // A lone cell just above a repeated header is the page's title, unless it is another title.
            if (isHeader && above?.Row.FilledCount == 1)
                above.Finding = IsFirstTitleAgain(above.Label) ? null : Heading;
            above = isHeader ? null : Judge(row);
            if (above is not null)
                table.OddRows[row.Line] = above;
        }

        _totals.Close();
        _trailing.Close();
        ParentRows.Propose(table);
    }

    /// <summary>Page numbers aside. With no title on the first page, any is taken for a footer.</summary>
    private bool IsFirstTitleAgain(string title) =>
        table.Table.Title is not string first
            ? !Statuses.MentionsPin(title)
            : first.Where(char.IsLetter).SequenceEqual(title.Where(char.IsLetter)) || title.Any(char.IsAsciiDigit);

    private BoundRow? Judge(Row row)
    {
        if (corrections.RoleOf(row) == RowRole.Ignore || IsRuling(row))
            return table.Odd(row, RowRole.Ignore);
        if (corrections.RoleOf(row) is RowRole.Capacity or RowRole.Values)
            return table.Odd(row, corrections.RoleOf(row));
        if (Matrix?.Judge(row) is BoundRow across)
            return across;
        if (_withdrawn.Judge(row) is BoundRow withdrawn)
        {
            _totals.Count(row, isData: withdrawn.Role == RowRole.Data);
            return withdrawn;
        }

        if (HasNeeds(row) && !row.IsTotal(_id) && !(row.FollowsBlank && SummaryRows.CapacityIn(row) is not null))
        {
            _totals.Count(row, isData: true);
            _trailing.AddWhole();
            return null;
        }

        bool standsApart = row.FollowsBlank || row.IsTotal(_id) || table.OddRows.ContainsKey(row.Line - 1);
        if (Marks.IsNull(row[_capacity]) && (AsLimit(row, standsApart) ?? AsNote(row, standsApart)) is BoundRow odd)
            return odd;

        _totals.Judge(row, hasNoNeeds: _needs is not []);
        bool costsNothing = (_needs is not [] || _efforts is not []) && _efforts.All(column => row[column] == "");
        if (costsNothing && TotalRows.IsBare(row))
            _trailing.AddLoose(row);
        else
            _trailing.AddWhole();
        return null;
    }

    /// <summary>Nothing but dashes or the like, as above a total. In a table with no amounts they may be ids.</summary>
    private bool IsRuling(Row row) =>
        _amounts is not [] && Array.TrueForAll(row.Cells, cell => !cell.AsSpan().ContainsAnyExcept("-–—=_"));

    private bool HasNeeds(Row row)
    {
        foreach (int column in _needs)
        {
            string cell = row[column];
            bool isTotal = (row[_id] == "" || row[_id] == cell) && SummaryRows.IsSummary(cell);
            if (!Marks.IsNull(cell) && !isTotal)
                return true;
        }

        return false;
    }

    /// <summary>"Rate limit" may be an item, so the row must also stand apart or lack what an item has.</summary>
    private BoundRow? AsLimit(Row row, bool standsApart)
    {
        if (limits.IsFooter(table, row))
            return table.Odd(row, RowRole.Capacity);

        bool isShort = _amounts.Any(column => row[column] == "") || (_needs is not [] && _amounts is not []);
        if (!(standsApart || isShort) || limits.IsList(table))
            return null;

        BoundRow limit = table.Odd(row, role: null);
        if (!limits.TryPropose(limit, standsApart))
            return null;
        if (limit is { Role: RowRole.Capacity, Budget: null } && !row.FollowsBlank)
            limit.Finding = "states the capacity, and was not read as a row of the table.";
        return limit;
    }

    /// <summary>A lone cell where the other rows have amounts is a heading or a note.</summary>
    private BoundRow? AsNote(Row row, bool standsApart)
    {
        if (row.FilledCount > 1 || SummaryRows.IsSummary(row.FirstFilled))
            return null;

        bool isProse =
            NoteRows.IsProse(row.FirstFilled) || WithdrawnRows.IsComment(row.FirstFilled) || row.Merges is not null;
        bool isCutShort = row.IsOpenEnded && table.Table.Sheet.Delimiter is not null && !isProse && !row.FollowsBlank;
        bool mayBeData = _amounts is [] && !(isProse && standsApart);
        if (isCutShort || mayBeData || known.IsOutside(table, row.FirstFilled))
            return null;

        BoundRow note = table.Odd(row, role: null);
        _notes.Propose(note, isInTable: true);
        if (!isProse && !standsApart)
            note.Finding = Heading;
        return note;
    }
}
