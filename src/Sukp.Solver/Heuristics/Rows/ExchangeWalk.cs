using System.Numerics;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// A tabu search for a knapsack with several tight budgets, where no single flip keeps them all full. On a core of the
/// variables that the relaxation is least sure of, each step tries every exchange of one that is in for one that is
/// out. Overfilling is allowed at a penalty, which rises while the walk is overfull and falls while it is not.
/// </summary>
internal sealed class ExchangeWalk(RowRoot root, RandomSource random)
{
    // A step costs the square of the core, times the rows.
    private const int SmallestCore = 25;
    private const int LargestCore = 60;
    private const int MaxRows = 100;

    // Steps on one core.
    private const int Steps = 1500;

    // A flipped variable stays for 1 step to this many.
    private const int Tenure = 3;

    // The penalty for a unit of excess, in multiples of the row's multiplier, is at least 1 and changes by this factor.
    private const float PenaltyStep = 1.02f;

    // An answer that fits lowers it as much as this many overfull steps raise it, so the walk is mostly just overfull.
    private const float StepsPerFit = 16;

    // At this penalty nothing overfull is chosen anyway.
    private const float MaxPenalty = 100;

    // This share of the rows' mean worth is added to each price, so that no row is forgotten.
    private const double LeastPrice = 0.3;

    private const int Nothing = -1;

    private readonly RowProgram _program = root.Program;
    private readonly FlipState _state = new(root.Matrix);
    private readonly float[] _prices = new float[root.Program.WeightedCount];
    private readonly Side _in = new(root.Program.WeightedCount);
    private readonly Side _out = new(root.Program.WeightedCount);
    private SplitMix _draws = random.Fork();
    private float _penalty = 2;
    private int _step = int.MaxValue;

    public long Flips => _state.Flips;

    public static bool Suits(RowProgram program) =>
        program is { PairCount: 0, WeightedCount: > 1 and <= MaxRows } && program.RowCount == program.WeightedCount;

    /// <summary>Does about that much work, and returns the best answer that it met above the floor, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[]? Search(long floor, long work)
    {
        if (_step >= Steps)
            ChooseCore();

        bool[]? best = null;
        for (; work > 0 && _step < Steps; _step++, work -= 1 + (_in.Count * _out.Count * _prices.Length / 16))
        {
            (int leaving, int entering) = BestExchange(needed: floor - _state.Value);
            (int left, int entered) = (_in.Remove(leaving), _out.Remove(entering));
            Move(left, _out);
            Move(entered, _in);
            bool fits = _state.WeightedRowsHold;
            _penalty = Math.Clamp(
                fits ? _penalty / MathF.Pow(PenaltyStep, StepsPerFit) : _penalty * PenaltyStep,
                1,
                MaxPenalty
            );
            if (fits && _state.Value > floor)
                (best, floor) = ([.. _state.Values], _state.Value);
        }

        return best;
    }

    private void ChooseCore()
    {
        double[] levels = root.Levels;
        double mean = _program.Rows.Take(_prices.Length).Average(row => row.Multiplier * row.Limit) + 1e-9;
        for (int row = 0; row < _prices.Length; row++)
            _prices[row] = (float)(_program.Rows[row].Multiplier + (LeastPrice * mean / _program.Rows[row].Limit));

        _state.Load(Array.ConvertAll(levels, level => level > 0.5));
        _in.Clear();
        _out.Clear();
        _step = 0;
        double[] doubts = Array.ConvertAll(levels, level => -Math.Abs(level - 0.5) * (1 + _draws.Unit()));
        foreach (
            int variable in RadixSort
                .OrderFalling(doubts)
                .Take(SmallestCore + _draws.Below(LargestCore - SmallestCore + 1))
        )
            Place(variable, _state.Values[variable] ? _in : _out, frozenUntil: 0);
    }

    private void Move(int variable, Side to)
    {
        if (variable == Nothing)
            return;

        _state.Flip(variable, default(NoRows));
        Place(variable, to, _step + 2 + _draws.Below(Tenure));
    }

    private void Place(int variable, Side side, int frozenUntil)
    {
        int slot = side.Add(variable, _program.Objective[variable], frozenUntil);
        foreach (Use use in root.Matrix.UsesOf(variable))
            side.Amounts[(use.Row * Side.Length) + slot] = use.Amount * _prices[use.Row];
    }

    /// <summary>The slots of the best exchange. One that fits and gains more than is needed goes first, frozen or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Leaving, int Entering) BestExchange(float needed)
    {
        const float Aspiration = 1e30f;
        Span<float> rooms = stackalloc float[_prices.Length];
        ((int, int) best, float most) = ((0, 0), -Aspiration);
        ref float amounts = ref _out.Amounts[0];
        for (int leaving = 0; leaving < _in.Count; leaving++)
        {
            for (int row = 0; row < rooms.Length; row++)
                rooms[row] = (_state.Rooms[row] * _prices[row]) + _in.Amounts[(row * Side.Length) + leaving];
            Vector<int> now = new(_in.FrozenUntil[leaving] > _step ? -1 : _step);
            for (int first = 0; first < _out.Count; first += Vector<float>.Count)
            {
                Vector<float> excess = default;
                for (int row = 0; row < rooms.Length; row++)
                    excess += Vector.MaxNative(
                        Vector.LoadUnsafe(ref amounts, (nuint)((row * Side.Length) + first))
                            - new Vector<float>(rooms[row]),
                        Vector<float>.Zero
                    );

                Vector<float> gains =
                    Vector.LoadUnsafe(ref _out.Profits[first]) - new Vector<float>(_in.Profits[leaving]);
                Vector<float> merits = Vector.ConditionalSelect(
                    Vector.Equals(excess, Vector<float>.Zero) & Vector.GreaterThan(gains, new Vector<float>(needed)),
                    new Vector<float>(Aspiration),
                    Vector.ConditionalSelect(
                        Vector.LessThanOrEqual(Vector.LoadUnsafe(ref _out.FrozenUntil[first]), now),
                        gains - (_penalty * excess),
                        new Vector<float>(-Aspiration)
                    )
                );
                for (
                    int lane = 0;
                    Vector.GreaterThanAny(merits, new Vector<float>(most))
                        && lane < Math.Min(Vector<float>.Count, _out.Count - first);
                    lane++
                )
                {
                    if (merits[lane] > most && leaving + first + lane > 0)
                        (best, most) = ((leaving, first + lane), merits[lane]);
                }
            }
        }

        return best;
    }

    /// <summary>The core's variables that are in, or out, by slots. Slot 0 is nothing, which makes an exchange a single flip.</summary>
    private sealed class Side(int rows)
    {
        /// <summary>Room for the largest core and the widest vector.</summary>
        public const int Length = 160;

        private readonly int[] _variables = new int[Length];

        public int Count { get; private set; }

        public float[] Profits { get; } = new float[Length];

        public int[] FrozenUntil { get; } = new int[Length];

        /// <summary>Row after row, at the row's price.</summary>
        public float[] Amounts { get; } = new float[rows * Length];

        public void Clear() => Count = 1;

        /// <summary>Returns its slot, with no amounts yet.</summary>
        public int Add(int variable, float profit, int frozenUntil)
        {
            (_variables[Count], Profits[Count], FrozenUntil[Count]) = (variable, profit, frozenUntil);
            for (int row = 0; row < rows; row++)
                Amounts[(row * Length) + Count] = 0;
            return Count++;
        }

        /// <summary>Returns the variable that had the slot.</summary>
        public int Remove(int slot)
        {
            if (slot == 0)
                return Nothing;

            (int variable, int last) = (_variables[slot], --Count);
            (_variables[slot], Profits[slot], FrozenUntil[slot]) = (_variables[last], Profits[last], FrozenUntil[last]);
            for (int row = 0; row < rows; row++)
                Amounts[(row * Length) + slot] = Amounts[(row * Length) + last];
            return variable;
        }
    }

    private readonly struct NoRows : IRowListener
    {
        public void Tightened(int row, int slack, int flipped) { }

        public void Loosened(int row, int slack, int flipped) { }
    }
}
