using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Sukp.Api.Tests.Support;

public static class Studies
{
    /// <summary>A run that has ended, with the fields that are given as JSON.</summary>
    public static Task<Reply> SolveAsync(this Client api, string instanceId, string fields = "{}", Reply? from = null)
    {
        var request = JsonNode.Parse(fields)!;
        request["instanceId"] = instanceId;
        request["fromRunId"] = from?.Id;
        return api.SubmitAsync(request, wait: 60);
    }

    public static async Task<Reply> StudyAsync(
        this Client api,
        string kind,
        Reply run,
        string fields = "{}",
        int wait = 60
    )
    {
        var request = JsonNode.Parse(fields)!;
        request["runId"] = run.Id;
        return (await api.PostAsync($"/v1/{kind}?wait={wait}", request)).Expect(202);
    }

    /// <summary>An answer with a bound, on an instance where nothing is proven.</summary>
    public static async Task<Reply> SolveUnprovenAsync(this Client api) =>
        await api.SolveAsync(await api.GenerateAsync(), """{ "stop": { "maxIterations": 3 } }""");

    /// <summary>Some fields of each entry of a list, with a dash for what is null or empty.</summary>
    public static string[] Rows(this JsonNode? list, string fields) =>
        [.. list!.AsArray().Select(entry => entry.Row(fields))];

    public static string Row(this JsonNode? entry, string fields) =>
        string.Join(' ', fields.Split(' ').Select(field => Text(entry![field]) is [_, ..] text ? text : "-"));

    /// <summary>Each row of a workbook's sheet, with bars between its cells.</summary>
    public static string[] Sheet(byte[] workbook, string name)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        IEnumerable<XElement> Find(string part, string tag) =>
            XDocument
                .Load(zip.GetEntry($"xl/{part}.xml")!.Open())
                .Descendants()
                .Where(node => node.Name.LocalName == tag);
        var number =
            1 + Find("workbook", "sheet").ToList().FindIndex(sheet => (string?)sheet.Attribute("name") == name);
        return
        [
            .. Find($"worksheets/sheet{number}", "row")
                .Select(row => string.Join('|', row.Elements().Select(cell => cell.Value).Where(text => text != ""))),
        ];
    }

    private static string Text(JsonNode? value) =>
        value is JsonArray list ? string.Join('+', list.Select(id => $"{id}")) : $"{value}";
}
