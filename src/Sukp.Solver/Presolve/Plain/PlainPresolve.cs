using System.Numerics;
using System.Runtime.CompilerServices;
using Sukp.Solver.Model;
using Sukp.Solver.Primitives;

namespace Sukp.Solver.Presolve.Plain;

/// <summary>
/// Turns an instance and a run's pins into a <see cref="Model.Problem"/>, and its answers back. Settled here:
/// prerequisites, owned and excluded elements, required and excluded items, items without profit, items that cost
/// nothing or cannot fit, and a capacity that fits everything.
/// </summary>
internal sealed class PlainPresolve
{
    /// <summary>Stands for the profit of a position that lacks a required item.</summary>
    public const decimal NoAnswer = -1;

    private readonly Instance _instance;
    private readonly PosedQuestion _question;
    private readonly List<int> _taken = [];
    private readonly int[] _open;
    private readonly IntegerScale _profits;
    private readonly BigInteger _takenProfit;

    // A required item that has a choice left stays open, with a bonus that outweighs all other profits.
    private readonly HashSet<int> _forced = [];
    private readonly BigInteger _bonus;
    private bool _isHopeless;

    /// <summary>The plain elements of the required items must fit the capacity.</summary>
    public PlainPresolve(Instance instance, PosedQuestion question)
    {
        (_instance, _question) = (instance, question);
        OpenWeights weights = new(instance, question);
        ChoicesBuilder? builder = instance.HasAlternatives ? new(instance, weights) : null;
        long[] itemWeights = new long[instance.ItemCount];
        long[]? smallProfits = instance.ProfitUnit.TryToLongs(instance.Profits);
        int[] open = Sort(weights, builder, smallProfits, itemWeights);
        if (!_isHopeless && weights.MayFitTogether(open) && Value(_taken.Concat(open), preferred: null).Feasible)
        {
            _taken.AddRange(open);
            _forced.Clear();
            open = [];
        }

        Choices? choices =
            builder?.Build() is Choices all && open.Any(item => all.Clauses[item].Length > 0) ? all : null;
        _bonus =
            _forced.Count == 0
                ? 0
                : 1 + instance.ProfitUnit.Sum(instance.Profits, Enumerable.Range(0, instance.ItemCount));
        _takenProfit = instance.ProfitUnit.Sum(instance.Profits, _taken) - (_bonus * _forced.Count);
        _profits =
            smallProfits is null || _forced.Count > 0
                ? IntegerScale.Of(Array.ConvertAll(open, UnitsOf), choices?.SpreadBits ?? 0)
                : IntegerScale.Of(Pick(smallProfits, open), choices?.SpreadBits ?? 0);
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
            Choices = choices is null ? null : choices with { Clauses = choices.Clauses.Select(_open) },
        };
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
        Solution solution = Value(position);
        return solution.Feasible && solution.Profit == ProfitOf(UnitsOf(position))
            ? solution
            : throw new InvalidOperationException(
                $"The search's answer does not verify: profit {solution.Profit}, weight {solution.Weight}, "
                    + $"capacity {_question.Capacity}."
            );
    }

    /// <summary>
    /// Whether the position fits in the user's own numbers. Only rounded weights can leave that in doubt.
    /// </summary>
    public bool Fits(Position position) =>
        position.Weight <= Problem.Capacity || (position.Weight <= Problem.LooseCapacity && Value(position).Feasible);

    /// <summary>The exact profit of the position's items, in the instance's unit.</summary>
    public BigInteger UnitsOf(Position position) =>
        _profits.IsExact
            ? position.Profit * _profits.Step
            : OpenItems(position).Aggregate(BigInteger.Zero, (sum, item) => sum + UnitsOf(item));

    /// <summary>Those units in the problem's, rounded down.</summary>
    public long FloorOf(BigInteger units) => (long)(units / _profits.Step);

    /// <summary>Those units as the user's profit, with what was taken at the start.</summary>
    public decimal ProfitOf(BigInteger units, bool roundUp = false) =>
        _takenProfit + units < 0 ? NoAnswer : _instance.ProfitUnit.ToDecimal(_takenProfit + units, roundUp);

    public decimal BoundOf(long bound) => ProfitOf(bound * _profits.Step, roundUp: true);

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
    private int[] Sort(OpenWeights weights, ChoicesBuilder? choices, long[]? smallProfits, long[] itemWeights)
    {
        bool?[] pinned = new bool?[_instance.ItemCount];
        Array.ForEach(_question.RequiredItems, item => pinned[item] = true);
        Array.ForEach(_question.ExcludedItems, item => pinned[item] = false);
        List<int> open = new(pinned.Length);
        for (int item = 0; item < pinned.Length; item++)
        {
            bool wanted = pinned[item]
                ?? (smallProfits is null ? _instance.Profits[item] != 0 : smallProfits[item] != 0);
            long room = wanted
                ? weights.LooseCapacity - (itemWeights[item] = weights.WeightOf(weights.Needs[item]))
                : -1;
            int clauses = choices?.Add(item, room) ?? (room < 0 ? -1 : 0);
            if (clauses >= 0)
                (clauses == 0 && itemWeights[item] == 0 ? _taken : open).Add(item);
            if (clauses != 0 && pinned[item] == true)
                _isHopeless |= _forced.Add(item) && clauses < 0;
        }

        return [.. open];
    }

    private BigInteger UnitsOf(int item) =>
        _instance.ProfitUnit.ToUnits(_instance.Profits[item]) + (_forced.Contains(item) ? _bonus : 0);

    private Solution Value(Position position) =>
        Value(
            _taken.Concat(OpenItems(position)),
            position.Paid?.Items().Select(element => Problem.Elements.Origins[element])
        );

    private Solution Value(IEnumerable<int> items, IEnumerable<int>? preferred) =>
        Solution.Of(_question, items, preferred);

    private IEnumerable<int> OpenItems(Position position) => position.Items().Select(item => _open[item]);
}
