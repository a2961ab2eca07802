using System.Text.RegularExpressions;

namespace Sukp.Api.Config;

/// <summary>The section "Sukp:Teams:NAME".</summary>
internal sealed partial record TeamSettings
{
    public string[] Keys { get; init; } = [];

    /// <summary>The solver threads that it may use at once, over all workers. Null for no limit.</summary>
    public int? MaxThreads { get; init; }

    public IEnumerable<string> Faults(string name, Role role)
    {
        if (!ValidName().IsMatch(name))
            yield return $"Sukp:Teams:{name}: A team's name is 1 to 64 of the letters a to z, digits, '-', '_' and '.'.";
        if (Keys is [] && role != Role.Worker)
            yield return $"Sukp:Teams:{name}:Keys is empty. Give the team a key, or remove it.";
        if (Keys.Any(string.IsNullOrWhiteSpace))
            yield return $"Sukp:Teams:{name}:Keys has an empty key.";
        if (MaxThreads < 1)
            yield return $"Sukp:Teams:{name}:MaxThreads must be at least 1. Leave it out for no limit.";
    }

    [GeneratedRegex(@"\A[a-z0-9._-]{1,64}\z")]
    private static partial Regex ValidName();
}
