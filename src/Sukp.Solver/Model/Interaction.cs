namespace Sukp.Solver.Model;

/// <summary>Profit that is added whenever all these items are chosen.</summary>
/// <param name="Items">Their ids. A repeat counts once.</param>
/// <param name="Profit">Negative where they take from each other.</param>
public sealed record Interaction(IReadOnlyCollection<string> Items, decimal Profit);

/// <summary>Interactions by index.</summary>
internal sealed record InteractionTable(decimal[] Profits, Adjacency Items)
{
    public static InteractionTable Empty { get; } = new([], Adjacency.Empty(0));

    public int Count => Profits.Length;

    public bool Holds(int interaction, ReadOnlySpan<bool> chosen) =>
        Marks.CountIn(Items[interaction], chosen) == Items[interaction].Length;
}
