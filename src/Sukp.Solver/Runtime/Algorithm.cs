using Sukp.Solver.Model;
using Sukp.Solver.Search;
using Sukp.Solver.Stopping;

namespace Sukp.Solver.Algorithms;

/// <summary>A named way to search. It holds no state, so one instance serves any number of runs at once.</summary>
public abstract class Algorithm(string name, string description, SearchParameters defaults)
{
    /// <summary>What requests call it.</summary>
    public string Name { get; } = name;

    /// <summary>One or two sentences for someone choosing.</summary>
    public string Description { get; } = description;

    /// <summary>The parameters that it takes are those that are not null here.</summary>
    public SearchParameters Defaults { get; } = defaults;

    /// <summary>
    /// The limit for a run that has neither a time nor an iteration limit. If it has none either, a run gets as many
    /// iterations as the instance has items or elements, whichever is more.
    /// </summary>
    public StopRules DefaultStop { get; init; } = new() { TimeLimitSeconds = 5 };

    /// <summary>Whether it is only for comparisons with the literature.</summary>
    public virtual bool IsBaseline => false;

    /// <summary>Why it cannot take an instance of this size, or null if it can.</summary>
    public virtual string? ReasonToRefuse(int itemCount, int pairCount) => null;

    /// <summary>The features that it takes. It refuses the others.</summary>
    public Features Handles { get; internal init; } = FeatureSets.Plain;

    /// <summary>Why it cannot take these features, and what can; or null.</summary>
    internal string? ReasonToRefuse(Features needed) =>
        (needed & ~Handles) == 0
            ? null
            : $"{Name} cannot handle {string.Join(" or ", (needed & ~Handles).InWords())}. Use auto or exact.";

    /// <summary>All the reasons that an instance's summary can show.</summary>
    internal string? ReasonToRefuse(int itemCount, int pairCount, Features needed) =>
        ReasonToRefuse(needed) ?? ReasonToRefuse(itemCount, pairCount);

    /// <summary>
    /// Offers positions to the search until it says to stop. The problem has at least one item, and every default is
    /// filled in.
    /// </summary>
    public abstract void Search(SearchContext search, SearchParameters parameters);
}
