using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Sukp.Api.Config;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>
/// The parts of a question that runs and curves both take. The order of the fields, here and in a run's request, is
/// part of the stored hashes of idempotent requests.
/// </summary>
internal abstract record ConditionFields
{
    /// <summary>Ids of items that the answer must contain. Each of the five pins replaces the instance's.</summary>
    [JsonPropertyOrder(1)]
    public string[]? RequiredItems { get; init; }

    /// <summary>Ids of items that the answer must not contain.</summary>
    [JsonPropertyOrder(1)]
    public string[]? ExcludedItems { get; init; }

    /// <summary>Ids of elements that are already there, with their prerequisites. They weigh nothing.</summary>
    [JsonPropertyOrder(3)]
    public string[]? OwnedElements { get; init; }

    /// <summary>Ids of elements that cannot be had, and so nor can what requires them.</summary>
    [JsonPropertyOrder(3)]
    public string[]? ExcludedElements { get; init; }

    /// <summary>Ids of elements that must be bought.</summary>
    [JsonPropertyOrder(3)]
    public string[]? RequiredElements { get; init; }

    /// <summary>Requires every item that is not excluded. With leastWeight, that is a set cover.</summary>
    [JsonPropertyOrder(3)]
    public bool? ServeAll { get; init; }

    /// <summary>Capacities in place of those of the instance's budgets, such as { "web": 10 }.</summary>
    [JsonPropertyOrder(3)]
    public IReadOnlyDictionary<string, decimal>? Budgets { get; init; }

    /// <summary>Rules in addition to the instance's.</summary>
    [JsonPropertyOrder(3)]
    public Rule[]? Rules { get; init; }

    /// <summary>Only its size is checked here.</summary>
    public virtual Question ToQuestion()
    {
        ThrowIfRulesAreTooLarge();
        return new()
        {
            RequiredItems = RequiredItems?.Distinct().ToArray(),
            ExcludedItems = ExcludedItems?.Distinct().ToArray(),
            OwnedElements = OwnedElements?.Distinct().ToArray(),
            ExcludedElements = ExcludedElements?.Distinct().ToArray(),
            RequiredElements = RequiredElements?.Distinct().ToArray(),
            ServeAll = ServeAll ?? false,
            Budgets = BudgetsInOrder(),
            Rules = Rules,
        };
    }

    /// <summary>So that equal budgets are written alike.</summary>
    public IReadOnlyDictionary<string, decimal>? BudgetsInOrder() =>
        Budgets?.ToImmutableSortedDictionary(
            budget => budget.Key,
            budget => Trimmed(budget.Value)!.Value,
            StringComparer.Ordinal
        );

    /// <summary>A negative amount stays as it is, for the check that refuses it.</summary>
    protected static decimal? Trimmed(decimal? amount) => amount >= 0 ? FixedPoint.Trim(amount.Value) : amount;

    private int CountRuleMembers() => Rules?.Sum(rule => (rule.Items?.Count ?? 0) + (rule.Elements?.Count ?? 0)) ?? 0;

    private void ThrowIfRulesAreTooLarge()
    {
        if (Rules?.Length > Limits.MaxRulesInRun || CountRuleMembers() > Limits.MaxRuleMembersInRun)
            throw new LimitExceededException(
                "rules",
                $"Over the limit of {Limits.MaxRulesInRun:N0} rules or {Limits.MaxRuleMembersInRun:N0} members "
                    + "in a request. An instance can hold more."
            );

        foreach ((int index, Rule rule) in (Rules ?? []).Index())
        {
            if (rule.Name is [_, ..] && Draft.TextFault(rule.Name, new InstanceLimits()) is string fault)
                throw new InvalidInputException($"rules[{index}].name", fault);
        }
    }
}
