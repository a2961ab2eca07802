using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Uses all that the newest release stores, and kills it with work in hand.</summary>
internal static class Scenario
{
    public static async Task<StoreRecord> PlayAsync(Installation store)
    {
        // It takes the first webhook, and no later one.
        await using Receiver receiver = await Receiver.StartAsync([200, .. Enumerable.Repeat(503, 10)]);
        ServiceProcess service = await store.StartAsync(
            [
                Crash.Workers,
                $"Sukp:Webhooks:AllowedHosts={receiver.Address.Authority}",
                StoreRecord.Secret,
                $"Sukp:ApiKeys={StoreRecord.ApiKey}",
                .. NamedTeams.Settings,
            ],
            // Hangfire would store the machine's name.
            [("COMPUTERNAME", "worker")]
        );
        Team team = new(service.Client, StoreRecord.ApiKey);
        NamedTeams named = new(service.Client);
        Backlog backlog = new();

        await PlainRuns.PlayAsync(team);
        await Prerequisites.PlayAsync(team, backlog);
        await Uploads.PlayAsync(team);
        await Conditions.PlayAsync(team, backlog);
        await ReplacedPins.PlayAsync(team, backlog);
        await KeyedRequests.PlayAsync(team, receiver.Address);
        await named.PlayAsync(backlog);
        foreach (Team each in named.Both.Append(team))
            await each.ReadShownAsync();

        await receiver.WhenAsync(posts => posts.Length > 0);
        Reply unannounced = await team.EndAsync(
            "runs",
            $$"""{ "instance": {{PlainRuns.Awkward}}, "webhookUrl": "{{receiver.Address}}" }"""
        );
        await receiver.WhenAsync(posts => posts.Length > 1);

        Crash crash = await Crash.StageAsync(service, store, team, backlog);
        TeamRecord own = team.Record;
        KeyedRequest first = own.KeyedRequests.Single(request => request.Key == StoreRecord.IdempotencyKey);
        return new StoreRecord
        {
            Replies = own.Replies,
            KeyedRequest = first.Body,
            KeyedRun = first.Run,
            UnannouncedRun = unannounced.Id,
            WebhookAuthority = receiver.Address.Authority,
            RunningRun = crash.RunningRun,
            QueuedRun = crash.QueuedRun,
            LaterKeyedRequests = [.. own.KeyedRequests.Except([first])],
            Outcomes = own.Outcomes,
            RunningLeastWeight = crash.LeastWeight,
            FollowUps = own.FollowUps,
            Teams = [.. named.Both.Select(each => each.Record)],
        };
    }
}
