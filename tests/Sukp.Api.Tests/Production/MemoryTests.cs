using System.Diagnostics;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class MemoryTests
{
    private const string HeapLimit = "DOTNET_GCHeapHardLimit";

    [Fact]
    public async Task Out_of_memory_a_run_keeps_its_best_a_request_gets_a_503_and_the_service_goes_on()
    {
        using var store = new Store(StoreKind.Sqlite);
        var roomy = await store.StartAsync();
        static object Dense(int size, double density) =>
            new
            {
                items = size,
                elements = size,
                density,
                capacityRatio = 0.5,
                seed = 1,
            };

        // In 64 MB the first can be loaded but not searched, and the second not even loaded.
        var large = (await roomy.Client.PostAsync("/v1/instances/generate", Dense(4000, 0.25))).Expect(201).Id;
        var huge = (await roomy.Client.PostAsync("/v1/instances/generate", Dense(4400, 0.9))).Expect(201).Id;
        roomy.Kill();
        var api = (await store.StartAsync([], [(HeapLimit, "0x4000000")])).Client;

        var run = await api.SubmitAsync(
            new
            {
                instanceId = large,
                algorithm = "mlcsbo-elements",
                initialItems = new[] { "1" },
                stop = new { timeLimitSeconds = 50 },
            },
            wait: 60
        );

        Assert.Equal(("failed", "1"), (run["status"], run["attempts"]));
        Assert.Matches($"out of memory.*64 MB.*{HeapLimit}.*Sukp:Workers", run["error"]);
        Assert.NotEmpty((await api.GetAsync($"/v1/runs/{run.Id}/solution")).Expect(200).List("items"));
        Reply[] refused =
        [
            await api.PostAsync($"/v1/instances/{huge}/evaluate", new { items = new[] { "1" } }),
            await api.GetAsync($"/v1/instances/{huge}/content"),
            await api.PostAsync("/v1/instances/generate", Dense(4400, 0.9)),
        ];
        Assert.All(refused, reply => ContractTest.AssertProblem(reply, 503, HeapLimit));
        Assert.Equal(
            "succeeded",
            (await api.SubmitAsync(new { instance = ContractTest.CacheJson }, wait: 60))["status"]
        );
    }

    [Fact]
    public void A_command_says_it_in_one_line()
    {
        using var folder = new ScratchFolder();
        var file = Path.Combine(folder.Path, "large.csv");
        File.WriteAllLines(
            file,
            Enumerable
                .Range(0, 400_000)
                .Select(row => $"item {row},1,part {row},1")
                .Prepend("item,profit,element,weight")
        );

        using var process = Process.Start(
            ServiceProcess.Command(["solve", file, "--capacity", "9"], (HeapLimit, "0x1800000"))
        )!;
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.Equal(1, process.ExitCode);
        Assert.Matches($"^The command ran out of memory.*{HeapLimit}.*\n$", errors);
    }
}
