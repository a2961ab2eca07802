namespace Sukp.Api.Storage;

/// <summary>Hangfire's queues.</summary>
internal static class Queues
{
    public const string Tickets = "tickets";
    public const string Webhooks = "webhooks";
}
