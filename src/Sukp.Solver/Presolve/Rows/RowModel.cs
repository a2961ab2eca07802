using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;
using Sukp.Solver.Presolve.Periods;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>A question's program in 64-bit numbers, and the way between those and its exact units.</summary>
internal sealed class RowModel
{
    // A double holds such an objective exactly, and 64 bits leave room for multipliers that are 500 times as large.
    private const long MaxObjective = 1L << 53;
    private const long MaxRowSum = 1L << 60;

    private readonly LinearSum _goal;
    private readonly IntegerScale _objective;
    private readonly List<Origin> _countingRows = [];
    private readonly List<(int[] Literals, IntegerScale Scale, long Limit)> _weightedRows = [];

    /// <param name="question">It may contradict itself.</param>
    /// <param name="goal">What to maximise.</param>
    /// <param name="minProfit">A profit that every answer must reach, in exact units.</param>
    public RowModel(PosedQuestion question, Goal goal, BigInteger? minProfit = null)
    {
        (Question, Goal, MinProfit) = (question, goal, minProfit ?? question.Program.Profit.Lowest);
        _goal =
            goal == Goal.Profit ? Program.Profit
            : goal == Goal.Lightness ? Program.Weight
            : default;
        _objective = Scale(_goal, MaxObjective);
        if (goal == Goal.Profit)
            AddWeighted(new(Program.Weight, Least: null, question.CapacityUnits));
        foreach (Origin origin in Binding.Rows(question))
        {
            if (origin.Row.Sum.Amounts is null)
                _countingRows.Add(origin);
            else
                AddWeighted(origin.Row);
            foreach (Constraint implied in origin.Set.ImpliedBy(origin.Index))
                AddWeighted(implied);
        }

        AddWeighted(new(Program.Profit, MinProfit, Most: null));
        IsExact = _objective.IsExact && _weightedRows.TrueForAll(row => row.Scale.IsExact);
    }

    public PosedQuestion Question { get; }

    public Goal Goal { get; }

    public BigInteger MinProfit { get; }

    public bool IsExact { get; }

    public int VariableCount => Program.VariableCount;

    /// <summary>For the searches that know of periods.</summary>
    public TimetableRows Timetable => field ??= new(Question, MinProfit);

    private Program Program => Question.Program;

    /// <summary>The whole program. Items that always go together are one, as the eliminations record.</summary>
    public RowProgram Build(List<Elimination> eliminations)
    {
        RowProgram program = new()
        {
            VariableCount = VariableCount,
            IsExact = IsExact,
            Doubt = _weightedRows.Select(row => row.Scale.RoundedCount).DefaultIfEmpty().Max(),
        };
        SetVariables(program);
        int[] twins = TwinItems.Find(Program);
        RowWriter rows = new(VariableCount, IsExact);
        foreach ((int[] literals, IntegerScale scale, long limit) in _weightedRows)
        {
            foreach ((int at, int literal) in literals.Index())
                rows.AddTerm(Literal.Moved(literal, twins[Literal.Variable(literal)]), scale.Values[at]);
            rows.EndRow(limit, isBudget: true);
        }

        LogicRows logic = new(rows, twins);
        logic.Add(Program);
        _countingRows.ForEach(origin => logic.Add(origin.Row));
        rows.WriteTo(program);
        _weightedRows.Clear();
        _countingRows.Clear();
        for (int variable = 0; variable < twins.Length; variable++)
        {
            if (twins[variable] == variable)
                continue;
            (int chosen, int twinLeftOut) = (Literal.Of(variable, true), Literal.Of(twins[variable], false));
            program.MoveGain(chosen, twinLeftOut);
            eliminations.Add(new Elimination(chosen, twinLeftOut));
        }

        return program;
    }

    /// <summary>The goal's exact value for an answer with these totals.</summary>
    public BigInteger ValueOf(BigInteger profit, BigInteger weight) => Goal == Goal.Profit ? profit : -weight;

    /// <summary>An exact value in the program's units, rounded down.</summary>
    public long FloorOf(BigInteger value)
    {
        BigInteger steps = FixedPoint.DivideDown(value, _objective.Step);
        return (long)BigInteger.Clamp(steps, -_objective.Total - 1, _objective.Total + _objective.RoundedCount);
    }

    /// <summary>The reverse, for a bound.</summary>
    public BigInteger ExactOf(long value) => value * _objective.Step;

    /// <summary>The sizes of a sum's amounts, without their signs.</summary>
    private static IntegerScale Scale(LinearSum sum, long maxTotal) =>
        sum.Amounts?.Small is long[] small
            ? IntegerScale.Of(sum.Lowest.IsZero ? small : Array.ConvertAll(small, Math.Abs), maxTotal)
            : IntegerScale.Of<BigInteger>(
                [.. Enumerable.Range(0, sum.Length).Select(at => BigInteger.Abs(sum[at]))],
                maxTotal
            );

    /// <summary>Each limit becomes a row over the literals that go against it.</summary>
    private void AddWeighted(Constraint row)
    {
        if (row.CanExceed)
            AddRow(row.Sum, sign: 1, room: row.Most!.Value - row.Sum.Lowest);
        if (row.CanFallShort)
            AddRow(row.Sum, sign: -1, room: row.Sum.Highest - row.Least!.Value);
    }

    /// <summary>Coefficients are rounded up, so the limit gets as much more room as that may have added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(LinearSum sum, int sign, BigInteger room)
    {
        IntegerScale scale = Scale(sum, MaxRowSum);
        int[] literals = sum.Variables.ToArray();
        for (int at = 0; at < literals.Length; at++)
            literals[at] = Literal.Of(literals[at], sum.Amounts!.SignOf(at) == sign);
        _weightedRows.Add((literals, scale, room < 0 ? -1 : scale.Limit(room) + scale.RoundedCount));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetVariables(RowProgram program)
    {
        program.ReserveVariables(VariableCount);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            (program.Ids[variable], program.Objective[variable]) = (variable, 0);
            (program.Centres[variable], program.Stiffness[variable]) = (0, 1);
        }

        int sign = Goal == Goal.Profit ? 1 : -1;
        ReadOnlySpan<int> variables = _goal.Variables.Span;
        for (int at = 0; at < variables.Length; at++)
            program.Objective[variables[at]] = sign * _goal.Amounts!.SignOf(at) * _objective.Values[at];
        // Rounding a cost up takes from the objective, which must never be too low.
        program.Offset = Goal == Goal.Lightness || _goal.Lowest < 0 ? _objective.RoundedCount : 0;
    }
}
