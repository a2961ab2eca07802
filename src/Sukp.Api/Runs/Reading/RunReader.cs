using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>Reads a run, once or until it ends, whichever process holds it.</summary>
internal sealed class RunReader(OpenDb openDb, Signals signals, InstanceCache instances)
{
    // Proxies close a stream that is silent for long.
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    public async Task<Run> FindAsync(Guid id, bool withDetail = false)
    {
        await using SukpDb db = openDb();
        return await (withDetail ? db.Runs : db.Runs.Brief()).FirstOrDefaultAsync(run => run.Id == id)
            ?? throw Refusal.NotFound("run");
    }

    /// <summary>The run when it ends, or as it stands when the wait is over.</summary>
    public async Task<RunResponse> ReplyAsync(Run run, HttpContext http, CancellationToken wait)
    {
        // Read first, so that an outage during the wait does not cost the reply.
        StoredInstance? instance = await InstanceOfAsync(run);
        RunDetail detail = await DetailAsync(run, instance);
        bool hadEnded = run.HasEnded;
        await foreach (Run later in FollowAsync(run, wait))
            run = later;
        Wait.AdvisePolling(http, run.HasEnded);
        return RunResponse.Of(run, run.HasEnded == hadEnded ? detail : await DetailAsync(run, instance), instance);
    }

    /// <summary>
    /// A stream that closes without its "end" event was cut, by a shutdown for one; connecting again resumes it.
    /// </summary>
    public async IAsyncEnumerable<SseItem<RunResponse>> EventsAsync(Run run, HttpContext http)
    {
        using CancellationTokenSource connected = Wait.WhileConnected(http);
        DateTime sentAt = DateTime.UtcNow;
        StoredInstance? instance = await InstanceOfAsync(run);
        RunDetail detail = await DetailAsync(run, instance);
        yield return new(RunResponse.Of(run, detail, instance), "run");
        await foreach (Run later in FollowAsync(run, connected.Token))
        {
            bool changed =
                (later.Status, later.Attempts, later.Best, later.Figures)
                != (run.Status, run.Attempts, run.Best, run.Figures);
            run = later;
            if (!run.HasEnded && (changed || DateTime.UtcNow - sentAt > KeepAlive))
            {
                sentAt = DateTime.UtcNow;
                yield return new(RunResponse.Of(run, detail, instance), "run");
            }
        }

        if (run.HasEnded)
            yield return new(RunResponse.Of(run, await DetailAsync(run, instance), instance), "end");
    }

    /// <summary>Only its small row, never its content.</summary>
    public async Task<StoredInstance?> InstanceOfAsync(Run run)
    {
        await using SukpDb db = openDb();
        return await db.Instances.FindAsync(run.InstanceId);
    }

    /// <summary>With the instance's pins filled in. Until the run has ended, only what was asked.</summary>
    private async Task<RunDetail> DetailAsync(Run run, StoredInstance? instanceRow)
    {
        await using SukpDb db = openDb();
        IQueryable<Run> row = db.Runs.Where(stored => stored.Id == run.Id);
        IQueryable<RunDetail> columns = run.HasEnded
            ? row.Select(stored => stored.Detail)
            : row.Select(stored => new RunDetail
            {
                QuestionLists = stored.Detail.QuestionLists,
                Start = stored.Detail.Start,
            });
        RunDetail detail = run.Detail ?? await columns.FirstOrDefaultAsync() ?? throw Refusal.NotFound("run");

        // They are not copied into each row, of which an experiment may have very many.
        if (instanceRow?.Features.HasFlag(Features.DefaultPins) != true)
            return detail;

        Instance instance = await instances.GetAsync(run.InstanceId, CancellationToken.None);
        return detail with { QuestionLists = (detail.QuestionLists ?? new()).WithPinsOf(instance) };
    }

    /// <summary>
    /// Reads the row after each signal, and now and then without one. It rides out an outage, and stops if the run is
    /// deleted.
    /// </summary>
    private async IAsyncEnumerable<Run> FollowAsync(Run run, [EnumeratorCancellation] CancellationToken until)
    {
        if (run.HasEnded || until.IsCancellationRequested)
            yield break;

        using Signals.Subscription changes = signals.Subscribe(run.Id);
        while (await TryReadAsync(run) is Run latest)
        {
            yield return run = latest;
            if (run.HasEnded || until.IsCancellationRequested)
                break;
            await changes.WaitAsync(signals.PollInterval, until);
        }
    }

    private async Task<Run?> TryReadAsync(Run last)
    {
        try
        {
            return await FindAsync(last.Id);
        }
        catch (Exception fault) when (fault is Refusal || fault.IsOutage())
        {
            return fault is Refusal ? null : last;
        }
    }
}
