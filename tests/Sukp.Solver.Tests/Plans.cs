using Sukp.Solver.Model;

namespace Sukp.Solver.Tests;

/// <summary>Instances with every part: budgets, rules, requirements, pins and names beside the others.</summary>
internal static class Plans
{
    public const string Launch = """
        { "capacity": 20,
          "budgets": [ { "id": "web", "capacity": 8 }, { "id": "mobile", "capacity": 9 } ],
          "elements": [ { "id": "login", "name": "Sign-in", "weight": 5, "uses": { "web": 3, "mobile": 2 } },
                        { "id": "cards", "weight": 4, "uses": { "web": 4 } },
                        { "id": "wallet", "weight": 6, "uses": { "mobile": 6 } } ],
          "items": [ { "id": "refund", "profit": 2, "elements": ["cards"], "requires": ["shop"] },
                     { "id": "shop", "name": "=Shop", "profit": 9, "elements": ["login", "cards"] },
                     { "id": "app", "profit": 7, "elements": ["login", "wallet"] } ],
          "rules": [ { "name": "One launch", "items": ["shop", "app"], "atMost": 1 } ],
          "pins": { "ownedElements": ["login"] } }
        """;

    /// <summary>It has up to <paramref name="size"/> items and as many elements, and may have no answer.</summary>
    public static Instance Seeded(Random random, int size, Func<int, string>? id = null, bool huge = false)
    {
        id ??= index => $"{index}";
        var elements = Enumerable.Range(0, random.Next(1, size + 1)).Select(id).ToArray();
        var items = Enumerable.Range(0, random.Next(1, size + 1)).Select(id).ToArray();
        var (linked, dependent, choosy) = (random.Next(4), random.Next(3), random.GetItems([0, 1, 3, 12], 1)[0]);
        string[] Some(string[] ids, int most) => [.. random.GetItems(ids, random.Next(most + 1)).Distinct()];
        string[] Rarely(string[] ids) => random.Next(4) == 0 ? Some(ids, 2) : [];
        string[] Earlier(string[] ids, int index, int most) =>
            Some(random.Next(20) == 0 ? ids : ids[..(index + 1)], most);
        decimal Amount() => huge ? (random.Next(4) * 1e19m) + (random.Next(2) / 100m) : random.Next(40) / 4m;

        var builder = new InstanceBuilder();
        Array.ForEach(elements, element => builder.AddElement(element, Amount()));
        Array.ForEach(items, item => builder.AddItem(item, Amount(), Some(elements, 2)));
        foreach (var (index, element) in elements.Index())
            builder.AddPrerequisites(element, Earlier(elements, index, linked));
        foreach (var (index, item) in items.Index())
        {
            builder.AddRequirements(item, Earlier(items, index, dependent));
            for (var count = random.Next(choosy + 1); count > 0; count--)
                builder.AddAlternatives(item, random.GetItems(elements, random.Next(1, 4)));
        }

        for (var budget = random.Next(3); budget > 0; budget--)
            builder.AddBudget(id(budget), 2 * Amount(), Some(elements, size).Select(element => (element, Amount())));
        for (var count = random.Next(3); count > 0; count--)
        {
            int? least = random.Next(3) == 0 ? random.Next(2) : null;
            builder.AddRule(
                new()
                {
                    Name = random.Next(2) == 0 ? id(count) : null,
                    Items = Some(items, 4),
                    Elements = Rarely(elements),
                    AtLeast = least,
                    AtMost = least is null || random.Next(2) == 0 ? (least ?? 0) + random.Next(2) : null,
                }
            );
        }

        Array.ForEach(Rarely(items), item => builder.NameItem(item, id(random.Next(size))));
        Array.ForEach(Rarely(elements), element => builder.NameElement(element, id(random.Next(size))));
        builder.SetPins(
            new()
            {
                RequiredItems = Rarely(items),
                ExcludedItems = Rarely(items),
                RequiredElements = Rarely(elements),
                OwnedElements = Rarely(elements),
                ExcludedElements = Rarely(elements),
            }
        );
        return builder.Build(3 * Amount());
    }

    /// <summary>Everything but the instance's name, in a form that compares by value.</summary>
    public static string Content(Instance instance)
    {
        static string List<T>(IEnumerable<T>? entries) => $"[{string.Join("][", entries ?? [])}]";
        var elements = Enumerable.Range(0, instance.ElementCount);
        string[] lines =
        [
            Samples.Content(instance),
            .. elements.Select(element =>
                $"{instance.NameOfElement(element)} {List(instance.PrerequisitesOf(element).ToArray())}"
            ),
            .. Enumerable
                .Range(0, instance.ItemCount)
                .Select(item =>
                    $"{instance.NameOfItem(item)} {List(instance.RequirementsOf(item).ToArray())} "
                    + List(instance.AlternativesOf(item).Select(List))
                ),
            .. instance.Budgets.Select(budget =>
                $"{budget.Id} {budget.Capacity:G29} {List(elements.Select(element => $"{budget.UseBy(element):G29}"))}"
            ),
            .. instance.Rules.Select(rule =>
                $"{rule.Name} {rule.AtLeast}..{rule.AtMost} {List(rule.Items)} {List(rule.Elements)}"
            ),
            .. PinKind.All.Select(kind => List(kind.Get(instance.Pins))),
        ];
        return string.Join('\n', lines);
    }

    /// <summary>The seeds and all that they lead to, by the plainest means.</summary>
    public static HashSet<int> Closure(IEnumerable<int> seeds, Func<int, int[]> next)
    {
        HashSet<int> found = [];
        Stack<int> open = new(seeds);
        while (open.TryPop(out var node))
            Array.ForEach(found.Add(node) ? next(node) : [], open.Push);
        return found;
    }

    /// <summary>By enumeration under the instance's pins. Null where there is no answer.</summary>
    public static decimal? Optimum(Instance instance) =>
        Subsets(instance.ElementCount)
            .SelectMany(_ => Subsets(instance.ItemCount), (held, chosen) => (held, chosen))
            .Where(answer => Holds(instance, answer.chosen, answer.held))
            .Max(answer => (decimal?)answer.chosen.Sum(item => instance.Profits[item]));

    private static IEnumerable<int[]> Subsets(int count) =>
        Enumerable
            .Range(0, 1 << count)
            .Select(mask => Enumerable.Range(0, count).Where(bit => (mask >> bit & 1) != 0).ToArray());

    private static bool Holds(Instance instance, int[] chosen, int[] held)
    {
        int[] Items(IEnumerable<string>? ids) => [.. (ids ?? []).Select(instance.ItemIds.IndexOf)];
        int[] Elements(IEnumerable<string>? ids) => [.. (ids ?? []).Select(instance.ElementIds.IndexOf)];
        int[] Prerequisites(int element) => instance.PrerequisitesOf(element).ToArray();
        bool Keeps(Rule rule) =>
            Items(rule.Items).Count(chosen.Contains) + Elements(rule.Elements).Count(held.Contains) is var count
            && count >= (rule.AtLeast ?? 0)
            && count <= (rule.AtMost ?? count);
        bool IsServed(int item) =>
            instance.ElementsOf(item).ToArray().All(held.Contains)
            && instance.AlternativesOf(item).All(anyOf => anyOf.Any(held.Contains))
            && instance.RequirementsOf(item).ToArray().All(chosen.Contains);

        var pins = instance.Pins;
        var bought = held.Except(Closure(Elements(pins.OwnedElements), Prerequisites));
        return chosen.All(IsServed)
            && held.SelectMany(Prerequisites).All(held.Contains)
            && Items(pins.RequiredItems).All(chosen.Contains)
            && !Items(pins.ExcludedItems).Any(chosen.Contains)
            && Elements(pins.RequiredElements).Concat(Elements(pins.OwnedElements)).All(held.Contains)
            && !Elements(pins.ExcludedElements).Any(held.Contains)
            && instance.Rules.All(Keeps)
            && bought.Sum(element => instance.Weights[element]) <= instance.Capacity
            && instance.Budgets.All(budget => bought.Sum(budget.UseBy) <= budget.Capacity);
    }
}
