using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Runtime;

namespace Sukp.Solver.Proving.Rows;

/// <summary>
/// Solves a root's independent parts one after another, the smallest first, and fixes them at their optima. A tree over
/// all of them would have the product of their trees' sizes. The largest part is left to the other subsolvers.
/// </summary>
internal sealed class ComponentSearch(RowSearch search, RowProver prover, RowRoot root)
{
    private readonly Queue<RowProgram> _waiting = new(
        root.Program.IsExact ? Components.Of(root.Program).SkipLast(1) : []
    );
    private readonly List<int> _solved = [];
    private (RowDive Dive, Part Part)? _current;

    // The work on the parts that are solved but not yet fixed.
    private long _heldWork;

    public RowRoot Root => root;

    public bool HasWork => _current is not null || _waiting.Count > 0;

    private bool[] ModelValues => field ??= new bool[search.Model.VariableCount];

    public void Step(long work)
    {
        while (work > 0 && HasWork)
        {
            (RowDive dive, Part part) = _current ??= Start(_waiting.Dequeue());
            long before = dive.Work;
            dive.Advance(work);
            work -= 1 + dive.Work - before;
            if (dive.IsActive && !dive.IsTooDeep)
                break;

            _current = null;
            if (!dive.IsActive && !Conclude(part, dive.Work))
                return;
        }

        // A new root costs this search its present part, so it waits until that has proved to be a slow one.
        if (_solved.Count > 0 && (!HasWork || _current?.Dive.Work > _heldWork + root.Program.Size))
            prover.Restrict(root, _solved);
    }

    private (RowDive, Part) Start(RowProgram program)
    {
        Part part = new(program, new Stage(search.Stage.Run), ModelValues);
        if (search.Best is bool[] best)
            part.Consider(program.Project(best));
        RowDive dive = new(part, new RowRoot(program, []), prover.PseudoCosts, new ProximalAscent());
        dive.Start([]);
        return (dive, part);
    }

    /// <summary>False if the part has no answer, and so nor has the root.</summary>
    private bool Conclude(Part part, long work)
    {
        if (part.Best is not bool[] values)
        {
            search.OfferOpenBound(null);
            return false;
        }

        _heldWork += work;
        _solved.AddRange(
            values.Select((value, variable) => Literal.Of(root.Program.VariableWith(part.Program.Ids[variable]), value))
        );
        return true;
    }

    private sealed class Part(RowProgram program, Stage stage, bool[] modelValues) : IRowAnswers
    {
        public RowProgram Program => program;

        public Stage Stage => stage;

        public bool[]? Best { get; private set; }

        public void Offer(
            RowProgram program,
            ReadOnlySpan<bool> values,
            params ReadOnlySpan<List<Elimination>> waysBack
        )
        {
            Elimination.Restore(program, values, waysBack, modelValues);
            Consider(Program.Project(modelValues));
        }

        public void Consider(bool[] values)
        {
            if (program.ValueOf(values) is not long value || value <= stage.Best)
                return;

            Best = values;
            stage.RaiseBest(value);
        }
    }
}
