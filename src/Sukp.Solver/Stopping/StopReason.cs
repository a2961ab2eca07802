namespace Sukp.Solver.Stopping;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>Its time was up.</summary>
    TimeLimit,

    /// <summary>It made the iterations asked for.</summary>
    IterationLimit,

    /// <summary>It reached the target profit.</summary>
    Target,

    /// <summary>It went too long without a gain, or proved that the question has no answer.</summary>
    Stalled,

    /// <summary>It came close enough to the upper bound.</summary>
    Gap,

    /// <summary>It proved that no answer is better.</summary>
    Optimal,

    /// <summary>The caller stopped it.</summary>
    Cancelled,
}
