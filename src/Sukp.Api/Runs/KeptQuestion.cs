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
        Question asked = isSameInstance ? from.Run.Question : from.StudiedQuestion ?? from.Run.Question;
        (Question given, Instance earlier) = (request.ToQuestion(), isSameInstance ? instance : from.Answer.Instance);
        Revision revision = new(earlier, instance);
        Question kept = revision.Carry(NotReplaced(asked, given));
        // What the request gives is never dropped, so that a mistyped id is still an error.
        Question = PinKind.WithEach(kept, kind => kind.Get(given) ?? kind.Get(kept)) with
        {
            Objective = request.Objective ?? kept.Objective,
            ServeAll = request.ServeAll ?? kept.ServeAll,
            MinProfit = given.MinProfit ?? (request.Objective == Objective.MostProfit ? null : kept.MinProfit),
            Capacity = given.Capacity ?? kept.Capacity,
            Budgets = Joined(given.Budgets, kept.Budgets),
            Rules = given.Rules ?? kept.Rules,
            Lift = given.Lift ?? kept.Lift,
            MaxNewWeight = given.MaxNewWeight ?? kept.MaxNewWeight,
        };
        Warnings = [.. revision.Warnings, .. Overruled(kept, earlier, instance)];
    }

    public Question Question { get; }

    public string[] Warnings { get; }

    private static Question NotReplaced(Question asked, Question given) =>
        PinKind.WithEach(asked, kind => kind.Get(given) is null ? kind.Get(asked) : null) with
        {
            Capacity = given.Capacity is null ? asked.Capacity : null,
            Budgets = asked.Budgets?.ExceptBy(given.Budgets?.Keys ?? [], budget => budget.Key).ToDictionary(),
            Rules = given.Rules is null ? asked.Rules : null,
            Lift = given.Lift is null ? asked.Lift : null,
        };

    private static IReadOnlyDictionary<string, decimal>? Joined(
        IReadOnlyDictionary<string, decimal>? given,
        IReadOnlyDictionary<string, decimal>? kept
    ) => given is null || kept is null ? given ?? kept : given.Concat(kept).ToDictionary();

    /// <summary>The limits that the revision changed in vain.</summary>
    private static IEnumerable<string> Overruled(Question kept, Instance earlier, Instance revised)
    {
        if (kept.Capacity is decimal capacity && revised.Capacity != earlier.Capacity && revised.Capacity != capacity)
            yield return $"The earlier run's capacity of {capacity} was kept, though the instance now has {revised.Capacity}.";
        foreach ((string id, decimal limit) in kept.Budgets?.AsEnumerable() ?? [])
        {
            decimal now = revised.Budgets[revised.IndexOfBudget(id)].Capacity;
            if (now != earlier.Budgets[earlier.IndexOfBudget(id)].Capacity && now != limit)
                yield return $"The earlier run's {limit} for {Excerpt.Of(id)} was kept, though the instance now has {now}.";
        }
    }
}
