using Sukp.Solver.Model;

namespace Sukp.Solver.Search.Movement;

/// <summary>
/// Grey wolf optimiser (Mirjalili, Mirjalili and Lewis 2014): each wolf moves to the mean of three points around the
/// three leaders.
/// </summary>
/// <param name="huntIterations">
/// The iterations over which the spread "a" falls from 2 to 0. The next hunt then begins, since a run may have no
/// iteration limit.
/// </param>
internal sealed class GreyWolves(int huntIterations) : IMovement
{
    // The method's alpha, beta and delta.
    private const int Leaders = 3;

    /// <inheritdoc />
    public void SetVelocities(Swarm swarm)
    {
        double spread = 2 * (1 - ((double)(swarm.Age % huntIterations) / huntIterations));
        Position[] leaders =
        [
            swarm.Best,
            .. swarm
                .Nests.Select(nest => nest.Position)
                .Where(position => !position.SameItemsAs(swarm.Best))
                .OrderByDescending(position => position.Profit)
                .Take(Leaders - 1),
        ];
        int[] led = [.. leaders.SelectMany(leader => leader.Items()).Distinct()];
        foreach (Nest nest in swarm.Nests)
        {
            nest.Velocities.Clear();
            if (nest.Abandoned)
                continue;

            // Where the wolf and all the leaders are at 0, it stays.
            foreach (int item in led.Union(nest.Position.Items()))
            {
                double here = Coordinate(nest.Position, item),
                    target = 0;
                foreach (Position leader in leaders)
                    target += Encircle(Coordinate(leader, item), here, spread, nest.Random) / leaders.Length;
                nest.Velocities.Add(new Velocity(item, Math.Abs(target - here)));
            }
        }
    }

    private static double Coordinate(Position position, int item) => position.Contains(item) ? 1 : 0;

    private static double Encircle(double leader, double wolf, double spread, RandomSource random) =>
        leader - (spread * ((2 * random.NextDouble()) - 1) * Math.Abs((2 * random.NextDouble() * leader) - wolf));
}
