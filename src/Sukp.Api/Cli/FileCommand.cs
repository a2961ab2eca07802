using System.CommandLine;
using System.Text.Json;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Solver;
using Sukp.Solver.Formats;

namespace Sukp.Api.Cli;

/// <summary>A command that reads an instance from files, with the options of an upload, and needs no server.</summary>
internal abstract class FileCommand : Command
{
    private readonly Argument<string[]> _files = new("file")
    {
        Description =
            "Workbooks, CSV, JSON or benchmark text, gzipped or not. Several tables make one instance. "
            + "A dash reads standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    // The fields that errors name, and the flags that stand for them.
    private readonly Dictionary<string, Option> _flags = [];

    protected FileCommand(string name, string description)
        : base(name, description)
    {
        Add(_files);
        Flag<string>("capacity", "--capacity", "A capacity in place of the file's own. A table seldom has one.");
        Flag<string>("encoding", "--encoding", "The code page of a file that is not Unicode, such as windows-1251.");
        UploadFlag("decimalSeparator", "point or comma: settles numbers such as 1,234.");
        UploadFlag("itemColumn", "The header of the items' ids, where it is no usual word.");
        UploadFlag("profitColumn", "The header of the profits.");
        UploadFlag("elementColumn", "The header of the elements' ids.");
        UploadFlag("weightColumn", "The header of the weights.");
        UploadFlag("layout", "pairs, lists, rows or matrix, where it cannot be detected.");
        UploadFlag("listSeparator", "What separates the elements that are listed in one cell.");
        UploadFlag("sheet", "The worksheets to read, with commas between.");
        UploadFlag("name", "A name in place of the file's own.");
        Json = Flag<bool>("json", "--json", "Print JSON, as it does when piped.");
        SetAction(RunSafely);
    }

    private Option<bool> Json { get; }

    protected abstract int Run(ParseResult given);

    /// <summary>A place that an error names, in terms of the flags.</summary>
    protected virtual string FlagAt(string place, ParseResult given) =>
        _flags.GetValueOrDefault(place.Split('[')[0])?.Name ?? place;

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

        ReadOptions options = ReadOptionFields.Parse(field => given.GetValue((Option<string>)_flags[field]));
        using Intake intake = new(
            options with
            {
                Limits = InstanceLimits.Largest,
                IsPreview = !needsCapacity,
                OnWarning = Console.Error.WriteLine,
            }
        );
        foreach (string path in paths)
        {
            using Stream file = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            intake.Add(file, Path.GetFileName(path));
        }

        return intake.Read();
    }

    /// <summary>The kind of file that the path's ending names. Refuses to overwrite an input.</summary>
    protected T KindOf<T>(string path, ParseResult given)
        where T : struct, Enum
    {
        if (given.GetRequiredValue(_files).Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
            throw new InvalidInputException("--output", "This is one of the files to read. Choose another name.");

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

    private void UploadFlag(string field, string description)
    {
        string name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(field)}";
        Option<string> option = Flag<string>(field, name, description);
        if (name != $"--{field}")
            option.Aliases.Add($"--{field}");
    }

    private int RunSafely(ParseResult given)
    {
        try
        {
            return Run(given);
        }
        catch (Exception fault)
            when (fault is InvalidInputException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine(
                fault is InvalidInputException invalid
                    ? string.Join(
                        Environment.NewLine,
                        invalid.Errors.Select(error => error with { Location = FlagAt(error.Location, given) })
                    )
                    : fault.Message
            );
            return 1;
        }
    }
}
