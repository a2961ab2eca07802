using System.Numerics;
using System.Text.Json;
using Sukp.Solver.Model;
using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Formats;

/// <summary>
/// An instance's program in the CPLEX LP format. Ids and names appear only in comments, since the format allows few
/// characters in names.
/// </summary>
internal sealed class LpWriter(Instance instance)
{
    // Some solvers refuse lines of over 255 characters.
    private const int MaxCommentLength = 200;

    // The format has no empty sum.
    private const string NoTerms = "  0 nothing";

    private readonly Program _program = PosedQuestion.Of(instance, new Question()).Program;

    public IEnumerable<string> Lines()
    {
        LpScale scale = LpScale.OfObjective(AmountsOf(_program.Profit));
        IEnumerable<string>[] parts =
        [
            [@"\ Set-Union Knapsack: x<i> chooses item i, and y<j> pays for element j.", "Maximize"],
            [.. scale.Notes(), " profit:"],
            Terms(_program.Profit, scale),
            ["Subject To"],
            _program
                .Origins.SelectMany(Rows)
                .Concat(_program.AllLinks.SelectMany(Rows))
                .DefaultIfEmpty($" free:{NoTerms} <= 0"),
            ["Binary"],
            Enumerable
                .Range(0, _program.VariableCount)
                .Select(variable => $" {NameOf(variable)}{Comment(LabelOf(_program.Calendar.Split(variable)))}"),
            ["End"],
        ];
        return parts.SelectMany(lines => lines);
    }

    private static IEnumerable<decimal> AmountsOf(LinearSum sum) =>
        Enumerable.Range(0, sum.Length).Select(place => sum.Unit.ToDecimal(sum[place]));

    private static string Comment(string text)
    {
        string ascii = JsonEncodedText.Encode(text).Value.Replace(@"\u0027", "'", StringComparison.Ordinal);
        return $" \\ {ascii[..Math.Min(ascii.Length, MaxCommentLength)]}";
    }

    private IEnumerable<string> Rows(Origin origin, int number)
    {
        Constraint row = origin.Row;
        LpScale scale = LpScale.OfRow(AmountsOf(row.Sum));
        IEnumerable<string> Side(string name, string sense, BigInteger? limit) =>
            limit is not BigInteger units
                ? []
                : scale
                    .Notes()
                    .Append($" {name}{number}:{Comment(origin.Describe().Description)}")
                    .Concat(Terms(row.Sum, scale))
                    .Append($"  {sense} {scale.Format(row.Sum.Unit.ToDecimal(units))}");

        return Side("least", ">=", row.Least).Concat(Side("most", "<=", row.Most));
    }

    private IEnumerable<string> Rows(Link link, int number)
    {
        string cause = NameOf(link.Variable);
        IEnumerable<string> targets = link.Targets.ToArray().Select(target => NameOf(link.Offset + target));
        return link.IsAnyOf
            ? [$" any{number}: {cause}", .. targets.Select(target => $"  - {target}"), "  <= 0"]
            : targets.Where(target => target != cause).Select(target => $" {cause}_{target}: {cause} - {target} <= 0");
    }

    private IEnumerable<string> Terms(LinearSum sum, LpScale scale) =>
        AmountsOf(sum)
            .Select(
                (amount, place) =>
                    $"  {(amount < 0 ? '-' : '+')} {scale.Format(Math.Abs(amount))} {NameOf(sum.Variables.Span[place])}"
            )
            .DefaultIfEmpty(NoTerms);

    /// <summary>With t and a period's number, from 0, it says that it is done by the end of that period.</summary>
    private string NameOf(int done)
    {
        (int variable, int period) = _program.Calendar.Split(done);
        string name = variable < instance.ElementCount ? $"y{variable}" : $"x{variable - instance.ElementCount}";
        return done == variable ? name : $"{name}t{period}";
    }

    private string LabelOf((int Variable, int Period) done) =>
        LabelOf(done.Variable) + (instance.Periods.Count > 1 ? $", by {instance.Periods[done.Period].Id}" : "");

    private string LabelOf(int variable) =>
        variable - instance.Links.VariableCount is >= 0 and int interaction
            ? $"All of {Excerpt.List(instance.InteractionAt(interaction).Items)}"
            : instance.LabelOf(instance.Links.MemberOf(variable));
}
