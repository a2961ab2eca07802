using System.Numerics;
using Sukp.Solver.Model;

namespace Sukp.Solver.Runtime;

/// <summary>What is known about a question at one moment, in exact units, and what follows from that.</summary>
internal sealed class Standing
{
    /// <exception cref="InvalidOperationException">The answer is better than a bound allows.</exception>
    public Standing(
        PosedQuestion question,
        Candidate? best,
        double foundAtSeconds,
        BigInteger? profitBound,
        BigInteger weightBound
    )
    {
        (Best, FoundAtSeconds, ProfitBound, WeightBound) = (best, foundAtSeconds, profitBound, weightBound);
        BigInteger? minProfit = question.MinProfitUnits;
        bool wantsWeight = question.Objective == Objective.LeastWeight;
        Reaches = best is not null && !(best.Profit < minProfit);
        if (best?.Profit > profitBound || (minProfit is not null && Reaches && best!.Weight < weightBound))
            throw new InvalidOperationException("An answer beats a bound that was taken as proven. No proof holds.");

        IsMostProfitable = best?.Profit >= profitBound;
        IsLightest = Reaches && best!.Weight <= weightBound;
        Outcome =
            profitBound < minProfit || profitBound <= question.NoProfit ? Outcome.Infeasible
            : !Reaches ? Outcome.Unknown
            : (IsMostProfitable || minProfit is not null) && (IsLightest || !wantsWeight) ? Outcome.Optimal
            : Outcome.Feasible;
        IsFinished =
            Outcome == Outcome.Optimal
            || profitBound <= question.NoProfit
            || (Outcome == Outcome.Infeasible && IsMostProfitable);
        ProfitGapPercent = Gap.Percent(best?.Profit, profitBound);
        double? weightGap = Reaches ? Gap.Percent(weightBound, best!.Weight) : null;
        GapPercent =
            !wantsWeight ? ProfitGapPercent
            : minProfit is not null ? weightGap
            : Gap.Wider(ProfitGapPercent, weightGap);
    }

    public Candidate? Best { get; }

    public double FoundAtSeconds { get; }

    /// <summary>No choice that keeps the limits, pins and rules earns more. Under every profit if there is no such choice.</summary>
    public BigInteger? ProfitBound { get; }

    /// <summary>No answer with the profit that is asked for weighs less.</summary>
    public BigInteger WeightBound { get; }

    /// <summary>Whether there is a best, and it has the least profit that is asked for.</summary>
    public bool Reaches { get; }

    public bool IsMostProfitable { get; }

    public bool IsLightest { get; }

    public Outcome Outcome { get; }

    /// <summary>Whether more search could change nothing.</summary>
    public bool IsFinished { get; }

    public double? ProfitGapPercent { get; }

    /// <summary>Of the question's own objective. For the lightest of the most profitable, the wider of the two.</summary>
    public double? GapPercent { get; }
}
