namespace Sukp.Solver.Formats.Cells;

/// <summary>The option 'sheet', over all the files of an upload.</summary>
internal sealed class SheetChoice(string? option)
{
    private readonly List<string> _offered = [];

    public bool IsMade => option is not null;

    private string[] Names =>
        option!.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static bool AreOneName(string one, string other) =>
        one.AsSpan().Trim().Equals(other.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Notes that the sheet exists.</summary>
    public bool Lists(string tab)
    {
        _offered.Add(tab);
        return RunsOfNames(tab).Any();
    }

    /// <summary>A mistyped name would otherwise leave its sheet out in silence.</summary>
    public void CheckThatAllExist()
    {
        if (_offered is [])
            return;

        HashSet<int> found = [.. _offered.SelectMany(RunsOfNames)];
        string? missing = Names is [] ? option : Names.Where((_, at) => !found.Contains(at)).FirstOrDefault();
        if (missing is not null)
            throw new InvalidInputException(
                "sheet",
                $"Expected one of {Excerpt.List(_offered)}, found {Excerpt.Of(missing)}."
            );
    }

    /// <summary>The places in the list that name a sheet. A name with commas of its own takes several.</summary>
    private IEnumerable<int> RunsOfNames(string tab)
    {
        string[] names = Names;
        string[] parts = tab.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Enumerable
            .Range(0, Math.Max(0, names.Length - parts.Length + 1))
            .Where(start => names.Skip(start).Take(parts.Length).SequenceEqual(parts, StringComparer.OrdinalIgnoreCase))
            .SelectMany(start => Enumerable.Range(start, parts.Length));
    }
}
