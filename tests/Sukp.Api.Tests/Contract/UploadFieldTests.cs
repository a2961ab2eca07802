namespace Sukp.Api.Tests.Contract;

public class UploadFieldTests : ContractTest
{
    private const string Menu = "item,profit,element,weight\nsoup,7,leek,2\nstew,9,beef,5\ntea,1,mint,1\n";

    [Theory]
    [InlineData("{", "reading, line 1")]
    [InlineData("[]", "reading: Expected a JSON object")]
    [InlineData("""{"tabels":[]}""", "reading.tabels: This field is unknown")]
    [InlineData("""{"tables":null}""", "reading.tables: Expected a list")]
    [InlineData("""{"tables":[null]}""", "reading, line 1, column 12")]
    [InlineData("""{"tables":[{"headerRows":[0]}]}""", "reading.tables[0].headerRows")]
    [InlineData("""{"rows":[{"role":"data"}]}""", "reading.rows[0]: These fields are missing")]
    [InlineData("""{"rows":[{"label":"\ud800"}]}""", "reading.rows[0].label")]
    [InlineData("""{"\ud800":1}""", "reading")]
    public async Task A_malformed_reading_is_refused_with_its_place(string reading, string names)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        AssertProblem(await api.PostAsync("/v1/instances/preview", Form(reading)), 400, names);
    }

    [Theory]
    [InlineData("""{"role":"item"}""", ": These fields are missing")]
    [InlineData("""{"header":null}""", ".header: Expected text")]
    [InlineData("""{"header":"a","role":"boss"}""", ".role: Expected one of ignore, item")]
    [InlineData("""{"header":"a","role":"item, profit"}""", ".role: Expected one of")]
    [InlineData("""{"header":"a","role":3}""", ".role: Expected one of")]
    [InlineData("""{"header":"a","number":0}""", ".number: Expected 1 or more")]
    [InlineData("""{"header":"a","statuses":{"done":null}}""", ".statuses.done: Expected one of")]
    [InlineData(
        """{"header":"a","statuses":{"done":"OWNED","new":"Profit"}}""",
        ".statuses: Expected required, excluded or owned for 'new'"
    )]
    public async Task A_malformed_column_is_refused_with_its_place(string column, string names)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        var reply = await api.PostAsync("/v1/instances/preview", Form($$"""{"tables":[{"columns":[{{column}}]}]}"""));

        AssertProblem(reply, 400, $"reading.tables[0].columns[0]{names}");
    }

    [Fact]
    public async Task A_reading_may_be_far_longer_than_another_field()
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        var preview = await api.PostAsync("/v1/instances/preview", Form($"{{{new string(' ', 1 << 20)}}}"));

        Assert.Equal("3", preview.Expect(200)["itemCount"]);
    }

    [Theory, InlineData("menu.ods"), InlineData("menu.HTML"), InlineData("menu.fods"), InlineData("menu.xml.gz")]
    public async Task An_upload_is_named_after_its_file_without_the_ending(string fileName)
    {
        var api = await ConnectAsync(StoreKind.Sqlite);

        Assert.Equal("menu", (await api.PostAsync("/v1/instances/preview", Form("", fileName)))["name"]);
    }

    private static MultipartFormDataContent Form(string reading, string fileName = "menu.csv") =>
        new() { { new StringContent(Menu), "file", fileName }, { new StringContent(reading), "reading" } };
}
