using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Guards;

/// <summary>Routes, fields, flags and settings. The build guards the libraries' members.</summary>
[Trait("Speed", "Slow")]
public class InterfaceTests
{
    public static TheoryData<string> Names => [.. Releases.Names];

    /// <summary>Another test holds the committed document to the served one.</summary>
    [Theory, MemberData(nameof(Names))]
    public void The_document_offers_all_that_a_released_one_did_and_asks_for_no_more(string release)
    {
        var released = JsonNode.Parse(Releases.Read(release, "openapi.json"))!;
        var today = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "openapi.json")))!;

        // A request may come to need less.
        Assert.DoesNotContain(Facts(released, "").Except(Facts(today, "")), lost => !lost.Contains("Request/required"));
        Assert.Empty(Demands(today, released).Except(Demands(released, released)));
    }

    [Theory, MemberData(nameof(Names))]
    public async Task Every_released_setting_is_taken(string release)
    {
        using var store = new Store(StoreKind.Sqlite);

        var service = await store.StartAsync(File.ReadAllLines(Releases.PathOf(release, "settings.txt")));

        (await service.Client.GetAsync("/v1/runs")).Expect(401);
        (await service.Client.SendAsync("GET", "/v1/runs", null, ("X-Api-Key", "second"))).Expect(200);
    }

    [Theory, MemberData(nameof(Names))]
    public async Task Every_released_command_ends_with_the_same_code_and_fields(string release)
    {
        using var folder = new ScratchFolder();
        foreach (var command in JsonNode.Parse(Releases.Read(release, "commands.json"))!.AsArray())
        {
            var start = ServiceProcess.Command($"{command!["arguments"]}".Split(' '), Commands.OneCore);
            start.RedirectStandardInput = true;
            start.WorkingDirectory = folder.Path;
            using var process = Process.Start(start)!;
            if (command["input"] is JsonNode input)
                await process.StandardInput.WriteAsync($"{input}");
            process.StandardInput.Close();

            var output = await process.StandardOutput.ReadToEndAsync();
            await process.WaitForExitAsync();

            Assert.Equal((int)command["code"]!, process.ExitCode);
            if (command["output"] is JsonNode expected)
                Assert.Empty(Releases.Losses(expected, JsonNode.Parse(output)));
            Assert.All(command["alsoFields"]?.AsArray() ?? [], field => Assert.Contains($"\"{field}\":", output));
            Assert.All(command["mentions"]?.AsArray() ?? [], flag => Assert.Contains($"{flag} ", output));
            if (command["writes"] is JsonNode file)
                Assert.NotEmpty(File.ReadAllBytes(Path.Combine(folder.Path, $"{file}")));
        }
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
