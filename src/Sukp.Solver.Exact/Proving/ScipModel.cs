using Google.OrTools.LinearSolver;
using Sukp.Solver.Model;
using MipSolver = Google.OrTools.LinearSolver.Solver;

namespace Sukp.Solver.Exact.Proving;

/// <summary>
/// A core as a mixed-integer program: an item implies each of its elements. SCIP works in floating point, so large numbers
/// are first rounded, in the direction that only admits more, to sizes at which one unit is well above its tolerances.
/// </summary>
internal sealed class ScipModel : IDisposable
{
    private const long MaxProfitSum = 100_000_000;
    private const long MaxRoom = 100_000_000;

    private readonly MipSolver _scip = MipSolver.CreateSolver("SCIP");
    private readonly Core _core;
    private readonly Variable[] _items;
    private readonly Dictionary<int, Variable> _elements = [];
    private readonly long _profitStep;

    /// <summary>A model whose building was stopped is not to be solved.</summary>
    public ScipModel(Core core, Func<bool> shouldStop)
    {
        _core = core;
        _items = new Variable[core.Items.Length];
        _profitStep = 1 + (core.Items.Sum(item => core.Problem.ProfitArray[item]) / MaxProfitSum);
        long weightStep = 1 + (core.Room / MaxRoom);
        long room = core.Room / weightStep;
        Constraint capacity = _scip.MakeConstraint(0, room);
        Objective objective = _scip.Objective();
        objective.SetMaximization();
        for (int index = 0; index < _items.Length && !shouldStop(); index++)
        {
            _items[index] = _scip.MakeBoolVar("");
            objective.SetCoefficient(_items[index], (core.Problem.ProfitArray[core.Items[index]] + _profitStep - 1) / _profitStep);
            foreach (int element in core.UnpaidElementsOf(core.Items[index]))
            {
                if (!_elements.TryGetValue(element, out Variable? paid))
                    capacity.SetCoefficient(_elements[element] = paid = _scip.MakeBoolVar(""), Math.Min(core.Problem.LowWeights[element] / weightStep, 2 * room + 1));

                Constraint implies = _scip.MakeConstraint(double.NegativeInfinity, 0);
                implies.SetCoefficient(_items[index], 1);
                implies.SetCoefficient(paid, -1);
            }
        }

        // The host handles Ctrl-C.
        _scip.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
    }

    public void Hint(Position position)
    {
        HashSet<int> needed = [.. _core.Items.Where(position.Contains).SelectMany(_core.UnpaidElementsOf)];
        _scip.SetHint(
            [.. _items, .. _elements.Values],
            [.. _core.Items.Select(position.Contains).Concat(_elements.Keys.Select(needed.Contains)).Select(chosen => chosen ? 1.0 : 0.0)]);
    }

    /// <summary>Rules out an answer that only rounding let in, and all that contain it.</summary>
    public void Forbid(Position position)
    {
        Variable[] chosen = [.. _items.Where((_, index) => position.Contains(_core.Items[index]))];
        Constraint notAll = _scip.MakeConstraint(double.NegativeInfinity, chosen.Length - 1);
        foreach (Variable item in chosen)
            notAll.SetCoefficient(item, 1);
    }

    /// <summary>Null where SCIP has no answer yet.</summary>
    public Outcome? Solve(double seconds)
    {
        _scip.SetTimeLimit((long)Math.Clamp(seconds * 1000, 1, int.MaxValue));
        using MPSolverParameters noGap = new();
        noGap.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        MipSolver.ResultStatus status = _scip.Solve(noGap);
        if (status is not (MipSolver.ResultStatus.OPTIMAL or MipSolver.ResultStatus.FEASIBLE))
            return null;

        Position answer = _core.Taken.Clone();
        foreach (int item in _core.Items.Where((_, index) => _items[index].SolutionValue() > 0.5))
            answer.Flip(item);

        // Stopped early, SCIP may give 1e20 for "no bound". Profits are whole, so rounding to the nearest covers its error.
        double bound = Math.Round(_scip.Objective().BestBound());
        return new Outcome(answer, bound is >= 0 and <= 2 * MaxProfitSum ? _core.TakenProfit + ((long)bound * _profitStep) : null, status == MipSolver.ResultStatus.OPTIMAL);
    }

    public void Interrupt() => _scip.InterruptSolve();

    public void Dispose() => _scip.Dispose();

    /// <summary>The answer is unchecked. The bound holds for the answers that agree with the core's fixings.</summary>
    public sealed record Outcome(Position Answer, long? Bound, bool Finished);
}
