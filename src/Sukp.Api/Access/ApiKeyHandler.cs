using System.Buffers.Text;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using Sukp.Api.Config;
using Sukp.Api.Http;

namespace Sukp.Api.Access;

/// <summary>
/// Admits a caller with one of the keys, or every caller where there are none. A caller is named by its key's position,
/// never by the key.
/// </summary>
internal sealed class ApiKeyHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory loggers,
    UrlEncoder encoder,
    Settings settings
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, loggers, encoder)
{
    public const string Name = "ApiKey";
    public const string Header = "X-Api-Key";
    public const string TeamClaim = "team";

    /// <summary>
    /// A browser can only send a key as a Basic password. It then sends it unasked, so no other route takes one.
    /// </summary>
    private bool TakesBasic => Request.Path.StartsWithSegments(AccessSetup.DashboardPath);

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        ClaimsPrincipal? caller = settings.HasKeys
            ? CallerWith(Request.Headers[Header]) ?? CallerWith(KeyInAuthorization())
            : Caller($"{Context.Connection.RemoteIpAddress}", TeamScope.Default);
        return Task.FromResult(
            caller is null
                ? AuthenticateResult.NoResult()
                : AuthenticateResult.Success(new AuthenticationTicket(caller, Name))
        );
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        Problems.WriteAsync(
            Context,
            ProblemCode.Forbidden,
            "The dashboard shows every team's jobs, so it takes a key of Sukp:ApiKeys."
        );

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = TakesBasic
            ? "Basic realm=\"Any user name, and an API key as the password\""
            : "Bearer";
        return Problems.WriteAsync(
            Context,
            ProblemCode.Unauthorized,
            $"Send a valid API key as 'Authorization: Bearer KEY' or '{Header}: KEY'."
        );
    }

    private static ClaimsPrincipal Caller(string name, string team) =>
        new(new ClaimsIdentity([new Claim(ClaimTypes.Name, name), new Claim(TeamClaim, team)], Name));

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private string? KeyInAuthorization() =>
        Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [string scheme, string key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
            ["Basic", string pair] when TakesBasic && Base64.IsValid(pair) => Encoding
                .UTF8.GetString(Convert.FromBase64String(pair))
                .Split(':', 2)[^1],
            _ => null,
        };

    /// <summary>
    /// Compares hashes with every key, so that the time taken shows neither a key's length nor a matching prefix.
    /// </summary>
    private ClaimsPrincipal? CallerWith(string? key)
    {
        if (key is null)
            return null;

        byte[] presented = Hash(key);
        (int Index, string? Team) match = default;
        foreach ((int index, (string known, string team)) in settings.Keys.Index())
            match = CryptographicOperations.FixedTimeEquals(presented, Hash(known)) ? (index, team) : match;
        return match.Team is null ? null : Caller($"key {match.Index}", match.Team);
    }
}
