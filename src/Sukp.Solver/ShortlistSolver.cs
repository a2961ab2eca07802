using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Solver;

/// <summary>Offers the best few answers that really differ.</summary>
public static class ShortlistSolver
{
    /// <summary>
    /// Solves for one answer after another, under the question of the result. Cancelling returns what is known so far,
    /// and does not throw.
    /// </summary>
    /// <param name="result">The first answer. It need not be proven.</param>
    /// <param name="count">How many answers at most, with the first: from 1 to 100.</param>
    /// <param name="minNewItems">How many items each must have that each earlier one lacks.</param>
    /// <param name="options">
    /// How to search for each. Its question and start are replaced, and so is an algorithm that takes no rules, by auto.
    /// </param>
    /// <param name="cancellation">Ends the search.</param>
    /// <exception cref="NoAnswerException">The result has no answer.</exception>
    /// <exception cref="InvalidInputException">The rest does not suit it.</exception>
    public static Shortlist Solve(
        SolveResult result,
        int count,
        int minNewItems = 1,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ShortlistStudy study = new(result.Solution.Instance, StudiedRun.Of(result), count, minNewItems);
        Shortlist list = Solve(study, options ?? new SolveOptions(), solver => solver.Run(cancellation), cancellation);
        return list with { Answers = [list.Answers[0] with { Answer = result.Answer }, .. list.Answers.Skip(1)] };
    }

    /// <summary>The caller runs each later answer's solver, and so can watch it. The first has no solution here.</summary>
    internal static Shortlist Solve(
        ShortlistStudy study,
        SolveOptions options,
        Func<SukpSolver, SolveResult> run,
        CancellationToken cancellation
    )
    {
        if (!options.Algorithm.Handles.HasFlag(Features.Rules))
            options = options with { Algorithm = AlgorithmCatalog.Auto, Parameters = new() };
        IReadOnlyList<Finding<SolveResult>> findings = study.Solve(
            (question, start, known) => run(new SukpSolver(study.Instance, options.ForEntry(question, start, known))),
            cancellation
        );
        return study.List(findings);
    }
}
