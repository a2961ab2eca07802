using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Solver;
using Sukp.Solver.Formats;

namespace Sukp.Api.Cli;

/// <summary>A command that reads an instance from files, with the options of an upload, and needs no server.</summary>
internal abstract class FileCommand : Command
{
    // People edit the file, so it is indented, and their headers keep their letters.
    private static readonly JsonSerializerOptions ForEditing = new(HttpConventions.Json)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Argument<string[]> _files = new("file")
    {
        Description =
            "Workbooks, CSV, JSON or benchmark text, gzipped or not. Several tables make one instance. "
            + "A dash reads standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    // The fields that errors name, and the flags that stand for them.
    private readonly Dictionary<string, Option> _flags = [];
    private readonly Option<string> _saveReading;
    private readonly Option<string[]> _choose;
    private readonly Option<string[]> _columns;

    protected FileCommand(string name, string description)
        : base(name, description)
    {
        Add(_files);
        Flag<string>("capacity", "--capacity", "A capacity in place of the file's own. A table seldom has one.");
        Flag<string>("encoding", "--encoding", "The code page of a file that is not Unicode, such as windows-1251.");
        _choose = Flag<string[]>(
            "choose",
            "--choose",
            "The id of a choice that settles a doubt. Repeat it for several."
        );
        _columns = Flag<string[]>(
            "column",
            "--column",
            "HEADER=ROLE, such as \"Hinta=weight\". Repeat it for several."
        );
        UploadFlag("decimalSeparator", "point or comma: settles numbers such as 1,234.");
        UploadFlag("itemColumn", "The header of the items' ids, where it is no usual word.");
        UploadFlag("profitColumn", "The header of the profits.");
        UploadFlag("elementColumn", "The header of the elements' ids.");
        UploadFlag("weightColumn", "The header of the weights.");
        UploadFlag("layout", "pairs, lists, rows or matrix, where it cannot be detected.");
        UploadFlag("listSeparator", "What separates the elements that are listed in one cell.");
        UploadFlag("sheet", "The worksheets to read, with commas between.");
        UploadFlag("needs", "all, the default, or any: one of an item's elements is enough.");
        UploadFlag("reading", "A JSON file that says what each table and column is, or a preview that holds one.");
        _saveReading = Flag<string>(
            "saveReading",
            "--save-reading",
            "Write how the tables were read to this JSON file, also if they are refused: to correct for --reading."
        );
        UploadFlag("name", "A name in place of the file's own.");
        Json = Flag<bool>("json", "--json", "Print JSON, as it does when piped.");
        SetAction(RunSafely);
    }

    protected Option<bool> Json { get; }

    protected abstract int Run(ParseResult given);

    /// <summary>A place that an error names, in terms of the flags.</summary>
    protected virtual string FlagAt(string place, ParseResult given) =>
        place.StartsWith("reading.", StringComparison.Ordinal)
        || place.StartsWith("reading, line", StringComparison.Ordinal)
            ? $"--reading, {place["reading.".Length..].TrimStart()}"
            : _flags.GetValueOrDefault(place.Split('[')[0])?.Name ?? place;

    /// <summary>Being piped is not enough for JSON here: a script may take any output for success.</summary>
    protected virtual void ShowRefused(
        Reading proposal,
        IEnumerable<InputError> errors,
        IReadOnlyList<Doubt> doubts,
        ParseResult given
    )
    {
        if (given.GetValue(Json) && doubts.Count > 0)
            WriteRefused(proposal, errors, doubts);
    }

    protected static void WriteRefused(Reading proposal, IEnumerable<InputError> errors, IReadOnlyList<Doubt> doubts) =>
        Terminal.WriteJson(
            new
            {
                errors = Problems.ByPlace(errors),
                doubts,
                reading = proposal,
            },
            Console.OpenStandardOutput()
        );

    protected bool WantsJson(ParseResult given) => given.GetValue(Json) || Console.IsOutputRedirected;

    public Option<T> Flag<T>(string field, string name, string description)
    {
        Option<T> option = new(name) { Description = description };
        _flags[field] = option;
        Add(option);
        return option;
    }

    /// <summary>The limits guard a shared service. Here the files are the user's own, and so is the memory.</summary>
    protected ReadResult Read(ParseResult given, bool needsCapacity = true)
    {
        string[] paths = given.GetRequiredValue(_files);
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is string unknown)
            throw new InvalidInputException(unknown, $"This is no option of 'sukp {Name}'. See --help.");

        RefuseToOverwrite(given.GetValue(_saveReading), _saveReading.Name, given);
        ReadOptions options = ReadOptionFields.Parse(field => TextOf(field, given), given.GetValue(_choose) ?? []);
        options = options with
        {
            Reading = WithColumns(options.Reading, given.GetValue(_columns) ?? []),
            Limits = InstanceLimits.Largest,
            IsPreview = !needsCapacity,
        };
        using Interview interview = new(paths, options);
        void Save(Reading? reading)
        {
            if (given.GetValue(_saveReading) is string path)
                File.WriteAllText(path, JsonSerializer.Serialize(reading ?? new(), ForEditing) + "\n");
        }
        try
        {
            ReadResult read = interview.Read();
            Save(read.Proposal);
            foreach (string line in read.Warnings.Concat(Interview.WithFlags(read.Doubts)))
                Console.Error.WriteLine(line);
            return read;
        }
        catch (InvalidInputException fault) when (fault.Proposal is Reading proposal)
        {
            Save(proposal);
            throw;
        }
    }

    /// <summary>The kind of file that the path's ending names. Refuses to overwrite an input.</summary>
    protected T KindOf<T>(string path, ParseResult given)
        where T : struct, Enum
    {
        RefuseToOverwrite(path, "--output", given);
        string ending = Path.GetExtension(path).TrimStart('.');
        return Choices
            .Parse<T>(
                ending switch
                {
                    "txt" => "text",
                    "" => path,
                    _ => ending,
                },
                "The ending of --output"
            )!
            .Value;
    }

    private static Reading? WithColumns(Reading? reading, string[] roles)
    {
        ReadingTable Parse(string given) =>
            given.LastIndexOf('=') is > 0 and int at
            && Choices.Parse<ColumnRole>(given[(at + 1)..].Trim(), "column") is ColumnRole role
                ? new() { Columns = [new() { Header = given[..at], Role = role }] }
                : throw new InvalidInputException("column", $"Expected HEADER=ROLE, found {Excerpt.Of(given)}.");
        return roles is []
            ? reading
            : (reading ?? new()) with
            {
                Tables = [.. reading?.Tables ?? [], .. roles.Select(Parse)],
            };
    }

    /// <summary>On the command line, the options that a message names are flags.</summary>
    private string WithFlags(string message) =>
        _flags.Aggregate(message, (text, flag) => text.Replace($"the option '{flag.Key}'", flag.Value.Name));

    private void RefuseToOverwrite(string? path, string flag, ParseResult given)
    {
        if (
            path is not null
            && given.GetRequiredValue(_files).Select(Path.GetFullPath).Contains(Path.GetFullPath(path))
        )
            throw new InvalidInputException(flag, "This is one of the files to read. Choose another name.");
    }

    /// <summary>An upload's option. The flag of the reading names a file that holds it.</summary>
    private string? TextOf(string field, ParseResult given)
    {
        string? value = given.GetValue((Option<string>)_flags[field]);
        return field == ReadingField.Name && value is not null ? File.ReadAllText(value) : value;
    }

    private void UploadFlag(string field, string description)
    {
        string name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(field)}";
        Option<string> option = Flag<string>(field, name, description);
        if (name != $"--{field}")
            option.Aliases.Add($"--{field}");
    }

    private IEnumerable<InputError> EmptyPaths(ParseResult given) =>
        Options
            .OfType<Option<string>>()
            .Where(flag =>
                flag.Name is "--output" or "--from" or "--reading" or "--save-reading" && given.GetValue(flag) == ""
            )
            .Select(flag => flag.Name)
            .Concat(given.GetRequiredValue(_files).Where(path => path == "").Select(_ => _files.Name))
            .Select(place => new InputError(place, "Expected a file's name, found nothing."));

    private int RunSafely(ParseResult given)
    {
        try
        {
            InvalidInputException.ThrowIfAny(NumberFlags.DecimalCommas(Options, given).Concat(EmptyPaths(given)));
            return Run(given);
        }
        catch (InvalidInputException refusal)
        {
            InputError[] errors =
            [
                .. refusal.Errors.Select(error => new InputError(
                    FlagAt(error.Location, given),
                    WithFlags(error.Message)
                )),
            ];
            if (refusal.Proposal is Reading proposal)
                ShowRefused(proposal, errors, (refusal as DoubtException)?.Doubts ?? [], given);
            IEnumerable<string> lines = refusal is DoubtException open
                ? Interview.WithFlags(open.Doubts).Select(WithFlags)
                : errors.Select(error => $"{error}");
            foreach (string line in lines)
                Console.Error.WriteLine(line);
            return 1;
        }
        catch (Exception fault) when (fault.IsOutOfMemory())
        {
            Console.Error.WriteLine(MemoryShortage.OfCommand);
            return 1;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(fault.Message);
            return 1;
        }
    }
}
