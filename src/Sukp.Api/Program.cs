using System.CommandLine;
using Sukp.Api.Cli;
using Sukp.Api.Hosting;
using Sukp.Api.Storage;

// Whatever is not a command or help is the service's settings, which the host reads in its own way.
if (args is [] || (args[0] is not ("-h" or "-?" or "--help" or "--version") && IsSetting(args[0])))
    return await Service.RunAsync(args);

Command sukp = new(
    "sukp",
    """
    Solves the Set-Union Knapsack Problem.
    With no command it serves the API and a page, and takes settings as arguments:
      sukp --urls http://127.0.0.1:5080 --Sukp:Workers 4
    """
)
{
    new System.CommandLine.Help.HelpOption(),
    new VersionOption(),
    new SolveCommand(),
    new ExplainCommand(),
    new CurveCommand(),
    new ConvertCommand(),
    new CopyStoreCommand(),
};
if (args[0] is not ['-', ..] && sukp.Subcommands.All(command => command.Name != args[0]))
{
    await Console.Error.WriteLineAsync(
        PostgresAddress.MayHoldPassword(args[0]) && !Path.Exists(args[0])
            ? "An address is not a command. Give PostgreSQL's as --ConnectionStrings:Postgres, or try 'sukp --help'."
            : $"'{args[0]}' is not a command. Try 'sukp solve {(IsFile(args[0]) ? args[0] : "FILE")}', or 'sukp --help'."
    );
    return 1;
}

// The command handles Ctrl-C itself, and may need longer than the library would allow.
return await sukp.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });

// The host also takes "/name value" and "name=value".
static bool IsSetting(string first) =>
    first is ['-', _, ..]
    || (
        !Path.Exists(first)
        && (first.Contains('=') || (first is ['/', .. string name] && !name.Contains('/') && !IsFile(first)))
    );

static bool IsFile(string word) =>
    Path.Exists(word) || Path.GetExtension(word) is ".xlsx" or ".xls" or ".csv" or ".json" or ".txt" or ".gz";
