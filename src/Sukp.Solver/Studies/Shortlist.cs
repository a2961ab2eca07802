namespace Sukp.Solver.Studies;

/// <summary>The best few answers that really differ.</summary>
/// <param name="Answers">The run's own, and then each that is the best with items which every earlier one lacks.</param>
/// <param name="End">
/// Where it ended early, the search for one more: infeasible with its conflict, or unknown if that found nothing.
/// </param>
public sealed record Shortlist(IReadOnlyList<Alternative> Answers, Alternative? End);
