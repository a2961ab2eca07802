using System.Diagnostics;
using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Runtime;

/// <summary>What the subsolvers of a model of rows report to. Any thread may call it.</summary>
internal sealed class RowSearch : IRowAnswers
{
    // Valuing an answer of more variables takes longer than a stop may, so it is done before it is offered.
    private const int ManyVariables = 500_000;

    private readonly Lock _gate = new();
    private volatile bool[]? _best;
    private volatile Candidate? _lastSeen;

    // In exact units: the best's value, and the most that is of no interest.
    private BigInteger? _bestValue;
    private BigInteger _cutoff;

    public RowSearch(Stage stage, RowModel model)
    {
        (Stage, Model) = (stage, model);
        _cutoff = model.Goal == Goal.Profit ? model.Question.NoProfit : -model.Question.CapacityUnits - 1;
        stage.RaiseCutoff(model.FloorOf(_cutoff));
        TakeOverIncumbent();
    }

    public Stage Stage { get; }

    public RowModel Model { get; }

    /// <summary>
    /// The values of the model's variables in the best answer. For the least weight it may be over the capacity, since
    /// that is on the way to an answer. It must not be changed.
    /// </summary>
    public bool[]? Best => _best;

    /// <summary>Takes over the run's best answer, if another search has found a better one.</summary>
    public void TakeOverIncumbent()
    {
        if (Stage.Run.Standing.Best is not Candidate candidate || candidate == _lastSeen)
            return;

        lock (_gate)
        {
            _lastSeen = candidate;
            if (candidate.Profit < Model.MinProfit)
                return;
            if (candidate.Weight is BigInteger weight && Model.ValueOf(candidate.Profit, weight) <= _bestValue)
                return;

            Solution solution = candidate.Solution;
            BigInteger value = Model.ValueOf(solution.ProfitUnits, solution.WeightUnits);
            if (!(value <= _bestValue))
                Keep(solution.Values, value);
        }
    }

    public void Offer(RowProgram program, ReadOnlySpan<bool> values, params ReadOnlySpan<List<Elimination>> waysBack)
    {
        Debug.Assert(program.ValueOf(values) is not null, "Only answers may be offered.");
        bool[] answer = new bool[Model.VariableCount];
        Elimination.Restore(program, values, waysBack, answer);
        Offer(answer, isSure: Model.IsExact);
    }

    /// <summary>For the values of the whole model. Unless it is sure that they keep the rows, that is checked.</summary>
    public void Offer(bool[] answer, bool isSure)
    {
        PosedQuestion question = Model.Question;
        (BigInteger profit, BigInteger weight) = (
            question.Program.Profit.ValueAt(answer),
            question.Program.Weight.ValueAt(answer)
        );
        if (
            !isSure
            && (
                Model.ValueOf(profit, weight) <= _bestValue
                || profit < Model.MinProfit
                || question.Program.BrokenBy(answer).Any()
            )
        )
            return;

        BigInteger value = Model.ValueOf(profit, weight);
        Candidate candidate = new(profit, weight, () => Postsolve.Tidy(question, answer, Model.Goal));
        if (answer.Length > ManyVariables && Model.FloorOf(value) > Stage.Cutoff)
            _ = candidate.Solution;
        lock (_gate)
        {
            if (value <= _bestValue)
                return;

            if (value > _cutoff)
                Stage.Run.Offer(_lastSeen = candidate);
            Keep(answer, value);
        }
    }

    /// <summary>Reports a bound on the answers that beat the cutoff, or null where there can be none.</summary>
    public void OfferOpenBound(long? open)
    {
        // An ascent may drift above an earlier bound, which a better answer has since met.
        if (open >= Stage.Bound && Stage.Bound > Stage.Cutoff)
            return;

        lock (_gate)
        {
            bool isClosed = !(open > Stage.Cutoff && Stage.Bound > Stage.Cutoff);
            BigInteger bound = isClosed ? _cutoff : Model.ExactOf(open!.Value);
            Stage.LowerBound(isClosed ? Stage.Cutoff : open!.Value);
            if (Model.Goal == Goal.Profit)
                Stage.Run.Incumbent.BoundProfit(bound);
            else
                Stage.Run.Incumbent.BoundWeight(-bound);
            if (isClosed)
                Stage.End();
        }
    }

    private void Keep(bool[] answer, BigInteger value)
    {
        (_best, _bestValue, _cutoff) = (answer, value, BigInteger.Max(_cutoff, value));
        Stage.RaiseBest(Model.FloorOf(value));
    }
}
