namespace Sukp.Solver.Proving;

/// <summary>The part of a branch and bound that its workers share, for the plain problem or for rows.</summary>
internal interface ISearchTree
{
    Frontier Frontier { get; }

    /// <summary>The measure of a pass over the root.</summary>
    long RootSize { get; }

    /// <summary>Whether dives should hand their nodes back, so that the root can be made anew.</summary>
    bool RootIsStale { get; }

    /// <summary>Reports the highest bound of all that is open, or null where nothing is.</summary>
    void Publish(long? open);
}
