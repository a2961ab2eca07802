using Sukp.Solver.Studies;

namespace Sukp.Solver;

/// <summary>Shows what it would cost to reverse the choice of each item.</summary>
public static class ExplanationSolver
{
    /// <summary>
    /// Solves for one item after another, under the question of the result. Cancelling returns what is known so far,
    /// and does not throw.
    /// </summary>
    /// <param name="result">The answer to explain. It need not be proven.</param>
    /// <param name="items">Up to 1,000 ids. By default all.</param>
    /// <param name="options">How to search for each, by default with auto. Its question and start are replaced.</param>
    /// <param name="cancellation">Ends the search.</param>
    /// <exception cref="NoAnswerException">The result has no answer.</exception>
    /// <exception cref="InvalidInputException">The rest does not suit it.</exception>
    public static IReadOnlyList<Explanation> Solve(
        SolveResult result,
        IReadOnlyCollection<string>? items = null,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ExplanationStudy study = new(result.Solution.Instance, StudiedRun.Of(result), items);
        options ??= new SolveOptions();
        return Solve(study, options, solver => solver.Run(cancellation), cancellation);
    }

    /// <summary>The same for a plan over periods, but asks of each chosen item what having it a period sooner would cost.</summary>
    /// <inheritdoc cref="Solve(SolveResult, IReadOnlyCollection{string}?, SolveOptions?, CancellationToken)"/>
    public static IReadOnlyList<Explanation> SolveSooner(
        SolveResult result,
        IReadOnlyCollection<string>? items = null,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        Solve(
            new(result.Solution.Instance, StudiedRun.Of(result), items, sooner: true),
            options ?? new(),
            solver => solver.Run(cancellation),
            cancellation
        );

    /// <summary>The caller runs each item's solver, and so can watch it.</summary>
    internal static Explanation[] Solve(
        ExplanationStudy study,
        SolveOptions options,
        Func<SukpSolver, SolveResult> run,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<Finding<SolveResult>> findings = study.Solve(
            (question, start, known) => run(new SukpSolver(study.Instance, options.ForEntry(question, start, known))),
            cancellation
        );
        return [.. Enumerable.Range(0, study.Items.Count).Select(entry => study.Explain(entry, findings))];
    }
}
