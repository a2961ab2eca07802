using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>What a solution's workbook says of its question, and of how that came out.</summary>
internal sealed record WorkbookSummary(
    Question Question,
    SearchFigures Figures,
    IReadOnlyList<Condition>? Conflict,
    IEnumerable<string> Warnings
)
{
    // A summary is for reading. The run's reply has every id and rule.
    private const int MaxListed = 50;

    public IEnumerable<(string Name, object? Value)> Rows(Instance instance)
    {
        yield return ("Capacity", Question.Capacity ?? instance.Capacity);
        yield return ("Most profit possible", Figures.UpperBound ?? (object)"unknown");
        if (Figures.WeightLowerBound is decimal least)
            yield return ("Least weight possible", least);
        yield return ("Proven best", Figures.Outcome == Outcome.Optimal ? "yes" : "no");
        yield return ("Outcome", Choices.Name(Figures.Outcome));
        foreach (Condition condition in Conflict ?? [])
            yield return ("Conflict", condition.Description);
        foreach ((string, object?) row in Asked(instance).Concat(AddedRules(instance)))
            yield return row;
        foreach (string warning in Warnings)
            yield return ("Warning", warning);
    }

    private IEnumerable<(string, object?)> Asked(Instance instance)
    {
        Question question = Question.WithDefaults(instance.Pins);
        if (question.Objective == Objective.LeastWeight)
            yield return ("Objective", "least weight");
        if (question.MinProfit is decimal minProfit)
            yield return ("Profit to reach", minProfit);
        if (question.ServeAll)
            yield return ("Serve all", "yes");
        foreach ((string id, decimal capacity) in question.Budgets?.AsEnumerable() ?? [])
            yield return ($"Budget {Excerpt.Of(id)} set to", capacity);

        (string Name, IReadOnlyCollection<string>? Ids)[] pins =
        [
            ("Required items", question.RequiredItems),
            ("Excluded items", question.ExcludedItems),
            ("Required elements", question.RequiredElements),
            ("Owned elements", question.OwnedElements),
            ("Excluded elements", question.ExcludedElements),
        ];
        foreach ((string name, IReadOnlyCollection<string>? ids) in pins)
        {
            if (ids?.Count > 0)
                yield return (name, string.Join("; ", ids.Take(MaxListed)) + (ids.Count > MaxListed ? "; …" : ""));
        }
    }

    private IEnumerable<(string, object?)> AddedRules(Instance instance)
    {
        if (Question.Rules is not { Count: > 0 and int added })
            yield break;

        PosedQuestion posed = PosedQuestion.Of(instance, Question);
        foreach (int rule in Enumerable.Range(posed.Rules.Count - added, Math.Min(added, MaxListed)))
            yield return ("Added rule", new ConditionKey(ConditionKind.Rule, rule).Describe(posed).Description);
        if (added > MaxListed)
            yield return ("Further added rules", (decimal)(added - MaxListed));
    }
}
