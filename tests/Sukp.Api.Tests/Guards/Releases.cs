using System.Text.Json.Nodes;

namespace Sukp.Api.Tests.Guards;

/// <summary>What each release left in tests/releases.</summary>
internal static class Releases
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "releases");

    public static IEnumerable<string> Names => Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path));

    /// <summary>Every release's stores are guarded, and only this one's interface.</summary>
    public static string Last => Names.MaxBy(name => int.Parse(name, null))!;

    public static string PathOf(string release, string file) => Path.Combine(Folder, release, file);

    public static string Read(string release, string file) => File.ReadAllText(PathOf(release, file));

    /// <summary>The places where today's JSON lacks something of the released. It may have more fields.</summary>
    public static IEnumerable<string> Losses(JsonNode? released, JsonNode? today) =>
        (released, today) switch
        {
            (JsonObject before, JsonObject now) => before.SelectMany(field =>
                now.ContainsKey(field.Key)
                    ? Losses(field.Value, now[field.Key])
                    : [$"{before.GetPath()}.{field.Key} is gone"]
            ),
            (JsonArray before, JsonArray now) when before.Count == now.Count => before
                .Zip(now)
                .SelectMany(pair => Losses(pair.First, pair.Second)),
            _ => released?.ToJsonString() == today?.ToJsonString()
                ? []
                : [$"{(released ?? today)!.GetPath()} was {released?.ToJsonString()}, and is {today?.ToJsonString()}"],
        };
}
