namespace Sukp.Solver.Model;

/// <summary>An answer by its ids alone, so that it can be kept, and set beside an answer on a revised instance.</summary>
/// <param name="Items">The chosen items.</param>
/// <param name="Elements">The bought elements.</param>
public sealed record Choice(IReadOnlyCollection<string> Items, IReadOnlyCollection<string> Elements)
{
    /// <summary>The elements that it had without buying them, with their prerequisites.</summary>
    public IReadOnlyCollection<string> OwnedElements { get; init; } = [];

    /// <summary>When each came, in a plan over periods.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>The ids of an answer.</summary>
    public static Choice Of(Solution answer) =>
        new([.. answer.ItemIds], [.. answer.ElementIds])
        {
            Schedule = answer.Schedule,
            OwnedElements =
            [
                .. Enumerable
                    .Range(0, answer.Instance.ElementCount)
                    .Where(element => answer.Question.ElementPins.Owned[element])
                    .Select(element => answer.Instance.ElementIds[element]),
            ],
        };

    /// <summary>The answer again, for the instance and the question that it was found for.</summary>
    internal Solution ToSolution(Instance instance, Question question) =>
        Solution
            .OfElements(
                PosedQuestion.Of(instance, question),
                [.. Elements.Select(instance.ElementIds.IndexOf)],
                Items.Select(instance.ItemIds.IndexOf)
            )
            .With(Schedule);

    /// <summary>Some ids go with every revision. Where most have gone, they were more likely renamed.</summary>
    internal IEnumerable<string> DoubtsOn(Instance instance) =>
        Doubts("items", Items, instance.ItemIds).Concat(Doubts("elements", Elements, instance.ElementIds));

    internal Choice After(Changes changes) =>
        this with
        {
            Items = [.. Items.Except(changes.ItemsOut), .. changes.ItemsIn],
            Elements = [.. Elements.Except(changes.ElementsOut), .. changes.ElementsIn],
            Schedule = changes.ItemsMoved is null
                ? Schedule
                : new(
                    After(Schedule?.ItemPeriods, changes.ItemsMoved),
                    After(Schedule?.ElementPeriods, changes.ElementsMoved!)
                ),
        };

    private static Dictionary<string, string> After(
        IEnumerable<KeyValuePair<string, string>>? periods,
        IEnumerable<Move> moves
    ) =>
        moves
            .Select(move => KeyValuePair.Create(move.Id, move.To))
            .UnionBy(periods ?? [], period => period.Key)
            .ToDictionary();

    private static IEnumerable<string> Doubts(string kind, IReadOnlyCollection<string> ids, IdList known)
    {
        string[] gone = [.. ids.Where(id => known.IndexOf(id) < 0)];
        if (2 * gone.Length > ids.Count)
            yield return $"The instance lacks {gone.Length} of the earlier answer's {ids.Count} {kind}: "
                + $"{Excerpt.List(gone)}. If they were renamed, they count as new.";
    }
}
