using System.Text;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Cells;

/// <summary>Gathers a cell's text from runs, some of which may be struck out.</summary>
internal sealed partial class RichText
{
    // What is left between the entries of a list when they are struck out.
    private static readonly char[] Separators = [' ', '\u00a0', '\t', '\r', '\n', ',', ';', '|'];

    private readonly StringBuilder _all = new();
    private StringBuilder? _kept;

    public int Length => _all.Length;

    public void Append(ReadOnlySpan<char> run, bool isStruck)
    {
        // Text beyond the limit is not needed to refuse its row.
        if (_all.Length > SheetFiller.MaxRowLength)
            return;

        if (isStruck && !run.IsWhiteSpace())
            _kept ??= new StringBuilder().Append(_all);
        else
            _kept?.Append(run);
        _all.Append(run);
    }

    /// <summary>The cell so far. The next run starts another.</summary>
    public Cell Take()
    {
        (string all, string? kept) = (_all.ToString().Trim(), _kept?.ToString().Trim(Separators));
        _all.Clear();
        _kept = null;
        return kept switch
        {
            null => new Cell(all),
            "" => new Cell(all) { IsStruckOut = true },
            _ => new Cell(DoubledSeparator().Replace(kept, "$1").Trim()) { LostStruckText = true },
        };
    }

    [GeneratedRegex(@"([,;|\n])(?> *\1)+")]
    private static partial Regex DoubledSeparator();
}
