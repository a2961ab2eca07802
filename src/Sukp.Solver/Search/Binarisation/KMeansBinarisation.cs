namespace Sukp.Solver.Search.Binarisation;

/// <summary>
/// The paper's MLBO: k-means over all absolute velocities, with one transition probability for each cluster, slowest
/// first. In one dimension clusters are intervals, so each round of Lloyd's method is a few binary searches in prefix
/// sums.
/// </summary>
internal sealed class KMeansBinarisation(IReadOnlyList<double> probabilities) : IBinarisation
{
    // In one dimension it settles in far fewer.
    private const int MaxRounds = 30;

    private readonly SortedSpeeds _speeds = new();
    private readonly List<double> _sums = [];
    private readonly double[] _centroids = new double[probabilities.Count];

    /// <inheritdoc />
    public void Fit(Swarm swarm)
    {
        _speeds.Collect(swarm);
        ReadOnlySpan<double> moving = _speeds.Moving;
        if (moving.IsEmpty)
            return;

        _sums.Clear();
        _sums.Add(0);
        foreach (double speed in moving)
            _sums.Add(_sums[^1] + speed);

        // The zeros seed the first cluster, and quantiles of the rest seed the others.
        _centroids[0] = 0;
        for (int cluster = 1; cluster < _centroids.Length; cluster++)
            _centroids[cluster] = moving[(int)((cluster - 0.5) / (_centroids.Length - 1) * moving.Length)];

        int round = 0;
        while (round < MaxRounds && MoveCentroids(moving))
            round++;
    }

    /// <inheritdoc />
    public double Probability(double speed)
    {
        int cluster = 0;
        while (cluster + 1 < _centroids.Length && speed > UpperEdge(cluster))
            cluster++;
        return probabilities[cluster];
    }

    private double UpperEdge(int cluster) => (_centroids[cluster] + _centroids[cluster + 1]) / 2;

    private bool MoveCentroids(ReadOnlySpan<double> moving)
    {
        bool moved = false;
        int start = 0;
        for (int cluster = 0; cluster < _centroids.Length; cluster++)
        {
            int end = moving.Length;
            if (cluster + 1 < _centroids.Length)
            {
                int found = moving.BinarySearch(UpperEdge(cluster));
                end = Math.Max(start, found < 0 ? ~found : found + 1);
            }

            long members = end - start + (cluster == 0 ? _speeds.Zeros : 0);
            double mean = members == 0 ? _centroids[cluster] : (_sums[end] - _sums[start]) / members;
            moved |= mean != _centroids[cluster];
            _centroids[cluster] = mean;
            start = end;
        }

        return moved;
    }
}
