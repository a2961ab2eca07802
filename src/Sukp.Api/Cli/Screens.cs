using Spectre.Console;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Runs.Reading;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Cli;

/// <summary>Answers and curves as tables and charts, for a terminal. Users' text is never taken for markup.</summary>
internal static class Screens
{
    private const int MaxRows = 15;
    private const int NearestShown = 5;
    private const int Few = 3;
    private const int PeriodsAcross = 4;
    private const int BarWidth = 30;

    public static void ShowVerdict(Answer answer)
    {
        if (answer.Profit is not null)
            AnsiConsole.MarkupLineInterpolated(
                $"Profit [bold]{answer.Profit}[/]{WeightOf(answer)}: {Verdict(answer)}."
            );
        else if (answer.Outcome == Outcome.Infeasible)
            AnsiConsole.WriteLine("No plan meets these conditions: that is proven.");
        else
            AnsiConsole.WriteLine("No answer was found, and none was ruled out.");
        if (answer.Warnings.Count > 0)
            AnsiConsole.WriteLine("That holds for the data as read: see the warnings above.");

        Show(
            ["These cannot hold together"],
            (answer.Conflict ?? []).Select(condition => (object?[])[condition.Description]),
            MaxRows
        );
    }

    public static void Show(Answer answer, Solution? solution)
    {
        ShowVerdict(answer);
        if (solution is not null)
            Show(solution);
        if (answer.Changes is SolutionChanges changes)
            Show(changes, solution!.Instance);
        string found = solution is null ? "Searched for" : $"Found at {answer.FoundAtSeconds:F3} s of";
        AnsiConsole.WriteLine(
            $"{found} {answer.ElapsedSeconds:F3} s by {answer.Algorithm} with seed "
                + $"{answer.Seed}. Stopped: {Choices.Name(answer.StopReason)}."
        );
    }

    public static void Show(IReadOnlyList<CurvePoint> points)
    {
        decimal most = points.Max(point => point.Answer?.Profit) ?? 0;
        string Bar(decimal profit) => new('█', profit <= 0 ? 0 : (int)Math.Round(profit / most * BarWidth));
        Show(
            ["Capacity", "Profit", "Weight", "Bound", ""],
            points.Select(point =>
                (object?[])
                    [
                        point.Capacity,
                        point.Answer?.Profit,
                        point.Answer?.Weight,
                        Bound(point.Outcome, point.UpperBound),
                        Bar(point.Answer?.Profit ?? 0),
                    ]
            ),
            int.MaxValue
        );
    }

    public static string Bound(Outcome outcome, decimal? bound) =>
        outcome switch
        {
            Outcome.Optimal => "proven",
            Outcome.Infeasible => "infeasible",
            _ => $"{bound}",
        };

    public static string FirstFew(IEnumerable<string> names, int count) =>
        string.Join(", ", names.Take(Few)) + (count > Few ? $" and {count - Few} more" : "");

    private static void Show(SolutionChanges changes, Instance instance)
    {
        object?[] Row(string what, IReadOnlyList<string> ids, Func<string, string?> nameOf) =>
            [what, (decimal)ids.Count, FirstFew(ids.Select(id => Naming.Label(id, nameOf(id))), ids.Count)];
        Show(
            ["Change", "Count", "Which"],
            [
                Row("Items in", changes.ItemsIn, instance.ItemName),
                Row("Items out", changes.ItemsOut, instance.ItemName),
                Row("Elements in", changes.ElementsIn, instance.ElementName),
                Row("Elements out", changes.ElementsOut, instance.ElementName),
            ],
            MaxRows
        );
        Show(
            ["Moved", "From", "To"],
            changes.Moved.Select(move =>
                (object?[])[Naming.Label(move.Id, instance.ItemName(move.Id)), move.From, move.To]
            ),
            MaxRows
        );
        if (instance.HasWeights)
            AnsiConsole.WriteLine($"The new weight is {changes.NewWeight}.");
    }

    private static void Show(Solution solution)
    {
        Evaluation evaluation = Evaluation.Of(solution);
        decimal? Weighed(decimal weight) => solution.Instance.HasWeights ? weight : null;
        object?[] ItemCells(ItemEvaluation item) =>
            [Naming.Label(item.Id, item.Name), item.Profit, Weighed(item.MarginalWeight)];
        object?[] ElementCells(ElementEvaluation element) =>
            [
                Naming.Label(element.Id, element.Name),
                Weighed(element.Weight),
                FirstFew(element.UsedBy, element.UserCount),
            ];
        ILookup<bool, ItemEvaluation> items = evaluation.Items.ToLookup(item => item.Chosen);
        if (solution.Question.HasPeriods)
            ShowRoadmap(solution);
        Show(
            ["Budget", "Use", "Capacity", "Minimum"],
            solution.Budgets.Select(budget => (object?[])[budget.Id, budget.Use, budget.Capacity, budget.Minimum]),
            MaxRows
        );
        string[] budgets = [.. solution.Budgets.Take(Few).Select(budget => budget.Id)];
        Show(
            ["Label", "Value", "Items", "Profit", "Weight", .. budgets],
            evaluation.Totals.Select(total =>
                (object?[])
                    [
                        total.Label,
                        total.Value,
                        (decimal)total.Items,
                        total.Profit,
                        total.Elements > 0 ? Weighed(total.Weight) : null,
                        .. budgets.Select(total.UseOf),
                    ]
            ),
            MaxRows
        );
        Show(
            ["Chosen item", "Profit", "Weight only it needs"],
            items[true].OrderByDescending(item => item.Profit).Select(ItemCells),
            MaxRows
        );
        Show(
            ["Element to acquire", "Weight", "Serves"],
            evaluation.Elements.OrderByDescending(element => element.Weight).Select(ElementCells),
            MaxRows
        );
        Show(
            [solution.Instance.HasWeights ? "Nearest left out" : "Left out", "Profit", "Weight to add it"],
            items[false]
                .Where(item => item.Possible)
                .OrderBy(item => (item.MarginalWeight, -item.Profit))
                .Select(ItemCells),
            NearestShown
        );
        if (solution.Instance.HasWeights && items[false].Any(item => item.Possible))
            AnsiConsole.WriteLine("That weight is not the cost of forcing an item in. 'sukp explain' finds the cost.");
    }

    private static void ShowRoadmap(Solution solution)
    {
        object?[][] rows = [.. Roadmap.Rows(solution, MaxRows)];
        foreach (int[] columns in Enumerable.Range(1, rows[0].Length - 1).Chunk(PeriodsAcross))
        {
            object?[][] part = Array.ConvertAll(rows, row =>
                (object?[])[row[0], .. columns.Select(column => row[column])]
            );
            Show(
                [.. part[0].Cast<string>()],
                part.Skip(1).Where(row => row.Any(cell => cell is not null)),
                int.MaxValue
            );
        }
        Show(["Left out", "Why"], solution.FitNoPeriod.Select(item => (object?[])[item.Key, item.Value]), NearestShown);
    }

    private static string WeightOf(Answer answer) =>
        !answer.HasWeights
            ? ""
            : $", weight {answer.Weight}{(answer.Capacity is null ? "" : $" of {answer.Capacity}")}";

    private static string Verdict(Answer answer) =>
        answer switch
        {
            { Outcome: Outcome.Infeasible } => "it is proven that no answer reaches that profit",
            { ReachesMinProfit: false, UpperBound: null } => "no answer found reaches that profit",
            { ReachesMinProfit: false } =>
                $"no answer found reaches that profit, and none can earn more than {answer.UpperBound}",
            { Optimal: true } => "proven best",
            { WeightLowerBound: decimal least } => $"nothing as good weighs less than {least}",
            { UpperBound: decimal bound } => $"at most {answer.GapPercent:0.####}% under the bound of {bound}",
            _ => "no bound is known",
        };

    /// <summary>A column of nothing but nulls is left out.</summary>
    public static void Show(string[] header, IEnumerable<object?[]> rows, int limit)
    {
        object?[][] all = [.. rows];
        if (all.Length == 0)
            return;

        Table table = new() { Border = TableBorder.Rounded };
        int[] columns =
        [
            .. Enumerable.Range(0, header.Length).Where(column => all.Any(row => row[column] is not null)),
        ];
        foreach (int column in columns)
            table.AddColumn(
                new TableColumn(new Text(Terminal.Plain(header[column])))
                {
                    Alignment = all.Any(row => row[column] is decimal) ? Justify.Right : Justify.Left,
                }
            );
        foreach (object?[] row in all.Take(limit))
            table.AddRow(columns.Select(column => new Text(Terminal.Plain($"{row[column]}"))));
        AnsiConsole.Write(
            all.Length > limit ? table.Caption($"and {all.Length - limit:N0} more: see --output") : table
        );
    }
}
