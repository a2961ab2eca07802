using Microsoft.AspNetCore.Mvc;
using Sukp.Api.Http;
using Sukp.Solver.Formats;

namespace Sukp.Api.Instances;

/// <summary>A file's options as people type them, in a query, a form or a command.</summary>
internal sealed record ReadOptionFields(
    [FromQuery(Name = "name")] string? Name,
    [FromQuery(Name = "capacity")] string? Capacity,
    [FromQuery(Name = "encoding")] string? Encoding,
    [FromQuery(Name = "decimalSeparator"), OneOf(typeof(DecimalSeparator))] string? DecimalSeparator,
    [FromQuery(Name = "itemColumn")] string? ItemColumn,
    [FromQuery(Name = "profitColumn")] string? ProfitColumn,
    [FromQuery(Name = "elementColumn")] string? ElementColumn,
    [FromQuery(Name = "weightColumn")] string? WeightColumn,
    [FromQuery(Name = "layout"), OneOf(typeof(TableLayout))] string? Layout,
    [FromQuery(Name = "listSeparator")] string? ListSeparator,
    [FromQuery(Name = "sheet")] string? Sheet,
    [FromQuery(Name = "needs"), OneOf(typeof(Needs))] string? Needs,
    [FromQuery(Name = ReadingField.Name)] string? Reading,
    [FromQuery(Name = ReadOptionFields.ChooseName)] string[]? Choose
)
{
    public const string ChooseName = "choose";

    public static string[] Names { get; } =
    [.. HttpConventions.QueryFieldsOf(typeof(ReadOptionFields).GetConstructors()[0])];

    /// <summary>Takes each field's text by its name.</summary>
    public static ReadOptions Parse(Func<string, string?> given, IEnumerable<string?> chosen)
    {
        string? Field(string name) => given(name)?.Trim() is [_, ..] value ? value : null;
        string? separator = Field("decimalSeparator") switch
        {
            "." => "point",
            "," => "comma",
            var word => word,
        };
        return new ReadOptions
        {
            Choose = [.. chosen.OfType<string>().Where(id => id != "")],
            Name = Field("name"),
            CapacityText = Field("capacity"),
            Encoding = Field("encoding"),
            DecimalSeparator = Choices.Parse<DecimalSeparator>(separator, "decimalSeparator"),
            ItemColumn = Field("itemColumn"),
            ProfitColumn = Field("profitColumn"),
            ElementColumn = Field("elementColumn"),
            WeightColumn = Field("weightColumn"),
            Layout = Choices.Parse<TableLayout>(Field("layout"), "layout"),
            ListSeparator = given("listSeparator") switch
            {
                "" => null,
                "space" => " ",
                "newline" or "\\n" => "\n",
                var text => text,
            },
            Sheet = Field("sheet"),
            Needs = Choices.Parse<Needs>(Field("needs"), "needs"),
            Reading = ReadingField.Parse(given(ReadingField.Name)),
        };
    }
}
