using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Guards;

/// <summary>The routes, fields, flags and settings that the last release's manual shows.</summary>
[Trait("Speed", "Slow")]
public class InterfaceTests
{
    // A capacity may be left out, and a rule's limits are amounts.
    private static readonly string[] Widened =
    [
        "/components/schemas/InstanceDocument/required/ = capacity",
        "/components/schemas/BudgetDocument/required/ = capacity",
        "/components/schemas/Rule/properties/atLeast/type = integer",
        "/components/schemas/Rule/properties/atLeast/format = int32",
        "/components/schemas/Rule/properties/atMost/type = integer",
        "/components/schemas/Rule/properties/atMost/format = int32",
    ];

    // Only a question with minimums or periods has these conditions.
    private static readonly string[] NewKinds = ["minimum", "periodCapacity", "periodBudget", "earliest", "latest"];

    // Tables now state these. The changelog has the step for clients that refuse unknown values.
    private static readonly string[] NewRoles = ["label", "minimum", "period", "earliest", "latest", "due"];

    /// <summary>Another test holds the committed document to the served one.</summary>
    [Fact]
    public void The_document_offers_all_that_the_released_one_did_and_asks_for_no_more()
    {
        var released = JsonNode.Parse(Releases.Read(Releases.Last, "openapi.json"))!;
        var today = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "openapi.json")))!;

        // A request may come to need less.
        Assert.DoesNotContain(Facts(released, "").Except(Facts(today, "")).Except(Widened), lost =>
            !lost.Contains("Request/required")
        );

        // A reading now gives two options back, in fields that are new.
        Assert.Empty(
            Demands(today, released)
                .Except(Demands(released, released))
                .Where(demand =>
                    !demand.StartsWith("DecimalSeparator/", StringComparison.Ordinal)
                    && !demand.StartsWith("TableLayout/", StringComparison.Ordinal)
                )
                .Except(NewKinds.Select(kind => $"ConditionKind/enum/ = {kind}"))
                .Except(NewRoles.Select(role => $"ColumnRole/enum/ = {role}"))
        );
    }

    [Fact]
    public async Task Every_released_setting_is_taken()
    {
        using var store = new Store(StoreKind.Sqlite);

        var service = await store.StartAsync(File.ReadAllLines(Releases.PathOf(Releases.Last, "settings.txt")));

        (await service.Client.GetAsync("/v1/runs")).Expect(401);
        (await service.Client.SendAsync("GET", "/v1/runs", null, ("X-Api-Key", "second"))).Expect(200);
        (await service.Client.SendAsync("GET", "/v1/runs", null, ("Authorization", "Bearer fourth"))).Expect(200);
    }

    /// <summary>Each command is a process, so each takes many flags. Later ones read what earlier ones wrote.</summary>
    [Fact]
    public async Task Every_released_command_ends_with_the_same_code_and_fields()
    {
        using var folder = new ScratchFolder();
        var released = JsonNode.Parse(Releases.Read(Releases.Last, "commands.json"))!;
        foreach (var (name, content) in released["files"]!.AsObject())
            await File.WriteAllTextAsync(Path.Combine(folder.Path, name), $"{content}");

        foreach (var command in released["commands"]!.AsArray())
        {
            var arguments = $"{command!["arguments"]}";
            var (code, output, errors) = await RunAsync(arguments, $"{command["input"]}", folder.Path);

            Assert.True(code == (int)command["code"]!, $"'{arguments}' ended with {code}. {errors}");
            if (command["output"] is JsonNode expected)
                Assert.Empty(Releases.Losses(expected, JsonNode.Parse(output)));
            Assert.All(Listed("alsoFields"), field =>
                Assert.True(JsonNode.Parse(output)!.AsObject().ContainsKey(field))
            );
            Assert.All(Listed("mentions"), flag => Assert.Contains($"{flag} ", output));
            Assert.All(Listed("errors"), place => Assert.Contains(place, errors));
            Assert.All(Listed("writes"), file => Assert.NotEmpty(File.ReadAllBytes(Path.Combine(folder.Path, file))));
            Assert.All(Listed("writesNo"), file => Assert.False(File.Exists(Path.Combine(folder.Path, file))));

            IEnumerable<string> Listed(string field) => command[field]?.AsArray().GetValues<string>() ?? [];
        }
    }

    private static async Task<(int Code, string Output, string Errors)> RunAsync(
        string arguments,
        string input,
        string folder
    )
    {
        var start = ServiceProcess.Command(arguments.Split(' '), Commands.OneCore);
        start.RedirectStandardInput = true;
        start.WorkingDirectory = folder;
        using var process = Process.Start(start)!;
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, await output, await errors);
    }

    /// <summary>Each value with its path, but for the prose. Lists count as sets, so that they may grow.</summary>
    private static IEnumerable<string> Facts(JsonNode? node, string path) =>
        node switch
        {
            JsonObject fields => fields
                .Where(field =>
                    path.EndsWith("/properties", StringComparison.Ordinal)
                    || field.Key is not ("description" or "summary" or "example")
                )
                .SelectMany(field => Facts(field.Value, $"{path}/{field.Key}"))
                .Append(path),
            JsonArray list => list.SelectMany(entry => Facts(entry, $"{path}/{(entry as JsonObject)?["name"]}")),
            _ => [$"{path} = {node}"],
        };

    /// <summary>
    /// What the released routes require of a request, and the values that their replies' enums may take.
    /// </summary>
    private static IEnumerable<string> Demands(JsonNode document, JsonNode released) =>
        from route in released["paths"]!.AsObject()
        from method in route.Value!.AsObject()
        from part in new[] { "parameters", "requestBody", "responses" }
        from fact in Reachable(
            document,
            document["paths"]![route.Key]?[method.Key]?[part],
            $"{method.Key} {route.Key} {part}",
            released
        )
        where
            part == "responses" ? fact.Contains("/enum/") : fact.Contains("/required/") || fact.Contains("/required =")
        select fact;

    /// <summary>Follows references, but only to released schemas: a new one is behind a new, optional field.</summary>
    private static IEnumerable<string> Reachable(JsonNode document, JsonNode? node, string path, JsonNode released) =>
        Facts(node, path)
            .SelectMany(fact =>
                fact.Split("#/components/schemas/") is [_, var name]
                && released["components"]!["schemas"]![name] is not null
                    ? Reachable(document, document["components"]!["schemas"]![name], name, released)
                    : [fact]
            );
}
