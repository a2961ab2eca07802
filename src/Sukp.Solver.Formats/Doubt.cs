namespace Sukp.Solver.Formats;

/// <summary>Something that a file leaves open, and that could change the answer.</summary>
/// <param name="Code">Its kind, as a name that never changes. A later release may have more.</param>
/// <param name="Place">Where in the file it is.</param>
/// <param name="Message">The question.</param>
/// <param name="Choices">At most 12, the likeliest first.</param>
/// <param name="Cells">A few of the cells that it is about.</param>
public sealed record Doubt(
    string Code,
    string Place,
    string Message,
    IReadOnlyList<DoubtChoice> Choices,
    IReadOnlyList<string> Cells
);

/// <summary>One way to settle a doubt.</summary>
/// <param name="Id">For the option <c>choose</c>. It depends only on headers and labels, so it fits a later file.</param>
/// <param name="Label">What to show to a person.</param>
public sealed record DoubtChoice(string Id, string Label);

/// <summary>The files can be read in several ways. Read them again with <see cref="ReadOptions.Choose"/>.</summary>
public sealed class DoubtException(IReadOnlyList<Doubt> doubts)
    : InvalidInputException([.. doubts.Select(doubt => new InputError(doubt.Place, doubt.Message))])
{
    /// <summary>The most basic first. Settling one may settle or change those after it.</summary>
    public IReadOnlyList<Doubt> Doubts => doubts;
}
