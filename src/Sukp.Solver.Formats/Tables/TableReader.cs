using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Tables.Applying;
using Sukp.Solver.Formats.Tables.Proposing;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables;

/// <summary>
/// Turns the tables of some sheets into one instance, in two steps: propose a reading, then apply it.
/// </summary>
internal sealed class TableReader
{
    private readonly IReadOnlyList<Sheet> _sheets;
    private readonly BoundReading _bound;

    public TableReader(IReadOnlyList<Sheet> sheets, ReadOptions options)
    {
        _sheets = sheets;
        FixedSheetReader fixedSheets = new(sheets, new Draft(options));
        _bound = Proposal.Of([.. sheets.Where(sheet => !fixedSheets.Takes(sheet))], options);
        Reading proposed = _bound.ToReading();
        Reading = proposed with { Tables = [.. proposed.Tables, .. fixedSheets.Tables] };
    }

    public Reading Reading { get; }

    public Instance Read(Draft draft)
    {
        ReadingCheck.Run(_bound, draft);
        TableEntries entries = new(draft);
        new Application(_bound, entries).Run();
        new FixedSheetReader(_sheets, draft).Read();
        return draft.Finish("Set the option 'capacity', or add a column of that name.", entries.Limits.HasCapacity);
    }
}
