using System.Text.RegularExpressions;
using Sukp.Solver.Formats.Workbooks;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// Takes the sheets of one file: says which to read, names them, and holds them to the limits together. Each joins
/// the list before it is filled, so that the list's owner disposes it whatever happens.
/// </summary>
internal sealed partial class SheetCollector(
    List<Sheet> sheets,
    string? fileName,
    SheetChoice choice,
    ReadOptions options
)
{
    // Each sheet keeps some rows and a buffer in memory.
    private const int MaxSheets = 2_000;

    // More would bury the other warnings.
    private const int MaxStruckWarnings = 5;

    // Shared strings, merged cells and repeated rows can make the text longer than its file, by this factor.
    private const int MaxGrowth = 3;

    private int _sheetCount;
    private int _struckWarnings;
    private bool _warnedOfScale;
    private long _cells;
    private long _characters;

    /// <summary>How messages name the file.</summary>
    public string Place => fileName ?? "file";

    public ReadOptions Options => options;

    /// <summary>Null where the option 'sheet' leaves it out.</summary>
    public SheetFiller? TryStart(string tab)
    {
        string firstTab = Continues(tab) ? sheets[^1].FirstTab! : tab;
        if (!choice.IsMade || choice.Lists(tab) || firstTab != tab)
            return Start($"sheet {Excerpt.Of(tab)}", tab, firstTab);

        if (FixedSheet.Conditions.Any(sheet => SheetChoice.AreOneName(sheet.Name, tab)))
            WarnOfUnread(tab, "It was not read, and an answer may break what it says.");
        return null;
    }

    /// <summary>For a table with no name of its own.</summary>
    public SheetFiller Start(string label) => Start(label, tab: null, firstTab: null);

    /// <summary>A hidden sheet is read only where the option 'sheet' names it.</summary>
    public bool LeavesOut(bool isHidden) => isHidden && !choice.IsMade;

    /// <summary>Of a hidden sheet, only so much need be read as shows whether it holds a table.</summary>
    public bool HasSeenEnough(SheetFiller filler, bool isHidden) => LeavesOut(isHidden) && filler.Sheet.RowCount > 1;

    public void Finish(SheetFiller filler, bool isHidden = false)
    {
        filler.Finish();
        if (HasSeenEnough(filler, isHidden))
            WarnOfUnread(filler.Sheet.Tab!, "It is hidden, and was not read.");
        if (LeavesOut(isHidden))
        {
            sheets.Remove(filler.Sheet);
            filler.Sheet.Dispose();
        }
    }

    public void Count(Sheet sheet, long line, int cells, long characters)
    {
        if ((_cells += cells) > options.Limits.MaxCells || line > int.MaxValue)
            throw options.Limits.TooManyCells(sheet.Name!, line, cells);
        if ((_characters += characters) > MaxGrowth * options.Limits.MaxBodyBytes)
            throw options.Limits.TooManyBytes(sheet.Name!);
    }

    /// <summary>For a cell whose text is not quite what a person sees.</summary>
    public void WarnOf(Cell cell, string place)
    {
        if (cell.LostStruckText && ++_struckWarnings <= MaxStruckWarnings)
            options.OnWarning?.Invoke(
                $"{place}: A part of its text is struck out, and was left out. It was read as {Excerpt.Of(cell.Text)}."
                    + (_struckWarnings == MaxStruckWarnings ? " Further such cells are not named." : "")
            );
        if (cell.IsShownScaled && !_warnedOfScale)
            options.OnWarning?.Invoke(
                $"{place}: Its format shows thousands or millions. Such numbers were read in full, this one as "
                    + $"{Excerpt.Of(cell.Text)}, so give a capacity or a target in full too."
            );
        _warnedOfScale |= cell.IsShownScaled;
    }

    public string NameOf(string label) => fileName is null ? label : $"{fileName}, {label}";

    [GeneratedRegex(@"^(?<first>.*) \([0-9]+\)\z")]
    private static partial Regex Numbered();

    private SheetFiller Start(string label, string? tab, string? firstTab)
    {
        if (++_sheetCount > MaxSheets)
            throw new LimitExceededException(Place, $"The file is over the limit of {MaxSheets:N0} sheets or tables.");

        sheets.Add(new Sheet(NameOf(label), "row", options.Limits) { Tab = tab, FirstTab = firstTab });
        return new SheetFiller(sheets[^1], this);
    }

    /// <summary>A copy of "Plan" is named "Plan (2)" too. Only a full sheet goes on in the next.</summary>
    private bool Continues(string tab) =>
        sheets is [.., { LastLine: SheetWriter.MaxRows, FirstTab: string first }]
        && Numbered().Match(tab) is { Success: true } name
        && name.Groups["first"].Value == first;

    private void WarnOfUnread(string tab, string cause) =>
        options.OnWarning?.Invoke(
            $"{NameOf($"sheet {Excerpt.Of(tab)}")}: {cause} To read it, list it with the others in the option 'sheet'."
        );
}
