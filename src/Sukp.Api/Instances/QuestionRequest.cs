using System.Collections.Immutable;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>A request that asks a question of an instance.</summary>
[Omits(nameof(EarlierElements))]
internal abstract record QuestionRequest : Question
{
    // The hashes of idempotent requests are stored, so this order is a stored format. Other fields come first.
    private const string HashedLast =
        "requiredItems excludedItems capacity tags webhookUrl ownedElements excludedElements requiredElements "
        + "serveAll budgets rules objective minProfit fromRunId maxNewWeight keepQuestion";

    // These two may be left unsaid, which a kept question must tell from their defaults.

    /// <summary>What to look for. By default, mostProfit.</summary>
    public new Objective? Objective { get; init; }

    /// <summary>Requires every item that is not excluded. With leastWeight, that is a set cover.</summary>
    public new bool? ServeAll { get; init; }

    public static void OrderAsHashed(JsonTypeInfo contract)
    {
        foreach (
            JsonPropertyInfo field in contract.Type.IsAssignableTo(typeof(QuestionRequest)) ? contract.Properties : []
        )
            field.Order = Array.IndexOf(HashedLast.Split(' '), field.Name);
    }

    public bool Says(PropertyInfo field) =>
        (
            typeof(QuestionRequest).GetProperty(
                field.Name,
                BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly
            ) ?? field
        ).GetValue(this)
            is not null;

    /// <summary>In the form that is stored. Only its size is checked here.</summary>
    public Question ToQuestion()
    {
        ThrowIfTooLarge();
        return PinKind.WithEach(Alone(), kind => kind.Get(this)?.Distinct()) with
        {
            Objective = Objective ?? default,
            ServeAll = ServeAll ?? false,
            Budgets = InOrder(Budgets),
            Minimums = InOrder(Minimums),
            Capacity = FixedPoint.Trim(Capacity),
            MinProfit = FixedPoint.Trim(MinProfit),
            MaxNewWeight = FixedPoint.Trim(MaxNewWeight),
        };
    }

    /// <summary>So that requests which mean the same are written alike.</summary>
    public QuestionRequest Normalised() => this with { Budgets = InOrder(Budgets), Minimums = InOrder(Minimums) };

    private static ImmutableSortedDictionary<string, decimal>? InOrder(IReadOnlyDictionary<string, decimal>? amounts) =>
        amounts?.ToImmutableSortedDictionary(
            amount => amount.Key,
            amount => FixedPoint.Trim(amount.Value),
            StringComparer.Ordinal
        );

    private void ThrowIfTooLarge()
    {
        if (Rules?.Count > Limits.MaxRulesInRun || Rules?.Sum(rule => rule.MemberCount) > Limits.MaxRuleMembersInRun)
            throw new LimitExceededException(
                "rules",
                $"Over the limit of {Limits.MaxRulesInRun:N0} rules or {Limits.MaxRuleMembersInRun:N0} members "
                    + "in a request. An instance can hold more."
            );
        foreach ((int index, Period period) in (Periods ?? []).Index())
        {
            if (Draft.TextFault(period.Id, new InstanceLimits()) is string fault)
                throw new InvalidInputException($"periods[{index}].id", fault);
        }
        foreach ((int index, Rule rule) in (Rules ?? []).Index())
        {
            if (rule.Name is [_, ..] && Draft.TextFault(rule.Name, new InstanceLimits()) is string fault)
                throw new InvalidInputException($"rules[{index}].name", fault);
        }
    }
}

/// <summary>A request that has a question's conditions, but no goal and no earlier answer.</summary>
[Omits(nameof(Objective), nameof(MinProfit), nameof(MaxNewWeight))]
internal abstract record ConditionsRequest : QuestionRequest;
