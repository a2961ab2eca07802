using System.CommandLine;
using Sukp.Api.Comparisons;
using Sukp.Api.Http;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Cli;

/// <summary>"sukp solve": one run and perhaps its shortlist, with no server and nothing stored.</summary>
internal sealed class SolveCommand : AnswerCommand
{
    private readonly Option<string> _table;
    private readonly Option<int?> _count;
    private readonly Option<int?> _minNewItems;

    public SolveCommand()
        : base("solve", "Solve files without a server. Ctrl-C prints the best so far.")
    {
        _table = Flag<string>("table", "--table", "items or elements: what a CSV file lists.");
        _count = Flag<int?>(
            "count",
            "--shortlist",
            "List up to so many answers that really differ. The limits are for each."
        );
        _minNewItems = Flag<int?>(
            "minNewItems",
            "--min-new-items",
            "With --shortlist: how many items each answer must have that each earlier one lacks. By default 1."
        );
    }

    protected override int Run(ParseResult given)
    {
        SolutionTable? table = Choices.Parse<SolutionTable>(given.GetValue(_table), "table");
        (int? count, int? minNewItems) = (given.GetValue(_count), given.GetValue(_minNewItems));
        if (count is null && minNewItems is not null)
            throw new InvalidInputException("minNewItems", "This goes with --shortlist.");

        (ReadResult read, SolveOptions options) = Prepare(given);
        Instance instance = read.Instance;
        ShortlistStudy? StudyOf(StudiedRun? run) =>
            run is null || count is null ? null : new(instance, run, count.Value, minNewItems ?? 1);
        _ = StudyOf(Unsolved(options));

        using Interruption interruption = new();
        SolveResult result = Solve(instance, options, given, interruption.Token);
        AnswerList? shortlist = StudyOf(count is null ? null : Studied(result)) is ShortlistStudy study
            ? List(study, count!.Value, options, given, interruption)
            : null;
        Answer answer = new(read, result, options) { Shortlist = shortlist };
        if (WantsJson(given))
            Terminal.WriteJson(answer, Console.OpenStandardOutput());
        else
            Screens.Show(answer, result.Answer);
        if (!WantsJson(given) && shortlist is not null)
            StudyScreens.Show(shortlist, instance, options.Question.Objective);

        ComparisonTable? rows = shortlist is null
            ? null
            : ComparisonTable.Of(shortlist.Answers, shortlist.EndedEarly, instance, options.Question.Objective);
        Save(answer, answer, rows, table, given);
        return ExitCode(interruption, hasAnswer: result.Outcome is Outcome.Optimal or Outcome.Feasible);
    }

    private AnswerList List(
        ShortlistStudy study,
        int count,
        SolveOptions options,
        ParseResult given,
        Interruption interruption
    )
    {
        using ProgressBar? bar = ProgressBarFor(given);
        Shortlist list = ShortlistSolver.Solve(
            study,
            options,
            ProgressBar.WatchEach(count - 1, bar, interruption.Token),
            interruption.Token
        );
        RunStatus status = interruption.Status;
        return new(
            status,
            [.. list.Answers.Select(found => new ShortlistAnswer(found))],
            EarlyEnd.Of(list, count, status)
        );
    }
}

/// <summary>A shortlist as in the API. No run is stored, so each answer's status and run are null.</summary>
internal sealed record AnswerList(RunStatus Status, IReadOnlyList<ShortlistAnswer> Answers, EarlyEnd? EndedEarly);
