using System.Numerics;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Presolve;

/// <summary>Which of a program's side rows could rule out an answer. The others are left out of every model.</summary>
internal static class Binding
{
    public static IEnumerable<Origin> Rows(PosedQuestion question) =>
        question.Program.SideRows.Where(origin => CanBind(origin.Row, question));

    private static bool CanBind(Constraint row, PosedQuestion question) =>
        row.CanFallShort || (row.CanExceed && (row.Sum.Amounts is null || !FollowsFromCapacity(row, question)));

    /// <summary>It does if no variable takes a larger share of its limit than of the capacity.</summary>
    private static bool FollowsFromCapacity(Constraint row, PosedQuestion question)
    {
        (LinearSum weight, BigInteger capacity, BigInteger most) = (
            question.Program.Weight,
            question.CapacityUnits,
            row.Most!.Value
        );
        bool follows = capacity > 0 && most >= 0;
        for (int place = 0; follows && place < row.Sum.Length; place++)
            follows = row.Sum[place] * capacity <= weight.AmountOf(row.Sum.Variables.Span[place]) * most;
        return follows;
    }
}
