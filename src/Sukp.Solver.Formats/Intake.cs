using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Html;
using Sukp.Solver.Formats.Json;
using Sukp.Solver.Formats.Markdown;
using Sukp.Solver.Formats.Tables;
using Sukp.Solver.Formats.Tables.Applying;
using Sukp.Solver.Formats.Text;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>
/// The files of one upload on their way to an instance: first into sheets of cells, unless one is an instance by
/// itself.
/// </summary>
internal sealed class Intake(ReadOptions options) : IDisposable
{
    private readonly List<(Spool Content, string Name)> _files = [];
    private readonly List<Spool> _owned = [];
    private Reading? _proposal;
    private long _bytes;

    private delegate Instance Reader(ReadOnlySpan<byte> text, Draft draft);

    /// <summary>Refuses whatever is not JSON, with JSON's messages.</summary>
    public bool JsonOnly { get; init; }

    public Source Source { get; } = new(options);

    public SheetChoice Choice => field ??= new(Source.Said.Sheet);

    public void Add(Stream stream, string name)
    {
        _owned.Add(new Spool(options.Limits));
        _owned[^1].Fill(stream);
        Add(_owned[^1], name);
    }

    /// <summary>The caller keeps the spool.</summary>
    public void Add(Spool content, string name) => _files.Add((content, name));

    /// <exception cref="DoubtException">Something is open, and this is no preview.</exception>
    public ReadResult Read()
    {
        (Instance Instance, string? Format) read;
        try
        {
            read = Open() is (Instance whole, string format) ? (whole, format) : (ReadTables(), null);
        }
        catch (InvalidInputException) when (Source.Doubts.Open.Count > 0)
        {
            // The fault may come of taking a wrong answer for a question that is open.
            read = (new InstanceBuilder().Build(), null);
        }
        catch (InvalidInputException fault)
        {
            fault.Proposal = _proposal;
            throw;
        }

        if (Source.Doubts.Open.Count > 0 && !options.IsPreview)
            throw new DoubtException(Source.Doubts.Open) { Proposal = _proposal };
        Source.Warnings.ForEach(warning => options.OnWarning?.Invoke(warning));
        Source.Unused.ForEach(place => options.OnUnused?.Invoke(place));
        return new(read.Instance, read.Format, Source.Warnings)
        {
            Proposal = _proposal,
            Said = _proposal is null
                ? null
                : Source.Said with
                {
                    Tables = [.. Source.Said.Tables.Where(table => table.SaysSomething)],
                },
            Unused = Source.Unused,
            Doubts = Source.Doubts.Open,
        };
    }

    /// <summary>Null where the files gave sheets.</summary>
    public (Instance, string)? Open()
    {
        (Instance, string)? whole = null;
        foreach ((Spool content, string name) in _files)
        {
            whole = Open(content, _files.Count > 1 ? Excerpt.Of(name)[1..^1] : null);
            content.Unmap();
        }
        Choice.CheckThatAllExist();
        return whole;
    }

    public void Dispose() => _owned.ForEach(spool => spool.Dispose());

    private (Instance, string)? Open(Spool content, string? name)
    {
        using Spool? expanded = Gzip.TryExpand(content, options.Limits);
        Spool plain = expanded ?? content;
        if (_files.Count > 1 && (_bytes += plain.Length) > options.Limits.MaxBodyBytes)
            throw options.Limits.TooManyBytes("body");

        SheetCollector sheets = new(this, name);
        if (JsonOnly || !WorkbookSheets.IsBinary(plain.Span))
            return OpenText(plain, name, sheets);
        WorkbookSheets.AddBinary(plain, sheets);
        return null;
    }

    private (Instance, string)? OpenText(Spool file, string? name, SheetCollector sheets)
    {
        if (!JsonOnly)
            ForeignFormats.Refuse(file.Span, sheets.Place);
        using Spool? page = JsonOnly ? null : WebArchive.TryUnwrap(file, sheets.Place, options.Limits);
        using Spool? transcoded = TextDecoding.TryTranscode(page ?? file, Source);
        ReadOnlySpan<byte> text = TextDecoding.Trim((transcoded ?? page ?? file).Span);
        ReadOnlySpan<byte> start = text.TrimStart(" \t\r\n"u8);
        if (start.IsEmpty)
            throw new InvalidInputException(name ?? "line 1", "Expected an instance, found an empty file.");

        if (JsonOnly || start[0] == '{')
            return OpenBlock(text, name, linesAbove: 0, sheets);
        if (WorkbookSheets.IsXml(start))
            WorkbookSheets.AddXml(start, sheets);
        else if (HtmlPage.Recognises(start) && !(start.StartsWith("<!--"u8) && RuledSheet.Recognises(text)))
            new HtmlPage(sheets).Read(start);
        else if (start.StartsWith("<?xml"u8))
            throw ForeignFormats.Refusal(sheets.Place);
        else if (MarkdownFile.MayHaveFences(text) && new MarkdownFile(text, sheets.Place) is { Fences: not [] } fenced)
            return OpenFenced(fenced, name, sheets);
        else
            return OpenBlock(text, name, linesAbove: 0, sheets);
        return null;
    }

    private (Instance, string)? OpenFenced(MarkdownFile markdown, string? name, SheetCollector sheets)
    {
        RuledSheet.Add(markdown.Lines, name, linesAbove: 0, sheets);
        bool isAlone =
            markdown.Fences.Count(fence => fence is { MayHoldData: true, IsRemark: false }) == 1
            && !RuledSheet.HasTable(markdown.Lines);
        (Instance, string)? whole = null;
        foreach (Fence fence in markdown.Fences)
        {
            if (!fence.MayHoldData)
                Source.Note($"{sheets.NameOf($"line {fence.Line}")}: a fence of {fence.Language}");
            else if (fence.IsRemark)
                RuledSheet.Add([fence.Text], name, fence.Line, sheets);
            else if (fence.Language == "html")
                new HtmlPage(sheets).Read(Encoding.UTF8.GetBytes(fence.Text));
            else
                whole = OpenBlock(Encoding.UTF8.GetBytes(fence.Text), name, fence.Line, sheets, isAlone);
        }

        return whole;
    }

    /// <summary>For a file of text, or for what one of its fences holds.</summary>
    private (Instance, string)? OpenBlock(
        ReadOnlySpan<byte> text,
        string? name,
        int linesAbove,
        SheetCollector sheets,
        bool isAlone = true
    )
    {
        ReadOnlySpan<byte> start = text.TrimStart(" \t\r\n"u8);
        string? place = isAlone ? name : sheets.NameOf($"the fence on line {linesAbove}");
        CsvStart? csv = JsonOnly || start[0] == '{' ? null : CsvStart.Of(text);
        if (csv is null || JsonShapes.Starts(start, csv.Score > 1))
            return JsonShapes.TryAddSheets(sheets, text, place)
                ? null
                : ReadWhole(text, place, "json", JsonInstanceReader.Read);
        if (Source.Said.Layout is null && csv.Score < 4 && BenchmarkTextReader.Recognises(text))
            return ReadWhole(text, place, "text", BenchmarkTextReader.Read);

        if (RuledSheet.Recognises(text))
            RuledSheet.Add(new MarkdownFile(text, sheets.Place).Lines, name, linesAbove, sheets);
        else
            CsvSheet.Add(text, csv, name, linesAbove, sheets);
        return null;
    }

    private (Instance, string) ReadWhole(ReadOnlySpan<byte> text, string? name, string format, Reader read) =>
        name is null
            ? (Settle(text, read), format)
            : throw new InvalidInputException(name, "This file is a whole instance, not a table. Send it alone.");

    private Instance ReadTables()
    {
        Survey survey = new(Source);
        try
        {
            survey.Run();
            Instance instance = Settle([], (_, draft) => new Application(survey, draft).Run());
            Proposal.NoteUnused(survey);
            return instance;
        }
        finally
        {
            _proposal = Proposal.Of(survey);
            options.OnReading?.Invoke(_proposal);
        }
    }

    /// <summary>Reads again where later numbers showed how to take earlier, doubtful ones.</summary>
    private Instance Settle(ReadOnlySpan<byte> text, Reader read)
    {
        Draft draft = new(Source);
        try
        {
            Instance instance = read(text, draft);
            if (!draft.Numbers.NeedsSecondReading)
                return instance;
        }
        catch (InvalidInputException fault)
            when (fault is not LimitExceededException && draft.Numbers.NeedsSecondReading)
        {
            // The doubtful values may have caused the faults; the second reading tells.
        }

        return read(text, new Draft(Source, draft.Numbers.Settled(Source)));
    }
}
