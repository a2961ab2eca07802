using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>An element that a choice does not acquire.</summary>
/// <param name="Id">The element's id.</param>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="Standing">Whether it is owned, excluded or merely not needed.</param>
/// <param name="UserCount">How many items name it, as a need or as an alternative.</param>
/// <param name="UsedBy">The first ten of them.</param>
internal sealed record OtherElement(
    string Id,
    string? Name,
    decimal Weight,
    ElementStanding Standing,
    int UserCount,
    IReadOnlyList<string> UsedBy
)
{
    public static IEnumerable<OtherElement> AllOf(Solution solution)
    {
        Instance instance = solution.Instance;
        ElementPins pins = solution.Question.ElementPins;
        int[] counts = new int[instance.ElementCount];
        List<string>?[] users = new List<string>?[instance.ElementCount];
        for (int item = 0; item < instance.ItemCount; item++)
        {
            foreach (int element in NamedBy(item))
            {
                if (counts[element]++ < Evaluation.UsersListed)
                    (users[element] ??= []).Add(instance.ItemIds[item]);
            }
        }

        return Enumerable.Range(0, instance.ElementCount).Except(solution.Elements).Select(Describe);

        IEnumerable<int> NamedBy(int item) =>
            instance.ElementsOf(item).ToArray().Union(instance.AlternativesOf(item).SelectMany(members => members));

        OtherElement Describe(int element) =>
            new(
                instance.ElementIds[element],
                instance.NameOfElement(element),
                instance.Weights[element],
                pins.Owned[element] ? ElementStanding.Owned
                    : pins.Excluded[element] ? ElementStanding.Excluded
                    : ElementStanding.NotNeeded,
                counts[element],
                users[element] ?? []
            );
    }
}

/// <summary>Why an element is not acquired. Owning and excluding reach along prerequisites.</summary>
internal enum ElementStanding
{
    NotNeeded,
    Owned,
    Excluded,
}
