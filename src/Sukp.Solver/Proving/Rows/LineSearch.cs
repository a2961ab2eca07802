using System.Numerics;
using System.Runtime.Intrinsics;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Finds the change δ of one multiplier that makes its row tight: the root of Σ a·clip(level − δ·a/ρ, 0, 1) − limit.
/// That falls piecewise linearly, so a few Newton steps within a bracket do.
/// </summary>
internal sealed class LineSearch
{
    // One or two are usual, and the next sweep goes on from wherever it ends.
    private const int MaxSteps = 6;

    // The next sweep moves the levels anyway, so taking off all but this share of the excess is enough.
    private const double Tolerance = 0.05;

    // Shorter rows are not worth a vector's set-up.
    private const int LeastForVectors = 10;

    public double[] Levels { get; private set; } = [];

    /// <summary>Each term's signed coefficient a.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>How fast each term's level falls with δ: a/ρ.</summary>
    public double[] Speeds { get; private set; } = [];

    public void Reserve(int count)
    {
        int length = count + Vector<double>.Count;
        if (Levels.Length < length)
            (Levels, Weights, Speeds) = (new double[length], new double[length], new double[length]);
    }

    /// <summary>The change, between the limits, given the excess at no change and how fast it falls there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(int count, double limit, double excess, double slope, double least, double most)
    {
        (double change, double enough) = (0, Tolerance * Math.Abs(excess));
        (double low, double lowExcess, double high, double highExcess) = (least, double.NaN, most, double.NaN);
        for (int step = 0; ; step++)
        {
            if (excess > 0)
                (low, lowExcess) = (change, excess);
            else
                (high, highExcess) = (change, excess);

            double next = slope > 0 ? change + (excess / slope) : PastNextCorner(count, change, excess);
            if (!(next > low && next < high))
            {
                next =
                    double.IsNaN(lowExcess) ? low
                    : double.IsNaN(highExcess) ? high
                    : low + ((high - low) * double.ClampNative(lowExcess / (lowExcess - highExcess), 0.1, 0.9));
            }

            if (double.IsInfinity(next))
                return change;
            if (next == change || step == MaxSteps)
                return next;

            change = next;
            (excess, slope) = count < LeastForVectors ? LoadAt(count, change) : LoadAtByVectors(count, change);
            if (Math.Abs(excess -= limit) <= enough)
                return change;
        }
    }

    /// <summary>The value where a level is between 0 and 1, and otherwise 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double IfMoving(double level, double clipped, double value) =>
        (
            Vector128.Equals(Vector128.CreateScalarUnsafe(level), Vector128.CreateScalarUnsafe(clipped))
            & Vector128.CreateScalarUnsafe(value)
        ).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clip(double level) => double.MinNative(double.MaxNative(level, 0), 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Load, double Slope) LoadAt(int count, double change)
    {
        Unchecked<double> levels = Levels,
            weights = Weights,
            speeds = Speeds;
        (double load, double slope) = (0, 0);
        for (int at = 0; at < count; at++)
        {
            double level = levels[at] - (change * speeds[at]);
            load += weights[at] * Clip(level);
            slope += IfMoving(level, Clip(level), weights[at] * speeds[at]);
        }

        return (load, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Load, double Slope) LoadAtByVectors(int count, double change)
    {
        Vector<double>.Zero.CopyTo(Weights, count);
        (Vector<double> load, Vector<double> slope) = (default, default);
        ref double levels = ref Levels[0];
        ref double weights = ref Weights[0];
        ref double speeds = ref Speeds[0];
        for (nuint at = 0; at < (uint)count; at += (uint)Vector<double>.Count)
        {
            (Vector<double> weight, Vector<double> speed) = (
                Vector.LoadUnsafe(ref weights, at),
                Vector.LoadUnsafe(ref speeds, at)
            );
            Vector<double> level = Vector.LoadUnsafe(ref levels, at) - (change * speed);
            Vector<double> clipped = Vector.MinNative(Vector.MaxNative(level, Vector<double>.Zero), Vector<double>.One);
            load += weight * clipped;
            slope += Vector.AsVectorDouble(Vector.Equals(level, clipped)) & (weight * speed);
        }

        return (Vector.Sum(load), Vector.Sum(slope));
    }

    /// <summary>Where no term is moving: the nearest change at which one of them alone would take off the excess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PastNextCorner(int count, double change, double excess)
    {
        Unchecked<double> levels = Levels,
            weights = Weights,
            speeds = Speeds;
        (double direction, double nearest) = (excess > 0 ? 1 : -1, double.PositiveInfinity);
        for (int at = 0; at < count; at++)
        {
            double level = levels[at] - (change * speeds[at]);
            double way = level - Clip(level);
            if (way * speeds[at] * direction > 0)
                nearest = double.MinNative(nearest, (way + (excess / weights[at])) / speeds[at] * direction);
        }

        return change + (direction * nearest);
    }
}
