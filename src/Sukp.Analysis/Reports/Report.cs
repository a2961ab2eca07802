using Sukp.Analysis.Statistics;

namespace Sukp.Analysis.Reports;

/// <summary>The analysis of section 4 of the paper. Only runs that succeeded with an answer count.</summary>
/// <param name="Name">The experiment's name.</param>
/// <param name="Partial">
/// Whether some planned runs are missing: unfinished, cancelled, failed, deleted or without an answer.
/// </param>
/// <param name="PlannedRuns">Instances × configurations × repetitions.</param>
/// <param name="IncludedRuns">The runs that it is made from.</param>
/// <param name="RunsWithoutAnswer">Those that succeeded without an answer. No figure includes them.</param>
/// <param name="Baseline">The first configuration.</param>
/// <param name="Instances">What gaps and hits are measured against.</param>
/// <param name="Cells">One for each instance and configuration that has a run.</param>
/// <param name="Summaries">
/// One for each configuration, over the instances on which every configuration has a run.
/// </param>
/// <param name="Comparisons">
/// One for each pair of configurations, over the same instances, the baseline's first.
/// </param>
/// <param name="Tuning">The configurations ranked by the paper's radar area, best first.</param>
/// <param name="Curves">Each configuration's progress over time.</param>
/// <param name="Published">Results from the literature for recognised instances. They were not run here.</param>
public sealed record Report(
    string Name,
    bool Partial,
    int PlannedRuns,
    int IncludedRuns,
    int RunsWithoutAnswer,
    string Baseline,
    IReadOnlyList<ReportInstance> Instances,
    IReadOnlyList<ReportCell> Cells,
    IReadOnlyList<ConfigurationSummary> Summaries,
    IReadOnlyList<Comparison> Comparisons,
    IReadOnlyList<TuningScore> Tuning,
    IReadOnlyList<Curve> Curves,
    IReadOnlyList<PublishedCell> Published
);

/// <summary>An instance of an experiment.</summary>
/// <param name="InstanceId">Its id.</param>
/// <param name="Name">Its name, or else its id.</param>
/// <param name="BestKnown">The published record, where its content is recognised.</param>
/// <param name="Reference">The best known, or else the best found. Null while there is neither.</param>
public sealed record ReportInstance(string InstanceId, string Name, decimal? BestKnown, decimal? Reference);

/// <summary>One configuration's runs on one instance.</summary>
/// <param name="InstanceId">The instance.</param>
/// <param name="Configuration">The configuration's name.</param>
/// <param name="Runs">The runs that succeeded.</param>
/// <param name="Best">The highest profit.</param>
/// <param name="Worst">The lowest profit.</param>
/// <param name="Mean">The mean profit.</param>
/// <param name="StandardDeviation">Of the sample, dividing by n − 1. It is 0 for a single run.</param>
/// <param name="MeanSecondsToBest">The mean time at which a run reached its own best.</param>
/// <param name="MeanSeconds">The mean time of a whole run.</param>
/// <param name="HitRate">The share of runs that reached the reference.</param>
/// <param name="MeanGapPercent">Equation 8: 100 × (reference − mean) / reference.</param>
/// <param name="Normality">Of the profits. Null for fewer than three, or all equal.</param>
public sealed record ReportCell(
    string InstanceId,
    string Configuration,
    int Runs,
    decimal Best,
    decimal Worst,
    decimal Mean,
    double StandardDeviation,
    double MeanSecondsToBest,
    double MeanSeconds,
    double HitRate,
    double MeanGapPercent,
    Normality? Normality
);

/// <summary>A configuration's cells averaged, each instance weighing the same.</summary>
/// <param name="Configuration">Its name.</param>
/// <param name="Instances">The instances that are averaged.</param>
/// <param name="Best">The mean of the bests.</param>
/// <param name="Worst">The mean of the worsts.</param>
/// <param name="Mean">The mean of the means.</param>
/// <param name="StandardDeviation">The mean of the standard deviations.</param>
/// <param name="MeanSecondsToBest">The mean time at which a run reached its own best.</param>
/// <param name="MeanSeconds">The mean time of a whole run.</param>
/// <param name="HitRate">The share of runs that reached the reference.</param>
/// <param name="MeanGapPercent">The mean gap.</param>
/// <param name="GapPercentiles">Over all its runs.</param>
/// <param name="NormalityOfBests">Null for fewer than three instances, or all equal.</param>
/// <param name="NormalityOfMeans">Null for fewer than three instances, or all equal.</param>
public sealed record ConfigurationSummary(
    string Configuration,
    int Instances,
    decimal Best,
    decimal Worst,
    decimal Mean,
    double StandardDeviation,
    double MeanSecondsToBest,
    double MeanSeconds,
    double HitRate,
    double MeanGapPercent,
    Percentiles GapPercentiles,
    Normality? NormalityOfBests,
    Normality? NormalityOfMeans
);

/// <summary>The paper's table 4, interpolated as NumPy and R do by default.</summary>
/// <param name="Low">The 2.5th.</param>
/// <param name="LowerQuartile">The 25th.</param>
/// <param name="Median">The 50th.</param>
/// <param name="UpperQuartile">The 75th.</param>
/// <param name="High">The 97.5th.</param>
public sealed record Percentiles(double Low, double LowerQuartile, double Median, double UpperQuartile, double High);

/// <summary>Whether two configurations differ.</summary>
/// <param name="First">The earlier configuration.</param>
/// <param name="Second">The later one.</param>
/// <param name="Best">On each instance's best.</param>
/// <param name="Mean">On each instance's mean.</param>
public sealed record Comparison(string First, string Second, SignedRankTest Best, SignedRankTest Mean);

/// <summary>The paper's equations 4 to 7, each averaged over the instances. Higher is better.</summary>
/// <param name="Rank">1 for the largest area. Equal areas share a rank.</param>
/// <param name="Configuration">Its name.</param>
/// <param name="Best">Best / reference.</param>
/// <param name="Worst">Worst / reference.</param>
/// <param name="Mean">Mean / reference.</param>
/// <param name="Time">1 for the configuration that reaches its best soonest, and 0 for the latest.</param>
/// <param name="Area">Of the radar chart with the four in this order. At most 2, unless a record is beaten.</param>
public sealed record TuningScore(
    int Rank,
    string Configuration,
    double Best,
    double Worst,
    double Mean,
    double Time,
    double Area
);

/// <summary>A configuration's runs over time. A run that has ended keeps its last value.</summary>
/// <param name="Configuration">Its name.</param>
/// <param name="Points">Ten for each tenfold of time.</param>
public sealed record Curve(string Configuration, IReadOnlyList<CurvePoint> Points);

/// <summary>Where the runs stood at one time.</summary>
/// <param name="Seconds">From the solver's start.</param>
/// <param name="MeanGapPercent">The convergence curve.</param>
/// <param name="HitRate">Time to target: the share of runs that had reached the reference.</param>
/// <param name="NearHitRate">The share that had come within 1% of it.</param>
public sealed record CurvePoint(double Seconds, double MeanGapPercent, double HitRate, double NearHitRate);

/// <summary>A result from tables 2 and 6 to 8 of García et al. (2021).</summary>
/// <param name="InstanceId">The instance.</param>
/// <param name="Algorithm">As the paper names it.</param>
/// <param name="Best">The highest profit.</param>
/// <param name="Mean">The mean profit.</param>
public sealed record PublishedCell(string InstanceId, string Algorithm, decimal Best, double Mean);
