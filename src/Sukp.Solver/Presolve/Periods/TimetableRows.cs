using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Presolve.Periods;

/// <summary>
/// A program over periods by its columns, for searches that move one element or item at a time. Its amounts are doubles,
/// so what they find must be checked. It is never changed.
/// </summary>
internal sealed class TimetableRows
{
    private readonly int[] _starts;
    private readonly (int Row, double Amount)[] _entries;

    /// <param name="question">Its program's rows all count, but for the profit to reach.</param>
    /// <param name="minProfit">In exact units.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimetableRows(PosedQuestion question, BigInteger? minProfit = null)
    {
        (Question, Calendar) = (question, question.Calendar);
        (First, Last, Due) = (
            new int[Calendar.Stride],
            [.. Enumerable.Repeat(Calendar.Count, Calendar.Stride)],
            [.. Enumerable.Repeat(Calendar.Count - 1, Calendar.Stride)]
        );
        List<(LinearSum Sum, int Sign, double Limit)> rows = [];
        IEnumerable<Constraint> others = question
            .Program.Origins.Where(origin =>
                !origin.Set.IsDefinition && origin.Kind != ConditionKind.MinProfit && !TryNarrow(origin)
            )
            .Select(origin => origin.Row);
        foreach (Constraint row in others.Append(new(question.Program.Profit, minProfit, Most: null)))
        {
            if (row.CanExceed)
                rows.Add((row.Sum, 1, (double)row.Most!.Value));
            if (row.CanFallShort)
                rows.Add((row.Sum, -1, -(double)row.Least!.Value));
        }
        (Limits, Scales) = (
            [.. rows.Select(row => row.Limit)],
            [.. rows.Select(row => row.Sum.Length / (double)(row.Sum.Highest - row.Sum.Lowest + 1))]
        );
        _starts = new int[question.Program.VariableCount + 2];
        foreach ((LinearSum sum, _, _) in rows)
        {
            foreach (int variable in sum.Variables.Span)
                _starts[variable + 2]++;
        }
        for (int at = 2; at < _starts.Length; at++)
            _starts[at] += _starts[at - 1];
        _entries = new (int, double)[_starts[^1]];
        PairList loaders = new();
        foreach ((int row, (LinearSum sum, int sign, _)) in rows.Index())
        {
            for (int place = 0; place < sum.Length; place++)
            {
                (int variable, double amount) = (sum.Variables.Span[place], sign * sum.Roughly(place));
                _entries[_starts[variable + 1]++] = (row, amount);
                if (amount > 0)
                    loaders.Add(row, variable);
            }
        }
        Loaders = Adjacency.FromPairs(rows.Count, loaders);
        LinearSum profit = question.Program.Profit;
        Profits = new double[question.Program.VariableCount];
        for (int place = 0; place < profit.Length; place++)
            Profits[profit.Variables.Span[place]] = profit.Roughly(place);
        (Users, InteractionsOf) = (
            Links.Direct.Transpose(Links.VariableCount),
            question.Instance.InteractionTable.Items.Transpose(Links.ItemCount)
        );
        (AnyOfsWith, OwnersOf) = (
            Links.AnyOfs?.Transpose(Links.VariableCount) ?? Adjacency.Empty(Links.VariableCount),
            Links.AnyOfsOfItems?.Transpose(Links.AnyOfs!.RowCount) ?? Adjacency.Empty(0)
        );
    }

    public PosedQuestion Question { get; }

    public Calendar Calendar { get; }

    /// <summary>The instance's own. An interaction is never moved, but follows its items.</summary>
    public Links Links => Question.Instance.Links;

    /// <summary>The first period that each element or item may have.</summary>
    public int[] First { get; }

    /// <summary>The last, which is never unless it is required.</summary>
    public int[] Last { get; }

    /// <summary>The last if it is chosen.</summary>
    public int[] Due { get; }

    /// <summary>Each row is Σ a·z ≤ its limit.</summary>
    public double[] Limits { get; }

    /// <summary>For each row, one over the size of a usual amount.</summary>
    public double[] Scales { get; }

    /// <summary>For each row, the variables with a positive amount.</summary>
    public Adjacency Loaders { get; }

    /// <summary>For each variable of the program.</summary>
    public double[] Profits { get; }

    /// <summary>What needs each element or item directly.</summary>
    public Adjacency Users { get; }

    public Adjacency InteractionsOf { get; }

    public Adjacency AnyOfsWith { get; }

    /// <summary>The item of each anyOf.</summary>
    public Adjacency OwnersOf { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Row, double Amount)> EntriesOf(int variable) =>
        _entries.AsSpan(_starts[variable].._starts[variable + 1]);

    /// <summary>Takes a row that only limits periods.</summary>
    private bool TryNarrow(Origin origin)
    {
        Constraint row = origin.Row;
        if (
            origin.Kind != ConditionKind.Latest
            && !row.DemandsAll
            && row is not { Sum.Amounts: null, Most.IsZero: true, CanFallShort: false }
        )
            return false;
        foreach (int member in row.Sum.Variables.Span[(origin.Kind == ConditionKind.Latest ? 1 : 0)..])
        {
            (int variable, int period) = Calendar.Split(member);
            if (origin.Kind == ConditionKind.Latest)
                Due[variable] = period;
            else if (row.DemandsAll)
                Last[variable] = Math.Min(Last[variable], period);
            else
                First[variable] = Math.Max(First[variable], period + 1);
        }
        return true;
    }
}
