using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// Related questions on one instance, each a numbered entry: which to ask next, and how the answers merge. It keeps no
/// state, so the solves may come one after another, as in <see cref="Solve"/>, or be spread over workers that share
/// only their findings.
/// </summary>
internal abstract class Study
{
    /// <summary>Solves a question, from a start and under the bounds where the study has them.</summary>
    public delegate SolveResult Solver(Question question, Choice? start, Conclusion<SolveResult> known);

    /// <summary>
    /// The entries that can be asked now and have no finding yet, the most useful first. Findings may open more.
    /// </summary>
    public abstract IEnumerable<int> OpenEntries<TSource>(IReadOnlyList<Finding<TSource>> findings);

    /// <summary>The whole question of an entry that is open, or was.</summary>
    public abstract Question QuestionOf<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings);

    /// <summary>It is true with any of the findings, even with none: more of them only make it stronger.</summary>
    public abstract Conclusion<TSource> Conclude<TSource>(int entry, IReadOnlyList<Finding<TSource>> findings);

    public IEnumerable<Question> OpenQuestions<TSource>(IReadOnlyList<Finding<TSource>> findings) =>
        OpenEntries(findings).Select(entry => QuestionOf(entry, findings));

    /// <summary>Asks one question after another, until none is open or it is cancelled.</summary>
    public IReadOnlyList<Finding<SolveResult>> Solve(Solver solve, CancellationToken cancellation)
    {
        List<Finding<SolveResult>> findings = [];
        while (!cancellation.IsCancellationRequested && OpenEntries(findings).FirstOrDefault(-1) is >= 0 and int entry)
        {
            (Question question, Conclusion<SolveResult> known) = (
                QuestionOf(entry, findings),
                Conclude(entry, findings)
            );
            findings.Add(FindingOf(entry, question, solve(question, StartOf(known), known)));
        }

        return findings;
    }

    public Finding<SolveResult> FindingOf(int entry, Question question, SolveResult result) =>
        new(result, question, result.Outcome, result.Answer?.Profit, result.Answer?.Weight, result.UpperBound)
        {
            Entry = entry,
            WeightLowerBound = result.WeightLowerBound,
            Changes = result.Answer is Solution answer ? ChangesOf(answer) : null,
            Conflict = result.Conflict,
        };

    protected virtual Changes? ChangesOf(Solution answer) => null;

    protected virtual Choice? StartOf(Conclusion<SolveResult> known) =>
        known.Best?.Source.Answer is Solution answer ? Choice.Of(answer) : null;
}
