using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats.Tables.Proposing;

/// <summary>
/// Proposes a reading of some sheets, around what the caller has said. All the guessing about tables is here and in
/// this folder, and each step uses what those before it found.
/// </summary>
internal sealed class Proposal
{
    private readonly BoundReading _reading = new();
    private readonly Dictionary<BoundTable, MatrixColumns> _matrices = [];
    private readonly ReadOptions _options;
    private readonly Corrections _corrections;
    private readonly Limits _limits;
    private readonly KnownIds _known;

    private Proposal(ReadOptions options, Corrections corrections)
    {
        (_options, _corrections) = (options, corrections);
        (_limits, _known) = (new Limits(_reading, options, corrections), new KnownIds(_reading.Tables));
    }

    private BoundTable[] Records => [.. _reading.Tables.Where(table => table.Used != false && !_limits.IsList(table))];

    public static BoundReading Of(IReadOnlyList<Sheet> sheets, ReadOptions options)
    {
        Corrections corrections = new(options.Reading);
        BoundReading reading = new Proposal(options, corrections).Make(sheets);
        while (corrections.NoteChanges())
            reading = new Proposal(options, corrections).Make(sheets);
        return reading;
    }

    private BoundReading Make(IReadOnlyList<Sheet> sheets)
    {
        FindTables(sheets);
        _limits.ProposeUses();
        ProposeIds();
        ProposeOtherColumns();
        _limits.ProposeTeams();
        foreach (BoundTable table in Records)
            ProposeLists(table);
        TableChoice.Propose(_reading, _options);
        ProposeRows();
        _reading.Needs = _options.Needs ?? NeedsChoice.Propose(_reading, _options.Reading?.Needs);
        return _reading;
    }

    private void FindTables(IReadOnlyList<Sheet> sheets)
    {
        List<Table> tables = [];
        foreach (Sheet sheet in sheets)
        {
            TableFinder finder = new(sheet, _options, _corrections);
            tables.AddRange(finder.Find(alone: sheets.Count == 1));
            _reading.Notes.AddRange(finder.Notes.Select(row => new BoundRow(sheet, row)));
        }

        _reading.Tables.AddRange(
            tables.Select(table => new BoundTable(table, _options)).Where(table => table.Columns is not [])
        );
        ReadingTable?[] corrections = _corrections.Match(
            [.. _reading.Tables.Select(table => table.Table)],
            _reading.Headers
        );
        foreach ((int nth, ReadingTable? correction) in corrections.Index())
        {
            ReadingLayout? wanted = (ReadingLayout?)_options.Layout ?? correction?.Layout;
            if (wanted == ReadingLayout.Rows)
                _reading.Tables[nth] = ItemRows.Of(
                    _reading.Tables[nth],
                    correction,
                    _options,
                    alone: corrections.Length == 1
                );
            _reading.Tables[nth].WantedLayout = wanted;
            if (correction is not null)
                _corrections.Settle(_reading.Tables[nth], correction);
        }
    }

    private void ProposeIds()
    {
        IdColumns.NoteWordsForElements(Records);
        foreach (BoundTable table in Records)
        {
            if (!TryProposeMatrix(table))
                IdColumns.ProposeByHeaders(table);
        }

        if (!_known.HasItems && _matrices.Count == 0)
            Array.ForEach(Records, IdColumns.ProposeItemsByProfits);
        Array.ForEach(Records, NameColumns.Propose);
        Array.ForEach(Records, table => IdColumns.ProposeByCells(table, Records, _known));
    }

    private bool TryProposeMatrix(BoundTable table)
    {
        if (table.WantedLayout is ReadingLayout.Pairs or ReadingLayout.Lists or ReadingLayout.Rows && !table.IsMatrix)
            return false;

        bool hasBacklog = Records.Any(other =>
            other.Speaks(Topic.Profit, ColumnRole.Profit, Clarity.Loose)
            && other.Speaks(Topic.Weight, ColumnRole.Weight, Clarity.Loose)
        );
        if ((hasBacklog || table.IsTitled(Topic.Conflicts)) && !table.IsMatrix && CrossTables.IsSquare(table))
            return false;

        MatrixColumns matrix = new(table, _options);
        bool isWanted = table.WantedLayout == ReadingLayout.Matrix && (Records.Length == 1 || table.Columns.Length > 2);
        if (!matrix.IsLikely && !isWanted && !table.IsMatrix)
            return false;

        matrix.Propose(hasOtherTables: Records.Length > 1);
        _matrices[table] = matrix;
        return true;
    }

    private void ProposeOtherColumns()
    {
        bool hasEfforts = Records.Any(table =>
            table is { Item: not null, Element: null }
            && (table.Open(Topic.Weight) is not [] || table.Has(ColumnRole.Weight) || table.Has(ColumnRole.Use))
        );
        foreach (BoundTable table in Records.OrderBy(table => table.Open(Topic.Element) is []))
            new ReferenceColumns(table, _known, hasEfforts).Propose();
        foreach (BoundTable table in Records.OrderBy(table => table.Item is not null))
        {
            new AmountColumns(table, Records, _known).Propose();
            new PinColumns(table).Propose();
            foreach (BoundColumn column in table.Columns)
                column.Of = column.SpeaksOfSubject ? DefaultSubject.Of(table, column, _known) : null;
            NameColumns.PreferKeys(table);
        }
    }

    private void ProposeLists(BoundTable table)
    {
        if (table is not { Item: not null, Element: not null })
            return;

        BoundColumn[] weights = [.. table.With(ColumnRole.Weight).Where(column => column.Of == Subject.Element)];
        if (weights is [] && table.WantedLayout is null or ReadingLayout.Rows)
            ItemRows.ProposeSpill(table);

        bool areListed = Records.Any(other => other.ListsElements);
        foreach ((int nth, BoundColumn column) in table.With(ColumnRole.Element).Index())
        {
            if (column.Separator is not null)
                continue;

            ReadingLayout? wanted = column.IsSettled ? table.WantedLayout : (ReadingLayout?)_options.Layout;
            if (_options.Layout is TableLayout.Pairs or TableLayout.Rows)
                column.Separator = "";
            else if (_options.ListSeparator is string separator)
                column.Separator = separator;
            else if (!areListed && wanted != ReadingLayout.Pairs)
                ListSurvey.Propose(table, column, weights.ElementAtOrDefault(nth), wanted == ReadingLayout.Lists);
        }
    }

    private void ProposeRows()
    {
        NoteRows notes = new(_known, _limits);
        _reading.Notes.ForEach(note => notes.Propose(note, isInTable: false));
        foreach (BoundTable table in _reading.UsedTables.Where(table => table.Id is not null))
            new RowSurvey(table, _known, _limits, _corrections)
            {
                Matrix = _matrices.GetValueOrDefault(table),
            }.Propose();

        foreach (BoundTable table in _reading.Tables.Where(table => table is { Used: null, Layout: null }).ToArray())
            ProposeSettings(table);
        _limits.ProposeLoneLimit();
        foreach (BoundRow row in _corrections.HasRows ? _reading.Rows : [])
            _corrections.Settle(row);
    }

    /// <summary>A sheet of settings is a table to the finder, and a list of notes to its author.</summary>
    private void ProposeSettings(BoundTable table)
    {
        Row[] rows = [table.Table.OwnHeader, .. table.Sample.Rows.Take(HeaderCandidate.FirstRows)];
        BoundRow[] limits =
        [
            .. rows.Select(row => new BoundRow(table.Table.Sheet, row))
                .Where(row => _limits.TryPropose(row, standsApart: true)),
        ];
        _reading.Notes.AddRange(limits);
        bool hasNothingElse = rows.Skip(1).All(row => row.FilledCount == 1 || limits.Any(limit => limit.Row == row));
        if (limits is not [] && hasNothingElse)
            _reading.Tables.Remove(table);
    }
}
