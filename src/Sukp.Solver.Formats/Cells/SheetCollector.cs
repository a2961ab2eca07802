using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Tables;
using Sukp.Solver.Formats.Workbooks;

namespace Sukp.Solver.Formats.Cells;

/// <summary>Takes the sheets of one file: says which to read, names them, and holds them to the limits together.</summary>
internal sealed partial class SheetCollector(Intake intake, string? fileName)
{
    private const int MaxSheets = 2_000;

    // Enough of a hidden sheet to see whether it holds a table.
    private const int HiddenRowsSeen = 20;

    // Shared strings, merged cells and repeated rows can make the text longer than its file, by this factor.
    private const int MaxGrowth = 3;

    private int _sheetCount;
    private bool _notedScale;
    private long _cells;
    private long _characters;

    /// <summary>How messages name the file.</summary>
    public string Place => fileName ?? "file";

    public Source Source => intake.Source;

    public InstanceLimits Limits => Source.Options.Limits;

    /// <summary>Null where the option 'sheet' leaves it out.</summary>
    public SheetFiller? TryStart(string tab)
    {
        string? continued = Continued(tab);
        if (!intake.Choice.IsMade || intake.Choice.Lists(tab) || continued is not null)
            return Start($"sheet {Excerpt.Of(tab)}", continued ?? tab);
        Source.Note(NameOf($"sheet {Excerpt.Of(tab)}"));
        return null;
    }

    public SheetFiller Start(string label, string? tab = null) => new(Add(NameOf(label), "row", tab), this);

    public Sheet Add(string? name, string rowWord, string? tab = null, char? delimiter = null)
    {
        if (++_sheetCount > MaxSheets)
            throw new LimitExceededException(Place, $"The file is over the limit of {MaxSheets:N0} sheets or tables.");
        Source.Sheets.Add(
            new(name, rowWord, Source.Texts, Source.Options.Cancellation) { Tab = tab, Delimiter = delimiter }
        );
        return Source.Sheets[^1];
    }

    public bool HasSeenEnough(SheetFiller filler, bool isHidden) =>
        filler.Sheet.RowCount > HiddenRowsSeen && LeavesOut(filler.Sheet, isHidden);

    public void Finish(SheetFiller filler, bool isHidden = false)
    {
        filler.Finish();
        Sheet sheet = filler.Sheet;
        if (!LeavesOut(sheet, isHidden))
            return;

        // A list for a menu is no plan.
        bool isTable = sheet.Rows.Count(row => row.FilledCount > 1) > 1 || sheet.Rows.Any(SummaryRows.StatesLimit);
        Source.Doubts.Prefers(
            new(DoubtCode.HiddenSheet, sheet.Name!, sheet.Tab!)
            {
                IsPlain = !isTable,
                Cells = sheet.Rows.Select(row => $"{row}"),
            },
            $"The sheet {Excerpt.Of(sheet.Tab)} is hidden. Is it part of the plan?",
            ("ignore", "No, leave it out"),
            ("read", "Yes, read it too")
        );
        Source.Note($"{sheet.Name}, which is hidden");
        Source.Sheets.Remove(sheet);
    }

    public void Count(Sheet sheet, long line, int cells, long characters)
    {
        if ((_cells += cells) > Limits.MaxCells || line > int.MaxValue)
            throw Limits.TooManyCells(sheet.Name!, line, cells);
        if ((_characters += characters) > MaxGrowth * Limits.MaxBodyBytes)
            throw Limits.TooManyBytes(sheet.Name!);
    }

    /// <summary>For a cell whose text is not quite what a person sees.</summary>
    public void NoteOn(Cell cell, string place)
    {
        if (cell.LostStruckText)
            Source.Note($"{place}: its struck-out words");
        if (cell.IsShownScaled && !_notedScale)
            Source.Note($"{place}: its format of thousands or millions. Such numbers are read in full");
        _notedScale |= cell.IsShownScaled;
    }

    public string NameOf(string label) => fileName is null ? label : $"{fileName}, {label}";

    [GeneratedRegex(@"^(?<first>.*) \([0-9]+\)\z")]
    private static partial Regex Numbered();

    private bool LeavesOut(Sheet sheet, bool isHidden) =>
        isHidden && !intake.Choice.IsMade && Source.Doubts.AnswerTo(DoubtCode.HiddenSheet, sheet.Tab!) != "read";

    /// <summary>A copy of "Plan" is named "Plan (2)" too. Only a full sheet goes on in the next.</summary>
    private string? Continued(string tab) =>
        Source.Sheets is [.., { RowCount: > 0 } last]
        && last.LineOf(last.RowCount - 1) == SheetWriter.MaxRows
        && Numbered().Match(tab).Groups["first"].Value == last.Tab
            ? last.Tab
            : null;
}
