using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>The plain problem has one capacity, and items that need all their elements.</summary>
internal static class PlainForm
{
    /// <summary>The most pairs that following prerequisites may give, for an algorithm that has no other way.</summary>
    public const int MaxPairs = 100_000_000;

    // Copying each item's closure pays while that gives at most this many times the file's pairs, or few in all.
    private const int Growth = 20;
    private const int FewPairs = 200_000;

    /// <summary>Whether the question is the plain problem, at about the size of its file.</summary>
    public static bool Suits(PosedQuestion question)
    {
        Instance instance = question.Instance;
        long size = instance.PairCount + (long)(instance.Links.Requires?.PairCount ?? 0);
        return !instance.HasAlternatives
            && !question.HasPeriods
            && question.Program.Links.ItemRequires is null
            && Binding.Rows(question).All(origin => !origin.Set.HasAmounts)
            && !Closures.Exceed(instance, Math.Min(FewPairs + (Growth * size), MaxPairs));
    }
}
