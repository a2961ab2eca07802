using System.Numerics;
using System.Runtime.InteropServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// Turns a question of <see cref="PlainForm"/> into a <see cref="Model.Problem"/>, and its answers back. Settled here:
/// prerequisites, all pins, items without profit, items that cost nothing or cannot fit, and a capacity that fits
/// everything.
/// </summary>
internal sealed class PlainPresolve
{
    private readonly PosedQuestion _question;
    private readonly ExactAmounts _exactProfits;
    private readonly List<int> _taken = [];
    private readonly int[] _open;
    private readonly IntegerScale _profits;
    private readonly BigInteger _takenProfit;

    /// <param name="question">Its required items and elements must fit the capacity.</param>
    /// <param name="capacity">In exact units, in place of the question's, and no more than that.</param>
    public PlainPresolve(PosedQuestion question, BigInteger? capacity = null)
    {
        (_question, _exactProfits, Capacity) = (
            question,
            question.Instance.ExactProfits,
            capacity ?? question.CapacityUnits
        );
        OpenWeights weights = new(question, Capacity);
        long[] itemWeights = new long[question.Instance.ItemCount];
        int[] open = Sort(weights, itemWeights);
        if (weights.MayFitTogether(open) && Solution.Of(question, _taken.Concat(open)).WeightUnits <= Capacity)
        {
            _taken.AddRange(open);
            open = [];
        }

        _takenProfit = _exactProfits.Sum(CollectionsMarshal.AsSpan(_taken));
        _profits = _exactProfits.Small is long[] small
            ? IntegerScale.Of(Pick(small, open))
            : IntegerScale.Of(Array.ConvertAll(open, item => _exactProfits[item]));
        int[] order = RadixSort.OrderFalling(_profits.Values);
        _open = Pick(open, order);
        Problem = new Problem(
            Pick(_profits.Values, order),
            weights.Weights,
            weights.Capacity,
            weights.LooseCapacity,
            weights.NeedsOf(_open),
            Pick(itemWeights, _open)
        )
        {
            IsExact = _profits.IsExact && weights.LooseCapacity == weights.Capacity,
        };
    }

    public Problem Problem { get; }

    /// <summary>In the instance's exact units.</summary>
    public BigInteger Capacity { get; }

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
    public Solution ToSolution(Position position) => Solution.Of(_question, _taken.Concat(OpenItems(position)));

    /// <summary>
    /// Whether the position fits in the user's own numbers. Only rounded weights can leave that in doubt.
    /// </summary>
    public bool Fits(Position position) =>
        position.Weight <= Problem.Capacity
        || (position.Weight <= Problem.LooseCapacity && ToSolution(position).WeightUnits <= Capacity);

    /// <summary>In the instance's exact units, with what was taken at the start.</summary>
    public BigInteger ProfitOf(Position position) =>
        _profits.IsExact ? BoundOf(position.Profit) : _takenProfit + _exactProfits.Sum([.. OpenItems(position)]);

    /// <summary>Such a profit in the problem's units, rounded down.</summary>
    public long FloorOf(BigInteger profit) =>
        profit < _takenProfit ? -1 : (long)BigInteger.Min((profit - _takenProfit) / _profits.Step, _profits.Total);

    /// <summary>The reverse.</summary>
    public BigInteger BoundOf(long bound) => _takenProfit + (bound * _profits.Step);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Pick<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> indices)
    {
        T[] picked = new T[indices.Length];
        for (int at = 0; at < picked.Length; at++)
            picked[at] = values[indices[at]];
        return picked;
    }

    /// <summary>Takes the items that are settled, and returns those that are open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Sort(OpenWeights weights, long[] itemWeights)
    {
        bool?[] pinned = new bool?[itemWeights.Length];
        Array.ForEach(_question.RequiredItems, item => pinned[item] = true);
        Array.ForEach(_question.ExcludedItems, item => pinned[item] = false);
        List<int> open = new(pinned.Length);

        for (int item = 0; item < pinned.Length; item++)
        {
            bool wanted = pinned[item] ?? _exactProfits.SignOf(item) > 0;
            if (wanted && (itemWeights[item] = weights.WeightOf(weights.Needs[item])) <= weights.LooseCapacity)
                (itemWeights[item] == 0 ? _taken : open).Add(item);
        }

        return [.. open];
    }

    private IEnumerable<int> OpenItems(Position position) => position.Items().Select(item => _open[item]);
}
