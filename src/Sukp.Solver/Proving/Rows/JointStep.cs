using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Moves the multipliers of all weighted rows together, by one damped Newton step with a line search. Budgets weigh
/// much the same variables, so that one at a time they only zigzag.
/// </summary>
internal sealed class JointStep
{
    // The step's cost grows with the square of the rows.
    private const int MaxRows = 64;

    // At most so many of the variables between 0 and 1 enter the curvature.
    private const int MaxMoving = 1024;

    // The share of a row's mean term that is added to its curvature, which may otherwise be singular.
    private const double Damping = 0.01;

    // The small system is solved again without the rows that left play, at most this often.
    private const int MaxRounds = 3;

    private double[] _columns = [];
    private double[] _direction = [];
    private int[] _slots = [];

    public static bool Suits(RowProgram program) => program.WeightedCount is > 1 and <= MaxRows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(RowProgram program, double[] levels, double[] steps, LineSearch line)
    {
        int rows = program.WeightedCount;
        Span<double> excesses = stackalloc double[rows],
            limits = stackalloc double[rows],
            changes = stackalloc double[rows],
            curvature = stackalloc double[rows * rows];
        int stride = NumberMoving(program, levels);
        Measure(program, levels, steps, stride, excesses, limits, curvature);
        SolveWithinBounds(program, curvature, excesses, changes);

        double limit = Combine(program, changes, limits);
        double share = SearchLine(program, levels, steps, line, limit);
        for (int row = 0; row < rows; row++)
            program.Rows[row].Multiplier = double.MaxNative(0, program.Rows[row].Multiplier + (share * changes[row]));
    }

    /// <summary>Newton's step for the rows in play. One whose multiplier would turn negative goes to 0 and leaves play.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolveWithinBounds(
        RowProgram program,
        Span<double> curvature,
        Span<double> excesses,
        Span<double> changes
    )
    {
        int rows = changes.Length;
        Span<int> inPlay = stackalloc int[rows];
        Span<double> system = stackalloc double[rows * (rows + 1)];
        int count = 0;
        for (int row = 0; row < rows; row++)
        {
            inPlay[count] = row;
            count += excesses[row] > 0 || program.Rows[row].Multiplier > 0 ? 1 : 0;
        }

        for (int before = -1, round = 0; count != before; round++)
        {
            for (int line = 0; line < count; line++)
            {
                for (int column = line; column < count; column++)
                    system[(line * (count + 1)) + column] = curvature[(inPlay[line] * rows) + inPlay[column]];
                system[(line * (count + 1)) + count] = excesses[inPlay[line]];
            }

            SolveSymmetric(system, count);
            (before, count) = (count, 0);
            for (int line = 0; line < before; line++)
            {
                (int row, double change) = (inPlay[line], system[(line * (before + 1)) + before]);
                changes[row] = double.MaxNative(change, -program.Rows[row].Multiplier);
                if (changes[row] == change || round == MaxRounds)
                    inPlay[count++] = row;
                for (int other = 0; other < rows && changes[row] != change; other++)
                    excesses[other] -= changes[row] * curvature[(row * rows) + other];
            }
        }
    }

    /// <summary>Gaussian elimination on the upper half of a positive definite system. The last column gets the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolveSymmetric(Span<double> system, int count)
    {
        int width = count + 1;
        for (int pivot = 0; pivot < count; pivot++)
        {
            Span<double> top = system.Slice(pivot * width, width);
            for (int line = pivot + 1; line < count; line++)
            {
                Span<double> below = system.Slice(line * width, width);
                double factor = top[line] / top[pivot];
                for (int column = line; column < below.Length; column++)
                    below[column] -= factor * top[column];
            }
        }

        for (int line = count - 1; line >= 0; line--)
        {
            Span<double> own = system.Slice(line * width, width);
            for (int column = line + 1; column < count; column++)
                own[count] -= own[column] * system[(column * width) + count];
            own[count] /= own[line];
        }
    }

    /// <summary>Gives each moving variable a slot from 1 on, and the others slot 0. Returns the length of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NumberMoving(RowProgram program, double[] levels)
    {
        if (_slots.Length < program.VariableCount)
            (_slots, _direction) = (new int[program.VariableCount], new double[program.VariableCount]);
        int count = 0;
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            int moves = levels[variable] > 0 & levels[variable] < 1 & count < MaxMoving ? 1 : 0;
            _slots[variable] = moves * (count += moves);
        }

        int length = (count + 1) * program.WeightedCount;
        if (_columns.Length < length)
            _columns = new double[2 * length];
        _columns.AsSpan(0, length).Clear();
        return count + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(
        RowProgram program,
        Unchecked<double> levels,
        Unchecked<double> steps,
        int stride,
        Span<double> excesses,
        Span<double> limits,
        Span<double> curvature
    )
    {
        Unchecked<double> columns = _columns,
            roots = _direction;
        Unchecked<int> slots = _slots,
            literals = program.Literals;
        Unchecked<long> coefficients = program.Coefficients;
        for (int variable = 0; variable < program.VariableCount; variable++)
            roots[variable] = Math.Sqrt(steps[variable]);

        int rows = excesses.Length;
        for (int index = 0; index < rows; index++)
        {
            Row row = program.Rows[index];
            (double load, double squares, long limit) = (0, 0, row.Limit);
            for (int at = row.Start; at < row.End; at++)
            {
                (int literal, int variable) = (literals[at], literals[at] >> 1);
                double weight = Literal.Sign(literal) * coefficients[at];
                double term = columns[(index * stride) + slots[variable]] = weight * roots[variable];
                load += weight * LineSearch.Clip(levels[variable]);
                squares += term * term;
                limit -= coefficients[at] & -(literal & 1);
            }

            (excesses[index], limits[index]) = (load - limit, limit);
            for (int other = 0; other <= index; other++)
            {
                double sum = 0;
                for (int slot = 1; slot < stride; slot++)
                    sum += columns[(index * stride) + slot] * columns[(other * stride) + slot];
                curvature[(index * rows) + other] = curvature[(other * rows) + index] = sum;
            }

            curvature[(index * rows) + index] += Damping * squares / row.Length;
        }
    }

    /// <summary>Adds the rows up by their changes, and returns that row's limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Combine(RowProgram program, Span<double> changes, Span<double> limits)
    {
        _direction.AsSpan(0, program.VariableCount).Clear();
        Unchecked<double> direction = _direction;
        Unchecked<int> literals = program.Literals;
        Unchecked<long> coefficients = program.Coefficients;
        double limit = 0;
        for (int index = 0; index < changes.Length; index++)
        {
            (Row row, double change) = (program.Rows[index], changes[index]);
            limit += change * limits[index];
            for (int at = row.Start; at < row.End && change != 0; at++)
                direction[literals[at] >> 1] += change * (Literal.Sign(literals[at]) * coefficients[at]);
        }

        return limit;
    }

    /// <summary>Moves the levels, and returns the share of the step that it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SearchLine(RowProgram program, double[] levels, double[] steps, LineSearch line, double limit)
    {
        (double load, double slope, int count) = (0, 0, program.VariableCount);
        for (int variable = 0; variable < count; variable++)
        {
            double weight = line.Weights[variable] = _direction[variable];
            double level = line.Levels[variable] = levels[variable];
            load += weight * LineSearch.Clip(level);
            slope += LineSearch.IfMoving(
                level,
                LineSearch.Clip(level),
                weight * (line.Speeds[variable] = weight * steps[variable])
            );
        }

        double share = load > limit ? line.Solve(count, limit, load - limit, slope, least: 0, most: 1) : 0;
        for (int variable = 0; variable < count; variable++)
            levels[variable] -= share * line.Speeds[variable];
        return share;
    }
}
