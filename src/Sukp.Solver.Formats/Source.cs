using Sukp.Solver.Formats.Cells;

namespace Sukp.Solver.Formats;

/// <summary>One upload as it is read: its cells, what the user said of them, and what is still to ask or to tell.</summary>
internal sealed class Source
{
    // More of either would bury the first.
    private const int MaxWarnings = 20;
    private const int MaxNotes = 100;

    public Source(ReadOptions options)
    {
        (Options, Said) = (options, options.AsReading());
        Doubts = new(Said.Choices);
    }

    public ReadOptions Options { get; }

    /// <summary>The reading that was sent, with the options and the choices laid over it.</summary>
    public Reading Said { get; }

    public Doubts Doubts { get; }

    public Texts Texts => field ??= new();

    public List<Sheet> Sheets { get; } = [];

    /// <summary>What was plainly no part of the question.</summary>
    public List<string> Unused { get; } = [];

    /// <summary>Only a file that is an instance by itself has any.</summary>
    public List<string> Warnings { get; } = [];

    public void Note(string unused) => Add(Unused, unused, MaxNotes, "Further unused cells are not listed.");

    public void Warn(string place, string message) =>
        Add(Warnings, $"{place}: {message}", MaxWarnings, "Further warnings are left out.");

    /// <summary>The first row with this text in a cell.</summary>
    public string PlaceOf(string text)
    {
        int code = Texts.CodeOf(text);
        foreach (Sheet sheet in code < 0 ? [] : Sheets)
        {
            for (int row = 0; row < sheet.RowCount; row++)
            {
                if (Enumerable.Range(0, sheet.WidthOf(row)).Any(column => sheet.CodeAt(row, column) == code))
                    return sheet.PlaceOf(sheet.LineOf(row));
            }
        }

        return "file";
    }

    private static void Add(List<string> lines, string line, int most, string last)
    {
        if (lines.Count < most && !lines.Contains(line))
            lines.Add(lines.Count == most - 1 ? last : line);
    }
}
