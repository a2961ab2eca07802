using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Heuristics.Rows;

/// <summary>
/// The incremental state of a program that is budgeted maximum coverage: each counting row is one item with a profit,
/// which any of its elements serves, and elements only load weighted rows. With no items it is a knapsack with several
/// budgets. It knows exactly what each element's flip would gain or lose.
/// </summary>
internal sealed class CoverageState
{
    private readonly RowMatrix _matrix;
    private readonly int[] _variables;
    private readonly int[] _itemVariables;
    private readonly Adjacency _elementsOf;
    private readonly Adjacency _itemsOf;
    private readonly double[] _profits;

    // For each item: its held elements in the low half, and the XOR of their indices in the high half.
    private readonly long[] _holders;

    // What an element's flip changes, which is whole and under 2^53; and 1/weight, or 0 where it is held or frozen.
    private readonly double[] _stakes;
    private readonly double[] _appeal;
    private readonly double[] _inverseWeights;
    private readonly bool[] _frozen;
    private readonly long[] _rooms;

    // What each element takes of the first weighted row. They are numbered so that it rises.
    private readonly long[] _firstAmounts;

    private CoverageState(RowMatrix matrix, int[] itemVariables, int[] variables)
    {
        (_matrix, _itemVariables, _variables) = (matrix, itemVariables, variables);
        int[] numbers = new int[2 * matrix.VariableCount];
        Array.Fill(numbers, -1);
        foreach ((int element, int variable) in variables.Index())
            numbers[Literal.Of(variable, false)] = element;
        _elementsOf = matrix.LiteralsOf.Renumber(numbers);
        _itemsOf = _elementsOf.Transpose(Count);
        _profits = Array.ConvertAll(itemVariables, variable => (double)matrix.Program.Objective[variable]);
        int padded = Count + Vector<double>.Count;
        (_holders, _stakes, _appeal) = (new long[_profits.Length], new double[padded], new double[padded]);
        (_inverseWeights, _frozen, Has, Held) = (
            new double[Count],
            new bool[Count],
            new bool[Count],
            new IndexSet(Count)
        );
        _firstAmounts = Array.ConvertAll(variables, variable => FirstRowAmount(matrix, variable));
        (_rooms, Value) = ([.. matrix.RoomAtZero], matrix.Program.Offset);
        for (int element = 0; element < Count; element++)
        {
            _stakes[element] = matrix.Program.Objective[variables[element]];
            foreach (int item in _itemsOf[element])
                _stakes[element] += _profits[item];
        }
    }

    public int Count => _variables.Length;

    public bool[] Has { get; }

    public IndexSet Held { get; }

    public long Value { get; private set; }

    public long Flips { get; private set; }

    public bool Fits { get; private set; } = true;

    /// <summary>Null if the program has another shape.</summary>
    public static CoverageState? For(RowMatrix matrix)
    {
        RowProgram program = matrix.Program;
        (int[] items, bool[] isItem) = (new int[matrix.Limits.Length], new bool[matrix.VariableCount]);
        if (
            program.WeightedCount == 0
            || program.Literals.Take(program.WeightedEntryCount).Any(literal => !Literal.IsPositive(literal))
        )
            return null;

        for (int row = 0; row < items.Length; row++)
        {
            int positives = 0;
            foreach (int literal in matrix.LiteralsOf[row])
                (positives, items[row]) = Literal.IsPositive(literal)
                    ? (positives + 1, Literal.Variable(literal))
                    : (positives, items[row]);
            int item = items[row];
            bool standsAlone =
                matrix.RowsOf[2 * item].Length == 1
                && matrix.RowsOf[(2 * item) + 1].IsEmpty
                && matrix.UsesOf(item).IsEmpty;
            if (
                positives != 1
                || !standsAlone
                || matrix.Limits[row] != matrix.LiteralsOf[row].Length - 1
                || program.Objective[item] <= 0
            )
                return null;
            isItem[item] = true;
        }

        int[] elements = [.. Enumerable.Range(0, isItem.Length).Where(variable => !isItem[variable])];
        long[] amounts = Array.ConvertAll(elements, variable => FirstRowAmount(matrix, variable));
        return new CoverageState(
            matrix,
            items,
            Array.ConvertAll(RadixSort.OrderRising(amounts), place => elements[place])
        );
    }

    /// <summary>Gives each element one weight: the sum of what it uses, at these prices.</summary>
    public void Weigh(double[] prices)
    {
        for (int element = 0; element < Count; element++)
        {
            double weight = 1e-30;
            foreach (Use use in _matrix.UsesOf(_variables[element]))
                weight += prices[use.Row] * use.Amount;
            _inverseWeights[element] = 1 / weight;
            SetFrozen(element, _frozen[element]);
        }
    }

    /// <summary>The unheld, unfrozen element with the best gain per weight, whether it fits or not; or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestToAdd()
    {
        (int best, Vector<double> most) = (-1, Vector<double>.Zero);
        for (int at = 0; at < Count; at += Vector<double>.Count)
        {
            Vector<double> ratios = Vector.LoadUnsafe(ref _stakes[at]) * Vector.LoadUnsafe(ref _appeal[at]);
            for (int lane = 0; Vector.GreaterThanAny(ratios, most); lane++)
            {
                if (_stakes[at + lane] * _appeal[at + lane] > most[0])
                    (best, most) = (at + lane, new Vector<double>(_stakes[at + lane] * _appeal[at + lane]));
            }
        }

        return best;
    }

    /// <summary>The held, unfrozen element with the least loss per weight, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestToDrop()
    {
        (int best, double least) = (-1, double.PositiveInfinity);
        foreach (int element in Held.Members)
        {
            if (_stakes[element] * _inverseWeights[element] < least && !_frozen[element])
                (best, least) = (element, _stakes[element] * _inverseWeights[element]);
        }

        return best;
    }

    /// <summary>The unheld element that fits and gains most, frozen or not, if that is above the floor; or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int RichestThatFits(double floor)
    {
        int best = -1;
        for (int at = 0; at < Count && _firstAmounts[at] <= _rooms[0]; at += Vector<double>.Count)
        {
            if (!Vector.GreaterThanAny(Vector.LoadUnsafe(ref _stakes[at]), new Vector<double>(floor)))
                continue;

            for (int element = at; element < Math.Min(Count, at + Vector<double>.Count); element++)
            {
                if (_stakes[element] > floor && !Has[element] && HasRoomFor(element))
                    (best, floor) = (element, _stakes[element]);
            }
        }

        return best;
    }

    /// <summary>The held element that makes the rest fit and loses least, if that is below the ceiling; or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int PoorestThatRestores(double ceiling)
    {
        int best = -1;
        foreach (int element in ceiling > 0 ? Held.Members : [])
        {
            if (_stakes[element] < ceiling && Restores(element))
                (best, ceiling) = (element, _stakes[element]);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetFrozen(int element, bool frozen)
    {
        _frozen[element] = frozen;
        _appeal[element] = frozen || Has[element] ? 0 : _inverseWeights[element];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flip(int element)
    {
        (int sign, double stake) = (Has[element] ? -1 : 1, _stakes[element]);
        Unchecked<double> stakes = _stakes,
            profits = _profits;
        Unchecked<long> holders = _holders;
        foreach (int item in _itemsOf[element])
        {
            long before = holders[item];
            long after = holders[item] = (before + sign) ^ ((long)element << 32);
            long others = sign > 0 ? before : after;
            if ((int)others == 1)
            {
                stakes[(int)(others >> 32)] -= sign * profits[item];
            }
            else if ((int)others == 0)
            {
                double change = sign * profits[item];
                foreach (int other in _elementsOf[item])
                    stakes[other] -= change;
            }
        }

        (_stakes[element], Has[element], Value, Flips) = (stake, sign > 0, Value + (sign * (long)stake), Flips + 1);
        SetFrozen(element, _frozen[element]);
        if (sign > 0)
            Held.Add(element);
        else
            Held.Remove(element);
        foreach (Use use in _matrix.UsesOf(_variables[element]))
            _rooms[use.Row] -= sign * use.Amount;
        Fits = CountBroken() == 0;
    }

    /// <summary>Flips the elements that differ.</summary>
    public void MoveTo(bool[] has)
    {
        for (int element = 0; element < has.Length; element++)
        {
            if (has[element] != Has[element])
                Flip(element);
        }
    }

    public bool[] ElementsOf(bool[] values) => Array.ConvertAll(_variables, variable => values[variable]);

    /// <summary>The program's values for these elements and all that they serve.</summary>
    public bool[] ValuesOf(bool[] has)
    {
        bool[] values = new bool[_matrix.VariableCount];
        for (int element = 0; element < has.Length; element++)
        {
            values[_variables[element]] = has[element];
            foreach (int item in has[element] ? _itemsOf[element] : [])
                values[_itemVariables[item]] = true;
        }

        return values;
    }

    private static long FirstRowAmount(RowMatrix matrix, int variable) =>
        matrix.UsesOf(variable) is [{ Row: 0 } use, ..] ? use.Amount : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountBroken()
    {
        int broken = 0;
        foreach (long room in _rooms)
            broken += room < 0 ? 1 : 0;
        return broken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoomFor(int element)
    {
        foreach (Use use in _matrix.UsesOf(_variables[element]))
        {
            if (use.Amount > _rooms[use.Row])
                return false;
        }

        return true;
    }

    private bool Restores(int element)
    {
        int mended = 0;
        foreach (Use use in _matrix.UsesOf(_variables[element]))
            mended += _rooms[use.Row] < 0 && _rooms[use.Row] + use.Amount >= 0 ? 1 : 0;
        return mended == CountBroken();
    }
}
