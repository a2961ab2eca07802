using System.Text;
using Sukp.Solver.Formats.Tables;

namespace Sukp.Solver.Formats.Csv;

/// <summary>What the start of some delimited text shows.</summary>
/// <param name="Delimiters">One, unless several fit alike.</param>
/// <param name="Offset">Where the line is that reads best as a header.</param>
/// <param name="Score">How many basic things that line names.</param>
internal sealed record CsvStart(char[] Delimiters, int Offset, int Score)
{
    // Titles and notes above the header lie within these.
    private const int MaxLines = 200;

    public string FirstLine { get; private init; } = "";

    /// <summary>
    /// Known headers show the delimiter. Otherwise it is the one that parts most lines alike. CsvHelper's own detection
    /// takes a title or a decimal comma for evidence, and cannot say that two fit.
    /// </summary>
    public static CsvStart Of(ReadOnlySpan<byte> text)
    {
        string[] lines = [.. Encoding.Latin1.GetString(QuotedCells.MaskedStart(text)).Split('\r', '\n').Take(MaxLines)];
        int Agreement(char delimiter) =>
            lines.CountBy(line => line.Count(delimiter.Equals)).Max(alike => alike.Key == 0 ? 0 : alike.Value);

        IGrouping<int, char> fitting = "\t;,|".GroupBy(Agreement).MaxBy(alike => alike.Key)!;
        CsvStart best = new(fitting.Key == 0 ? [','] : [.. fitting], Offset: 0, Score: 0);
        for (int at = 0, offset = 0; at < lines.Length && best.Score < 4; offset += lines[at++].Length + 1)
        {
            string line = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(lines[at]));
            foreach (char delimiter in "\t;,|".Where(line.Contains))
            {
                if (
                    Heading.Score(line.Split(delimiter, StringSplitOptions.TrimEntries)) is > 1 and int score
                    && score > best.Score
                )
                    best = new([delimiter], offset, score);
            }
        }

        return best with
        {
            FirstLine = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(lines[0])),
        };
    }
}
