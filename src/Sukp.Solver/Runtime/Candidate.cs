using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Runtime;

/// <summary>
/// An answer as a search reports it, in exact units. Valuing it afresh takes passes over the instance, so that waits
/// until somebody asks. It may then turn out better than claimed, but never worse.
/// </summary>
/// <param name="profit">What it earns at least.</param>
/// <param name="weight">What it weighs at most, if the search knows.</param>
/// <param name="value">Values it from the instance.</param>
internal sealed class Candidate(BigInteger profit, BigInteger? weight, Func<Solution> value)
{
    private readonly Lazy<Solution> _solution = new(() => Verified(value(), profit, weight));

    public Candidate(Solution solution)
        : this(solution.ProfitUnits, solution.WeightUnits, () => solution) { }

    public BigInteger Profit => profit;

    public BigInteger? Weight => weight;

    public Solution Solution => _solution.Value;

    private static Solution Verified(Solution solution, BigInteger profit, BigInteger? weight) =>
        solution.Feasible && solution.ProfitUnits >= profit && !(solution.WeightUnits > weight)
            ? solution
            : throw new InvalidOperationException(
                $"The search's answer does not verify: profit {solution.Profit}, weight {solution.Weight}. "
                    + string.Join(' ', solution.Broken.Take(1).Select(broken => $"It breaks: {broken.Description}."))
            );
}
