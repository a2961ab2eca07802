using System.Text;
using System.Text.RegularExpressions;

namespace Sukp.Solver.Formats.Cells;

/// <summary>Gathers a cell's text from runs, some of which may be struck out or raised.</summary>
internal sealed partial class RichText
{
    // What is left between the entries of a list when they are struck out.
    private static readonly char[] Separators = [' ', '\u00a0', '\t', '\r', '\n', ',', ';', '|'];

    private readonly StringBuilder _all = new();
    private readonly StringBuilder _aside = new();
    private StringBuilder? _kept;

    public int Length => _all.Length + _aside.Length;

    public void Append(ReadOnlySpan<char> run, bool isStruck, bool isRaised = false)
    {
        // Text beyond the limit is not needed to refuse its row.
        if (Length > SheetFiller.MaxRowLength)
            return;

        if (isRaised && Exponent().IsMatch(run) && EndsInTen())
        {
            // 10³ is a thousand, or ten with a footnote. Written so, it is no number, and is refused as one.
            run = $"^{run}";
        }
        else if (isRaised && FootnoteMark().IsMatch(run))
        {
            AppendAside(run);
            return;
        }

        if (isStruck && !run.IsWhiteSpace())
            _kept ??= new StringBuilder().Append(_all);
        else
            _kept?.Append(run);
        _all.Append(run);
    }

    /// <summary>For a footnote's mark or an icon, which is the cell's text only where it has no other.</summary>
    public void AppendAside(ReadOnlySpan<char> run) => _aside.Append(run);

    /// <summary>The cell so far. The next run starts another.</summary>
    public Cell Take()
    {
        (string all, string? kept) = (_all.ToString().Trim(), _kept?.ToString().Trim(Separators));
        all = all == "" ? _aside.ToString().Trim() : all;
        _all.Clear();
        _aside.Clear();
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

    [GeneratedRegex(@"^[-−]?[0-9]+\s*\z")]
    private static partial Regex Exponent();

    // Raised words, as in 1st, are text.
    [GeneratedRegex(@"^\s*\[|^(?!.*\p{L}{2})\s*\S")]
    private static partial Regex FootnoteMark();

    private bool EndsInTen() =>
        _all is [.., '1', '0'] && (_all.Length == 2 || _all[^3] is not ((>= '0' and <= '9') or '.' or ','));
}
