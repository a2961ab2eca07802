using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Html;

namespace Sukp.Solver.Formats.Markdown;

/// <summary>A code fence, in which chat assistants and wikis hand out tables.</summary>
/// <param name="Text">What it holds.</param>
/// <param name="Line">The line that opens it.</param>
/// <param name="Language">What it calls its text, in lower case.</param>
internal sealed record Fence(string Text, int Line, string Language)
{
    private static readonly string[] DataLanguages =
        "|csv|tsv|psv|json|jsonc|jsonl|ndjson|md|markdown|text|txt|plain|plaintext|table|html".Split('|');

    /// <summary>A fence around a program or a command holds no data.</summary>
    public bool MayHoldData => DataLanguages.Contains(Language);

    /// <summary>One line is a command or a remark, unless it is JSON.</summary>
    public bool IsRemark => !Text.Trim().Contains('\n') && Text.TrimStart() is not ['{' or '[', ..];
}

/// <summary>Parts Markdown into its fences and the lines around them, and leaves out its comments.</summary>
internal sealed partial class MarkdownFile
{
    // Each fence becomes a sheet, with a buffer in memory.
    private const int MaxFences = 500;

    public MarkdownFile(ReadOnlySpan<byte> utf8, string place)
    {
        Markup.CheckSize(utf8.Length, place);
        string text = Encoding.UTF8.GetString(utf8).Replace("\r\n", "\n").Replace('\r', '\n');
        Lines = text.Split('\n');
        MarkdownPipelineBuilder blocksOnly = new();
        blocksOnly.InlineParsers.Clear();
        foreach (LeafBlock block in Parse(text, blocksOnly.Build(), place).Descendants<LeafBlock>())
        {
            if (block is HtmlBlock { Type: HtmlBlockType.Comment })
                Replace(block.Line, block.Lines.Count, line: null);
            else if (block is FencedCodeBlock fence)
                Add(fence, place);
        }
    }

    /// <summary>Null within a comment, and empty within a fence.</summary>
    public string?[] Lines { get; }

    public List<Fence> Fences { get; } = [];

    /// <summary>Near the start, and outside any quoted cell.</summary>
    public static bool MayHaveFences(ReadOnlySpan<byte> text) =>
        Opening().IsMatch(Encoding.UTF8.GetString(QuotedCells.MaskedStart(text)));

    public static MarkdownDocument Parse(string text, MarkdownPipeline pipeline, string place)
    {
        try
        {
            return Markdig.Markdown.Parse(text, pipeline);
        }
        catch (ArgumentException)
        {
            throw new LimitExceededException(
                place,
                $"The file is over the limit of {pipeline.MaximumNestingDepth} levels."
            );
        }
    }

    // A longer row of tildes is more likely the underline of a title.
    [GeneratedRegex(@"^[ \t]*(```+[^`\n]*|~~~[^~\n]*)$", RegexOptions.Multiline)]
    private static partial Regex Opening();

    private void Add(FencedCodeBlock fence, string place)
    {
        if (fence.ClosingFencedCharCount == 0)
            throw new InvalidInputException(
                place,
                $"The fence on line {fence.Line + 1} is never closed: the file is cut short. Copy all of it."
            );
        if (Fences.Count == MaxFences)
            throw new LimitExceededException(place, $"The file is over the limit of {MaxFences} fences.");

        string language = string.Concat(fence.Info?.TakeWhile(char.IsAsciiLetter) ?? []).ToLowerInvariant();
        Fences.Add(new Fence($"{fence.Lines}\n", fence.Line + 1, language));
        Replace(fence.Line, fence.Lines.Count + 2, "");
    }

    private void Replace(int first, int count, string? line) =>
        Array.Fill(Lines, line, first, Math.Min(count, Lines.Length - first));
}
