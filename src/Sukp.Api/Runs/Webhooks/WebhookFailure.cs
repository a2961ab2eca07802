using System.Net;

namespace Sukp.Api.Runs.Webhooks;

/// <summary>Why a message did not arrive, and what its receiver said about another try.</summary>
internal sealed record WebhookFailure(string Cause, bool IsGone = false, TimeSpan RetryAfter = default)
{
    private const int MaxAttempts = 10;
    private const double MaxJitter = 0.25;

    private static readonly TimeSpan MaxRetryAfter = TimeSpan.FromDays(1);

    public static WebhookFailure Of(HttpResponseMessage response) =>
        new(
            $"It answered {(int)response.StatusCode}.",
            response.StatusCode == HttpStatusCode.Gone,
            response.Headers.RetryAfter?.Delta ?? (response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow) ?? default
        );

    /// <summary>Null for no more tries. The jitter keeps messages that failed together from returning together.</summary>
    public TimeSpan? WaitAfter(int attempt, double firstRetrySeconds)
    {
        if (IsGone || attempt >= MaxAttempts)
            return null;

        double asked = Math.Min(RetryAfter.TotalSeconds, MaxRetryAfter.TotalSeconds);
        double seconds = Math.Max(firstRetrySeconds * Math.Pow(3, attempt - 1), asked);
        return TimeSpan.FromSeconds(seconds * (1 + (MaxJitter * Random.Shared.NextDouble())));
    }
}
