using Sukp.Solver.Model;
using Sukp.Solver.Model.Valuing;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>What an answer's workbook holds.</summary>
internal static class SolutionSheets
{
    // More would not fit a cell, nor be read.
    private const int MaxUsersListed = 200;
    private const int MaxBudgetColumns = 200;

    private const string LeftOutNote =
        "Its weight is what an item would add if all else stayed. That is not the cost of forcing the item in, which "
        + "is what must then give way. An explanation finds that: sukp explain, or /v1/explanations.";

    private static readonly double[] SummaryWidths = [26, 80, 50];

    /// <summary>With the whole question, and how it came out.</summary>
    public static IEnumerable<OutputSheet> Of(AnswerReport report)
    {
        QuestionRows question = new(report.Solution.Question);
        ChangeRows? changes = report.Earlier is Choice earlier ? new(earlier, report.Solution) : null;
        IEnumerable<object?[]> facts = [.. changes?.ForSummary() ?? [], .. new AnswerSummary(report).Rows(question)];
        foreach (OutputSheet sheet in Of(report.Solution, facts))
            yield return sheet;
        if (changes is not null)
            yield return WithoutWeights(changes.ToSheet(), report.Solution.Instance);
        if (question.IsCutShort)
            yield return new("Conditions", ["Condition", "Value", "Origin"], question.InFull())
            {
                Widths = SummaryWidths,
            };
    }

    /// <summary>The facts go at the end of the summary.</summary>
    public static IEnumerable<OutputSheet> Of(Solution solution, IEnumerable<object?[]> facts) =>
        All(solution, facts).Select(sheet => WithoutWeights(sheet, solution.Instance));

    private static IEnumerable<OutputSheet> All(Solution solution, IEnumerable<object?[]> facts)
    {
        Instance instance = solution.Instance;
        IReadOnlyList<decimal> marginals = solution.MarginalWeights();
        Obstacles obstacles = new(solution);
        OutputSheet Items(string name, string weightHeader, IEnumerable<int> items) =>
            WithNames(
                new(
                    name,
                    ["Item", "Profit", weightHeader],
                    items.Select(item =>
                        (object?[])
                            [
                                instance.ItemIds[item],
                                instance.Profits[item],
                                obstacles.IsPossible(item) ? marginals[item] : "excluded",
                            ]
                    )
                ),
                instance.ItemNames is null ? null : items.Select(instance.NameOfItem)
            );

        object?[][] summary =
        [
            ["Profit", solution.Profit],
            .. instance.InteractionTable.Count > 0
                ?
                [
                    ["Of that, interactions", solution.InteractionProfit],
                ]
                : (object?[][])[],
            .. instance.HasWeights
                ?
                [
                    ["Weight", solution.Weight],
                ]
                : (object?[][])[],
            ["Items chosen", solution.Items.Count],
            .. instance.ElementCount > 0
                ?
                [
                    ["Elements to acquire", solution.Elements.Count],
                ]
                : (object?[][])[],
            .. instance.HasWeights
                ?
                [
                    ["About the sheet Left out", LeftOutNote],
                ]
                : (object?[][])[],
            .. facts,
        ];
        yield return new("Summary", ["Instance", instance.Name ?? ""], summary)
        {
            Widths = SummaryWidths,
            Wraps = true,
        };
        Schedule? schedule = solution.Schedule;
        if (schedule is not null && Roadmap.Rows(solution).ToArray() is [object?[] header, .. object?[][] rows])
            yield return new("Roadmap", [.. header.Cast<string>()], rows) { Wraps = true };
        yield return WithColumn(
            Items("Chosen items", "Weight that only it needs", solution.Items),
            "Period",
            schedule?.ItemPeriods.Values
        );
        if (instance.ElementCount > 0)
            yield return WithNames(
                WithColumn(
                    new(
                        "Elements to acquire",
                        ["Element", "Weight", "Items that use it", "Used by"],
                        Elements(solution)
                    ),
                    "Period",
                    schedule?.ElementPeriods.Values
                ),
                instance.ElementNames is null ? null : solution.Elements.Select(instance.NameOfElement)
            );

        int[] leftOut =
        [
            .. Enumerable
                .Range(0, instance.ItemCount)
                .Where(item => !solution.Chosen[item])
                .OrderBy(item => (!obstacles.IsPossible(item), marginals[item])),
        ];
        OutputSheet others = Items("Left out", "Weight to add it", leftOut);
        yield return WithColumn(
            others,
            "What keeps it out",
            obstacles.AnyMayExist ? leftOut.Select(obstacles.Of) : null
        );
        if (instance.Budgets.Count > 0)
            yield return new(
                "Budgets",
                ["Budget", "Use", "Capacity", "Minimum"],
                solution.Budgets.Select(budget => (object?[])[budget.Id, budget.Use, budget.Capacity, budget.Minimum])
            );
        if (instance.Labels is not null)
            yield return Totals(solution);
    }

    /// <summary>Each element's id, weight, count of chosen users, and the first of them.</summary>
    public static IEnumerable<object?[]> Elements(Solution solution)
    {
        Instance instance = solution.Instance;
        ElementUsers users = solution.Users(MaxUsersListed);
        foreach (int element in solution.Elements)
        {
            IEnumerable<string> listed = users.FirstOf(element).ToArray().Select(item => instance.ItemIds[item]);
            int count = users.CountOf(element);
            string usedBy = string.Join("; ", listed) + (count > MaxUsersListed ? "; …" : "");
            yield return [instance.ElementIds[element], instance.Weights[element], count, usedBy];
        }
    }

    private static OutputSheet Totals(Solution solution)
    {
        string[] budgets = [.. solution.Instance.Budgets.Take(MaxBudgetColumns).Select(budget => budget.Id)];
        return new(
            "Totals",
            ["Label", "Value", "Items", "Elements", "Profit", "Weight", .. budgets.Select(id => $"Use of {id}")],
            solution.Totals.Select(total =>
                (object?[])
                    [
                        total.Label,
                        total.Value,
                        total.Items,
                        total.Elements,
                        total.Profit,
                        total.Elements > 0 ? total.Weight : null,
                        .. budgets.Select(total.UseOf),
                    ]
            )
        );
    }

    /// <summary>Where nothing has a weight, a column of them would only be zeros.</summary>
    public static OutputSheet WithoutWeights(OutputSheet sheet, Instance instance)
    {
        int column = instance.HasWeights
            ? -1
            : Array.FindIndex(sheet.Header, header => header.StartsWith("Weight", StringComparison.Ordinal));
        T[] Cut<T>(T[] cells) => [.. cells.Where((_, at) => at != column)];
        return column < 1 || sheet.Wraps
            ? sheet
            : sheet with
            {
                Header = Cut(sheet.Header),
                Rows = sheet.Rows.Select(Cut),
            };
    }

    public static OutputSheet WithColumn(OutputSheet sheet, string header, IEnumerable<string?>? cells) =>
        cells is null
            ? sheet
            : sheet with
            {
                Header = [.. sheet.Header, header],
                Rows = sheet.Rows.Zip(cells, (row, cell) => (object?[])[.. row, cell]),
            };

    /// <summary>Puts a column of names after the ids, if there are any.</summary>
    private static OutputSheet WithNames(OutputSheet sheet, IEnumerable<string?>? names) =>
        names is null
            ? sheet
            : sheet with
            {
                Header = [sheet.Header[0], "Name", .. sheet.Header[1..]],
                Rows = sheet.Rows.Zip(names, (row, name) => (object?[])[row[0], name, .. row[1..]]),
            };
}
