using Sukp.Solver.Proving.Plain;
using Sukp.Solver.Search;

namespace Sukp.Solver.Algorithms;

/// <summary>
/// The MLCSBO loop over the operators that a function makes for each run. This is how to try an operator of your own.
/// </summary>
public sealed class MlcsboAlgorithm(
    string name,
    string description,
    SearchParameters defaults,
    Func<SearchParameters, Operators> compose
) : Algorithm(name, description, defaults)
{
    /// <summary>Makes one run's operators. Change some with a <c>with</c> expression to derive a variant.</summary>
    public Operators Compose(SearchParameters parameters) => compose(parameters);

    /// <inheritdoc />
    public override void Search(SearchContext search, SearchParameters parameters)
    {
        // The loop has no bound of its own to measure a gap by.
        if (search.StopsAtGap)
            new PlainProver(search).BoundRoot();
        new MlcsboLoop(search, compose(parameters), search.Seed, search.Start).Run();
    }
}
