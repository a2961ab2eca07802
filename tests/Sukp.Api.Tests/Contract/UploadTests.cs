namespace Sukp.Api.Tests.Contract;

public class UploadTests : ContractTest
{
    private const string Dishes = "Recipe,Value,Notes\nsoup,7,hot\nstew,9,\ntea,1,\n";
    private const string Pantry = "Ingredient,Cost\nleek,2\n=salt,1\nbeef,5\n";
    private const string Uses = "Recipe,Ingredients\nsoup,leek; =salt\nstew,leek; beef\n";

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Several_files_make_one_instance(StoreKind store)
    {
        var api = await ConnectAsync(store);

        var created = (
            await api.PostAsync("/v1/instances/upload?capacity=3&choose=noNeeds%3Dfree", Form(Uses, Dishes, Pantry))
        ).Expect(201);

        Assert.Equal(created.Text, (await api.GetAsync($"/v1/instances/{created.Id}")).Text);
        var run = await api.SubmitAsync(new { instanceId = created.Id }, wait: 60);
        var elements = await api.GetAsync($"/v1/runs/{run.Id}/solution?format=csv&table=elements");
        Assert.EndsWith("element,weight,userCount,usedBy\nleek,2,1,soup\n'=salt,1,1,soup\n", elements.Text);
        Assert.StartsWith("PK", (await api.GetAsync($"/v1/runs/{run.Id}/solution?format=xlsx")).Expect(200).Text);
    }

    [Fact]
    public async Task An_instance_comes_back_whole_from_its_workbook()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var content = $"/v1/instances/{(await api.PostAsync("/v1/instances", Cache)).Id}/content";

        var again = await api.PostAsync(
            "/v1/instances/upload?name=cache",
            await api.Http.GetByteArrayAsync($"{content}?format=xlsx")
        );

        Assert.Empty(again.Expect(201).List("warnings"));
        Assert.Equal(
            (await api.GetAsync(content)).Text,
            (await api.GetAsync($"/v1/instances/{again.Id}/content")).Text
        );
    }

    [Theory, InlineData("upload?preview=true"), InlineData("preview")]
    public async Task A_preview_needs_no_capacity_and_stores_nothing(string route)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        var newest = (await api.GetAsync("/v1/instances?limit=1")).Text;

        var preview = (await api.PostAsync($"/v1/instances/{route}", Form(Uses, Dishes, Pantry))).Expect(200);

        Assert.Equal(
            ("lists", "3", "8", null),
            (preview["layout"], preview["itemCount"], preview["totalWeight"], preview["capacity"])
        );
        Assert.Equal(["item", "profit", ""], preview.List("tables.1.columns", "role"));
        Assert.Equal(["leek", "=salt"], preview.List("items.0.elements"));
        Assert.Equal(newest, (await api.GetAsync("/v1/instances?limit=1")).Text);
    }

    [Fact]
    public async Task An_option_that_names_no_header_gets_the_headers_back()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);
        const string Own = "Gericht;Zutat\nsoup;leek\n";

        var refusal = await api.PostAsync("/v1/instances/preview?itemColumn=Dish", Own);

        AssertProblem(refusal, 400, "itemColumn");
        Assert.Equal(["Gericht", "Zutat"], refusal.List("headers"));
        Assert.Empty(
            (await api.PostAsync("/v1/instances/preview?itemColumn=Gericht&elementColumn=Zutat", Own)).List("doubts")
        );
    }

    private static MultipartFormDataContent Form(params string[] files)
    {
        var form = new MultipartFormDataContent();
        foreach (var (index, text) in files.Index())
            form.Add(new StringContent(text), "file", $"{index}.csv");
        return form;
    }
}
