namespace Sukp.Solver.Search.Binarisation;

/// <summary>
/// DBSCAN (Ester, Kriegel, Sander and Xu 1996) in place of k-means. It finds the number of clusters itself, so they are
/// spread over the probabilities by rank. Noise joins the cluster below it, except that noise beyond all clusters ranks
/// fastest.
/// </summary>
/// <param name="probabilities">From the slowest cluster to the fastest.</param>
/// <param name="radius">ε, as a share of the median speed of the moving dimensions.</param>
/// <param name="minPoints">The speeds within ε, its own included, that make a speed a cluster's core.</param>
internal sealed class DbscanBinarisation(IReadOnlyList<double> probabilities, double radius, int minPoints)
    : IBinarisation
{
    private readonly SortedSpeeds _speeds = new();

    // Where each rank after the first begins. The first holds the zeros.
    private readonly List<double> _edges = [];

    /// <inheritdoc />
    public void Fit(Swarm swarm)
    {
        _speeds.Collect(swarm);
        _edges.Clear();
        ReadOnlySpan<double> moving = _speeds.Moving;
        if (moving.IsEmpty)
            return;

        // In one dimension a cluster is a chain of cores, each within ε of the one before.
        double epsilon = radius * moving[moving.Length / 2],
            lastCore = 0;
        (int low, int high) = (0, 0);
        foreach (double speed in moving)
        {
            while (moving[low] < speed - epsilon)
                low++;
            while (high < moving.Length && moving[high] <= speed + epsilon)
                high++;
            if (high - low < minPoints)
                continue;

            if (speed > lastCore + epsilon)
                _edges.Add(Math.Max(speed - epsilon, lastCore + epsilon));
            lastCore = speed;
        }

        if (moving[^1] > lastCore + epsilon)
            _edges.Add(lastCore + epsilon);
    }

    /// <inheritdoc />
    public double Probability(double speed)
    {
        int found = _edges.BinarySearch(speed);
        int rank = found < 0 ? ~found : found;
        return probabilities[(int)Math.Round((double)rank / Math.Max(_edges.Count, 1) * (probabilities.Count - 1))];
    }
}
