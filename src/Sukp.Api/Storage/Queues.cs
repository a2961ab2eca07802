namespace Sukp.Api.Storage;

/// <summary>Hangfire's queues.</summary>
internal static class Queues
{
    public const string Tickets = "tickets";
    public const string Webhooks = "webhooks";

    /// <summary>With those where releases 1 and 2 put a job for each run. Their workers never take a ticket.</summary>
    public static string[] Runs => ["a_recovered", "b_single", "c_experiments", Tickets];
}
