using System.IO.Compression;
using System.Text;

namespace Sukp.Api.Tests.Contract;

public class InstanceTests : ContractTest
{
    private const string Text =
        "m=2 n=3 knapsack size=10\nThe profit of 2 items\n5 4\nThe weight of 3 elements\n6 4 7\nRelation matrix\n1 1 "
        + "0\n1 0 0\n";
    private const string Csv = "item;profit;element;weight\ncafé;1,234;e;2\n";

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_instance_is_created_read_and_deleted(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var created = (await api.PostAsync("/v1/instances", Cache)).Expect(201);

        var route = $"/v1/instances/{created.Id}";
        Assert.Equal(route, created.Headers.Location!.ToString());
        Assert.Equal(
            ("cache", "3", "3", "10", null),
            (created["name"], created["itemCount"], created["elementCount"], created["capacity"], created["bestKnown"])
        );
        Assert.EndsWith("Z", created["createdAt"]);
        Assert.Equal(created.Text, (await api.GetAsync(route)).Text);
        Assert.True(
            System.Text.Json.Nodes.JsonNode.DeepEquals(CacheJson, (await api.GetAsync($"{route}/content")).Json)
        );
        (await api.DeleteAsync(route)).Expect(204);
        AssertProblem(await api.GetAsync(route), 404, "No instance");
        AssertProblem(await api.GetAsync($"{route}/content"), 404, "No instance");
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_file_comes_as_a_form_or_a_body_gzipped_or_not(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(Gzip(Text)), "file", "small.txt.gz" },
            { new StringContent("7.5"), "capacity" },
        };

        var fromForm = (await api.PostAsync("/v1/instances/upload", form)).Expect(201);
        var fromBody = (
            await api.SendAsync("POST", "/v1/instances/upload?name=raw", Gzip(Text), ("Content-Encoding", "gzip"))
        ).Expect(201);

        Assert.Equal(("small", "7.5", "2"), (fromForm["name"], fromForm["capacity"], fromForm["itemCount"]));
        Assert.Equal(("raw", "10"), (fromBody["name"], fromBody["capacity"]));
        Assert.Equal(["0", "1"], (await api.GetAsync($"/v1/instances/{fromBody.Id}/content")).List("items.0.elements"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_option_settles_a_doubt_too(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var bytes = Encoding.Latin1.GetBytes(Csv);

        var refused = await api.PostAsync("/v1/instances/upload?capacity=5", bytes);
        var settled = (
            await api.PostAsync("/v1/instances/upload?capacity=5&decimalSeparator=comma&encoding=windows-1252", bytes)
        ).Expect(201);

        Assert.Equal(["encoding", "decimalSeparator"], refused.Expect(400).List("doubts", "code"));
        Assert.Equal(("windows-1252", "comma"), (settled["reading.encoding"], settled["reading.decimalSeparator"]));
        var content = await api.GetAsync($"/v1/instances/{settled.Id}/content");
        Assert.Equal(("café", "1.234"), (content["items.0.id"], content["items.0.profit"]));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Content_comes_back_exactly_in_every_format(StoreKind store)
    {
        var api = await ConnectAsync(store);
        const string Awkward =
            """{"capacity":1000000000000000.001,"elements":[{"id":"unused","weight":0},{"id":"東,京","weight":999999999999999.999}],"items":[{"id":"=1+1","profit":0.1234567890123456789012345678,"elements":["東,京"]}]}""";
        var route = $"/v1/instances/{(await api.PostAsync("/v1/instances", Awkward)).Expect(201).Id}/content";

        var (json, csv, lp) = (
            await api.GetAsync(route),
            await api.GetAsync($"{route}?format=CSV"),
            await api.GetAsync($"{route}?format=lp")
        );
        var again = (await api.PostAsync("/v1/instances/upload", csv.Text)).Expect(201);

        Assert.Equal(
            ("1000000000000000.001", "0.1234567890123456789012345678"),
            (json["capacity"], json["items.0.profit"])
        );
        Assert.Equal(json.Text, (await api.GetAsync($"/v1/instances/{again.Id}/content")).Text);
        Assert.Equal("text/csv", csv.ContentHeaders.ContentType!.MediaType);
        Assert.Contains("<= 1000000000000000.001", lp.Text);
        Assert.StartsWith("m=1 n=2 ", (await api.GetAsync($"{route}?format=text")).Text);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Evaluate_says_what_hangs_on_each_item(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var route = $"/v1/instances/{(await api.PostAsync("/v1/instances", Cache)).Id}/evaluate";

        var value = (await api.PostAsync(route, new { items = new[] { "billing", "login" } })).Expect(200);

        Assert.Equal(("9", "10", "true"), (value["profit"], value["weight"], value["feasible"]));
        Assert.Equal(["true", "true", "false"], value.List("items", "chosen"));
        Assert.Equal(["4", "0", "7"], value.List("items", "marginalWeight"));
        Assert.Equal("false", (await api.PostAsync(route, new { items = new[] { "audit", "login" } }))["feasible"]);
        AssertProblem(
            await api.PostAsync(route, """{"items":["login",7]}"""),
            400,
            "items[1]: Expected the id of one of the instance's items, found '7'"
        );
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Generated_instances_repeat_and_list_newest_first_in_pages(StoreKind store)
    {
        var api = await ConnectAsync(store);
        string[] ids =
        [
            await api.GenerateAsync(20, seed: 1),
            await api.GenerateAsync(20, seed: 2),
            await api.GenerateAsync(20, seed: 1),
        ];

        var first = await api.GetAsync("/v1/instances?limit=2");
        var second = await api.GetAsync($"/v1/instances?limit=1&cursor={first["nextCursor"]}");

        Assert.Equal(ids.Reverse(), [.. first.List("items", "id"), .. second.List("items", "id")]);
        var contents = await Task.WhenAll(ids.Select(id => api.GetAsync($"/v1/instances/{id}/content?format=text")));
        Assert.Equal(contents[0].Text, contents[2].Text);
        Assert.NotEqual(contents[0].Text, contents[1].Text);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_instance_with_runs_is_deleted_only_on_request_and_never_under_a_running_one(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var run = await api.StartLongRunAsync();
        var route = $"/v1/instances/{run["instanceId"]}";

        AssertProblem(await api.DeleteAsync($"{route}?cascade=true"), 409, "running");
        await api.CancelAsync(run.Id);
        AssertProblem(await api.DeleteAsync(route), 409, "cascade=true");
        (await api.DeleteAsync($"{route}?cascade=true")).Expect(204);
        (await api.GetAsync($"/v1/runs/{run.Id}")).Expect(404);
    }

    public static byte[] Gzip(string text, int times = 1)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            Enumerable.Repeat(Encoding.UTF8.GetBytes(text), times).ToList().ForEach(bytes => gzip.Write(bytes));
        return packed.ToArray();
    }
}
