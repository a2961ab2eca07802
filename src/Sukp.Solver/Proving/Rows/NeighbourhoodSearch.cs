using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;
using Sukp.Solver.Search;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Large neighbourhood search: fixes most variables as the best answer or the relaxation has them, and dives in the
/// rest for a while. Its dives prove nothing. Each kind of neighbourhood grows while its dives finish, and shrinks when
/// they do not.
/// </summary>
internal sealed class NeighbourhoodSearch(RowSearch search, RowRoot root, RowProver prover, RandomSource random)
{
    // In free variables.
    private const double FirstSize = 40;
    private const double LeastSize = 8;
    private const double Growth = 1.15;

    // A dive gives up after so many nodes at first, and after more as the search goes on without a gain.
    private const double FirstNodes = 100;
    private const double MostNodes = 5000;
    private const double Patience = 1.01;

    // An adjacent neighbourhood spreads from up to so many variables, each time from one of the next few in line.
    private const int MostSeeds = 4;
    private const int NextFew = 8;

    // Of the neighbourhoods of a plan over periods.
    private const double WindowShare = 0.5;

    private readonly RowDive _dive = new(search, root, prover.PseudoCosts, prover.NewRelaxation());
    private readonly double[] _sizes = [FirstSize, FirstSize, FirstSize, FirstSize];
    private readonly int[] _choices = ChoicesOf(root.Matrix);
    private Kind _kind;
    private double _nodes = FirstNodes;
    private long _giveUpAt;
    private long _bestBefore;

    private enum Kind
    {
        /// <summary>Where the relaxation is least sure; the rest as it has them.</summary>
        Core,

        /// <summary>Where the relaxation is least sure of the best answer's values.</summary>
        Disagreement,

        /// <summary>What shares rows with a few variables of the best answer.</summary>
        Adjacent,

        /// <summary>What may change places within two or three periods in a row. To be left out counts as one more.</summary>
        Window,
    }

    public RowRoot Root => root;

    private Calendar Calendar => search.Model.Question.Calendar;

    public void Step(long work)
    {
        if (!_dive.IsActive || _dive.Nodes >= _giveUpAt || _dive.IsTooDeep)
            StartNext();
        _dive.Advance(work);
    }

    /// <summary>Leaves out each variable that follows from the others, as an item does from its elements.</summary>
    private static int[] ChoicesOf(RowMatrix matrix)
    {
        bool Follows(int variable)
        {
            ReadOnlySpan<Use> uses = matrix.UsesOf(variable);
            bool gains = matrix.Program.Objective[variable] >= 0;
            foreach (Use use in uses)
                gains &= use.Amount < 0;
            foreach (int row in gains ? matrix.RowsOf[Literal.Of(variable, true)] : [])
            {
                foreach (int literal in matrix.LiteralsOf[row])
                    gains &= Literal.Variable(literal) == variable || !Literal.IsPositive(literal);
            }

            return gains;
        }

        int[] all = [.. Enumerable.Range(0, matrix.VariableCount)];
        return Array.FindAll(all, variable => !Follows(variable)) is [_, ..] choices ? choices : all;
    }

    private void StartNext()
    {
        ref double size = ref _sizes[(int)_kind];
        size = Math.Clamp(
            _dive.IsActive ? size / Growth : size * Growth,
            LeastSize,
            Math.Max(LeastSize, _choices.Length)
        );
        _nodes = search.Stage.Best > _bestBefore ? FirstNodes : Math.Min(MostNodes, _nodes * Patience);
        (_bestBefore, _giveUpAt) = (search.Stage.Best, _dive.Nodes + (long)_nodes);

        bool[]? best = search.Best is bool[] answer ? root.Program.Project(answer) : null;
        _kind =
            best is null ? Kind.Core
            : Calendar.Count > 1 && random.NextDouble() < WindowShare ? Kind.Window
            : (Kind)random.Next(root.Matrix.Limits.Length > 0 ? 3 : 2);
        double[] levels = root.Levels;
        bool[] values = _kind == Kind.Core ? Array.ConvertAll(levels, level => level > 0.5) : best!;
        int count = (int)_sizes[(int)_kind];
        bool[] free = _kind switch
        {
            Kind.Adjacent => Adjacent(values, levels, count),
            Kind.Window => LeastSure(InWindow(search.Best!), values, levels, count),
            _ => LeastSure(_choices, values, levels, count),
        };
        _dive.Start([
            .. _choices.Where(variable => !free[variable]).Select(variable => Literal.Of(variable, values[variable])),
        ]);
    }

    private int[] InWindow(bool[] best)
    {
        (int[] periods, int first) = (Calendar.PeriodsIn(best), random.Next(Calendar.Count));
        int last = first + 1 + random.Next(2);
        return Array.FindAll(_choices, choice =>
            Calendar.Split(root.Program.Ids[choice]) is var (variable, by)
            && by >= first
            && by < last
            && periods[variable] >= first
            && periods[variable] <= last
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] LeastSure(int[] choices, bool[] values, double[] levels, int count)
    {
        SplitMix draws = random.Fork();
        double noise = draws.Unit();
        double[] doubts = new double[choices.Length];
        for (int at = 0; at < doubts.Length; at++)
        {
            double lead = (levels[choices[at]] - 0.5) * (values[choices[at]] ? 1 : -1);
            doubts[at] = -(Math.Max(0, lead) + 0.1) * Math.Pow(draws.Unit(), noise);
        }

        bool[] free = new bool[values.Length];
        foreach (int at in RadixSort.OrderFalling(doubts).AsSpan(0, Math.Min(count, doubts.Length)))
            free[choices[at]] = true;
        return free;
    }

    /// <summary>Spreads along the rows from a few variables, passing over those that the relaxation is sure of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] Adjacent(bool[] values, double[] levels, int count)
    {
        RowMatrix matrix = root.Matrix;
        (bool[] free, bool[] seenRows, List<int> queue) = (new bool[values.Length], new bool[matrix.Limits.Length], []);
        SplitMix draws = random.Fork();
        void Seed(bool value)
        {
            int variable = _choices[draws.Below(_choices.Length)];
            for (int tries = 0; tries < 100 && (values[variable] != value || free[variable]); tries++)
                variable = _choices[draws.Below(_choices.Length)];
            (free[variable], count) = (true, count - 1);
            queue.Add(variable);
        }

        for (int seeds = 1 + draws.Below(MostSeeds); seeds > 0; seeds--)
            Seed(value: seeds != 2);
        for (int next = 0; count > 0; next++)
        {
            if (next == queue.Count)
                Seed(draws.Below(2) == 0);
            int picked = next + draws.Below(Math.Min(NextFew, queue.Count - next));
            (queue[next], queue[picked]) = (queue[picked], queue[next]);
            foreach (int row in (int[])[.. matrix.RowsOf[2 * queue[next]], .. matrix.RowsOf[(2 * queue[next]) + 1]])
            {
                foreach (int literal in seenRows[row] || count <= 0 ? [] : matrix.LiteralsOf[row])
                {
                    int variable = Literal.Variable(literal);
                    double lead = (levels[variable] - 0.5) * (values[variable] ? 1 : -1);
                    if (free[variable] || (!values[variable] && draws.Unit() * lead > 1))
                        continue;
                    free[variable] = true;
                    queue.Add(variable);
                    count -= Array.BinarySearch(_choices, variable) >= 0 ? 1 : 0;
                }

                seenRows[row] = true;
            }
        }

        return free;
    }
}
