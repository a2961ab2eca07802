namespace Sukp.Solver.Model;

/// <summary>When an answer delivers each item and buys each element, by their ids and the periods'.</summary>
/// <param name="ItemPeriods">For each chosen item.</param>
/// <param name="ElementPeriods">For each bought element.</param>
public sealed record Schedule(
    IReadOnlyDictionary<string, string> ItemPeriods,
    IReadOnlyDictionary<string, string> ElementPeriods
)
{
    internal static Schedule Of(Solution answer)
    {
        Dictionary<string, string> PeriodsOf(IEnumerable<int> indices, bool isItem) =>
            indices
                .Select(index => new Member(isItem, index))
                .ToDictionary(answer.Instance.IdOf, member =>
                    answer.Question.Calendar.Periods.IdOf(answer.PeriodOf(member))!
                );
        return new(PeriodsOf(answer.Items, isItem: true), PeriodsOf(answer.Elements, isItem: false));
    }

    internal IReadOnlyDictionary<string, string> Of(bool items) => items ? ItemPeriods : ElementPeriods;
}

/// <summary>An item or an element whose period is not what it was.</summary>
/// <param name="Id">Its id.</param>
/// <param name="From">Null where it had none.</param>
/// <param name="To">Its period now.</param>
public sealed record Move(string Id, string? From, string To)
{
    internal string InWords() => $"{Id} from {From} to {To}";

    /// <summary>Without those that had no period.</summary>
    internal static Move[] OfBoth(IEnumerable<Move>? moves) => [.. moves?.Where(move => move.From is not null) ?? []];
}
