using Spectre.Console;
using Sukp.Api.Comparisons;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>Explanations and shortlists as tables, for a terminal.</summary>
internal static class StudyScreens
{
    public static void Show(
        Answer answer,
        IEnumerable<ExplanationEntry> entries,
        Instance instance,
        Objective objective,
        string how
    )
    {
        Screens.ShowVerdict(answer);
        Screens.Show(
            ["Item", "Is", $"{LossTitle(objective)} if {how}", "Bound", "In", "Out", "Moved"],
            entries.Select(entry =>
                (object?[])
                    [
                        Naming.Label(entry.Item, entry.Name),
                        (entry.Chosen ? "in" : "out") + (entry.Pinned ? ", pinned" : ""),
                        .. Cells(entry, instance, objective),
                    ]
            ),
            int.MaxValue
        );
        Screens.Show(
            [$"Cannot be {how}", "Since these cannot hold together"],
            from entry in entries
            where entry.Conflict is not null
            select (object?[])
                [entry.Item, string.Join("; ", entry.Conflict!.Select(condition => condition.Description))],
            int.MaxValue
        );
    }

    public static void Show(AnswerList shortlist, Instance instance, Objective objective)
    {
        Screens.Show(
            ["Answer", "Profit", "Weight", LossTitle(objective), "Bound", "In", "Out", "Moved"],
            shortlist.Answers.Select(
                (answer, index) =>
                    (object?[])
                        [
                            index + 1,
                            answer.Profit,
                            instance.HasWeights ? answer.Weight : null,
                            .. Cells(answer, instance, objective),
                        ]
            ),
            int.MaxValue
        );
        if (shortlist.EndedEarly is EarlyEnd end)
            AnsiConsole.WriteLine(end.Description);
    }

    private static string LossTitle(Objective objective) =>
        objective == Objective.LeastWeight ? "Weight added" : "Profit lost";

    private static object?[] Cells(AlternativeFields row, Instance instance, Objective objective) =>
        [
            row.Loss,
            Screens.Bound(row.Outcome, objective == Objective.LeastWeight ? row.WeightLowerBound : row.UpperBound),
            Screens.FirstFew(row.ItemsIn.Select(id => Naming.Label(id, instance.ItemName(id))), row.ItemsIn.Count),
            Screens.FirstFew(row.ItemsOut.Select(id => Naming.Label(id, instance.ItemName(id))), row.ItemsOut.Count),
            row.Moved is [] ? null : Screens.FirstFew(row.Moved.Select(move => move.InWords()), row.Moved.Count),
        ];
}
