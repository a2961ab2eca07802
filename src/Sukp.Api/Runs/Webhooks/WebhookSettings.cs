using System.ComponentModel.DataAnnotations;
using Sukp.Solver;

namespace Sukp.Api.Runs.Webhooks;

/// <summary>The section "Sukp:Webhooks".</summary>
internal sealed record WebhookSettings
{
    private const int MaxUrlLength = 2000;

    /// <summary>Each a host, for any port, or host:port.</summary>
    public string[] AllowedHosts { get; init; } = [];

    public string? Secret { get; init; }

    /// <summary>The wait before the first retry. Each later one is three times as long.</summary>
    [Range(0.01, 3600)]
    public double FirstRetrySeconds { get; init; } = 5;

    /// <summary>Decided from the text alone, without resolving or connecting.</summary>
    public string? ReasonToRefuse(string url)
    {
        if (url.Length > MaxUrlLength || url.Any(char.IsControl) || !Uri.TryCreate(url, UriKind.Absolute, out Uri? uri) || uri.Scheme is not ("http" or "https") || uri.UserInfo != "")
            return $"Expected an http or https URL without a user name, of up to {MaxUrlLength} characters, found {Excerpt.Of(url)}.";
        return AllowedHosts.Intersect([uri.Host, $"{uri.Host}:{uri.Port}"], StringComparer.OrdinalIgnoreCase).Any()
            ? null
            : $"The host {Excerpt.Of(uri.Authority)} is not among Sukp:Webhooks:AllowedHosts. Ask the service's operator to add it.";
    }
}
