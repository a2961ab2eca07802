using Sukp.Api.Instances;
using Sukp.Solver.Formats;

namespace Sukp.Api.Cli;

/// <summary>Reads files, and on a terminal asks about their doubts until there is none.</summary>
internal sealed class Interview(string[] paths, ReadOptions options) : IDisposable
{
    private readonly List<Spool> _files = [];

    private bool CanAsk => !Console.IsInputRedirected && !Console.IsErrorRedirected && !paths.Contains("-");

    /// <summary>Each doubt, with the flag for each of its choices.</summary>
    public static IEnumerable<string> WithFlags(IEnumerable<Doubt> doubts) =>
        doubts.SelectMany(doubt =>
            Question(doubt)
                .Concat(doubt.Choices.Select(choice => Terminal.Plain($"  {FlagOf(choice.Id)}  # {choice.Label}")))
        );

    public ReadResult Read()
    {
        foreach (string path in paths)
        {
            using Stream file = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            _files.Add(new(options.Limits));
            _files[^1].Fill(file);
        }
        List<string> chosen = [];
        while (true)
        {
            (ReadResult? read, IReadOnlyList<Doubt> doubts) = TryRead(chosen);
            if (CanAsk && doubts is [Doubt first, ..])
            {
                chosen.Add(Ask(first) ?? throw new DoubtException(doubts));
                continue;
            }
            if (chosen is not [])
                Console.Error.WriteLine(
                    $"To skip these questions next time, add: {Terminal.Plain(string.Join(' ', read!.Said!.Choices.Intersect(chosen).Select(FlagOf)))}"
                );
            return read!;
        }
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    /// <summary>Quoted, so that a shell takes a header for text.</summary>
    private static string FlagOf(string id) => $"--choose '{id.Replace("'", "'\\''")}'";

    private static IEnumerable<string> Question(Doubt doubt) =>
        doubt
            .Cells.Take(3)
            .Select(cell => $"    {cell}")
            .Prepend($"{doubt.Place}: {doubt.Message}")
            .Select(Terminal.Plain);

    /// <summary>Null where the input has ended.</summary>
    private static string? Ask(Doubt doubt)
    {
        IEnumerable<string> choices = doubt.Choices.Select(
            (choice, at) => Terminal.Plain($"  {at + 1}. {choice.Label}")
        );
        Console.Error.WriteLine(string.Join('\n', Question(doubt).Concat(choices)));
        while (true)
        {
            Console.Error.Write(doubt.Choices.Count == 1 ? "Type 1 to agree: " : $"Type 1 to {doubt.Choices.Count}: ");
            if (Console.ReadLine() is not string line)
                return null;
            if (
                int.TryParse(line, out int number) && doubt.Choices.ElementAtOrDefault(number - 1) is DoubtChoice choice
            )
                return choice.Id;
        }
    }

    private (ReadResult? Read, IReadOnlyList<Doubt> Doubts) TryRead(List<string> chosen)
    {
        using Intake intake = new(options with { Choose = [.. options.Choose, .. chosen] });
        foreach ((Spool file, string path) in _files.Zip(paths))
            intake.Add(file, Path.GetFileName(path));
        try
        {
            ReadResult read = ReadingField.ReadReturnable(intake);
            return (read, read.Doubts);
        }
        catch (DoubtException open) when (CanAsk)
        {
            return (null, open.Doubts);
        }
    }
}
