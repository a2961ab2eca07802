using System.Text.Json;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Algorithms;
using Sukp.Solver.Exact;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Runtime;

namespace Sukp.Api.Experiments;

/// <summary>Expands a request's configurations and their grids, and checks each as a run would be checked.</summary>
internal static class ConfigurationGrid
{
    // The report compares every pair.
    private const int MaxConfigurations = 256;

    public static Configuration[] Expand(ExperimentRequest request, Settings settings)
    {
        if (request.Configurations.Count == 0)
            throw new InvalidInputException("configurations", "Expected at least one configuration, found none.");
        if (
            request.Configurations.Sum(given =>
                (given.Grid ?? request.Grid ?? []).Values.Aggregate(1.0, (size, values) =>
                    size * Math.Max(1, values?.Length ?? 0)
                )
            ) > MaxConfigurations
        )
            throw new LimitExceededException(
                "configurations",
                $"Over the limit of {MaxConfigurations} configurations, with grids expanded."
            );

        Configuration[] expanded =
        [
            .. request.Configurations.SelectMany(
                (given, index) => Expand(given, $"configurations[{index}].", request, settings)
            ),
        ];
        InvalidInputException.ThrowIfAny(
            expanded
                .CountBy(configuration => configuration.Name)
                .Where(name => name.Value > 1)
                .Select(name => new InputError(
                    "configurations",
                    $"{name.Value} configurations are named {Excerpt.Of(name.Key)}. Give each its own name, "
                        + "and each grid value once."
                ))
        );
        return expanded;
    }

    private static Configuration[] Expand(
        ConfigurationRequest given,
        string place,
        ExperimentRequest request,
        Settings settings
    )
    {
        string gridPlace = given.Grid is null ? "grid." : $"{place}grid.";
        Dictionary<string, JsonElement[]> grid = given.Grid ?? request.Grid ?? [];
        (string Label, SearchParameters Parameters)[] points = [("", given.Parameters ?? new())];
        foreach ((string name, JsonElement[]? values) in grid)
        {
            ParameterDefinition parameter = Find(name, gridPlace + name);
            if (parameter.ValueIn(points[0].Parameters) is not null)
                throw new InvalidInputException(
                    gridPlace + name,
                    $"This parameter is also set in {place}parameters, or twice in the grid. Keep one."
                );

            object[] choices = values is [_, ..]
                ? [.. values.Select((value, index) => Read(parameter, value, $"{gridPlace}{name}[{index}]"))]
                : throw new InvalidInputException(gridPlace + name, "Expected a list of at least one value.");
            points =
            [
                .. points.SelectMany(
                    _ => choices,
                    (point, choice) =>
                        (
                            $"{point.Label} {parameter.Name}={JsonSerializer.Serialize(choice)}",
                            parameter.With(point.Parameters, choice)
                        )
                ),
            ];
        }

        try
        {
            if (given.Name is not null && Draft.TextFault(given.Name, settings.Limits) is string fault)
                throw new InvalidInputException("name", fault);

            return Array.ConvertAll(points, point =>
            {
                RunSpec spec = new RunRequest
                {
                    Algorithm = given.Algorithm,
                    Parameters = point.Parameters,
                    Stop = given.Stop,
                    Threads = given.Threads,
                }.ToSpec(new Question(), settings);
                return new Configuration(
                    (given.Name ?? AlgorithmCatalog.Find(given.Algorithm).Name) + point.Label,
                    spec.Algorithm,
                    spec.Parameters,
                    spec.Stop,
                    spec.Threads
                );
            });
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException([
                .. invalid.Errors.Select(error =>
                    error with
                    {
                        Location = grid.Keys.FirstOrDefault(name =>
                            error.Location.Equals($"parameters.{name}", StringComparison.OrdinalIgnoreCase)
                        )
                            is string name
                            ? gridPlace + name
                            : place + error.Location,
                    }
                ),
            ]);
        }
    }

    private static ParameterDefinition Find(string name, string place) =>
        ParameterDefinition.All.FirstOrDefault(parameter =>
            parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new InvalidInputException(
            place,
            "This parameter is unknown. Expected one of "
                + $"{string.Join(", ", ParameterDefinition.All.Select(parameter => parameter.Name))}."
        );

    private static object Read(ParameterDefinition parameter, JsonElement value, string place)
    {
        try
        {
            object choice = value.Deserialize(parameter.Type)!;
            return
                choice is double number && !double.IsFinite(number)
                || choice is IEnumerable<double> list && !list.All(double.IsFinite)
                ? throw new JsonException()
                : choice;
        }
        catch (JsonException)
        {
            throw new InvalidInputException(
                place,
                $"Expected {JsonFaults.Describe(HttpConventions.Json.GetTypeInfo(parameter.Type))}, "
                    + $"found {Excerpt.Of(value.GetRawText())}."
            );
        }
    }
}
