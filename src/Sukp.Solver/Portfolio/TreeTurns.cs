using Sukp.Solver.Proving;
using Sukp.Solver.Proving.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Portfolio;

/// <summary>One thread's turns in a prover's tree. One thread gives most of its own to the search at a high aim.</summary>
internal sealed class TreeTurns(RowSearch search, bool aspires)
{
    // While it aspires, one turn in so many goes to the tree, whose dives find answers.
    private const int TurnsPerTreeTurn = 8;

    private (TreeWorker Worker, RowDive Dive)? _current;
    private Aspiration? _aspiration;
    private int _turns;

    /// <summary>In the present tree.</summary>
    public long Work => _current?.Dive.Work ?? 0;

    public bool Advance(RowProver prover, long work)
    {
        if (prover.Tree is not RowTree tree)
            return false;

        // The linear bound's trees grow so slowly with the gap that each new aim would repeat most of the last.
        bool isAspiring =
            aspires && (prover.KeepsBudgetsWhole || search.Best is null) && ++_turns % TurnsPerTreeTurn != 0;
        if (isAspiring && (_aspiration ??= new(search, prover)).Advance(tree, work))
            return true;

        if (_current?.Worker.Tree != tree)
        {
            RowDive fresh = new(search, tree.Root, prover.PseudoCosts, prover.NewRelaxation());
            _current = (new TreeWorker(tree, fresh, search.Stage), fresh);
        }

        (TreeWorker worker, RowDive dive) = _current.Value;
        bool worked = worker.Work(work);
        tree.NoteDepth(dive.FullDepth);
        return worked;
    }
}
