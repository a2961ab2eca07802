using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Contract;

public class DownloadTests : ContractTest
{
    [Fact]
    public void Every_route_with_several_formats_has_a_twin_with_one_reply_type()
    {
        var paths = JsonNode.Parse(Manual.Read("docs/openapi.json"))!["paths"]!.AsObject();
        string[] TypesOf(string path) =>
            [.. paths[path]?["get"]?["responses"]!["200"]!["content"]!.AsObject().Select(type => type.Key) ?? []];

        var mixed = paths.Select(path => path.Key).Where(path => TypesOf(path).Length > 1).ToList();

        Assert.NotEmpty(mixed);
        Assert.All(mixed, path => Assert.Equal(["application/octet-stream"], TypesOf($"{path}/file")));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_twin_has_the_same_content_as_a_named_file(StoreKind kind)
    {
        var api = await ConnectAsync(kind);
        var instance = (await api.PostAsync("/v1/instances", Cache)).Expect(201).Id;
        var run = (await api.SubmitAsync(new { instanceId = instance }, wait: 60)).Id;
        async Task<string> StudyAsync(string studies, object request) =>
            (await api.PostAsync($"/v1/{studies}?wait=60", request)).Expect(202).Id;
        var curve = await StudyAsync("curves", new { instanceId = instance, points = 2 });
        var explanation = await StudyAsync("explanations", new { runId = run });
        var shortlist = await StudyAsync("shortlists", new { runId = run, count = 2 });
        var experiment = await StudyAsync(
            "experiments",
            new
            {
                instanceIds = new[] { instance },
                repetitions = 1,
                configurations = new[] { new { algorithm = "exact" } },
            }
        );
        (string Path, string Query, string Name)[] files =
        [
            ($"instances/{instance}/content", "", $"instance-{instance}.json"),
            ($"instances/{instance}/content", "format=LP", $"instance-{instance}.lp"),
            ($"instances/{instance}/content", "format=text", $"instance-{instance}.txt"),
            ($"runs/{run}/solution", "format=csv&table=elements", $"solution-{run}-elements.csv"),
            ($"curves/{curve}", "format=csv", $"curve-{curve}.csv"),
            ($"explanations/{explanation}", "format=csv", $"explanation-{explanation}.csv"),
            ($"shortlists/{shortlist}", "format=csv", $"shortlist-{shortlist}.csv"),
            ($"experiments/{experiment}/report", "format=latex", $"report-{experiment}.tex"),
        ];

        foreach (var (path, query, name) in files)
        {
            var file = (await api.GetAsync($"/v1/{path}/file?{query}")).Expect(200);

            Assert.Equal((await api.GetAsync($"/v1/{path}?{query}")).Text, file.Text);
            Assert.Equal("application/octet-stream", $"{file.ContentHeaders.ContentType}");
            Assert.Equal($"attachment; filename=\"{name}\"", $"{file.ContentHeaders.ContentDisposition}");
        }

        AssertProblem(await api.GetAsync($"/v1/runs/{run}/solution/file?format=%0D%0Ax"), 400, "Expected one of");
        AssertProblem(await api.GetAsync($"/v1/runs/{curve}/solution/file"), 404, "No run");
    }
}
