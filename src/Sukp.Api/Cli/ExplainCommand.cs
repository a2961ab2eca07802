using System.CommandLine;
using Sukp.Api.Comparisons;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Cli;

/// <summary>"sukp explain": an answer, and then the best with each item's choice reversed.</summary>
internal sealed class ExplainCommand : AnswerCommand
{
    private readonly Option<string[]> _items;
    private readonly Option<bool> _sooner;

    public ExplainCommand()
        : base(
            "explain",
            "Show what reversing each item's choice would cost. The limits are for each item. Ctrl-C prints what is known so far."
        )
    {
        _items = Flag<string[]>("items", "--item", "An item to explain. Repeatable. By default all, up to 1,000.");
        _sooner = Flag<bool>(
            "sooner",
            "--sooner",
            "For a plan over periods: what having each item a period sooner would cost."
        );
    }

    protected override int Run(ParseResult given)
    {
        (ReadResult read, SolveOptions options) = Prepare(given);
        Instance instance = read.Instance;
        string[]? items = given.GetValue(_items) is [_, ..] named ? named : null;
        _ = new ExplanationStudy(instance, Unsolved(options), items);

        using Interruption interruption = new();
        SolveResult result = Solve(instance, options, given, interruption.Token);
        ExplanationEntry[]? entries = Studied(result) is StudiedRun run
            ? Explain(
                new ExplanationStudy(instance, run, items, given.GetValue(_sooner)),
                options,
                given,
                interruption.Token
            )
            : null;
        Answer answer = new(read, result, options);
        object json = new
        {
            interruption.Status,
            answer,
            entries,
        };
        if (WantsJson(given))
            Terminal.WriteJson(json, Console.OpenStandardOutput());
        else
            StudyScreens.Show(
                answer,
                entries ?? [],
                instance,
                options.Question.Objective,
                given.GetValue(_sooner) ? "sooner" : "reversed"
            );

        ComparisonTable table = ComparisonTable.Of(
            entries ?? [],
            instance,
            options.Question.Objective,
            given.GetValue(_sooner)
        );
        Save(json, answer, table, table: null, given);
        return ExitCode(interruption, hasAnswer: entries is not null);
    }

    private ExplanationEntry[] Explain(
        ExplanationStudy study,
        SolveOptions options,
        ParseResult given,
        CancellationToken stop
    )
    {
        using ProgressBar? bar = ProgressBarFor(given);
        Explanation[] found = ExplanationSolver.Solve(
            study,
            options,
            ProgressBar.WatchEach(study.Items.Count, bar, stop),
            stop
        );
        return Array.ConvertAll(found, explanation => new ExplanationEntry(explanation, study.Instance));
    }
}
