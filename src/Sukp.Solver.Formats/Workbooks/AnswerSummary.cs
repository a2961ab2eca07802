using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>What an answer's workbook says of how its question came out, in the words of the page.</summary>
internal sealed class AnswerSummary(AnswerReport report)
{
    private PosedQuestion Question => report.Solution.Question;

    private bool IsProven => report.Outcome == Outcome.Optimal;

    private bool FallsShort => report.Solution.ProfitUnits < Question.MinProfitUnits;

    private string AsRead =>
        report.Warnings.Count switch
        {
            0 => "",
            1 => " That holds for the data as read: see the warning.",
            int count => $" That holds for the data as read: see the {count:N0} warnings.",
        };

    /// <summary>Each has a label, a value and perhaps a note.</summary>
    public IEnumerable<object?[]> Rows(QuestionRows question)
    {
        string scope = question.Scope();
        (string word, string sentence) =
            Question.Objective == Objective.LeastWeight ? VerdictOnWeight(scope) : VerdictOnProfit(scope);
        yield return ["Verdict", $"{(report.IsSearching ? "Searching." : word)} {sentence}{AsRead}"];
        yield return ["Proven best", IsProven ? "yes" : "no", IsProven ? $"Only {scope}.{AsRead}" : null];
        yield return ["Outcome", report.Outcome.ToString().ToLowerInvariant()];
        if (Bound() is object?[] bound)
            yield return bound;
        foreach (Condition condition in report.Conflict ?? [])
            yield return ["Conflict", condition.Description];
        foreach (string warning in report.Warnings)
            yield return ["Warning", warning];
        foreach (object?[] row in question.ForSummary())
            yield return row;
        foreach (string place in report.Unused)
            yield return ["Unused", place];
    }

    /// <summary>Once a target is reached, the search stops lowering its bound on the profit, which then says nothing.</summary>
    private object?[]? Bound()
    {
        string? note = IsProven ? null : "A bound. It may be that no choice gets there.";
        if (Question.Objective == Objective.MostProfit || (FallsShort && report.UpperBound < Question.MinProfit))
            return
            [
                "Most profit possible",
                report.UpperBound ?? (object)"unknown",
                report.UpperBound > report.Solution.Profit ? note : null,
            ];
        return FallsShort || report.WeightLowerBound is null
            ? null
            : ["Least weight possible", report.WeightLowerBound, note];
    }

    private (string Word, string Sentence) VerdictOnProfit(string scope)
    {
        if (IsProven)
            return ("Proven best.", $"No choice {scope} earns more.");
        if (report.UpperBound is not decimal bound)
            return ("Not proven.", "No limit on the best possible profit is known.");

        decimal gap =
            Math.Ceiling(
                (bound - report.Solution.Profit)
                    / Math.Max(Math.Max(Math.Abs(bound), Math.Abs(report.Solution.Profit)), 1e-20m)
                    * 10_000
            ) / 100;
        return (
            "Not proven.",
            $"No choice {scope} earns more than {Numbers.Format(bound)}, "
                + $"so this is at most {Numbers.Format(gap)}% short of the best."
        );
    }

    private (string Word, string Sentence) VerdictOnWeight(string scope)
    {
        string goal = Numbers.Format(Question.MinProfit ?? report.Solution.Profit);
        if (FallsShort && (report.Outcome == Outcome.Infeasible || report.UpperBound < Question.MinProfit))
            return ("Out of reach.", $"No choice {scope} earns {goal}. This is the most profitable one found.");
        if (FallsShort)
            return ("Not reached.", $"No choice that earns {goal} was found {scope}. This is the most profitable one.");
        if (IsProven)
            return ("Proven lightest.", $"No choice {scope} earns {goal} with less weight.");

        string least = Numbers.Format(report.WeightLowerBound ?? 0);
        return ("Not proven.", $"A choice {scope} that earns {goal} weighs at least {least}.");
    }
}
