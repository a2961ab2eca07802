using Sukp.Solver.Stopping;

namespace Sukp.Solver.Runtime;

/// <summary>One condition for ending a search, and the reason to give when it fires.</summary>
internal sealed record StopRule(StopReason Reason, Func<SearchStatus, bool> IsMet)
{
    public static StopRule Proof { get; } = new(StopReason.Optimal, status => status.Profit >= status.UpperBound);

    public static StopRule Target(decimal profit) => new(StopReason.Target, status => status.Profit >= profit);

    public static StopRule Gap(double percent) =>
        new(StopReason.Gap, status => SearchStatus.GapPercent(status.Profit, status.UpperBound) <= percent);

    public static StopRule Iterations(long count) =>
        new(StopReason.IterationLimit, status => status.Iterations >= count);

    public static StopRule Time(double seconds) => new(StopReason.TimeLimit, status => status.Seconds >= seconds);

    public static StopRule Stall(double seconds) =>
        new(StopReason.Stalled, status => status.Seconds - status.FoundAtSeconds >= seconds);

    public static StopRule Cancellation(CancellationToken token) =>
        new(StopReason.Cancelled, _ => token.IsCancellationRequested);
}
