namespace Sukp.Solver.Model;

/// <summary>How an answer differs from an earlier one, by id. What the instance no longer has went out.</summary>
/// <param name="ItemsIn">Chosen now, and not then.</param>
/// <param name="ItemsOut">Chosen then, and not now.</param>
/// <param name="ElementsIn">Bought now, and neither bought nor owned then. These make the new weight.</param>
/// <param name="ElementsOut">Bought or owned then, and neither now.</param>
public sealed record Changes(
    IReadOnlyList<string> ItemsIn,
    IReadOnlyList<string> ItemsOut,
    IReadOnlyList<string> ElementsIn,
    IReadOnlyList<string> ElementsOut
)
{
    /// <summary>No difference at all.</summary>
    public static Changes None { get; } = new([], [], [], []);

    /// <summary>In a plan over periods: the chosen items with a new period, also those that came in.</summary>
    public IReadOnlyList<Move>? ItemsMoved { get; init; }

    /// <summary>The same for the bought elements.</summary>
    public IReadOnlyList<Move>? ElementsMoved { get; init; }

    /// <summary>What came in is in the instance's order, and what went out in the earlier answer's.</summary>
    public static Changes Between(Choice earlier, Solution answer)
    {
        Instance instance = answer.Instance;
        (string[] itemsIn, string[] itemsOut) = Compare(earlier.Items, instance.ItemIds, answer.Items, answer.Chosen);
        (string[] elementsIn, string[] elementsOut) = Compare(
            earlier.Elements.Concat(earlier.OwnedElements),
            instance.ElementIds,
            answer.Elements,
            answer.Held
        );
        Schedule? schedule = answer.Schedule;
        Move[]? Moved(bool items) =>
            schedule
                ?.Of(items)
                .Select(now => new Move(now.Key, earlier.Schedule?.Of(items).GetValueOrDefault(now.Key), now.Value))
                .Where(move => move.From != move.To)
                .ToArray();
        return new(itemsIn, itemsOut, elementsIn, elementsOut)
        {
            ItemsMoved = Moved(items: true),
            ElementsMoved = Moved(items: false),
        };
    }

    /// <summary>The weight of the elements that came in, on the later answer's instance.</summary>
    public decimal NewWeightOn(Instance instance) =>
        instance.WeightUnit.ToDecimal(
            instance.ExactWeights.Sum([.. ElementsIn.Select(instance.ElementIds.IndexOf)]),
            roundUp: true
        );

    private static (string[] In, string[] Out) Compare(
        IEnumerable<string> earlier,
        IdList ids,
        IReadOnlyList<int> taken,
        bool[] has
    )
    {
        (bool[] had, List<string> lost) = (new bool[ids.Count], []);
        foreach (string id in earlier)
        {
            int index = ids.IndexOf(id);
            if (index >= 0)
                had[index] = true;
            if (index < 0 || !has[index])
                lost.Add(id);
        }

        return ([.. taken.Where(index => !had[index]).Select(index => ids[index])], [.. lost.Distinct()]);
    }
}
