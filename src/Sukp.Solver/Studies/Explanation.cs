namespace Sukp.Solver.Studies;

/// <summary>Why an item is in an answer, or is not.</summary>
/// <param name="Item">Its id.</param>
/// <param name="Chosen">Whether the answer has it.</param>
/// <param name="Pinned">Whether a pin decided that.</param>
/// <param name="Reversed">The best answer with that choice reversed, and the item's own pin lifted.</param>
public sealed record Explanation(string Item, bool Chosen, bool Pinned, Alternative Reversed);
