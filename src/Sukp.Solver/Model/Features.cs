using System.ComponentModel;
using System.Reflection;
using System.Text.Json;

namespace Sukp.Solver.Model;

/// <summary>What an instance or a question has beyond the plain problem. None of it may ever be ignored.</summary>
[Flags]
public enum Features
{
    /// <summary>The most profit within one capacity, with some items required or excluded.</summary>
    None = 0,

    /// <summary>Elements that require elements.</summary>
    Prerequisites = 1 << 0,

    /// <summary>Items that need any one of some elements.</summary>
    [Description("alternatives (anyOf)")]
    Alternatives = 1 << 1,

    /// <summary>The objective of the least weight.</summary>
    [Description("the objective leastWeight")]
    LeastWeight = 1 << 2,

    /// <summary>Owned or excluded elements.</summary>
    ElementPins = 1 << 3,

    /// <summary>Elements that must be bought.</summary>
    RequiredElements = 1 << 4,

    /// <summary>Every item is required, unless it is excluded.</summary>
    ServeAll = 1 << 5,

    /// <summary>Budgets with a capacity or a minimum.</summary>
    Budgets = 1 << 6,

    /// <summary>Limits on what an answer has of some items or elements.</summary>
    Rules = 1 << 7,

    /// <summary>Items that require items.</summary>
    [Description("items that require items")]
    ItemRequirements = 1 << 8,

    /// <summary>Pins that are kept with the instance.</summary>
    [Description("pins")]
    DefaultPins = 1 << 9,

    /// <summary>A cap on the weight that an earlier answer lacked.</summary>
    MaxNewWeight = 1 << 10,

    /// <summary>Budgets with no limit.</summary>
    Measures = 1 << 11,

    /// <summary>Profit that depends on several items.</summary>
    Interactions = 1 << 12,

    /// <summary>Text on items or elements, with an answer's totals.</summary>
    Labels = 1 << 13,

    /// <summary>A plan over several periods.</summary>
    Periods = 1 << 14,
}

internal static class FeatureSets
{
    /// <summary>Presolve turns these into the plain problem, so every algorithm has them.</summary>
    public const Features Plain =
        Features.Prerequisites
        | Features.ElementPins
        | Features.RequiredElements
        | Features.ServeAll
        | Features.DefaultPins
        | Features.Measures
        | Features.Labels;

    public static IEnumerable<Features> Each(this Features features) =>
        Enum.GetValues<Features>().Where(one => (features & one) != 0);

    /// <summary>As a message names them.</summary>
    public static IEnumerable<string> InWords(this Features features) =>
        features
            .Each()
            .Select(one =>
                typeof(Features).GetField($"{one}")!.GetCustomAttribute<DescriptionAttribute>()?.Description
                ?? JsonNamingPolicy.CamelCase.ConvertName($"{one}")
            );
}
