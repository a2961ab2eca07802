using Sukp.Solver.Primitives;

namespace Sukp.Solver.Model;

/// <summary>Turns a user's ids into indices, and gathers the first few that the instance does not have.</summary>
internal sealed class IdLookup(Instance instance)
{
    /// <summary>More would bury the message.</summary>
    public const int MaxErrors = 10;

    public List<InputError> Errors { get; } = [];

    /// <summary>For the ids of an earlier answer, of which some may be gone.</summary>
    public static int[] Remaining(IdList known, IEnumerable<string?>? ids) =>
        [.. (ids ?? []).OfType<string>().Select(known.IndexOf).Where(index => index >= 0)];

    public int[] Items(IEnumerable<string?>? ids, string field) => Find(instance.ItemIds, "items", ids, field);

    public int[] Elements(IEnumerable<string?>? ids, string field) => Find(instance.ElementIds, "elements", ids, field);

    public void ThrowIfAnyIsUnknown() => InvalidInputException.ThrowIfAny(Errors);

    private int[] Find(IdList known, string what, IEnumerable<string?>? ids, string field)
    {
        if (ids is null)
            return [];

        List<int> found = [];
        foreach ((int at, string? id) in ids.Index())
        {
            if (id is not null && known.IndexOf(id) is >= 0 and int index)
                found.Add(index);
            else if (Errors.Count < MaxErrors)
                Errors.Add(
                    new($"{field}[{at}]", $"Expected the id of one of the instance's {what}, found {Excerpt.Of(id)}.")
                );
        }

        return found.Count > 1 ? [.. found.Distinct()] : [.. found];
    }
}
