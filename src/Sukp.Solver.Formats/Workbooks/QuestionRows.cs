using Sukp.Solver.Model;
using Sukp.Solver.Model.Conditions;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A question as rows of a workbook: each condition, its value, and whether the instance or the run set it.</summary>
internal sealed class QuestionRows(PosedQuestion question)
{
    // A summary is for reading. Longer lists are whole on a sheet of their own.
    private const int MaxListed = 50;
    private const int MaxInSentence = 3;
    private const string SeeTheRest = "more: see the sheet Conditions";

    /// <summary>Whether the summary leaves out some conditions.</summary>
    public bool IsCutShort =>
        question.Conditions.Any(set => Unlisted(set, MaxListed) > 0) || Lifted.Skip(MaxListed).Any();

    private IEnumerable<object?[]> Lifted =>
        question
            .Lifted()
            .SelectMany(set => set.Origins)
            .Select(origin => (object?[])["Lifted", origin.Describe().Description, "Set by this run"]);

    /// <summary>The conditions as part of a sentence, so that no claim of a proof goes without them.</summary>
    public string Scope()
    {
        string[] others =
        [
            .. question.Conditions.Where(set => set is not (CapacityLimit or ProfitTarget)).Select(InBrief),
        ];
        string conditions = $"these conditions ({string.Join("; ", others)})";
        return (question.Capacity, others) switch
        {
            (null, []) => "from these items",
            (null, _) => $"within {conditions}",
            (decimal capacity, _) => $"within a capacity of {capacity}{(others is [] ? "" : $" and {conditions}")}",
        };
    }

    public IEnumerable<object?[]> ForSummary() =>
        [
            ["Objective", Goal()],
            .. question.Conditions.SelectMany(FirstRowsOf),
            .. Lifted.Take(MaxListed),
        ];

    public IEnumerable<object?[]> InFull() => question.Conditions.SelectMany(RowsOf).Concat(Lifted);

    private static string Origin(ConditionSet set) => set.FromInstance ? "From the instance" : "Set by this run";

    private static int Unlisted(ConditionSet set, int listed) => set.Listed.Skip(listed).Any() ? set.Count - listed : 0;

    private static IEnumerable<object?[]> RowsOf(ConditionSet set) =>
        set.Listed.Select(condition => (object?[])[condition.Label, condition.Value, Origin(set)]);

    /// <summary>Pinned ids share a row.</summary>
    private static IEnumerable<object?[]> FirstRowsOf(ConditionSet set)
    {
        object?[][] rows = [.. RowsOf(set).Take(MaxListed)];
        string? rest = Unlisted(set, MaxListed) is > 0 and int count ? $"and {count:N0} {SeeTheRest}" : null;
        return set is PinnedIds
                ?
                [
                    [
                        rows[0][0],
                        string.Join("; ", rows.Select(row => row[1]).Append(rest).OfType<object>()),
                        Origin(set),
                    ],
                ]
            : rest is null ? rows
            : [.. rows, ["…", rest]];
    }

    private static string InBrief(ConditionSet set)
    {
        IEnumerable<string> first = set
            .InBrief.Take(MaxInSentence)
            .GroupBy(condition => condition.Label, condition => condition.Value)
            .Select(values => $"{char.ToLowerInvariant(values.Key[0])}{values.Key[1..]}: {string.Join(", ", values)}");
        return string.Join(", ", first)
            + (Unlisted(set, MaxInSentence) is > 0 and int count ? $" and {count:N0} more" : "");
    }

    private string Goal() =>
        question.Objective == Objective.MostProfit ? "most profit"
        : question.MinProfit is null && !question.PinsEveryItem ? "least weight, of the choices with the most profit"
        : "least weight";
}
