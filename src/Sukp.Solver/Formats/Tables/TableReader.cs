using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables;

/// <summary>Turns the tables of some sheets into one instance.</summary>
internal sealed class TableReader(Draft draft)
{
    private readonly TableEntries _entries = new(draft);
    private readonly List<Found> _found = [];
    private readonly List<IgnoredColumns> _ignored = [];

    public Instance Read(IReadOnlyList<Sheet> sheets)
    {
        FixedSheetReader fixedSheets = new(sheets, draft);
        Sheet[] others = [.. sheets.Where(sheet => !fixedSheets.Takes(sheet))];
        foreach (Sheet sheet in others)
            Find(sheet, alone: others.Length == 1);
        Check();

        // Knowing the elements tells a list from an id.
        foreach (Found found in _found.Where(found => found.IsReadable).OrderBy(found => found.Turn))
            Read(found);
        foreach (Found found in _found.Where(found => found is { Matrix: null, HasRelations: true }))
            new Relations(found.Table, found.Columns, _entries).Read();
        _ignored.ForEach(columns => columns.Warn(_entries));
        _entries.WarnOfItemsWithoutNeeds();

        string place = _found.First(found => found.Links).Table.Place;
        string[] numeric = [.. _ignored.SelectMany(columns => columns.Numeric)];
        foreach (ValuedIds valuedIds in (ValuedIds[])[_entries.Items, _entries.Elements])
            valuedIds.Close(
                place,
                numeric is []
                    ? ""
                    : $" If {Excerpt.List(numeric)} holds them, name it in the option '{valuedIds.ValueName}Column'."
            );
        fixedSheets.Read();
        return draft.Finish("Set the option 'capacity', or add a column of that name.", _entries.HasCapacity);
    }

    /// <summary>With the layout "rows" the first cells are items, and the header is optional.</summary>
    private static Table AsRows(Table table)
    {
        Heading[] headings = table.Headings();
        bool hasHeader = headings.FirstOrDefault()?.Role is Role.Item or Role.Name;
        string[] cells =
            hasHeader && headings.ElementAtOrDefault(1)?.Role == Role.Profit
                ? ["item", "profit", "element"]
                : ["item", "element"];
        Table plain = table with
        {
            Header = new Row(table.Header.Line, cells),
            Options = table.Options with { ItemColumn = null, ProfitColumn = null, ElementColumn = null },
        };
        if (hasHeader)
            return plain;

        HeaderCandidate? above = table.Sheet.HeaderCandidates.LastOrDefault(row => row.End < table.Offset);
        return plain with { Offset = above?.End ?? 0, RowCount = table.RowCount + 1 };
    }

    private void Find(Sheet sheet, bool alone)
    {
        TableFinder finder = new(sheet, draft.Options);
        foreach (Table table in finder.Find(alone))
        {
            Columns columns = new(table);
            bool isSide =
                !alone
                && (
                    columns is { Item: < 0, Slots: [{ Weight: >= 0 }] }
                    || (columns is { Profit: >= 0, Slots: [] } && table.Header.FilledCount == 2)
                );
            MatrixReader? matrix = draft.Options.Layout is null or TableLayout.Matrix ? new MatrixReader(table) : null;
            if (matrix is not null && (matrix.IsLikely || (draft.Options.Layout == TableLayout.Matrix && !isSide)))
                _found.Add(new Found(table, columns, matrix));
            else if (
                draft.Options.Layout == TableLayout.Rows
                && !isSide
                && columns is not { Slots: [{ Weight: >= 0 }, ..] }
                && AsRows(table) is Table rows
            )
                _found.Add(new Found(rows, new Columns(rows), null));
            else
                _found.Add(new Found(table, columns, null));

            if (!_found[^1].IsReadable)
                finder.Notes.AddRange([table.Header, .. table.Rows().Take(HeaderCandidate.FirstRows)]);
        }

        finder.Notes.ForEach(row => _entries.TryTakeCapacity(sheet, row));
        if (_found.Exists(found => found.Table.Sheet == sheet && found.Links) && sheet.Delimiter is not null)
            draft.Numbers.PointIsUsual = sheet.Delimiter is ',' or '|';
    }

    private void Check()
    {
        string[] headers =
        [
            .. _found.SelectMany(found => found.Table.Header.Cells).Where(cell => cell != "").Distinct(),
        ];
        foreach ((Role role, string option, string? header) in draft.Options.Columns)
        {
            bool isFound = _found.Exists(found =>
                found.Matrix is not null
                || found.Columns.Headings.Any(heading => heading.Role == role && heading.Clarity == Clarity.Option)
            );
            if (header is not null && !isFound && draft.Options.Layout != TableLayout.Rows)
                throw new InvalidInputException(
                    option,
                    $"Expected one of the headers {Excerpt.List(headers)}, found {Excerpt.Of(header)}."
                )
                {
                    Headers = headers,
                };
        }

        foreach (Found found in _found.Where(found => found.Matrix is null && found.IsReadable))
        {
            if (found.Columns.Faults.FirstOrDefault() is string fault)
                throw new InvalidInputException(found.Table.Place, fault) { Headers = headers };
        }

        if (!_found.Exists(found => found.Links))
        {
            string missing = _found.Exists(found => found.Columns.Item >= 0)
                ? "a column of elements beside the items"
                : "columns of items and of elements";
            throw new InvalidInputException(
                _found.FirstOrDefault()?.Table.Place ?? "line 1",
                $"Expected JSON, benchmark text, or a table with {missing}; found the headers {Excerpt.List(headers)}. "
                    + "Name yours in the options 'itemColumn', 'profitColumn', 'elementColumn' and 'weightColumn'. "
                    + "If each row is an item and then its elements, set 'layout' to rows."
            )
            {
                Headers = headers,
            };
        }

        CheckSheets();
    }

    private void CheckSheets()
    {
        string[] tabs =
        [
            .. _found
                .Where(found => found.Matrix is not null || found.Columns.Links)
                .Select(found => found.Table.Sheet.FirstTab)
                .OfType<string>()
                .Distinct(),
        ];
        if (tabs.Length > 1 && draft.Options.Sheet is null)
            draft.Report(
                "sheet",
                $"The sheets {Excerpt.List(tabs)} each say what items need. List those to read in the option 'sheet', "
                    + "with commas between."
            );
        if (_found.FindAll(found => found.IsReadable) is [Found only] && only.Table.RowCount == 0)
            draft.Report(only.Table.Place, "Expected rows below the header, found none.");

        foreach (Table table in _found.Where(found => !found.IsReadable).Select(found => found.Table))
        {
            if (
                table
                    .Rows()
                    .Take(HeaderCandidate.FirstRows)
                    .Any(row => row.FilledCount > 1 && SummaryRows.CapacityIn(row) is null)
            )
                draft.Warn(
                    table.Place,
                    $"The table headed {Excerpt.List(table.Header.Cells.Where(cell => cell != ""))} was ignored. "
                        + "To use it, name its columns in the options."
                );
        }
    }

    private void Read(Found found)
    {
        if (found.Matrix is not null)
        {
            draft.Tables.Add(found.Matrix.Read(_entries));
            return;
        }

        RecordReader reader = new(found.Table, found.Columns, _entries);
        draft.Tables.Add(reader.Read());
        _ignored.Add(reader.Ignored);
        _entries.ElementsAreListed |= found.Columns is { Item: < 0, Slots: [{ Weight: >= 0 }, ..] };
    }

    private sealed record Found(Table Table, Columns Columns, MatrixReader? Matrix)
    {
        public bool Links => Matrix is not null || Columns.Links || Columns.AnyOf is [_, ..];

        public bool HasRelations => Columns is { Requires: >= 0 } or { AnyOf: [_, ..] };

        /// <summary>Those that give values go first.</summary>
        public int Turn =>
            Links ? 3
            : Columns.Item >= 0 ? 1
            : Columns.Slots[0].Weight >= 0 ? 0
            : 2;

        public bool IsReadable =>
            Links
            || HasRelations
            || Columns is { Item: >= 0, Profit: >= 0 } or { Item: < 0, Slots: [{ Weight: >= 0 }, ..] };
    }
}
