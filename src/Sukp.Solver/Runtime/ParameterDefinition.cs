using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Sukp.Solver.Algorithms;

namespace Sukp.Solver.Runtime;

/// <summary>
/// One property of <see cref="SearchParameters"/>, described by its attributes: the one place that knows a range.
/// </summary>
internal sealed class ParameterDefinition
{
    // Four times the paper's, and as many as the parameter's range allows.
    private const int MaxClusters = 20;

    private readonly PropertyInfo _property;

    private ParameterDefinition(PropertyInfo property)
    {
        _property = property;
        Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
        Description = property.GetCustomAttribute<DescriptionAttribute>()!.Description;
        Type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        (Minimum, Maximum) = property.GetCustomAttribute<RangeAttribute>() is RangeAttribute range
            ? (ToDouble(range.Minimum), ToDouble(range.Maximum))
            : (0, 1);
    }

    public static IReadOnlyList<ParameterDefinition> All { get; } =
    [.. typeof(SearchParameters).GetProperties().Select(property => new ParameterDefinition(property))];

    public string Name { get; }

    public string Description { get; }

    public Type Type { get; }

    /// <summary>For a list, of each entry.</summary>
    public double Minimum { get; }

    public double Maximum { get; }

    public static IEnumerable<ParameterDefinition> Of(Algorithm algorithm) =>
        All.Where(parameter => parameter.ValueIn(algorithm.Defaults) is not null);

    public static IEnumerable<InputError> Check(Algorithm algorithm, SearchParameters given)
    {
        foreach (ParameterDefinition parameter in All)
        {
            if (parameter.ValueIn(given) is object value && parameter.Fault(algorithm, value) is string fault)
                yield return new($"parameters.{parameter.Name}", fault);
        }

        if (given is { Clusters: int clusters, TransitionProbabilities.Count: int count } && clusters != count)
            yield return new(
                "parameters.transitionProbabilities",
                $"Expected one probability for each of the {clusters} clusters, found {count}."
            );
    }

    public static SearchParameters Merge(SearchParameters defaults, SearchParameters given)
    {
        SearchParameters merged = All.Aggregate(defaults, (filled, parameter) =>
            parameter.ValueIn(given) is object value ? parameter.With(filled, value) : filled
        );

        // Either of the clusters and their probabilities implies the other.
        return merged is not { Clusters: int clusters, TransitionProbabilities: { } probabilities } ? merged
            : given.TransitionProbabilities is null
                ? merged with
                {
                    TransitionProbabilities = Resample(probabilities, clusters),
                }
            : merged with { Clusters = probabilities.Count };
    }

    public object? ValueIn(SearchParameters parameters) => _property.GetValue(parameters);

    public SearchParameters With(SearchParameters parameters, object value)
    {
        SearchParameters changed = parameters with { };
        _property.SetValue(changed, value);
        return changed;
    }

    private static double ToDouble(object value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);

    private static double[] Resample(IReadOnlyList<double> values, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(index =>
                {
                    double at = (count == 1 ? 0.5 : (double)index / (count - 1)) * (values.Count - 1);
                    return Math.Round(double.Lerp(values[(int)at], values[(int)Math.Ceiling(at)], at % 1), 6);
                }),
        ];

    private string? Fault(Algorithm algorithm, object value) =>
        value switch
        {
            _ when ValueIn(algorithm.Defaults) is null => $"'{algorithm.Name}' does not take this parameter. It takes "
                + $"{string.Join(", ", Of(algorithm).Select(parameter => parameter.Name).DefaultIfEmpty("none"))}.",
            IReadOnlyList<double> { Count: 0 or > MaxClusters } list =>
                $"Expected 1 to {MaxClusters} probabilities, found {list.Count}.",
            IReadOnlyList<double> list => list.Select(RangeFault).FirstOrDefault(fault => fault is not null),
            _ => RangeFault(ToDouble(value)),
        };

    private string? RangeFault(double value) =>
        value >= Minimum && value <= Maximum ? null : $"Expected {Minimum} to {Maximum}, found {value}.";
}
