using System.Numerics;

namespace Sukp.Solver.Model.Valuing;

/// <summary>What dropping each chosen item would free, and what adding each other would cost.</summary>
internal static class MarginalWeights
{
    public static decimal[] Of(Solution solution)
    {
        Instance instance = solution.Instance;
        return instance.ExactWeights.Small is long[] small
            ? Of(solution, small)
            : Of<BigInteger>(solution, [.. instance.Weights.Select(instance.WeightUnit.ToUnits)]);
    }

    private static decimal[] Of<T>(Solution solution, T[] weights)
        where T : struct, INumber<T>
    {
        Instance instance = solution.Instance;
        T[] sums = new AdditionCosts<T>(solution, weights).Compute();

        // Two users are enough to tell that an element does not hang on one.
        ElementUsers users = new(solution, listed: 2);
        bool[] isRequired = Solution.Of(solution.Question, items: []).Held;
        foreach (int element in solution.Elements)
        {
            if (!isRequired[element] && users.FirstOf(element) is [int only])
                sums[only] += weights[element];
        }

        return Array.ConvertAll(sums, sum => instance.WeightUnit.ToDecimal(BigInteger.CreateChecked(sum)));
    }
}
