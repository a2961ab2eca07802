using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>What a request with fromRunId takes from that run: its answer, and perhaps its question and bounds.</summary>
internal sealed class Replan
{
    public Replan(RunRequest request, AnsweredRun from, Instance instance, Guid instanceId)
    {
        (Run run, Choice start) = (from.Run, Choice.Of(from.Answer));
        (bool keeps, bool isSameInstance) = (request.KeepQuestion == true, run.InstanceId == instanceId);
        KeptQuestion? kept = keeps ? new(request, from, instance, isSameInstance) : null;
        Question = kept?.Question ?? request.ToQuestion();

        // To go on with a run leaves its cap where it was. Any other cap is beside the answer that it starts from.
        if (Question.MaxNewWeight is decimal most && (request.MaxNewWeight is not null || !isSameInstance))
            Question = Question.WithMaxNewWeight(most, start);

        Origin = new(run.Id, keeps, [.. start.DoubtsOn(instance), .. kept?.Warnings ?? []]);
        Guidance =
            isSameInstance && AreSame(run.Question, Question, instance)
                ? new(start, run.Best!.UpperBound, run.Best.WeightLowerBound)
                : new(start);
    }

    public Question Question { get; }

    public RunOrigin Origin { get; }

    public Guidance Guidance { get; }

    private static bool AreSame(Question one, Question other, Instance instance) =>
        Idempotency.Hash(Normalised(one, instance)) == Idempotency.Hash(Normalised(other, instance));

    /// <summary>With the instance's defaults written out, and its lists in order. Any further field counts as it is.</summary>
    private static Question Normalised(Question question, Instance instance)
    {
        static string[] Sorted(IEnumerable<string>? ids) => [.. (ids ?? []).Distinct().Order(StringComparer.Ordinal)];
        decimal CapacityOf(Budget budget) =>
            question.Budgets?.GetValueOrDefault(budget.Id, budget.Capacity) ?? budget.Capacity;

        question = question.WithDefaults(instance.Pins);
        return question with
        {
            Capacity = question.Capacity ?? instance.Capacity,
            Budgets = instance.Budgets.ToDictionary(budget => budget.Id, CapacityOf),
            Rules =
            [
                .. (question.Rules ?? []).Select(rule =>
                    rule with
                    {
                        Name = null,
                        Items = Sorted(rule.Items),
                        Elements = Sorted(rule.Elements),
                    }
                ),
            ],
            RequiredItems = Sorted(question.RequiredItems),
            ExcludedItems = Sorted(question.ExcludedItems),
            RequiredElements = Sorted(question.RequiredElements),
            OwnedElements = Sorted(question.OwnedElements),
            ExcludedElements = Sorted(question.ExcludedElements),
            EarlierElements = Sorted(question.EarlierElements),
        };
    }
}
