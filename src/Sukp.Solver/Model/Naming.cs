namespace Sukp.Solver.Model;

/// <summary>Names by id. An id that the instance lacks has none.</summary>
internal static class Naming
{
    public static string? ItemName(this Instance instance, string id) =>
        instance.ItemNames is not null && instance.ItemIds.IndexOf(id) is >= 0 and int item
            ? instance.NameOfItem(item)
            : null;

    public static string? ElementName(this Instance instance, string id) =>
        instance.ElementNames is not null && instance.ElementIds.IndexOf(id) is >= 0 and int element
            ? instance.NameOfElement(element)
            : null;

    public static Dictionary<string, string> NamesOfItems(this Instance instance, IEnumerable<string> ids) =>
        Names(ids, instance.ItemName);

    public static Dictionary<string, string> NamesOfElements(this Instance instance, IEnumerable<string> ids) =>
        Names(ids, instance.ElementName);

    /// <summary>The id, with its name beside it if it has one.</summary>
    public static string Label(string id, string? name) => name is null ? id : $"{id} ({name})";

    public static string LabelOf(this Instance instance, Member member) =>
        Label(instance.IdOf(member), instance.NameOf(member));

    private static Dictionary<string, string> Names(IEnumerable<string> ids, Func<string, string?> nameOf) =>
        ids.Where(id => nameOf(id) is not null).Distinct().ToDictionary(id => id, id => nameOf(id)!);
}
