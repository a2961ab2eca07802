using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using Sukp.Api.Config;
using Sukp.Solver;
using Sukp.Solver.Formats;

namespace Sukp.Api.Instances;

/// <summary>Uploaded files and their options, from a multipart form or from a raw body and the query.</summary>
internal sealed class Upload(HttpRequest request, Limits limits) : IDisposable
{
    private const int MaxFieldBytes = 1 << 16;
    private const int MaxParts = 500;
    private const int MaxFiles = 40;

    private static readonly string[] Endings =
    [
        ".gz",
        ".txt",
        ".csv",
        ".tsv",
        ".json",
        ".xlsx",
        ".xlsm",
        ".xls",
        ".ods",
        ".fods",
        ".html",
        ".htm",
        ".xml",
        ".md",
    ];

    private readonly List<(Spool Content, string Name)> _files = [];
    private readonly List<string?> _chosen = [.. request.Query[ReadOptionFields.ChooseName]];
    private readonly Dictionary<string, string?> _fields = ReadOptionFields
        .Names.Append("preview")
        .ToDictionary(name => name, name => (string?)request.Query[name], StringComparer.OrdinalIgnoreCase);

    public bool IsPreview { get; set; }

    public async Task<ReadResult> ReadAsync(Spool body)
    {
        if (
            MediaTypeHeaderValue.TryParse(request.ContentType, out MediaTypeHeaderValue? type)
            && type.MatchesMediaType("multipart/form-data")
        )
            await ReadFormAsync(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), body);
        if (_fields["preview"] is [_, ..] text)
            IsPreview |= bool.TryParse(text, out bool wanted)
                ? wanted
                : throw new InvalidInputException("preview", $"Expected true or false, found {Excerpt.Of(text)}.");

        using Intake intake = new(
            ReadOptionFields.Parse(name => _fields[name], _chosen) with
            {
                Cancellation = request.HttpContext.RequestAborted,
                Limits = limits,
                IsPreview = IsPreview,
            }
        );
        foreach ((int index, (Spool content, string name)) in _files.DefaultIfEmpty((body, "")).Index())
            intake.Add(content, name == "" ? $"file {index + 1}" : name);
        return ReadingField.ReadReturnable(intake);
    }

    public void Dispose() => _files.ForEach(file => file.Content.Dispose());

    public string? NameFromFile()
    {
        string name = _files is [var first, ..] ? first.Name : "";
        foreach (string ending in Endings)
            name = name.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? name[..^ending.Length] : name;
        return Draft.TextFault(name, limits) is null ? name : null;
    }

    private async Task ReadFormAsync(string boundary, Spool body)
    {
        try
        {
            MultipartReader form = new(
                boundary is "" or { Length: > 200 } ? throw new InvalidDataException() : boundary,
                body.Rewind(),
                bufferSize: 1 << 16
            );
            for (int parts = 1; await form.ReadNextSectionAsync() is MultipartSection section; parts++)
            {
                if (parts > MaxParts)
                    throw new LimitExceededException("body", $"Over the limit of {MaxParts} fields in a form.");
                await ReadPartAsync(section);
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw new InvalidInputException(
                "body",
                "The multipart form is cut short, or does not match the boundary in Content-Type."
            );
        }

        if (_files.Count == 0)
            throw new InvalidInputException("file", "The form has no field 'file'.");
    }

    private async Task ReadPartAsync(MultipartSection section)
    {
        ContentDispositionHeaderValue? disposition = section.GetContentDispositionHeader();
        string name = HeaderUtilities.RemoveQuotes(disposition?.Name ?? "").ToString();
        if (name.Equals("file", StringComparison.OrdinalIgnoreCase))
        {
            if (_files.Count == MaxFiles)
                throw new LimitExceededException("body", $"Over the limit of {MaxFiles} files in a form.");
            StringSegment path = HeaderUtilities.RemoveQuotes(
                disposition!.FileNameStar.HasValue ? disposition.FileNameStar : disposition.FileName
            );
            _files.Add((new Spool(limits), path.ToString().Split('/', '\\')[^1]));
            await _files[^1].Content.FillAsync(section.Body, onGrown: null, CancellationToken.None);
            return;
        }

        if (!_fields.TryGetValue(name, out string? fromQuery))
            throw new InvalidInputException(
                "body",
                $"Expected one of the form fields file, {string.Join(", ", _fields.Keys)}, found {Excerpt.Of(name)}."
            );

        int maxBytes = name.Equals(ReadingField.Name, StringComparison.OrdinalIgnoreCase)
            ? ReadingField.MaxBytes
            : MaxFieldBytes;
        using Spool value = new(maxBytes, () =>
            new LimitExceededException(name, $"Over the limit of {maxBytes:N0} bytes in a form field.")
        );
        await value.FillAsync(section.Body, onGrown: null, CancellationToken.None);
        _fields[name] = value.Length == 0 ? fromQuery : Encoding.UTF8.GetString(value.Span);
        if (value.Length > 0 && name.Equals(ReadOptionFields.ChooseName, StringComparison.OrdinalIgnoreCase))
            _chosen.Add(_fields[name]);
    }
}
