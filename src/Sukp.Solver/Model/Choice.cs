namespace Sukp.Solver.Model;

/// <summary>An answer by its ids alone, so that it can be kept, and set beside an answer on a revised instance.</summary>
/// <param name="Items">The chosen items.</param>
/// <param name="Elements">The bought elements.</param>
public sealed record Choice(IReadOnlyCollection<string> Items, IReadOnlyCollection<string> Elements)
{
    /// <summary>The elements that it had without buying them, with their prerequisites.</summary>
    public IReadOnlyCollection<string> OwnedElements { get; init; } = [];

    /// <summary>The ids of an answer.</summary>
    public static Choice Of(Solution answer) =>
        new([.. answer.ItemIds], [.. answer.ElementIds])
        {
            OwnedElements =
            [
                .. Enumerable
                    .Range(0, answer.Instance.ElementCount)
                    .Where(element => answer.Question.ElementPins.Owned[element])
                    .Select(element => answer.Instance.ElementIds[element]),
            ],
        };

    internal Choice After(Changes changes) =>
        this with
        {
            Items = [.. Items.Except(changes.ItemsOut), .. changes.ItemsIn],
            Elements = [.. Elements.Except(changes.ElementsOut), .. changes.ElementsIn],
        };
}
