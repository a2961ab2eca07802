using System.Runtime.InteropServices;
using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>The depth-first search over the nodes of a model of rows: it compacts, ascends, prices and fixes each.</summary>
internal sealed class RowDive(IRowAnswers search, RowRoot root, PseudoCosts pseudoCosts, Relaxation relaxation)
    : DepthFirstSearch(search.Stage)
{
    // The share of a node's variables that must be fixed to pay for a compaction before it is split.
    private const double WorthCompacting = 0.2;

    // A closed child counts as having fallen to the cutoff, but by no more than this share while there is no good answer.
    private const double LargestFall = 0.1;

    // What a pass costs besides its entries.
    private const int Overhead = 30;

    private readonly RowCompaction _compaction = new();

    private readonly List<Elimination> _eliminations = [];
    private readonly List<Level> _levels = [new()];
    private bool[] _values = [];
    private long _work;
    private int _firstDepth;

    // Of the node in hand.
    private long _worstValue;
    private int _sweeps;
    private NodeAge _age;
    private double _lowest;
    private double _fall;
    private Branch? _arrival;

    public override long Work => _work + relaxation.ExtraWork;

    /// <summary>The decisions from the root to the node in hand.</summary>
    public int FullDepth => _firstDepth + Depth;

    private RowProgram Current => _levels[Depth].Node;

    private long Cutoff => Math.Max(search.Stage.Cutoff, _worstValue - 1);

    public override void Start(Trail? trail, long bound)
    {
        RowProgram program = root.Program;
        List<int> literals = [];
        for (Trail? rest = trail; rest is not null; rest = rest.Earlier)
        {
            int variable = program.VariableWith(rest.Decision.Index);
            literals.Add(Literal.Of(variable, rest.Decision.Kind == DecisionKind.In));
        }

        Start(literals, trail, bound);
    }

    /// <summary>Starts on the root with some of its literals true.</summary>
    public void Start(List<int> literals, Trail? trail = null, long bound = long.MaxValue)
    {
        Reset(trail, bound);
        _firstDepth = literals.Count;
        _eliminations.Clear();
        _compaction.Begin(root.Program);
        literals.ForEach(_compaction.Fix);
        _arrival = null;
        IsActive = Enter(root.Program, NodeAge.First);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Verdict Step()
    {
        RowProgram node = Current;
        _work += node.Size + Overhead;
        double estimate = relaxation.Sweep(node, Cutoff);
        _fall = 0.5 * (_fall + Math.Max(0, _lowest - estimate));
        _lowest = Math.Min(_lowest, estimate);
        double gap = _lowest - (Cutoff + 1);
        bool stalled = relaxation.HasStalled(++_sweeps, _age, _fall, gap);
        if (!stalled && estimate >= Cutoff + 1)
            return Verdict.Falling;

        if (stalled)
            OfferRounded(node);
        if (!Price(node, out int settled))
            return Learn(Verdict.Closed);
        if (!stalled)
            return Verdict.Falling;
        if (settled < WorthCompacting * node.VariableCount)
            return Learn(Verdict.Stalled);

        _compaction.Begin(node);
        return Enter(node, NodeAge.Compacted) ? Verdict.Falling : Learn(Verdict.Closed);
    }

    protected override (long Bound, long Size) Split()
    {
        Level level = _levels[Depth];
        level.Literal = pseudoCosts.Choose(level.Node, relaxation.Levels, _compaction.Locks);
        (level.Estimate, level.EliminationCount) = (_lowest, _eliminations.Count);
        if (_levels.Count == Depth + 1)
            _levels.Add(new Level());
        return (relaxation.Bound.Value, level.Node.Size);
    }

    protected override void Describe(int depth, bool first, List<Decision> decisions)
    {
        Level level = _levels[depth];
        DecisionKind kind = Literal.IsPositive(level.Literal) == first ? DecisionKind.In : DecisionKind.Out;
        decisions.Add(new Decision(level.Node.Ids[Literal.Variable(level.Literal)], kind));
    }

    protected override bool EnterChild(int depth, bool first)
    {
        Level level = _levels[depth];
        (RowProgram parent, int literal) = (level.Node, first ? level.Literal : Literal.Not(level.Literal));
        _arrival = new Branch(
            Literal.Moved(literal, parent.Ids[Literal.Variable(literal)]),
            level.Estimate,
            PseudoCosts.DistanceOf(parent, literal),
            parent.Stiffness[Literal.Variable(literal)]
        );
        CollectionsMarshal.SetCount(_eliminations, level.EliminationCount);
        _compaction.Begin(parent);
        _compaction.Fix(literal);
        return Enter(parent, NodeAge.Child) || Learn(Verdict.Closed) != Verdict.Closed;
    }

    protected override void Flush() { }

    /// <summary>Makes what the compaction has begun on the node in hand. False if it is closed at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(RowProgram source, NodeAge age)
    {
        for (RowProgram node = Current; ; source = node)
        {
            _work += source.Size + Overhead;
            if (!_compaction.Finish(source, node, _eliminations))
                return false;

            _worstValue = node.WorstValue;
            if (node.VariableCount == 0)
            {
                if (node.Offset > Cutoff)
                    search.Offer(node, [], _eliminations, root.Eliminations);
                return false;
            }

            if (_compaction.Settled < WorthCompacting * node.VariableCount)
            {
                if (!Price(node, out int settled))
                    return false;
                if (settled < WorthCompacting * node.VariableCount)
                    break;
            }

            _compaction.Begin(node);
        }

        relaxation.Load(Current);
        (_sweeps, _age, _lowest, _fall) = (0, age, relaxation.Bound.Estimate, 0);
        return true;
    }

    /// <summary>Finds the exact bound. False if that closes the node; otherwise it fixes what it can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Price(RowProgram node, out int settled)
    {
        relaxation.Price(node);
        DebugSolution.CheckBound(search, node, relaxation.Bound);
        (long cutoff, settled) = (Cutoff, 0);
        if (relaxation.Bound.Value <= cutoff)
            return false;

        long spare = relaxation.Bound.SpareAbove(cutoff);
        bool[]? valuesToKeep = DebugSolution.ValuesToKeep(search, node, cutoff);
        for (int variable = 0; variable < node.VariableCount; variable++)
        {
            if (node.IsOpen(variable) && relaxation.Bound.Forced(variable, spare) is >= 0 and int literal)
            {
                DebugSolution.CheckFixing(valuesToKeep, literal);
                node.Fix(literal);
            }

            settled += node.IsOpen(variable) ? 0 : 1;
        }

        return true;
    }

    /// <summary>Where the relaxation is nearly whole, its nearest answer is often the node's best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferRounded(RowProgram node)
    {
        if (_values.Length < node.VariableCount)
            _values = new bool[node.VariableCount];
        long value = node.Offset;
        for (int variable = 0; variable < node.VariableCount; variable++)
            value += (_values[variable] = node.Centres[variable] > 0.5) ? node.Objective[variable] : 0;
        if (value > Cutoff && value <= _lowest + 1 && node.ValueOf(_values) is not null)
            search.Offer(node, _values, _eliminations, root.Eliminations);
    }

    /// <summary>Notes how far the branch to the node in hand lowered the bound.</summary>
    private Verdict Learn(Verdict verdict)
    {
        if (_arrival is Branch branch)
        {
            double reached =
                verdict == Verdict.Closed
                    ? Math.Max(search.Stage.Cutoff, branch.Estimate - (LargestFall * Math.Abs(branch.Estimate)) - 1)
                    : _lowest;
            pseudoCosts.Record(
                branch.Literal,
                Math.Max(0, branch.Estimate - reached) / branch.Distance,
                branch.Stiffness
            );
        }

        _arrival = null;
        return verdict;
    }

    /// <summary>A literal of the model that was made true, with its parent's bound and what that knew of it.</summary>
    private readonly record struct Branch(int Literal, double Estimate, double Distance, double Stiffness);

    /// <summary>The node at one depth, the literal of its first child, and what to go back to for its second.</summary>
    private sealed class Level
    {
        public RowProgram Node { get; } = new();

        public int Literal { get; set; }

        public double Estimate { get; set; }

        public int EliminationCount { get; set; }
    }
}
