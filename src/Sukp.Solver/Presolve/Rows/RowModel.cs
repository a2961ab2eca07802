using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// A question as a 0-1 program, with a variable for each element and then one for each item; and the way between that
/// program's numbers and the instance's exact units.
/// </summary>
internal sealed class RowModel
{
    // A double holds such an objective exactly, and 64 bits leave room for multipliers that are 500 times as large.
    private const long MaxObjective = 1L << 53;
    private const long MaxRowSum = 1L << 60;

    private readonly IntegerScale _objective;
    private readonly List<(int[] Literals, IntegerScale Scale, long Limit)> _weightedRows = [];

    /// <param name="question">It may contradict itself.</param>
    /// <param name="goal">What to maximise.</param>
    /// <param name="minProfit">A profit that every answer must reach, in exact units.</param>
    public RowModel(PosedQuestion question, Goal goal, BigInteger minProfit = default)
    {
        (Question, Goal, MinProfit) = (question, goal, minProfit);
        int[] elements = [.. Enumerable.Range(0, Instance.ElementCount)];
        int[] items = [.. Enumerable.Range(0, Instance.ItemCount)];
        bool IsBought(int element) => !question.ElementPins.Owned[element];
        _objective =
            goal == Goal.Profit
                ? Scale(Instance.ExactProfits, items, _ => true, MaxObjective)
                : Scale(Instance.ExactWeights, goal == Goal.Lightness ? elements : [], IsBought, MaxObjective);

        if (goal == Goal.Profit)
            AddLimit(elements, Instance.ExactWeights, IsBought, question.CapacityUnits);
        foreach (int index in Binding.Budgets(question))
        {
            Budget budget = question.Budgets[index];
            AddLimit(
                budget.Elements,
                budget.ExactUses,
                at => IsBought(budget.Elements[at]),
                question.BudgetUnits(index)
            );
        }

        if (minProfit > 0)
        {
            // What the items that are left out would earn may be at most the spare profit.
            int[] leftOut = Array.ConvertAll(items, item => Literal.Of(VariableOf(item), false));
            AddRow(
                leftOut,
                Scale(Instance.ExactProfits, items, _ => true, MaxRowSum),
                Instance.ExactProfits.Sum(items) - minProfit
            );
        }

        IsExact = _objective.IsExact && _weightedRows.TrueForAll(row => row.Scale.IsExact);
    }

    public PosedQuestion Question { get; }

    public Goal Goal { get; }

    public BigInteger MinProfit { get; }

    public bool IsExact { get; }

    public int VariableCount => Instance.ElementCount + Instance.ItemCount;

    private Instance Instance => Question.Instance;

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
        int[] twins = TwinItems.Find(Question);
        RowWriter rows = new(VariableCount, IsExact);
        foreach ((int[] literals, IntegerScale scale, long limit) in _weightedRows)
        {
            foreach ((int at, int literal) in literals.Index())
                rows.AddTerm(TwinOf(literal, twins), scale.Values[at]);
            rows.EndRow(limit, isBudget: true);
        }

        _weightedRows.Clear();
        new LogicRows(Question, rows).Add(twins);
        rows.WriteTo(program);
        for (int item = 0; item < twins.Length; item++)
        {
            if (twins[item] == item)
                continue;

            (int chosen, int twinLeftOut) = (
                Literal.Of(VariableOf(item), true),
                Literal.Of(VariableOf(twins[item]), false)
            );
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
        BigInteger steps = BigInteger.DivRem(value, _objective.Step, out BigInteger rest) - (rest < 0 ? 1 : 0);
        return (long)BigInteger.Clamp(steps, -_objective.Total - 1, _objective.Total + _objective.RoundedCount);
    }

    /// <summary>The reverse, for a bound.</summary>
    public BigInteger ExactOf(long value) => value * _objective.Step;

    public static bool[] ValuesOf(Solution solution) => [.. solution.Held, .. solution.Chosen];

    /// <summary>The profit and the weight of the values as they stand.</summary>
    public (BigInteger Profit, BigInteger Weight) TotalsOf(bool[] values) =>
        (
            Instance.ExactProfits.SumOfMarked(values.AsSpan(Instance.ElementCount)),
            Instance.ExactWeights.SumOfMarked(values.AsSpan(0, Instance.ElementCount))
                - Instance.ExactWeights.SumOfMarked(Question.ElementPins.Owned)
        );

    /// <summary>The values as they stand.</summary>
    public Solution ToSolution(bool[] values) =>
        new(Question, values[Instance.ElementCount..], values[..Instance.ElementCount]);

    /// <summary>The values with every item that comes free, and with no element that they can do without.</summary>
    public Solution ToTidySolution(bool[] values) =>
        new Postsolve(Question, values[Instance.ElementCount..], values[..Instance.ElementCount]).Tidy(Goal);

    private static IntegerScale Scale(ExactAmounts amounts, int[] indices, Func<int, bool> counts, long maxTotal) =>
        amounts.Small is long[] small
            ? IntegerScale.Of(Array.ConvertAll(indices, at => counts(at) ? small[at] : 0), maxTotal)
            : IntegerScale.Of(Array.ConvertAll(indices, at => counts(at) ? amounts[at] : 0), maxTotal);

    private int VariableOf(int item) => Instance.ElementCount + item;

    private int TwinOf(int literal, int[] twins) =>
        Literal.Variable(literal) - Instance.ElementCount is >= 0 and int item
            ? Literal.Moved(literal, VariableOf(twins[item]))
            : literal;

    private void AddLimit(int[] elements, ExactAmounts amounts, Func<int, bool> counts, BigInteger limit) =>
        AddRow(
            Array.ConvertAll(elements, element => Literal.Of(element, true)),
            Scale(amounts, [.. Enumerable.Range(0, elements.Length)], counts, MaxRowSum),
            limit
        );

    /// <summary>Coefficients are rounded up, so the limit gets as much more room as that may have added.</summary>
    private void AddRow(int[] literals, IntegerScale scale, BigInteger limit)
    {
        if (limit < scale.Total * scale.Step)
            _weightedRows.Add((literals, scale, limit < 0 ? -1 : scale.Limit(limit) + scale.RoundedCount));
    }

    private void SetVariables(RowProgram program)
    {
        program.ReserveVariables(VariableCount);
        for (int variable = 0; variable < VariableCount; variable++)
            (
                program.Ids[variable],
                program.Objective[variable],
                program.Centres[variable],
                program.Stiffness[variable]
            ) = (variable, 0, 0, 1);

        (int first, int sign) = Goal == Goal.Profit ? (Instance.ElementCount, 1) : (0, -1);
        for (int at = 0; at < _objective.Values.Length; at++)
            program.Objective[first + at] = sign * _objective.Values[at];

        // Rounding a weight up takes from the objective, which must never be too low.
        program.Offset = Goal == Goal.Lightness ? _objective.RoundedCount : 0;
    }
}
