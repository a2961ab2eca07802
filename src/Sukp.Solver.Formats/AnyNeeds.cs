using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>Turns each item's needs into one group of alternatives, as a coverage matrix means them.</summary>
internal static class AnyNeeds
{
    public static void Apply(Draft draft)
    {
        InstanceBuilder builder = draft.Builder;
        Adjacency needs = Adjacency.FromPairs(builder.ItemIds.Count, builder.Pairs);
        Adjacency earlier = Adjacency.FromPairs(builder.ItemIds.Count, builder.AnyOfOwners);
        builder.Pairs = new PairList();
        List<int> uncovered = [];
        for (int item = 0; item < builder.ItemIds.Count; item++)
        {
            if (needs[item].IsEmpty)
            {
                if (earlier[item].IsEmpty && !draft.OwnElements.ContainsKey(item))
                    uncovered.Add(item);
                continue;
            }

            int anyOf = builder.AddAnyOf(item);
            foreach (int element in needs[item])
                builder.AnyOfMembers.Add(anyOf, element);
        }

        if (uncovered.Count > 0)
            Exclude(draft, uncovered);
    }

    /// <summary>
    /// The pin lets "serve all" mean all that can be served. The rule holds where a run lifts the pin.
    /// </summary>
    private static void Exclude(Draft draft, List<int> items)
    {
        InstanceBuilder builder = draft.Builder;
        builder.Rules.Add(new Rule { Name = "Nothing covers these", AtMost = 0 }, [.. items], []);
        PinKind excluded = PinKind.ExcludedItem;
        builder.Pins = excluded.With(
            builder.Pins,
            items.Select(item => builder.ItemIds[item]).Union(excluded.IdsIn(builder.Pins))
        );
        draft.Source.Note(
            $"Nothing covers {Excerpt.List(items.Select(item => builder.ItemIds[item]))}, so no answer has them"
        );
    }
}
