using Microsoft.AspNetCore.Http.HttpResults;
using Sukp.Api.Http;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Algorithms;

/// <summary>A way to solve.</summary>
/// <param name="Name">The value for a run's "algorithm".</param>
/// <param name="Description">When to choose it.</param>
/// <param name="IsDefault">Whether a run that names none gets it.</param>
/// <param name="IsBaseline">Whether it is a research baseline, which is only for comparisons.</param>
/// <param name="Handles">
/// What it takes beyond the plain problem, such as alternatives, leastWeight, budgets and rules. It refuses the rest.
/// </param>
/// <param name="DefaultStop">
/// The limit for a run with neither a time nor an iteration limit. Empty where the instance sets it.
/// </param>
/// <param name="Parameters">What it takes in a run's "parameters".</param>
internal sealed record AlgorithmSummary(
    string Name,
    string Description,
    bool IsDefault,
    bool IsBaseline,
    IReadOnlyList<string> Handles,
    StopRules DefaultStop,
    IReadOnlyList<ParameterSummary> Parameters
);

/// <summary>One setting of an algorithm.</summary>
/// <param name="Name">Its field in "parameters".</param>
/// <param name="Description">What it does.</param>
/// <param name="Type">Its JSON type.</param>
/// <param name="Default">Its value if unset, of that type.</param>
/// <param name="Minimum">The least allowed; for a list, of each entry.</param>
/// <param name="Maximum">The most allowed; for a list, of each entry.</param>
internal sealed record ParameterSummary(
    string Name,
    string Description,
    ParameterType Type,
    object Default,
    double Minimum,
    double Maximum
);

/// <summary>A JSON type.</summary>
internal enum ParameterType
{
    Integer,
    Number,
    Array,
}

internal static class AlgorithmEndpoints
{
    public static void MapAlgorithms(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/algorithms", List)
            .WithTags("Algorithms")
            .Named("listAlgorithms", "List the algorithms with their parameters, defaults and ranges");

    private static Ok<Page<AlgorithmSummary>> List() =>
        TypedResults.Ok(new Page<AlgorithmSummary>([.. AlgorithmCatalog.All.Select(Describe)], null));

    private static AlgorithmSummary Describe(Algorithm algorithm) =>
        new(
            algorithm.Name,
            algorithm.Description,
            algorithm == AlgorithmCatalog.Auto,
            algorithm.IsBaseline,
            [.. algorithm.Handles.Each().Select(feature => Choices.Name(feature))],
            algorithm.DefaultStop,
            [
                .. ParameterDefinition
                    .Of(algorithm)
                    .Select(parameter => Describe(parameter, parameter.ValueIn(algorithm.Defaults)!)),
            ]
        );

    private static ParameterSummary Describe(ParameterDefinition parameter, object value) =>
        new(
            parameter.Name,
            parameter.Description,
            value switch
            {
                int => ParameterType.Integer,
                double => ParameterType.Number,
                _ => ParameterType.Array,
            },
            value,
            parameter.Minimum,
            parameter.Maximum
        );
}
