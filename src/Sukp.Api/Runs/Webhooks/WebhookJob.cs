using System.Net.Http.Headers;
using System.Text.Json;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Webhooks;

/// <summary>
/// Tells a run's webhook that it has ended, at least once. Hangfire schedules the retries, and the row remembers them
/// in case it forgets.
/// </summary>
internal sealed partial class WebhookJob(
    OpenDb openDb,
    IBackgroundJobClient jobs,
    Settings settings,
    ILogger<WebhookJob> logger
) : IDisposable
{
    // Longer than a delivery can take.
    private static readonly TimeSpan Overdue = TimeSpan.FromSeconds(20);

    // A redirect could lead away from the allowed hosts.
    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(15),
    };

    public void TryEnqueue(Guid runId, int attemptsMade = 0, TimeSpan delay = default)
    {
        try
        {
            _ =
                delay == default
                    ? jobs.Enqueue<WebhookJob>(Queues.Webhooks, job =>
                        job.DeliverAsync(runId, attemptsMade, CancellationToken.None)
                    )
                    : jobs.Schedule<WebhookJob>(
                        Queues.Webhooks,
                        job => job.DeliverAsync(runId, attemptsMade, CancellationToken.None),
                        delay
                    );
        }
        catch (BackgroundJobClientException fault)
        {
            LogFailed(logger, runId, attemptsMade + 1, fault.GetBaseException().Message);
        }
    }

    public async Task EnqueueOverdueAsync(CancellationToken cancellation)
    {
        DateTime cutoff = DateTime.UtcNow - Overdue;
        await using SukpDb db = openDb();
        IQueryable<Run> overdue = db.Runs.Where(run => run.WebhookDueAt < cutoff && run.FinishedAt < cutoff);
        foreach (Run run in await overdue.OrderBy(run => run.WebhookDueAt).Take(100).Brief().ToListAsync(cancellation))
        {
            if (
                await overdue
                    .Where(row => row.Id == run.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.WebhookDueAt, Ids.Now()), cancellation) > 0
            )
                TryEnqueue(run.Id, run.WebhookAttempts);
        }
    }

    /// <summary>The Hangfire job. Stored jobs name this type and method, so both keep their names.</summary>
    public async Task DeliverAsync(Guid runId, int attemptsMade, CancellationToken cancellation)
    {
        using TeamScope scope = TeamScope.EnterAll();
        await using SukpDb db = openDb();
        IQueryable<Run> row = db.Runs.Where(run => run.Id == runId);
        int attempt = attemptsMade + 1;
        int claimed = await row.Where(run => run.WebhookDueAt != null && run.WebhookAttempts == attemptsMade)
            .ExecuteUpdateAsync(
                set =>
                    set.SetProperty(run => run.WebhookAttempts, attempt)
                        .SetProperty(run => run.WebhookDueAt, Ids.Now()),
                cancellation
            );
        if (claimed == 0 || await row.Brief().FirstOrDefaultAsync(cancellation) is not Run ended)
            return;

        WebhookFailure? failure = settings.Webhooks.ReasonToRefuse(ended.Spec.WebhookUrl!) is string reason
            ? new WebhookFailure(reason)
            : await PostAsync(ended, cancellation);
        TimeSpan? retry = failure?.WaitAfter(attempt, settings.Webhooks.FirstRetrySeconds);
        await row.ExecuteUpdateAsync(set => set.SetProperty(run => run.WebhookDueAt, Ids.Now() + retry), cancellation);
        if (failure is not null)
            LogFailed(logger, runId, attempt, failure.Cause);
        if (retry is TimeSpan delay)
            TryEnqueue(runId, attempt, delay);
    }

    public void Dispose() => _http.Dispose();

    [LoggerMessage(LogLevel.Warning, "Run {RunId} did not reach its webhook in attempt {Attempt}: {Cause}")]
    private static partial void LogFailed(ILogger logger, Guid runId, int attempt, string cause);

    private async Task<Condition[]?> ConflictOfAsync(Run run)
    {
        if (run.Outcome != Outcome.Infeasible)
            return null;

        await using SukpDb db = openDb();
        return await db.Runs.Where(row => row.Id == run.Id).Select(row => row.Detail.Conflict).FirstOrDefaultAsync();
    }

    private async Task<StoredInstance?> InstanceOfAsync(Run run)
    {
        await using SukpDb db = openDb();
        return await db.Instances.FindAsync(run.InstanceId);
    }

    /// <summary>Null if the receiver took it.</summary>
    private async Task<WebhookFailure?> PostAsync(Run run, CancellationToken cancellation)
    {
        (string id, string timestamp) = ($"msg_{run.Id:N}", $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}");
        string body = JsonSerializer.Serialize(
            new
            {
                type = $"run.{Choices.Name(run.Status)}",
                timestamp = run.FinishedAt,
                data = RunResponse.Of(run).WithNotesOn(run, await InstanceOfAsync(run)) with
                {
                    Conflict = await ConflictOfAsync(run),
                },
            },
            HttpConventions.Json
        );
        using HttpRequestMessage request = new(HttpMethod.Post, run.Spec.WebhookUrl)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", WebhookSignature.Sign(settings.Webhooks.SigningKeys(), id, timestamp, body) },
            },
        };
        try
        {
            using HttpResponseMessage response = await _http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                cancellation
            );
            return response.IsSuccessStatusCode ? null : WebhookFailure.Of(response);
        }
        catch (Exception fault)
            when (fault is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            return new WebhookFailure(fault.Message);
        }
    }
}
