namespace Sukp.Solver.Formats.Json;

/// <summary>A place such as items[2].elements[0]. It becomes text only when there is a fault to report.</summary>
internal record struct JsonPath(
    string Root,
    string? List = null,
    int Index = 0,
    string? Field = null,
    int Entry = -1,
    int AnyOf = -1,
    string? Key = null
)
{
    public override readonly string ToString() =>
        Root
        + string.Join('.', new[] { List is null ? null : $"{List}[{Index}]", Field, Key }.OfType<string>())
        + (AnyOf < 0 ? "" : $"[{AnyOf}]")
        + (Entry < 0 ? "" : $"[{Entry}]");
}
