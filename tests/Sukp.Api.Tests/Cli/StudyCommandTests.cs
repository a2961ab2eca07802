using System.Text.Json.Nodes;
using Sukp.Api.Tests.Contract;

namespace Sukp.Api.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class StudyCommandTests : ContractTest, IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Explain_gives_each_items_cost_under_the_flags()
    {
        var (code, output, _) = await Commands.RunAsync(
            "explain",
            Launches.Json,
            $"--require app --item app --item shop --output {PathOf("why.xlsx")}"
        );

        Assert.Equal((0, "7"), (code, $"{output!["answer"]!["profit"]}"));
        Assert.Equal(
            ["app true -4 optimal", "shop false - infeasible"],
            output["entries"].Rows("item pinned loss outcome")
        );
        Assert.Contains(
            "One launch",
            Studies.Sheet(await File.ReadAllBytesAsync(PathOf("why.xlsx")), "Explanations")[2]
        );
    }

    [Fact]
    public async Task Explain_with_no_answer_gives_the_conflict()
    {
        var (code, output, _) = await Commands.RunAsync("explain", Launches.Json, "--require app --require refund");

        Assert.Equal((2, "infeasible", null), (code, $"{output!["answer"]!["outcome"]}", output["entries"]));
    }

    [Fact]
    public async Task A_shortlist_follows_the_answer()
    {
        var (code, output, _) = await Commands.RunAsync(
            "solve",
            Cache,
            $"--min-profit 4 --shortlist 5 --output {PathOf("list.csv")}"
        );

        Assert.Equal(
            ["6 0 -", "7 1 audit", "10 4 billing"],
            output!["shortlist"]!["answers"].Rows("weight loss itemsIn")
        );
        Assert.Equal((0, "noneLeft"), (code, $"{output["shortlist"]!["endedEarly"]!["reason"]}"));
        Assert.StartsWith("2,8,7,1,optimal,", (await File.ReadAllLinesAsync(PathOf("list.csv")))[2]);
    }

    [Fact]
    public async Task A_decimal_comma_is_refused_in_every_number()
    {
        var (code, _, errors) = await Commands.RunAsync("solve", Cache, "--min-profit 1,5 --time-limit 0,5");

        Assert.Equal(1, code);
        Assert.All(["'1,5'", "'0,5'"], number => Assert.Contains($"with a decimal point, found {number}", errors));
    }

    [Fact]
    public async Task A_run_with_no_answer_leaves_the_answer_that_it_started_from()
    {
        var (file, earlier) = (PathOf("plan.json"), """{ "items": ["login"], "elements": ["users"] }""");
        await File.WriteAllTextAsync(file, earlier);

        var (code, _, _) = await Commands.RunAsync(
            "solve",
            Cache,
            $"--from {file} --max-new-weight 0 --require audit --output {file}"
        );

        Assert.Equal((2, earlier), (code, await File.ReadAllTextAsync(file)));
    }

    [Fact]
    public async Task From_takes_the_commands_answer_a_solution_and_a_run()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var run = await api.SubmitAsync(
            new
            {
                instance = CacheJson,
                ownedElements = new[] { "users" },
                capacity = 4,
            },
            wait: 60
        );
        JsonNode[] answers =
        [
            (await Commands.RunAsync("solve", Cache, "--own users --capacity 4")).Output!,
            (await api.GetAsync($"/v1/runs/{run.Id}/solution")).Json,
            run.Json,
        ];

        foreach (var answer in answers)
        {
            await File.WriteAllTextAsync(PathOf("answer.json"), answer.ToJsonString());
            var (code, output, errors) = await Commands.RunAsync(
                "solve",
                ReplanningTests.Revised,
                $"--from {PathOf("answer.json")} --max-new-weight 0"
            );

            Assert.Equal(
                (0, "login", "billing 0"),
                (code, output.Row("items"), output!["changes"].Row("itemsOut newWeight"))
            );
            Assert.Equal(answer == run.Json, errors.Contains("names no elements"));
        }
    }

    [Theory]
    [InlineData("solve", "--max-new-weight 1", "--max-new-weight: This goes with --from")]
    [InlineData("solve", "--from FILE", "--from: Expected the JSON of 'sukp solve'")]
    [InlineData("solve", "--shortlist 0", "--shortlist: Expected 1 to 100")]
    [InlineData("explain", "--item nobody", "--item: ")]
    public async Task A_faulty_flag_is_named(string command, string flags, string message)
    {
        await File.WriteAllTextAsync(PathOf("instance.json"), Cache);

        var (code, _, errors) = await Commands.RunAsync(command, Cache, flags.Replace("FILE", PathOf("instance.json")));

        Assert.Equal(1, code);
        Assert.StartsWith(message, errors);
    }

    public void Dispose() => _folder.Dispose();

    private string PathOf(string name) => Path.Combine(_folder.Path, name);
}
