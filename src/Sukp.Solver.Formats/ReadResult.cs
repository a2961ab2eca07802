using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An instance, and how its files were read.</summary>
/// <param name="Instance">In a preview, it may lack a capacity that it needs, or rest on likely answers to doubts.</param>
/// <param name="Format">json or text, for a file that is an instance by itself.</param>
/// <param name="Warnings">Remarks on such a file.</param>
internal sealed record ReadResult(Instance Instance, string? Format, IReadOnlyList<string> Warnings)
{
    /// <summary>What each table and column was taken for. Null where there are no tables.</summary>
    public Reading? Proposal { get; init; }

    /// <summary>What the user said of them.</summary>
    public Reading? Said { get; init; }

    /// <summary>The places of what was plainly no part of the question, such as free text.</summary>
    public IReadOnlyList<string> Unused { get; init; } = [];

    /// <summary>Only a preview has any.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];
}
