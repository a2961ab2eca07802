namespace Sukp.Solver.Formats.Cells;

/// <summary>A row that may be a header or a title, kept at hand so that finding the tables takes no pass.</summary>
/// <param name="Row">The row.</param>
/// <param name="Index">How many rows come before it.</param>
/// <param name="End">The offset of the next row.</param>
internal sealed record HeaderCandidate(Row Row, int Index, long End)
{
    /// <summary>Titles, notes and the first header lie within these, so nearly all of them are kept.</summary>
    public const int FirstRows = 200;

    // These two bound the memory that the kept rows take.
    private const int MaxCount = 100_000;
    private const int MaxCells = 200;

    public static bool IsWorthKeeping(Row row, int index, List<HeaderCandidate> kept)
    {
        if (index < FirstRows)
            return index < 10 || row.Cells.Length < MaxCells || row.FollowsBlank;
        if (kept.Count >= MaxCount || row.Cells.Length >= MaxCells)
            return false;

        bool followsTitle = kept[^1].Index == index - 1 && kept[^1].Row.FilledCount == 1;
        return row.FollowsBlank || followsTitle || IsHeaderWord(row.FirstFilled);
    }

    private static bool IsHeaderWord(string cell)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        return cell.Equals("item", AnyCase) || cell.Equals("element", AnyCase);
    }
}
