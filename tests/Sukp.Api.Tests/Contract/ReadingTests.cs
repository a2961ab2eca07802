using System.IO.Compression;

namespace Sukp.Api.Tests.Contract;

public class ReadingTests : ContractTest
{
    /// <summary>It has a column of free text, and one of further numbers.</summary>
    public const string Menu = """
        item,profit,element,weight,Notes,Rating
        soup,7,leek,2,Served hot in winter,1
        stew,9,beef,5,Takes a whole afternoon,20
        tea,1,mint,1,Comes with a biscuit,4

        """;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_corrected_reading_changes_the_instance_and_is_stored_with_it(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var reading = (await api.PostAsync("/v1/instances/preview", Menu)).Expect(200).At("reading")!;
        var columns = reading["tables"]![0]!["columns"]!;
        (columns[1]!["role"], columns[5]!["role"]) = ("IGNORE", "Profit");

        var created = (await api.PostAsync("/v1/instances/upload?capacity=5", Form(reading.ToJsonString()))).Expect(
            201
        );

        var stored = await api.GetAsync($"/v1/instances/{created.Id}");
        Assert.Empty(stored.List("warnings"));
        Assert.Equal(
            ["item", "ignore", "element", "weight", "", "profit"],
            stored.List("readAs.tables.0.columns", "role")
        );
        Assert.Equal(["", "ignore", "", "", "", "profit"], stored.List("reading.tables.0.columns", "role"));
        Assert.Equal("20", (await api.SubmitAsync(new { instanceId = created.Id }, wait: 60))["result.profit"]);
        Assert.Null((await api.GetAsync("/v1/instances?limit=1")).At("items.0.reading"));
        (await api.DeleteAsync($"/v1/instances/{created.Id}?cascade=true")).Expect(204);
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task What_was_unused_comes_with_every_answer(StoreKind store)
    {
        var api = await ConnectAsync(store);
        var created = (await api.PostAsync("/v1/instances/upload?capacity=5", Menu)).Expect(201);

        var run = await api.SubmitAsync(new { instanceId = created.Id }, wait: 60);
        var solution = await api.GetAsync($"/v1/runs/{run.Id}/solution");
        var curve = await api.PostAsync("/v1/curves?wait=60", new { instanceId = created.Id, points = 2 });
        var workbook = await api.Http.GetByteArrayAsync($"/v1/runs/{run.Id}/solution?format=xlsx");

        Assert.All([created, run, solution, curve], reply =>
        {
            Assert.Empty(reply.List("warnings"));
            Assert.Contains("Notes", Assert.Single(reply.List("unused")));
        });
        using var sheet = new StreamReader(
            new ZipArchive(new MemoryStream(workbook)).GetEntry("xl/worksheets/sheet1.xml")!.Open()
        );
        var summary = await sheet.ReadToEndAsync();
        Assert.Contains("Notes", summary);
    }

    [Fact]
    public async Task A_refusal_carries_the_proposal_which_can_be_mended_and_sent_in_the_query()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        const string Own = "Aaa;Bbb\nsoup;leek\nsoup;salt\n";

        var reading = (await api.PostAsync("/v1/instances/upload?capacity=1", Own)).Expect(400).At("reading")!;
        var table = reading["tables"]![0]!;
        (table["used"], table["columns"]![0]!["role"], table["columns"]![1]!["role"]) = (true, "item", "element");
        var mended = await api.PostAsync(
            $"/v1/instances/preview?reading={Uri.EscapeDataString(reading.ToJsonString())}",
            Own
        );

        Assert.Equal(["leek", "salt"], mended.Expect(200).List("items.0.elements"));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Nothing_is_stored_until_each_doubt_has_a_choice_and_the_choices_fit_next_weeks_file(
        StoreKind store
    )
    {
        var api = await ConnectAsync(store);
        const string Export = "Key,Summary,Status,Estimate\nA-1,Search,Done,3\nA-2,Export,To Do,\nA-3,Alerts,To Do,2\n";
        var name = $"{Guid.NewGuid()}";
        var upload = $"/v1/instances/upload?capacity=5&name={name}";

        var refusal = (await api.PostAsync(upload, Export)).Expect(400);
        var preview = (await api.PostAsync("/v1/instances/preview", Export)).Expect(200);

        Assert.Equal("doubts", refusal["code"]);
        Assert.Equal(["profit", "status", "noEstimate"], refusal.List("doubts", "code"));
        Assert.Equal(refusal.At("doubts")!.ToJsonString(), preview.At("doubts")!.ToJsonString());
        Assert.DoesNotContain(name, (await api.GetAsync("/v1/instances?limit=1000")).Text);

        using var form = new MultipartFormDataContent
        {
            { new StringContent(Export), "file", "export.csv" },
            { new StringContent("status:Done=past"), "choose" },
            { new StringContent("noEstimate:Estimate=free"), "choose" },
        };
        var created = (await api.PostAsync($"{upload}&choose=profit%3D(count)", form)).Expect(201);
        var said = Uri.EscapeDataString(created.At("reading")!.ToJsonString());
        var next = await api.PostAsync($"/v1/instances/upload?reading={said}", Export + "A-4,Themes,Parked,1\n");

        Assert.Equal(("2", 3), (created["itemCount"], created.List("reading.choices").Length));
        Assert.Equal("status:Parked=open", next.Expect(400)["doubts.0.choices.0.id"]);
        Assert.Single(next.List("doubts", "code"));
    }

    [Fact]
    public async Task With_needs_any_one_element_serves_an_item()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        const string Covers = "item,element,weight\nlogin,slow test,5\nlogin,quick test,1\n";

        var created = (await api.PostAsync("/v1/instances/upload?capacity=1&needs=ANY", Covers)).Expect(201);

        Assert.Equal(("true", "any"), (created["hasAlternatives"], created["reading.needs"]));
        AssertProblem(
            await api.PostAsync("/v1/instances/preview?needs=some", Covers),
            400,
            "needs: Expected one of all, any"
        );
    }

    private static MultipartFormDataContent Form(string reading) =>
        new() { { new StringContent(Menu), "file", "menu.csv" }, { new StringContent(reading), "reading" } };
}
