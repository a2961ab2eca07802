using System.Buffers.Text;
using System.ComponentModel.DataAnnotations;

namespace Sukp.Api.Config;

/// <summary>The section "Sukp:Webhooks".</summary>
internal sealed record WebhookSettings
{
    private const int MaxUrlLength = 2000;
    private const string SecretPrefix = "whsec_";
    private const int MinKeyBytes = 24;

    /// <summary>Each a host, for any port, or host:port.</summary>
    public string[] AllowedHosts { get; init; } = [];

    /// <summary>Several, with commas between, while one replaces another.</summary>
    public string? Secret { get; init; }

    /// <summary>The wait before the first retry. Each later one is three times as long.</summary>
    [Range(0.01, 3600)]
    public double FirstRetrySeconds { get; init; } = 5;

    /// <summary>None, unless each secret is base64 of enough bytes. The prefix is optional.</summary>
    public byte[][] SigningKeys()
    {
        string[] encoded = (Secret ?? "")
            .Replace(SecretPrefix, ",", StringComparison.Ordinal)
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return encoded.All(secret => Base64.IsValid(secret, out int length) && length >= MinKeyBytes)
            ? Array.ConvertAll(encoded, Convert.FromBase64String)
            : [];
    }

    /// <summary>Decided from the text alone, without resolving or connecting.</summary>
    public string? ReasonToRefuse(string url)
    {
        if (
            url.Length > MaxUrlLength
            || url.Any(char.IsControl)
            || !Uri.TryCreate(url, UriKind.Absolute, out Uri? uri)
            || uri.Scheme is not ("http" or "https")
            || uri.UserInfo != ""
        )
            return $"Expected an http or https URL without a user name, of up to {MaxUrlLength} characters, "
                + $"found {Excerpt.Of(url)}.";
        return AllowedHosts.Intersect([uri.Host, $"{uri.Host}:{uri.Port}"], StringComparer.OrdinalIgnoreCase).Any()
            ? null
            : $"The host {Excerpt.Of(uri.Authority)} is not among Sukp:Webhooks:AllowedHosts. "
                + "Ask the service's operator to add it.";
    }
}
