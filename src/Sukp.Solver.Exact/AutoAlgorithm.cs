using Sukp.Solver.Algorithms;
using Sukp.Solver.Search;

namespace Sukp.Solver.Exact;

internal sealed class AutoAlgorithm(bool hasOrTools) : Algorithm(
    "auto",
    "The default. A first answer at once, a proven bound from the min-cut relaxation, then MLCSBO and SCIP as the instance calls for. It stops at a proof.",
    new SearchParameters())
{
    public override void Search(SearchContext search, SearchParameters parameters) => new AutoSearch(search, hasOrTools).Run();
}
