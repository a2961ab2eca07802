namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>How much an item counts towards an element's score while it still misses other elements.</summary>
/// <param name="Halvings">Each missing element halves the item's profit this often.</param>
/// <param name="Reach">An item that misses more than this counts for nothing, and costs a flip no time.</param>
internal readonly record struct LookAhead(int Halvings, int Reach)
{
    /// <summary>Added to every weight in a ranking, in mean weights. It suits cases where the count binds.</summary>
    public float Fee { get; init; }

    /// <summary>Scores are the exact gains.</summary>
    public static LookAhead None => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Credit(long profit, int missing) => (profit >> (Halvings * missing)) & ((missing - Reach - 1) >> 31);
}
