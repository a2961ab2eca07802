using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Sukp.Testing;

/// <summary>What a released build said about a store that it wrote, and what it left undone there.</summary>
public sealed record StoreRecord
{
    public const string IdempotencyKey = "order-1017";
    public const string ApiKey = "key-of-no-team";
    public const string Secret = "Sukp:Webhooks:Secret=whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";

    public static JsonSerializerOptions Json { get; } =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The body of each GET, by its path.</summary>
    public required Dictionary<string, string> Replies { get; init; }

    /// <summary>The request that was sent with <see cref="IdempotencyKey"/>.</summary>
    public required string KeyedRequest { get; init; }

    public required string KeyedRun { get; init; }

    /// <summary>It has ended, and its webhook has not been delivered.</summary>
    public required string UnannouncedRun { get; init; }

    public required string WebhookAuthority { get; init; }

    public required string RunningRun { get; init; }

    public required string QueuedRun { get; init; }

    /// <summary>All that were sent with another key.</summary>
    public IReadOnlyList<KeyedRequest> LaterKeyedRequests { get; init; } = [];

    /// <summary>Unfinished runs and studies by their paths, with what each must show once it has ended.</summary>
    public Dictionary<string, JsonNode> Outcomes { get; init; } = [];

    /// <summary>Null for release 1.</summary>
    public InterruptedLeastWeight? RunningLeastWeight { get; init; }

    public IReadOnlyList<FollowUp> FollowUps { get; init; } = [];

    /// <summary>The named teams. All else here is the data of <see cref="ApiKey"/>.</summary>
    public IReadOnlyList<TeamRecord> Teams { get; init; } = [];
}

/// <summary>What one team's key shows. The members mean the same as in <see cref="StoreRecord"/>.</summary>
public sealed record TeamRecord(
    string Key,
    IReadOnlyList<string> Settings,
    Dictionary<string, string> Replies,
    IReadOnlyList<KeyedRequest> KeyedRequests,
    Dictionary<string, JsonNode> Outcomes,
    IReadOnlyList<FollowUp> FollowUps
);

/// <summary>A submission with an idempotency key, and the run or study that it started.</summary>
public sealed record KeyedRequest(string Key, string Body, string Run, string Path = "/v1/runs");

/// <summary>A new request that takes a stored run's question, with what it must show once it has ended.</summary>
public sealed record FollowUp(string Path, string Body, JsonNode Outcome);

/// <summary>A least-weight run that was killed after it had saved an answer which reaches its profit.</summary>
public sealed record InterruptedLeastWeight(string Run, decimal MinProfit, decimal SavedWeight);
