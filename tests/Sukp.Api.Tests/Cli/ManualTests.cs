using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Sukp.Api.Tests.Cli;

/// <summary>Runs the manual's commands as they are written, and expects what it prints.</summary>
[Trait("Speed", "Slow")]
public class ManualTests : ContractTest
{
    [SkippableTheory, InlineData("docs/example.md"), InlineData("docs/cache.md")]
    public async Task An_example_prints_what_it_shows(string page)
    {
        var printed = await RunAsync(Manual.Blocks(page, "sh"));

        Assert.Equal(string.Concat(Manual.Blocks(page, "json")), printed);
    }

    [SkippableFact]
    public async Task The_readme_prints_what_it_shows()
    {
        var printed = await RunAsync(Manual.Blocks("README.md", "sh").Where(block => block.Contains("curl")));

        Assert.Contains(
            Regex.Match(Manual.Read("README.md"), "`(\"profit\":[^`]+)`").Groups[1].Captures.Single().Value,
            printed
        );
    }

    [Fact]
    public async Task The_tables_ask_what_the_manual_says_they_do()
    {
        const string Page = "docs/formats.md";
        var api = await ConnectAsync(StoreKind.Sqlite);
        var tables = Manual.Blocks(Page, "csv").ToArray();
        var path = "/v1/instances/upload?capacity=9";

        foreach (var table in tables[1..])
            (await api.PostAsync(path, table)).Expect(201);
        foreach (Match row in Regex.Matches(Manual.Read(Page), @"^\|[^|]+\? \| `(.+)` \|$", RegexOptions.Multiline))
        {
            Assert.Contains(
                row.Groups[1].Value,
                (await api.PostAsync(path, tables[0])).Expect(400).List("doubts.0.choices", "id")
            );
            path += $"&choose={Uri.EscapeDataString(row.Groups[1].Value)}";
        }

        Assert.Equal("3", (await api.PostAsync(path, tables[0])).Expect(201)["itemCount"]);
    }

    [Fact]
    public async Task Each_worked_question_gives_its_figures_as_a_run_and_as_a_command()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var rows = Regex.Matches(
            Manual.Read("docs/questions.md"),
            @"^```json\n(?<instance>(?s:.*?))^```|^\| [^|]+\? \| `(?<run>{.*})` \| (`(?<flags>.*)` )?\| (?<figures>\w+ \| \w+) \|$",
            RegexOptions.Multiline
        );
        var (instance, cases) = ("", 0);
        foreach (var row in rows.Select(match => match.Groups))
        {
            if (row["instance"].Success)
            {
                instance = row["instance"].Value;
                continue;
            }

            var request = JsonNode.Parse(row["run"].Value)!;
            request["instance"] = JsonNode.Parse(instance);
            var run = await api.SubmitAsync(request, wait: 60);
            var command = await Commands.RunAsync("solve", instance, row["flags"].Value);

            Assert.All([run.At("result"), command.Output], result =>
                Assert.Equal(row["figures"].Value, $"{result?["profit"] ?? "none"} | {result?["weight"] ?? "none"}")
            );
            cases++;
        }

        Assert.Equal(Regex.Count(Manual.Read("docs/questions.md"), @"^\| [^|]+\? \|", RegexOptions.Multiline), cases);
    }

    private static async Task<string> RunAsync(IEnumerable<string> blocks)
    {
        Installed.Need("bash", "curl", "jq");
        var address = (await ConnectAsync(StoreKind.Sqlite)).Http.BaseAddress!.Authority;
        var script = $$"""
            set -e -o pipefail; cd '{{Manual.Root}}'; export no_proxy=127.0.0.1
            sukp() { dotnet '{{ServiceProcess.Program}}' "$@"; }
            {{string.Concat(blocks).Replace("127.0.0.1:5080", address)}}
            """;
        return Programs.Run("bash", "-c", script);
    }
}
