namespace Sukp.Solver.Model;

/// <summary>The periods that an item or an element may have, by their places.</summary>
internal readonly record struct Timing(int? Earliest, int? Latest);

/// <summary>A plan's periods.</summary>
/// <param name="All">In order. None where the plan is not over time.</param>
/// <param name="CarryOver">Whether what a period leaves unused passes to the next.</param>
internal sealed record PeriodTable(IReadOnlyList<Period> All, bool CarryOver)
{
    private Dictionary<string, int>? _places;

    public static PeriodTable None { get; } = new([], CarryOver: false);

    /// <summary>Its place, or -1.</summary>
    public int IndexOf(string id) =>
        (
            _places ??= All.Index()
                .DistinctBy(period => period.Item.Id)
                .ToDictionary(period => period.Item.Id, period => period.Index)
        ).GetValueOrDefault(id, -1);

    /// <summary>With no limits on these budgets.</summary>
    public PeriodTable Without(IReadOnlyCollection<string>? budgets) =>
        All is [{ Budgets: { } limits }, ..] && budgets?.Any(limits.ContainsKey) == true
            ? new(
                [
                    .. All.Select(period =>
                        period with
                        {
                            Budgets = period.Budgets!.ExceptBy(budgets, limit => limit.Key).ToDictionary(),
                        }
                    ),
                ],
                CarryOver
            )
            : this;

    public string? IdOf(int? period) => period is int place ? All[place].Id : null;

    /// <summary>Null if the id is null or is one of theirs.</summary>
    public string? FaultOf(string? id) =>
        id is null || IndexOf(id) >= 0
            ? null
            : $"There is no period {Excerpt.Of(id)}. The plan has {(All.Count == 0 ? "none" : Excerpt.List(All.Select(period => period.Id)))}.";

    /// <summary>Each fault comes with its field, and leaves no limit.</summary>
    public Timing TimingOf(string? earliest, string? latest, Action<string, string> report)
    {
        int? Find(string field, string? id)
        {
            if (FaultOf(id) is string fault)
                report(field, fault);
            return id is not null && IndexOf(id) is >= 0 and int place ? place : null;
        }

        Timing timing = new(
            Find("earliest", earliest),
            Find("latest", latest == earliest && FaultOf(latest) is not null ? null : latest)
        );
        if (timing.Earliest > timing.Latest)
            report(
                "earliest",
                $"The earliest period, {Excerpt.Of(earliest)}, is after the latest, {Excerpt.Of(latest)}."
            );
        return timing;
    }
}
