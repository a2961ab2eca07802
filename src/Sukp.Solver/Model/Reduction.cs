using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>
/// Turns an instance and a run's pins into a <see cref="Model.Problem"/>, and its answers back. Settled here: required
/// and excluded items, items without profit, items that cost nothing or cannot fit, and a capacity that fits everything.
/// </summary>
internal sealed class Reduction
{
    private readonly Instance _instance;
    private readonly decimal _capacity;
    private readonly List<int> _taken;
    private readonly int[] _open;
    private readonly IntegerScale _profits;
    private readonly BigInteger _takenProfit;

    /// <summary>The required items must fit the capacity.</summary>
    public Reduction(Instance instance, decimal capacity, IReadOnlyCollection<int> required, IReadOnlyCollection<int> excluded)
    {
        _instance = instance;
        _capacity = capacity;
        _taken = [.. required.Distinct()];

        OpenWeights weights = new(instance, capacity, _taken);
        long[] itemWeights = new long[instance.ItemCount];
        List<int> open = [];
        HashSet<int> pinned = [.. required, .. excluded];
        for (int item = 0; item < instance.ItemCount; item++)
        {
            if (instance.Profits[item] != 0 && !pinned.Contains(item) && weights.MayFit(item, out itemWeights[item]))
                (itemWeights[item] == 0 ? _taken : open).Add(item);
        }

        if (weights.FitTogether(open))
        {
            _taken.AddRange(open);
            open.Clear();
        }

        _profits = new IntegerScale([.. open.Select(item => instance.ProfitUnit.ToUnits(instance.Profits[item]))]);
        _takenProfit = instance.ProfitUnit.Sum(instance.Profits, _taken);
        int[] order = [.. Enumerable.Range(0, open.Count).OrderByDescending(index => _profits.High[index])];
        _open = Array.ConvertAll(order, index => open[index]);
        Problem = new Problem(
            Array.ConvertAll(order, index => _profits.High[index]),
            weights.Scale.High,
            weights.Scale.Low,
            weights.Capacity,
            weights.NeedsOf(_open),
            Array.ConvertAll(_open, item => itemWeights[item]));
    }

    public Problem Problem { get; }

    /// <summary>The open ones among some of the instance's items. Its profit and weight are not filled in.</summary>
    public Position ToPosition(IEnumerable<int> items)
    {
        HashSet<int> wanted = [.. items];
        Position position = new(Problem);
        for (int item = 0; item < _open.Length; item++)
        {
            if (wanted.Contains(_open[item]))
                position.Flip(item);
        }

        return position;
    }

    /// <summary>Values the answer afresh from the instance, trusting nothing that the search computed.</summary>
    public Solution ToSolution(Position position)
    {
        Solution solution = Solution.Of(_instance, _taken.Concat(OpenItems(position)), _capacity);
        return solution.Feasible && solution.Profit == ProfitOf(position)
            ? solution
            : throw new InvalidOperationException($"The search's answer does not verify: profit {solution.Profit}, weight {solution.Weight}, capacity {_capacity}.");
    }

    public decimal ProfitOf(Position position) => _instance.ProfitUnit.ToDecimal(
        _takenProfit + (_profits.IsExact ? position.Profit * _profits.Step : _instance.ProfitUnit.Sum(_instance.Profits, OpenItems(position))));

    public decimal BoundOf(long bound) => _instance.ProfitUnit.ToDecimal(_takenProfit + (bound * _profits.Step), roundUp: true);

    private IEnumerable<int> OpenItems(Position position) => position.Items().Select(item => _open[item]);
}
