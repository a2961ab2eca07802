using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>What a request with fromRunId takes from that run: its answer, and perhaps its question and bounds.</summary>
internal sealed class Replan
{
    public Replan(RunRequest request, AnsweredRun from, Instance instance, Guid instanceId)
    {
        (Run run, Choice start) = (from.Run, Choice.Of(from.Answer));
        (bool keeps, bool isSameInstance) = (request.KeepQuestion == true, run.InstanceId == instanceId);
        Question question = keeps ? Merged(request, AsAsked(run)) : request.ToQuestion();

        // To go on with a run leaves its cap where it was. Any other cap is beside the answer that it starts from.
        if (question.MaxNewWeight is decimal most && (request.MaxNewWeight is not null || !isSameInstance))
            question = question.WithMaxNewWeight(most, start);

        Question = keeps ? Merged(request, question.CarriedTo(instance)) : question;
        Origin = new(run.Id, keeps, [.. Dropped(question, Question)]);
        Guidance =
            isSameInstance && AreSame(run.Question, Question, instance)
                ? new(start, run.Best!.UpperBound, run.Best.WeightLowerBound)
                : new(start);
    }

    public Question Question { get; }

    public RunOrigin Origin { get; }

    public Guidance Guidance { get; }

    /// <summary>Releases 1 and 2 stored an empty list for a pin that was not given, and knew no default pins.</summary>
    private static Question AsAsked(Run run) =>
        run.Detail.Question
        ?? run.Question with
        {
            RequiredItems = run.Detail.Pins.Required is [] ? null : run.Detail.Pins.Required,
            ExcludedItems = run.Detail.Pins.Excluded is [] ? null : run.Detail.Pins.Excluded,
        };

    /// <summary>What the request gives is never dropped, so that a mistyped id is still an error.</summary>
    private static Question Merged(RunRequest request, Question kept)
    {
        Question given = request.ToQuestion();
        return kept with
        {
            Objective = request.Objective ?? kept.Objective,
            MinProfit = given.MinProfit ?? (request.Objective == Objective.MostProfit ? null : kept.MinProfit),
            Capacity = given.Capacity ?? kept.Capacity,
            Budgets = given.Budgets ?? kept.Budgets,
            Rules = given.Rules ?? kept.Rules,
            ServeAll = request.ServeAll ?? kept.ServeAll,
            RequiredItems = given.RequiredItems ?? kept.RequiredItems,
            ExcludedItems = given.ExcludedItems ?? kept.ExcludedItems,
            RequiredElements = given.RequiredElements ?? kept.RequiredElements,
            OwnedElements = given.OwnedElements ?? kept.OwnedElements,
            ExcludedElements = given.ExcludedElements ?? kept.ExcludedElements,
            MaxNewWeight = given.MaxNewWeight ?? kept.MaxNewWeight,
        };
    }

    private static IEnumerable<string> Dropped(Question before, Question after) =>
        from part in IdsOf(before).Zip(IdsOf(after), (was, now) => (was.Field, Gone: was.Ids.Except(now.Ids)))
        where part.Gone.Any()
        select $"Dropped from the earlier run's {part.Field}, since the instance no longer has them: {Excerpt.List(part.Gone)}.";

    private static IEnumerable<(string Field, IEnumerable<string> Ids)> IdsOf(Question question) =>
        [
            .. PinsOf(question),
            ("budgets", question.Budgets?.Keys ?? []),
            ("rules' items", (question.Rules ?? []).SelectMany(rule => rule.Items ?? [])),
            ("rules' elements", (question.Rules ?? []).SelectMany(rule => rule.Elements ?? [])),
        ];

    private static (string Field, IEnumerable<string> Ids)[] PinsOf(Question question) =>
        [
            ("requiredItems", question.RequiredItems ?? []),
            ("excludedItems", question.ExcludedItems ?? []),
            ("requiredElements", question.RequiredElements ?? []),
            ("ownedElements", question.OwnedElements ?? []),
            ("excludedElements", question.ExcludedElements ?? []),
        ];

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
