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

    public bool AllowAnonymous { get; init; }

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
            .. settings.Conflicts(),
        ];
        return faults.Length == 0 ? settings : throw new StartUpException(string.Join(' ', faults));
    }

    private static Settings Bind(IConfigurationSection section)
    {
        // A list may also be one comma-separated value, which is all that an environment variable can hold.
        Dictionary<string, string?> values = new(
            section.AsEnumerable(makePathsRelative: true),
            StringComparer.OrdinalIgnoreCase
        );
        foreach (string list in (string[])["ApiKeys", "Webhooks:AllowedHosts"])
        {
            values.Remove(list, out string? joined);
            foreach (
                (int index, string entry) in (joined ?? "")
                    .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Index()
            )
                values[$"{list}:joined{index}"] = entry;
        }

        try
        {
            return new ConfigurationBuilder()
                .AddInMemoryCollection(values)
                .Build()
                .Get<Settings>(binder => binder.ErrorOnUnknownConfiguration = true)
                ?? new Settings();
        }
        catch (InvalidOperationException fault)
        {
            throw new StartUpException($"The section 'Sukp' has an unknown or malformed setting. {fault.Message}");
        }
    }

    private static IEnumerable<string> OutOfRange(object section, string prefix)
    {
        List<ValidationResult> results = [];
        Validator.TryValidateObject(section, new ValidationContext(section), results, validateAllProperties: true);
        return results.Select(result => $"{prefix}:{result.MemberNames.First()}: {result.ErrorMessage}");
    }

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
