using Sukp.Solver.Model;

namespace Sukp.Solver.Studies;

/// <summary>
/// Related questions on one instance: which to ask next, and how the answers merge. It keeps no state, so the solves
/// may come one after another, as in <see cref="Solve"/>, or be spread over workers that share only their findings.
/// </summary>
internal abstract class Study
{
    /// <summary>Solves a question, from a start and under a bound where the study has them.</summary>
    public delegate SolveResult Solver(Question question, Solution? start, decimal? upperBound);

    /// <summary>
    /// The questions that can be asked now and have no finding yet, the most useful first. Findings may open more.
    /// </summary>
    public abstract IEnumerable<Question> OpenQuestions<TSource>(IReadOnlyList<Finding<TSource>> findings);

    public abstract Conclusion<TSource> Conclude<TSource>(Question question, IReadOnlyList<Finding<TSource>> findings);

    /// <summary>Asks one question after another, until none is open or it is cancelled.</summary>
    public IReadOnlyList<Finding<SolveResult>> Solve(Solver solve, CancellationToken cancellation)
    {
        List<Finding<SolveResult>> findings = [];
        while (!cancellation.IsCancellationRequested && OpenQuestions(findings).FirstOrDefault() is Question next)
        {
            Conclusion<SolveResult> known = Conclude(next, findings);
            SolveResult result = solve(next, known.Best?.Source.Answer, known.UpperBound);
            findings.Add(
                new(result, next, result.Outcome, result.Answer?.Profit, result.Answer?.Weight, result.UpperBound)
            );
        }

        return findings;
    }
}
