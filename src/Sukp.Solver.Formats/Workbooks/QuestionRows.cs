using Sukp.Solver.Model;
using Sukp.Solver.Primitives;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A question as rows of a workbook: each part, its value, and whether the instance or the run set it.</summary>
internal sealed class QuestionRows(PosedQuestion question)
{
    // A summary is for reading. Longer lists are whole on a sheet of their own.
    private const int MaxListed = 50;
    private const int MaxInSentence = 3;
    private const string SeeTheRest = "more: see the sheet Conditions";

    private readonly Instance _instance = question.Instance;

    /// <summary>Whether the summary leaves out some budgets, pins or rules.</summary>
    public bool IsCutShort =>
        _instance.Budgets.Count > MaxListed
        || question.Rules.Count > MaxListed
        || Array.Exists(Pins, pin => pin.Indices.Length > MaxListed);

    private bool ServesAll => question.Features.HasFlag(Features.ServeAll);

    private decimal? MaxNewWeight =>
        question.Budgets.Count > _instance.Budgets.Count ? question.BudgetCapacities[^1] : null;

    /// <summary>Under serveAll, the row for that stands for the required items.</summary>
    private PinList[] Pins =>
        field ??= [
            new("Required items", PinKind.All[0], ServesAll ? [] : question.RequiredItems),
            new("Excluded items", PinKind.All[1], question.ExcludedItems),
            new("Required elements", PinKind.All[2], question.RequiredElements),
            new("Owned elements", PinKind.All[3], question.ElementPins.OwnedAsGiven),
            new("Excluded elements", PinKind.All[4], question.ElementPins.ExcludedAsGiven),
        ];

    /// <summary>The conditions as part of a sentence, so that no claim of a proof goes without them.</summary>
    public string Scope()
    {
        string[] conditions =
        [
            .. ServesAll ? ["every item served that is not excluded"] : Array.Empty<string>(),
            .. MaxNewWeight is decimal most
                ? [$"a new weight of at most {Numbers.Format(most)}"]
                : Array.Empty<string>(),
            .. InBrief("budgets", _instance.Budgets.Count, budget =>
                $"{Excerpt.Of(_instance.Budgets[budget].Id)} of {Numbers.Format(question.BudgetCapacities[budget])}"
            ),
            .. Pins.SelectMany(pin =>
                InBrief(pin.Title.ToLowerInvariant(), pin.Indices.Length, at => Excerpt.Of(IdOf(pin, pin.Indices[at])))
            ),
            .. InBrief("rules", question.Rules.Count, rule =>
                question.Rules.Limits[rule].Name is string name
                    ? Excerpt.Of(name)
                    : question.Rules.Describe(rule, _instance)
            ),
        ];
        string capacity = $"within a capacity of {Numbers.Format(question.Capacity)}";
        return conditions is [] ? capacity : $"{capacity} and these conditions ({string.Join("; ", conditions)})";
    }

    public IEnumerable<object?[]> ForSummary()
    {
        yield return ["Objective", Goal()];
        if (question.MinProfit is decimal target)
            yield return ["Profit to reach", target, Origin(byRun: true)];
        yield return ["Capacity", question.Capacity, Origin(question.Capacity != _instance.Capacity)];
        if (MaxNewWeight is decimal most)
            yield return ["Most new weight", most, Origin(byRun: true)];
        foreach (object?[] row in FirstOf("budgets", Budgets(), _instance.Budgets.Count))
            yield return row;
        if (ServesAll)
            yield return ["Serve all", "yes", Origin(byRun: true)];
        foreach (PinList pin in Pins.Where(pin => pin.Indices.Length > 0 || IsChanged(pin)))
            yield return [pin.Title, Listed(pin), Origin(IsChanged(pin))];
        foreach (object?[] row in FirstOf("rules", Rules(), question.Rules.Count))
            yield return row;
    }

    /// <summary>A row for each budget, pinned id and rule.</summary>
    public IEnumerable<object?[]> InFull()
    {
        IEnumerable<object?[]> pinned =
            from pin in Pins
            let origin = Origin(IsChanged(pin))
            from index in pin.Indices
            select (object?[])[pin.Title, LabelOf(pin, index), origin];
        return Budgets().Concat(pinned).Concat(Rules());
    }

    private static string Origin(bool byRun) => byRun ? "Set by this run" : "From the instance";

    private static IEnumerable<string> InBrief(string what, int count, Func<int, string> describe)
    {
        string first = string.Join(", ", Enumerable.Range(0, Math.Min(count, MaxInSentence)).Select(describe));
        return count == 0 ? []
            : count > MaxInSentence ? [$"{what}: {first} and {count - MaxInSentence:N0} more"]
            : [$"{what}: {first}"];
    }

    private static IEnumerable<object?[]> FirstOf(string what, IEnumerable<object?[]> rows, int count) =>
        count > MaxListed
            ? rows.Take(MaxListed).Append([$"Further {what}", $"{count - MaxListed:N0} {SeeTheRest}"])
            : rows;

    private string Goal() =>
        question.Objective == Objective.MostProfit ? "most profit"
        : question.MinProfit is null && !ServesAll ? "least weight, of the choices with the most profit"
        : "least weight";

    private IEnumerable<object?[]> Budgets() =>
        _instance.Budgets.Zip(question.BudgetCapacities, (budget, capacity) =>
            (object?[])[$"Budget {Excerpt.Of(budget.Id)}", capacity, Origin(capacity != budget.Capacity)]
        );

    /// <summary>The run's come first, so that a long list of the instance's never hides them.</summary>
    private IEnumerable<object?[]> Rules()
    {
        int standing = _instance.RuleTable.Count;
        return Enumerable
            .Range(standing, question.Rules.Count - standing)
            .Concat(Enumerable.Range(0, standing))
            .Select(rule =>
                (object?[])
                    [
                        rule < standing ? "Rule" : "Added rule",
                        question.Rules.Describe(rule, _instance),
                        Origin(rule >= standing),
                    ]
            );
    }

    private bool IsChanged(PinList pin) =>
        !(ServesAll && pin.Kind == PinKind.All[0])
        && !pin.Indices.Select(index => IdOf(pin, index)).ToHashSet().SetEquals(pin.Kind.IdsIn(_instance.Pins));

    private string Listed(PinList pin) =>
        string.Join("; ", pin.Indices.Take(MaxListed).Select(index => LabelOf(pin, index)).DefaultIfEmpty("none"))
        + (pin.Indices.Length > MaxListed ? $"; and {pin.Indices.Length - MaxListed:N0} {SeeTheRest}" : "");

    private string IdOf(PinList pin, int index) =>
        (pin.Kind.IsOfItems ? _instance.ItemIds : _instance.ElementIds)[index];

    private string LabelOf(PinList pin, int index) =>
        Naming.Label(
            IdOf(pin, index),
            pin.Kind.IsOfItems ? _instance.NameOfItem(index) : _instance.NameOfElement(index)
        );

    private sealed record PinList(string Title, PinKind Kind, int[] Indices);
}
