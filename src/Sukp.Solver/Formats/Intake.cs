using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Formats.Json;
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

    public Intake(ReadOptions options) =>
        (_options, _onWarning) = (options with { OnWarning = _warnings.Add }, options.OnWarning);

    private delegate Instance Reader(ReadOnlySpan<byte> text, Draft draft);

    /// <summary>Refuses whatever is not JSON, with JSON's messages.</summary>
    public bool JsonOnly { get; init; }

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

    public void Dispose()
    {
        _sheets.ForEach(sheet => sheet.Dispose());
        _owned.ForEach(spool => spool.Dispose());
    }

    /// <summary>Null where the file gave sheets.</summary>
    private ReadResult? Open(Spool content, string? name)
    {
        using Spool? expanded = Gzip.TryExpand(content, _options.Limits);
        Spool plain = expanded ?? content;
        if (_files.Count > 1 && (_bytes += plain.Length) > _options.Limits.MaxBodyBytes)
            throw _options.Limits.TooManyBytes("body");
        if (!JsonOnly && WorkbookSheets.Recognises(plain.Span))
        {
            WorkbookSheets.AddTo(_sheets, plain, name, _options);
            return null;
        }

        using Spool? transcoded = TextDecoding.TryTranscode(plain, _options);
        ReadOnlySpan<byte> text = TextDecoding.Trim((transcoded ?? plain).Span);
        if (text.IndexOfAnyExcept(" \t\r\n"u8) is not (>= 0 and int start))
            throw new InvalidInputException(name ?? "line 1", "Expected an instance, found an empty file.");

        CsvStart? csv =
            JsonOnly || text[start] == '{' ? null : CsvSheet.FindStart(text, cells => Heading.Score(cells, _options));
        if (csv is null || JsonShapes.Starts(text[start..], csv.Score > 0))
            return JsonShapes.TryAddSheets(_sheets, text, name, _options)
                ? null
                : ReadWhole(text, name, "json", JsonInstanceReader.Read);
        if (_options.Layout is null && csv.Score < 4 && BenchmarkTextReader.Recognises(text))
            return ReadWhole(text, name, "text", BenchmarkTextReader.Read);

        bool isRuled = RuledSheet.Recognises(text);
        _sheets.Add(new Sheet(name, "line", _options.Limits) { Delimiter = isRuled ? '|' : csv.Delimiter });
        if (isRuled)
            RuledSheet.Fill(_sheets[^1], text);
        else
            CsvSheet.Fill(_sheets[^1], text, csv);
        return null;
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

        return new ReadResult(instance, draft.Capacity is not null, layout, _warnings) { Unused = draft.Unused };
    }
}
