using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Perturbation;

/// <summary>
/// Keeps an archive of good solutions. Once the swarm stalls, a position's k nearest neighbours in it vote:
/// each item flips with a chance in proportion to the share of them that disagree on it.
/// </summary>
/// <param name="neighbours">k.</param>
/// <param name="after">The iterations without a gain before it acts.</param>
internal sealed class NearestNeighbourPerturbation(int neighbours, int after) : IPerturbation
{
    internal const int ArchiveSize = 50;

    // The chance of a flip that all neighbours vote for. At 1 a position would only become their consensus.
    private const double Strength = 0.5;

    // By falling profit.
    private readonly List<Position> _archive = [];
    private bool _stalled;

    /// <inheritdoc />
    public void Observe(Swarm swarm)
    {
        _stalled = swarm.Stall >= after;
        foreach (Nest nest in swarm.Nests)
        {
            Position position = nest.Position;
            if (
                (_archive.Count == ArchiveSize && position.Profit <= _archive[^1].Profit)
                || _archive.Exists(position.SameItemsAs)
            )
                continue;

            _archive.Insert(_archive.FindLastIndex(kept => kept.Profit >= position.Profit) + 1, position.Clone());
            if (_archive.Count > ArchiveSize)
                _archive.RemoveAt(ArchiveSize);
        }
    }

    /// <inheritdoc />
    public void Perturb(Position position, RandomSource random)
    {
        if (!_stalled)
            return;

        Position origin = position.Clone();
        foreach (
            Position neighbour in _archive
                .Where(kept => !kept.SameItemsAs(origin))
                .OrderBy(origin.DistanceTo)
                .Take(neighbours)
        )
        {
            foreach (int item in origin.DifferencesFrom(neighbour))
            {
                if (random.NextDouble() < Strength / neighbours && position.Contains(item) == origin.Contains(item))
                    position.Flip(item);
            }
        }
    }
}
