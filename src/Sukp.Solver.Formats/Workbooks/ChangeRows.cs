using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>How an answer differs from the one that it started from, as rows of a workbook.</summary>
internal sealed class ChangeRows(Choice earlier, Solution answer)
{
    private const string Gone = "The instance no longer has it";

    private readonly Instance _instance = answer.Instance;
    private readonly Changes _changes = Changes.Between(earlier, answer);

    public IEnumerable<object?[]> ForSummary() =>
        [
            [
                "Changes",
                $"Items: {_changes.ItemsIn.Count} in, {_changes.ItemsOut.Count} out. "
                    + $"Elements: {_changes.ElementsIn.Count} in, {_changes.ElementsOut.Count} out.",
                "Beside the earlier answer: see the sheet Changes",
            ],
            .. _instance.HasWeights
                ?
                [
                    ["New weight", _changes.NewWeightOn(_instance)],
                ]
                : (object?[][])[],
        ];

    public OutputSheet ToSheet() =>
        new(
            "Changes",
            ["Change", "Id", "Name", "Profit", "Weight", "Note"],
            [
                .. _changes.ItemsIn.Select(id => ItemRow("Item in", id)),
                .. _changes.ItemsOut.Select(id => ItemRow("Item out", id)),
                .. Move.OfBoth(_changes.ItemsMoved).Select(move => Noting(ItemRow("Item moved", move.Id), move)),
                .. _changes.ElementsIn.Select(id => ElementRow("Element in", id)),
                .. _changes.ElementsOut.Select(id => ElementRow("Element out", id)),
                .. Move.OfBoth(_changes.ElementsMoved)
                    .Select(move => Noting(ElementRow("Element moved", move.Id), move)),
            ]
        );

    private static object?[] Noting(object?[] row, Move move) =>
        [.. row.Take(5).Concat(new object?[5]).Take(5), $"From {move.From} to {move.To}"];

    private object?[] ItemRow(string change, string id) =>
        _instance.ItemIds.IndexOf(id) is >= 0 and int item
            ? [change, id, _instance.NameOfItem(item), _instance.Profits[item]]
            : [change, id, null, null, null, Gone];

    private object?[] ElementRow(string change, string id) =>
        _instance.ElementIds.IndexOf(id) is >= 0 and int element
            ? [change, id, _instance.NameOfElement(element), null, _instance.Weights[element]]
            : [change, id, null, null, null, Gone];
}
