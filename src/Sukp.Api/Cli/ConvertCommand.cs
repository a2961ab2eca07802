using System.CommandLine;
using Sukp.Api.Instances;
using Sukp.Solver;
using Sukp.Solver.Formats;

namespace Sukp.Api.Cli;

/// <summary>"sukp convert": shows how files are read, and writes their instance in another format.</summary>
internal sealed class ConvertCommand : FileCommand
{
    private readonly Option<string> _output;

    public ConvertCommand()
        : base("convert", "Show how files are read, and write them in another format.") =>
        _output = Flag<string>("output", "--output", "A file to write, ending in .json, .csv, .xlsx, .txt or .lp.");

    protected override int Run(ParseResult given)
    {
        string? path = given.GetValue(_output);
        InstanceFormat format = path is null ? default : KindOf<InstanceFormat>(path, given);
        ReadResult reading = Read(given, needsCapacity: path is not null);
        if (path is not null && InstanceWriter.ReasonToRefuse(reading.Instance, format) is string reason)
            throw new InvalidInputException("--output", reason);
        if (path is not null)
            Terminal.Save(path, file => InstanceWriter.WriteAsync(reading.Instance, format, file));

        InstancePreview preview = InstancePreview.Of(reading, fallbackName: null);
        if (WantsJson(given))
            Terminal.WriteJson(preview, Console.OpenStandardOutput());
        else
            Show(preview);
        return 0;
    }

    protected override void ShowRefused(
        Reading proposal,
        IEnumerable<InputError> errors,
        IReadOnlyList<Doubt> doubts,
        ParseResult given
    )
    {
        if (given.GetValue(Json))
            WriteRefused(proposal, errors, doubts);
        else if (!Console.IsOutputRedirected)
            Show(proposal, unused: []);
    }

    private static void Show(Reading? reading, IEnumerable<string> unused)
    {
        foreach (string line in ReadingScreen.Lines(reading, unused))
            Console.WriteLine(Terminal.Plain(line));
    }

    private static void Show(InstancePreview preview)
    {
        Show(preview.Reading, preview.Unused);
        Console.WriteLine(
            $"{preview.ItemCount:N0} items, {preview.ElementCount:N0} elements and {preview.PairCount:N0} pairs, "
                + $"as {preview.Layout}."
        );
        Console.WriteLine(
            $"Everything earns {preview.TotalProfit}"
                + (
                    preview is { Capacity: null, TotalWeight: 0 }
                        ? "."
                        : $" and weighs {preview.TotalWeight}. The capacity is {preview.Capacity ?? (object)"not given"}."
                )
        );
        if (preview.BudgetCount + preview.RuleCount + preview.RequirementCount + preview.PinCount > 0)
            Console.WriteLine(
                $"Budgets: {preview.BudgetCount:N0}. Rules: {preview.RuleCount:N0}. "
                    + $"Item requirements: {preview.RequirementCount:N0}. Pins: {preview.PinCount:N0}."
            );
        foreach (ItemDocument item in preview.Items)
            Console.WriteLine(
                Terminal.Plain(
                    $"  {item.Id}{(item.Name is null ? "" : $" ({item.Name})")} earns {item.Profit} and needs "
                        + $"{string.Join(", ", (item.Elements ?? []).DefaultIfEmpty("nothing"))}"
                )
            );
    }
}
