namespace Sukp.Solver.Formats.Cells;

/// <summary>What a spooled row has beside its text.</summary>
[Flags]
internal enum RowTraits
{
    FollowsBlank = 1,
    IsOpenEnded = 2,
    IsHidden = 4,
    HasExact = 8,
    HasStruckOut = 16,
    HasMerges = 32,
    HasTotals = 64,
}
