using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;
using Sukp.Solver.Primitives;

namespace Sukp.Api.Runs;

/// <summary>An earlier run's question under a new request, and perhaps on revised data, with all that had to give.</summary>
internal sealed class KeptQuestion
{
    public KeptQuestion(RunRequest request, AnsweredRun from, Instance instance, bool isSameInstance)
    {
        // An entry's own pin or rule only set it apart from another answer on the old data.
        Question asked = isSameInstance ? AsAsked(from.Run) : from.StudiedQuestion ?? AsAsked(from.Run);
        Question carried = asked.CarriedTo(instance);
        Question revised = WithNewPins(carried, from.Answer.Instance.Pins, instance.Pins);
        Question = Merged(request, revised);
        Warnings =
        [
            .. Dropped(Merged(request, asked), Merged(request, carried)),
            .. Overruled(request.ToQuestion(), carried, from.Answer.Instance, instance),
        ];
    }

    public Question Question { get; }

    public string[] Warnings { get; }

    /// <summary>Releases 1 and 2 stored an empty list for a pin that was not given, and knew no default pins.</summary>
    private static Question AsAsked(Run run) =>
        run.Detail.Question
        ?? run.Question with
        {
            RequiredItems = run.Detail.Pins.Required is [] ? null : run.Detail.Pins.Required,
            ExcludedItems = run.Detail.Pins.Excluded is [] ? null : run.Detail.Pins.Excluded,
        };

    /// <summary>A kept list replaced the old data's pins, and cannot have meant to replace those added since.</summary>
    private static Question WithNewPins(Question kept, Pins old, Pins revised)
    {
        string[]? Joined(IEnumerable<string>? own, Func<Pins, IEnumerable<string>?> pin) =>
            own?.Union((pin(revised) ?? []).Except(pin(old) ?? [])).ToArray();

        return kept with
        {
            RequiredItems = Joined(kept.RequiredItems, pins => pins.RequiredItems),
            ExcludedItems = Joined(kept.ExcludedItems, pins => pins.ExcludedItems),
            RequiredElements = Joined(kept.RequiredElements, pins => pins.RequiredElements),
            OwnedElements = Joined(kept.OwnedElements, pins => pins.OwnedElements),
            ExcludedElements = Joined(kept.ExcludedElements, pins => pins.ExcludedElements),
        };
    }

    /// <summary>The limits that the revision changed in vain.</summary>
    private static IEnumerable<string> Overruled(Question given, Question kept, Instance old, Instance revised)
    {
        decimal capacity = kept.Capacity ?? revised.Capacity;
        if (old.Capacity != revised.Capacity && capacity != revised.Capacity && given.Capacity is null)
            yield return $"The earlier run's capacity of {capacity} was kept, though the instance now has {revised.Capacity}.";

        foreach (Budget budget in revised.Budgets)
        {
            bool isChanged = old.Budgets.Any(was => was.Id == budget.Id && was.Capacity != budget.Capacity);
            decimal limit = kept.Budgets?.GetValueOrDefault(budget.Id, budget.Capacity) ?? budget.Capacity;
            if (isChanged && limit != budget.Capacity && given.Budgets?.ContainsKey(budget.Id) != true)
                yield return $"The earlier run's {limit} for {Excerpt.Of(budget.Id)} was kept, though the instance now has {budget.Capacity}.";
        }
    }

    /// <summary>What the request gives is never dropped, so that a mistyped id is still an error.</summary>
    private static Question Merged(RunRequest request, Question kept)
    {
        Question given = request.ToQuestion();
        return kept with
        {
            Objective = request.Objective ?? kept.Objective,
            MinProfit = given.MinProfit ?? (request.Objective == Objective.MostProfit ? null : kept.MinProfit),
            Capacity = given.Capacity ?? kept.Capacity,
            Budgets = given.Budgets?.UnionBy(kept.Budgets ?? given.Budgets, budget => budget.Key).ToDictionary()
                ?? kept.Budgets,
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
}
