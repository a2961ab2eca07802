using System.ComponentModel.DataAnnotations;

namespace Sukp.Api.Config;

internal enum Role
{
    All,
    Api,
    Worker,
}

/// <summary>The section "Sukp". docs/operations.md explains each setting.</summary>
internal sealed record Settings
{
    public string? DataDirectory { get; init; }

    public Role Role { get; init; }

    [Range(1, Limits.MaxThreads)]
    public int Workers { get; init; } = Environment.ProcessorCount;

    public string[] ApiKeys { get; init; } = [];

    /// <summary>By name, in lower case.</summary>
    public Dictionary<string, TeamSettings> Teams { get; init; } = [];

    public bool AllowAnonymous { get; init; }

    public bool WarmUp { get; init; } = true;

    [Range(2.0, 3600)]
    public double HeartbeatTimeoutSeconds { get; init; } = 15;

    [Range(2.0, 86_400)]
    public double InvisibilityTimeoutSeconds { get; init; } = 60;

    [Range(1e-6, 36_500)]
    public double? RetentionDays { get; init; }

    public WebhookSettings Webhooks { get; init; } = new();

    public Limits Limits { get; init; } = new();

    /// <summary>From ConnectionStrings:Postgres.</summary>
    internal string? Postgres { get; private init; }

    internal bool HasKeys => Keys.Any();

    internal IEnumerable<(string Key, string Team)> Keys =>
        ApiKeys
            .Select(key => (key, TeamScope.Default))
            .Concat(Teams.SelectMany(team => team.Value.Keys.Select(key => (key, team.Key))));

    public static Settings Read(IConfiguration configuration)
    {
        Settings settings = Bind(configuration.GetSection("Sukp")) with
        {
            Postgres = configuration.GetConnectionString("Postgres") is [_, ..] postgres ? postgres : null,
        };
        string[] faults =
        [
            .. OutOfRange(settings, "Sukp"),
            .. OutOfRange(settings.Limits, "Sukp:Limits"),
            .. OutOfRange(settings.Webhooks, "Sukp:Webhooks"),
            .. settings.Teams.SelectMany(team => team.Value.Faults(team.Key, settings.Role)),
            .. settings.SharedKeys(),
            .. settings.Conflicts(),
        ];
        return faults.Length == 0 ? settings : throw new StartUpException(string.Join(' ', faults));
    }

    /// <summary>What a run of the present team gets, if it asks for so many.</summary>
    public int ThreadsFor(int asked) =>
        Teams.Count > 0 && Teams.GetValueOrDefault(TeamScope.Team)?.MaxThreads is int limit
            ? Math.Min(asked, limit)
            : asked;

    private static Settings Bind(IConfigurationSection section)
    {
        string[] teams = [.. section.GetSection("Teams").GetChildren().Select(team => team.Key)];
        string[] lists = ["ApiKeys", "Webhooks:AllowedHosts", .. teams.Select(team => $"Teams:{team}:Keys")];

        // A list may also be one comma-separated value, which is all that an environment variable can hold.
        Dictionary<string, string?> values = new(
            section.AsEnumerable(makePathsRelative: true),
            StringComparer.OrdinalIgnoreCase
        );
        foreach (string list in lists)
        {
            values.Remove(list, out string? joined);
            foreach (
                (int index, string entry) in (joined ?? "")
                    .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Index()
            )
                values[$"{list}:joined{index}"] = entry;
        }

        // The binder would print the value, which is most likely a key.
        if (
            teams.Select(team => $"Teams:{team}").Prepend("Teams").FirstOrDefault(path => section[path] is [_, ..])
            is string flat
        )
            throw new StartUpException($"Sukp:{flat} takes no value. A team's keys go in Sukp:Teams:NAME:Keys.");

        try
        {
            Settings bound = new ConfigurationBuilder()
                .AddInMemoryCollection(values)
                .Build()
                .Get<Settings>(binder => binder.ErrorOnUnknownConfiguration = true)
                ?? new Settings();

            // The binder skips an empty team, and keeps the case of whichever source it met first.
            Dictionary<string, TeamSettings> found = new(bound.Teams, StringComparer.OrdinalIgnoreCase);
            return bound with
            {
                Teams = teams.ToDictionary(
                    team => team.ToLowerInvariant(),
                    team => found.GetValueOrDefault(team) ?? new TeamSettings()
                ),
            };
        }
        catch (InvalidOperationException fault)
        {
            throw new StartUpException($"The section 'Sukp' has an unknown or malformed setting. {CauseOf(fault)}");
        }
    }

    /// <summary>Inside a team, only the binder's inner failure names the setting.</summary>
    private static string CauseOf(InvalidOperationException fault) =>
        fault.InnerException is InvalidOperationException inner ? CauseOf(inner)
        : fault.Message.Contains(nameof(BinderOptions), StringComparison.Ordinal)
            ? $"There is none called{fault.Message.Split(':')[^1]}."
        : fault.Message;

    private static IEnumerable<string> OutOfRange(object section, string prefix)
    {
        List<ValidationResult> results = [];
        Validator.TryValidateObject(section, new ValidationContext(section), results, validateAllProperties: true);
        return results.Select(result => $"{prefix}:{result.MemberNames.First()}: {result.ErrorMessage}");
    }

    private IEnumerable<string> SharedKeys() =>
        from holders in Keys.Distinct().GroupBy(held => held.Key, held => held.Team)
        where holders.Count() > 1
        let lists = holders.Select(team => team == TeamScope.Default ? "Sukp:ApiKeys" : $"Sukp:Teams:{team}:Keys")
        select $"{string.Join(" and ", lists)} have a key in common. A key belongs to one team.";

    private IEnumerable<string> Conflicts()
    {
        if (!Enum.IsDefined(Role))
            yield return "Sukp:Role must be all, api or worker.";
        else if (Role != Role.All && Postgres is null)
            yield return "Sukp:Role splits processes, which needs ConnectionStrings:Postgres.";
        if (ApiKeys.Any(string.IsNullOrWhiteSpace))
            yield return "Sukp:ApiKeys has an empty key.";
        if (Webhooks.AllowedHosts.Length > 0 && Webhooks.SigningKeys() is [])
            yield return "Sukp:Webhooks:Secret is needed to sign webhooks: "
                + "'whsec_' and then 24 or more random bytes in base64, or several such with commas between.";
    }
}
