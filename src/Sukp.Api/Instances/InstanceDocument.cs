using System.Text.Json;
using System.Text.Json.Serialization;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

// These types describe the JSON form in the OpenAPI document. The instance reader does the reading, without making
// objects.

/// <summary>An instance. Numbers are exact, from -1e21 to 1e21. Weights and the capacity are 0 or more.</summary>
internal sealed record InstanceDocument
{
    /// <summary>A label for people.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// The most that the chosen items' elements may weigh together. With budgets or periods it may be left out.
    /// </summary>
    public decimal? Capacity { get; init; }

    /// <summary>What items need.</summary>
    public required IReadOnlyList<ElementDocument> Elements { get; init; }

    /// <summary>What to choose from.</summary>
    public required IReadOnlyList<ItemDocument> Items { get; init; }

    /// <summary>What else is limited, or only measured.</summary>
    public IReadOnlyList<BudgetDocument>? Budgets { get; init; }

    /// <summary>The rules that hold for every run.</summary>
    public IReadOnlyList<Rule>? Rules { get; init; }

    /// <summary>Profits that depend on several items.</summary>
    public IReadOnlyList<Interaction>? Interactions { get; init; }

    /// <summary>For a plan over time: up to 1,000 periods, in order.</summary>
    public IReadOnlyList<Period>? Periods { get; init; }

    /// <summary>Whether what a period leaves unused passes to the next, so that work may span periods. By default false.</summary>
    public bool? CarryOver { get; init; }

    /// <summary>Pins that hold for every run, unless it lifts them.</summary>
    public Pins? Pins { get; init; }

    /// <summary>Passes over an inline instance in a request.</summary>
    internal sealed class Skipped : JsonConverter<InstanceDocument>
    {
        public override InstanceDocument? Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        )
        {
            reader.Skip();
            return null;
        }

        public override void Write(Utf8JsonWriter writer, InstanceDocument value, JsonSerializerOptions options) =>
            writer.WriteNullValue();
    }
}

/// <summary>Something that items and elements use, such as one team's days. With no limit it is only a measure.</summary>
/// <param name="Id">Unique among the budgets.</param>
internal sealed record BudgetDocument(string Id)
{
    /// <summary>The most that an answer may use.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>The least that it must.</summary>
    public decimal? Minimum { get; init; }
}

/// <summary>What items and elements both may have.</summary>
internal abstract record EntryDocument
{
    /// <summary>Shown beside the id.</summary>
    public string? Name { get; init; }

    /// <summary>What it uses of each budget, by the budget's id. Of the others it uses nothing.</summary>
    public IReadOnlyDictionary<string, decimal>? Uses { get; init; }

    /// <summary>The id of the first period that it may have.</summary>
    public string? Earliest { get; init; }

    /// <summary>Text by heading, such as { "Region": "EMEA" }. An answer has totals for each value.</summary>
    public IReadOnlyDictionary<string, string>? Labels { get; init; }
}

/// <summary>Something whose weight counts once, however many chosen items need it.</summary>
/// <param name="Id">Unique among the elements.</param>
/// <param name="Weight">Its size or cost.</param>
internal sealed record ElementDocument(string Id, decimal Weight) : EntryDocument
{
    /// <summary>The ids of the elements without which it cannot be had. Cycles are allowed.</summary>
    public IReadOnlyList<string>? Requires { get; init; }
}

/// <summary>Something that may be chosen.</summary>
/// <param name="Id">Unique among the items.</param>
/// <param name="Profit">What choosing it is worth.</param>
/// <param name="Elements">The ids of the elements that it needs.</param>
internal sealed record ItemDocument(string Id, decimal Profit, IReadOnlyList<string>? Elements = null) : EntryDocument
{
    /// <summary>The id of the last period that it may have. On a required item, that is a deadline.</summary>
    public string? Latest { get; init; }

    /// <summary>The ids of other items, which are chosen with it and earn their profit. Cycles are allowed.</summary>
    public IReadOnlyList<string>? Requires { get; init; }

    /// <summary>Groups of elements' ids. It also needs at least one element of each.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? AnyOf { get; init; }
}
