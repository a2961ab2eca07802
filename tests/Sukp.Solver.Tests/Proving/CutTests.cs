using Sukp.Solver.Presolve.Rows;
using Sukp.Solver.Proving.Rows;

namespace Sukp.Solver.Tests.Proving;

public class CutTests
{
    private const int Seeds = 1500;

    [Fact]
    public void Cuts_keep_exactly_the_answers_that_there_were() =>
        AssertKeepsAnswers(program => new RoundingCuts(program).Add());

    [Fact]
    public void So_does_probing() => AssertKeepsAnswers(program => new Probing(program).Run());

    private static void AssertKeepsAnswers(Func<RowProgram, bool> tighten)
    {
        var changed = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var program = Draw(new Random(seed));
            var before = AnswersOf(program);

            changed += tighten(program) ? 1 : 0;

            Assert.True(before.SequenceEqual(AnswersOf(program)), $"Seed {seed}");
        }
        Assert.InRange(changed, Seeds / 4, Seeds);
    }

    private static RowProgram Draw(Random random)
    {
        var count = random.Next(4, 10);
        var (program, rows) = (
            new RowProgram { VariableCount = count, IsExact = true },
            new RowWriter(count, isExact: true)
        );
        program.ReserveVariables(count);
        int[] Literals(int length) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .OrderBy(_ => random.Next())
                    .Take(length)
                    .Select(variable => Literal.Of(variable, random.Next(3) > 0)),
            ];
        for (var variable = 0; variable < count; variable++)
            (program.Objective[variable], program.Centres[variable]) = (
                0,
                Math.Clamp((2 * random.NextDouble()) - 0.5, 0, 1)
            );
        for (var row = random.Next(1, 4); row > 0; row--)
        {
            var scale = random.Next(4) == 0 ? 1_000_000 : 1;
            var terms = Literals(random.Next(3, count + 1))
                .Select(literal => (literal, Weight: random.Next(1, 40 * scale)))
                .ToArray();
            Array.ForEach(terms, term => rows.AddTerm(term.literal, term.Weight));
            rows.EndRow(
                random.NextInt64(terms.Max(term => term.Weight), terms.Sum(term => term.Weight)),
                isBudget: true
            );
        }
        for (var pairs = random.Next(4); pairs > 0; pairs--)
            rows.AddCounting(Literals(2), 1);
        rows.WriteTo(program);
        return program;
    }

    private static int[] AnswersOf(RowProgram program) =>
        [
            .. Enumerable
                .Range(0, 1 << program.VariableCount)
                .Where(set =>
                {
                    bool[] values =
                    [
                        .. Enumerable.Range(0, program.VariableCount).Select(variable => ((set >> variable) & 1) == 1),
                    ];
                    return program.ValueOf(values) is not null
                        && values.Index().All(one => program.Fixings[Literal.Of(one.Index, one.Item)] != Truth.False);
                }),
        ];
}
