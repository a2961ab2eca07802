namespace Sukp.Api.Tests.Contract;

public class StoredDataRouteTests : ContractTest
{
    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_new_name_shows_in_the_summary_and_in_content_that_was_read_before(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var route = $"/v1/instances/{(await api.PostAsync("/v1/instances", Cache)).Id}";
        Assert.Equal("cache", (await api.GetAsync($"{route}/content"))["name"]);

        var renamed = (await api.SendAsync("PATCH", route, new { name = "Spring" })).Expect(200);

        Assert.Equal("Spring", renamed["name"]);
        Assert.Equal("Spring", (await api.GetAsync($"{route}/content"))["name"]);
        AssertProblem(await api.SendAsync("PATCH", route, new { name = "" }), 400, "Expected some text");
        AssertProblem(await api.SendAsync("PATCH", route, """{ "name": null }"""), 400, "name");
        AssertProblem(await api.SendAsync("PATCH", "/v1/instances/none", new { name = "x" }), 404, "instance");
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task An_instance_tells_its_conditions_and_where_every_element_stands(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var route = $"/v1/instances/{await Launches.StoreAsync(api)}";

        var conditions = await api.GetAsync($"{route}/conditions");
        var valued = await api.PostAsync(
            $"{route}/evaluate",
            """{ "items": [], "excludedElements": ["wallet"], "withOtherElements": true }"""
        );

        Assert.Equal(["web", "mobile"], conditions.List("budgets", "id"));
        Assert.Equal(["7", "8"], conditions.List("budgets", "use"));
        Assert.Equal(["One launch"], conditions.List("rules", "name"));
        Assert.Equal(["login"], conditions.List("pins.ownedElements"));
        Assert.Equal(("15", "Web shop"), (conditions["totalWeight"], conditions["itemNames.shop"]));
        Assert.Equal(["owned", "notNeeded", "excluded"], valued.List("otherElements", "standing"));
        Assert.Equal(["shop", "refund"], valued.List("otherElements.1.usedBy"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Runs_of_their_own_are_listed_and_counted_apart_from_those_of_groups(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var instanceId = await Launches.StoreAsync(api);
        var run = await api.SubmitAsync(new { instanceId, excludedItems = new[] { "app" } }, wait: 60);
        (await api.PostAsync("/v1/curves?wait=60", new { instanceId, points = 2 })).Expect(202);
        var experiment = new
        {
            name = "Trial",
            instanceIds = new[] { instanceId },
            configurations = new[] { new { algorithm = "auto" } },
            repetitions = 1,
        };
        (await api.PostAsync("/v1/experiments?wait=60", experiment)).Expect(202);

        var listed = await api.GetAsync($"/v1/runs?instanceId={instanceId}&standalone=true&withQuestions=true");
        var dependents = await api.GetAsync($"/v1/instances/{instanceId}/dependents");

        Assert.Equal([run.Id], listed.List("items", "id"));
        Assert.Equal(["app"], listed.List("items.0.excludedItems"));
        Assert.Null(listed["items.0.ownedElements"]);
        Assert.Equal("""{"runs":1,"studies":1,"experiments":["Trial"],"running":0}""", dependents.Text);
    }
}
