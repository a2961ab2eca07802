using System.Text;
using Sukp.Solver.Formats.Csv;

namespace Sukp.Solver.Formats.Markdown;

/// <summary>A part of a Markdown file.</summary>
/// <param name="Bytes">Where it is, without its fences.</param>
/// <param name="LinesAbove">How many lines of the file come before it.</param>
/// <param name="Language">What its fence calls it, in lower case. Null for the text between fences.</param>
internal sealed record MarkdownBlock(Range Bytes, int LinesAbove, string? Language)
{
    /// <summary>A fence around a program or a command holds no data.</summary>
    public bool MayHoldData =>
        Language
            is ""
                or "csv"
                or "tsv"
                or "psv"
                or "json"
                or "jsonc"
                or "jsonl"
                or "ndjson"
                or "md"
                or "markdown"
                or "text"
                or "txt"
                or "plain"
                or "plaintext"
                or "table"
                or "html";
}

/// <summary>Splits Markdown at its code fences, in which chat assistants and wikis hand out tables.</summary>
internal static class Fences
{
    // Each block becomes a sheet, with a buffer in memory.
    private const int MaxBlocks = 1_000;

    // Longer than any fence with its language and a file's name.
    private const int MaxFenceBytes = 200;

    /// <summary>Empty where no fence opens near the start, outside any quoted cell.</summary>
    public static List<MarkdownBlock> Split(ReadOnlySpan<byte> text, string place)
    {
        List<MarkdownBlock> blocks = [];
        if (!HasFence(QuotedCells.MaskedStart(text)))
            return blocks;

        (int start, int linesAbove, int line) = (0, 0, 0);
        (string Marks, string Language)? open = null;
        foreach (Range range in text.Split((byte)'\n'))
        {
            line++;
            if (FenceIn(text[range]) is not (string marks, string language))
                continue;
            if (open is not null && (language != "" || !marks.StartsWith(open.Value.Marks, StringComparison.Ordinal)))
                continue;
            if (blocks.Count == MaxBlocks)
                throw new LimitExceededException(place, $"The file is over the limit of {MaxBlocks:N0} fences.");

            blocks.Add(new MarkdownBlock(start..range.Start, linesAbove, open?.Language));
            (start, linesAbove) = (Math.Min(range.End.Value + 1, text.Length), line);
            open = open is null ? (marks, language) : null;
        }

        if (open is not null)
            throw new InvalidInputException(
                place,
                $"The fence on line {linesAbove} is never closed: the file is cut short. Copy all of it."
            );

        blocks.Add(new MarkdownBlock(start.., linesAbove, Language: null));
        return blocks;
    }

    private static bool HasFence(ReadOnlySpan<byte> text)
    {
        foreach (Range range in text.Split((byte)'\n'))
        {
            // A longer row of tildes is more likely the underline of a title.
            if (FenceIn(text[range]) is ("~~~" or ['`', ..], _))
                return true;
        }

        return false;
    }

    private static (string Marks, string Language)? FenceIn(ReadOnlySpan<byte> line)
    {
        line = line.Trim(" \t\r"u8);
        if (line.Length > MaxFenceBytes || !(line.StartsWith("```"u8) || line.StartsWith("~~~"u8)))
            return null;

        string fence = Encoding.UTF8.GetString(line);
        string info = fence.TrimStart(fence[0]);
        string language = string.Concat(info.TrimStart().TakeWhile(char.IsAsciiLetter)).ToLowerInvariant();
        return info.Contains(fence[0]) ? null : (fence[..^info.Length], language);
    }
}
