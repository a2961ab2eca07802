using System.Text;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Html;
using Sukp.Solver.Formats.Json;
using Sukp.Solver.Formats.Markdown;
using Sukp.Solver.Formats.Tables;
using Sukp.Solver.Formats.Text;
using Sukp.Solver.Formats.Workbooks;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>
/// The files of one upload on their way to an instance: first into sheets of cells, unless one is an instance by
/// itself.
/// </summary>
internal sealed class Intake : IDisposable
{
    private readonly ReadOptions _options;
    private readonly Action<string>? _onWarning;
    private readonly List<string> _warnings = [];
    private readonly List<(Spool Content, string Name)> _files = [];
    private readonly List<Spool> _owned = [];
    private readonly List<Sheet> _sheets = [];
    private long _bytes;
    private int _openedCount;

    public Intake(ReadOptions options) =>
        (_options, _onWarning) = (options with { OnWarning = _warnings.Add }, options.OnWarning);

    private delegate Instance Reader(ReadOnlySpan<byte> text, Draft draft);

    /// <summary>Refuses whatever is not JSON, with JSON's messages.</summary>
    public bool JsonOnly { get; init; }

    private SheetChoice Choice => field ??= new(_options.Sheet);

    public void Add(Stream stream, string name)
    {
        _owned.Add(new Spool(_options.Limits));
        _owned[^1].Fill(stream);
        Add(_owned[^1], name);
    }

    /// <summary>The caller keeps the spool.</summary>
    public void Add(Spool content, string name) => _files.Add((content, name));

    public ReadResult Read()
    {
        ReadResult? reading = null;
        foreach ((Spool content, string name) in _files)
            reading = Open(content, _files.Count > 1 ? Excerpt.Of(name)[1..^1] : null);

        reading ??= ReadTables();
        _warnings.ForEach(warning => _onWarning?.Invoke(warning));
        foreach (string place in reading.Unused)
            _options.OnUnused?.Invoke(place);
        return reading;
    }

    /// <summary>Only opens the files, for a caller that wants their cells. The intake keeps the sheets.</summary>
    public (IReadOnlyList<Sheet> Sheets, IReadOnlyList<string> Warnings) OpenSheets()
    {
        _files.ForEach(file => Open(file.Content, _files.Count > 1 ? file.Name : null));
        return (_sheets, _warnings);
    }

    public void Dispose()
    {
        _sheets.ForEach(sheet => sheet.Dispose());
        _owned.ForEach(spool => spool.Dispose());
    }

    private static bool StatesCapacity(Row row) => SummaryRows.CapacityIn(row) is not null;

    /// <summary>Null where the file gave sheets.</summary>
    private ReadResult? Open(Spool content, string? name)
    {
        using Spool? expanded = Gzip.TryExpand(content, _options.Limits);
        Spool plain = expanded ?? content;
        if (_files.Count > 1 && (_bytes += plain.Length) > _options.Limits.MaxBodyBytes)
            throw _options.Limits.TooManyBytes("body");

        SheetCollector sheets = new(_sheets, name, Choice, _options);
        ReadResult? whole = null;
        if (!JsonOnly && WorkbookSheets.IsBinary(plain.Span))
            WorkbookSheets.AddBinary(plain, sheets);
        else
            whole = OpenText(plain, name, sheets);

        if (++_openedCount == _files.Count)
            Choice.CheckThatAllExist();
        return whole;
    }

    private ReadResult? OpenText(Spool file, string? name, SheetCollector sheets)
    {
        if (!JsonOnly)
            ForeignFormats.Refuse(file.Span, sheets.Place);

        using Spool? page = JsonOnly ? null : WebArchive.TryUnwrap(file, sheets.Place, _options.Limits);
        using Spool? transcoded = TextDecoding.TryTranscode(page ?? file, _options);
        ReadOnlySpan<byte> text = TextDecoding.Trim((transcoded ?? page ?? file).Span);
        ReadOnlySpan<byte> start = text.TrimStart(" \t\r\n"u8);
        if (start.IsEmpty)
            throw new InvalidInputException(name ?? "line 1", "Expected an instance, found an empty file.");
        if (JsonOnly || start[0] == '{')
            return OpenBlock(text, name, linesAbove: 0, sheets);

        if (WorkbookSheets.IsXml(start))
            WorkbookSheets.AddXml(start, sheets);
        else if (HtmlPage.Recognises(start) && !(start.StartsWith("<!--"u8) && RuledSheet.Recognises(text)))
            new HtmlPage(sheets, StatesCapacity).Read(start);
        else if (start.StartsWith("<?xml"u8))
            throw ForeignFormats.Refusal(sheets.Place);
        else if (
            MarkdownFile.MayHaveFences(text) && new MarkdownFile(text, sheets.Place) is { Fences: not [] } markdown
        )
            return OpenFenced(markdown, name, sheets);
        else
            return OpenBlock(text, name, linesAbove: 0, sheets);
        return null;
    }

    private ReadResult? OpenFenced(MarkdownFile markdown, string? name, SheetCollector sheets)
    {
        AddRuled(markdown.Lines, name, linesAbove: 0, sheets);
        bool isAlone =
            markdown.Fences.Count(fence => fence is { MayHoldData: true, IsRemark: false }) == 1
            && !RuledSheet.HasTable(markdown.Lines);
        ReadResult? whole = null;
        foreach (Fence fence in markdown.Fences)
        {
            if (fence is { IsRemark: true, MayHoldData: true })
                AddRuled([fence.Text], name, fence.Line, sheets);
            else if (fence is { IsRemark: false, MayHoldData: false })
                _options.OnWarning?.Invoke(
                    $"{sheets.NameOf($"line {fence.Line}")}: The fence holds {fence.Language}, and was not read."
                );
            else if (fence.Language == "html")
                new HtmlPage(sheets, StatesCapacity).Read(Encoding.UTF8.GetBytes(fence.Text));
            else if (fence.MayHoldData)
                whole = OpenBlock(Encoding.UTF8.GetBytes(fence.Text), name, fence.Line, sheets, isAlone);
        }

        return whole;
    }

    /// <summary>For a file of text, or for what one of its fences holds.</summary>
    private ReadResult? OpenBlock(
        ReadOnlySpan<byte> text,
        string? name,
        int linesAbove,
        SheetCollector sheets,
        bool isAlone = true
    )
    {
        ReadOnlySpan<byte> start = text.TrimStart(" \t\r\n"u8);
        string? place = isAlone ? name : sheets.NameOf($"the fence on line {linesAbove}");
        CsvStart? csv =
            JsonOnly || start[0] == '{' ? null : CsvSheet.FindStart(text, cells => Heading.Score(cells, _options));
        if (csv is null || JsonShapes.Starts(start, csv.Score > 0))
            return JsonShapes.TryAddSheets(_sheets, text, place, _options)
                ? null
                : ReadWhole(text, place, "json", JsonInstanceReader.Read);
        if (_options.Layout is null && csv.Score < 4 && BenchmarkTextReader.Recognises(text))
            return ReadWhole(text, place, "text", BenchmarkTextReader.Read);

        if (RuledSheet.Recognises(text))
        {
            AddRuled(new MarkdownFile(text, sheets.Place).Lines, name, linesAbove, sheets);
            return null;
        }

        _sheets.Add(new Sheet(name, "line", _options.Limits) { Delimiter = csv.Delimiter });
        CsvSheet.Fill(_sheets[^1], text, csv, linesAbove);
        return null;
    }

    private void AddRuled(string?[] lines, string? name, int linesAbove, SheetCollector sheets)
    {
        Sheet sheet = new(name, "line", _options.Limits) { Delimiter = '|' };
        _sheets.Add(sheet);
        RuledSheet.Fill(sheet, lines, linesAbove, sheets, StatesCapacity);
        if (sheet.RowCount == 0 && _sheets.Remove(sheet))
            sheet.Dispose();
    }

    private ReadResult ReadWhole(ReadOnlySpan<byte> text, string? name, string layout, Reader read) =>
        name is null
            ? Settle(text, layout, read)
            : throw new InvalidInputException(name, "This file is a whole instance, not a table. Send it alone.");

    private ReadResult ReadTables()
    {
        TableReader tables = new(_sheets, _options);
        _options.OnReading?.Invoke(tables.Reading);
        try
        {
            return Settle([], layout: null, (_, draft) => tables.Read(draft)) with { Reading = tables.Reading };
        }
        catch (InvalidInputException fault)
        {
            fault.Proposal = tables.Reading;
            throw;
        }
    }

    /// <summary>Reads again where later numbers showed how to take earlier, doubtful ones.</summary>
    private ReadResult Settle(ReadOnlySpan<byte> text, string? layout, Reader read)
    {
        (Draft draft, int warningCount) = (new Draft(_options), _warnings.Count);
        Instance? instance = null;
        try
        {
            instance = read(text, draft);
        }
        catch (InvalidInputException fault)
            when (fault is not LimitExceededException && draft.Numbers.NeedsSecondReading)
        {
            // The doubtful values may have caused the faults; the second reading tells.
        }

        if (instance is null || draft.Numbers.NeedsSecondReading)
        {
            _warnings.RemoveRange(warningCount, _warnings.Count - warningCount);
            instance = read(text, draft = new Draft(_options, draft.Numbers.Settled()));
        }

        return new ReadResult(instance, layout, _warnings) { Unused = draft.Unused };
    }
}
