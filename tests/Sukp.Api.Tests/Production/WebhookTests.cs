using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Sukp.Api.Config;
using Sukp.Api.Runs.Webhooks;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class WebhookTests
{
    private static readonly byte[] Key = RandomNumberGenerator.GetBytes(32);

    public static TheoryData<StoreKind> Stores => Store.Kinds;

    [Fact]
    public async Task A_webhook_says_how_the_run_came_out_and_why()
    {
        await using var receiver = await Receiver.StartAsync();
        using var store = new Store(StoreKind.Sqlite);
        var api = await store.HostAsync(Settings(receiver, firstRetry: 0.1));

        await api.SubmitAsync(
            new
            {
                instanceId = await Launches.StoreAsync(api),
                serveAll = true,
                webhookUrl = $"{receiver.Address}hook",
            }
        );

        var run = JsonNode.Parse((await receiver.WhenAsync(all => all.Length == 1))[0].Body)!["data"]!;
        Assert.Equal(("succeeded", "infeasible", null), ($"{run["status"]}", $"{run["outcome"]}", run["result"]));
        Assert.NotEmpty(run["conflict"]!.AsArray());
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_webhook_is_signed_retried_and_never_redirected(StoreKind kind)
    {
        await using var receiver = await Receiver.StartAsync(500, 307);
        using var store = new Store(kind);
        var api = await store.HostAsync(Settings(receiver, firstRetry: 0.1));

        var run = await api.SubmitAsync(
            new { instance = ContractTest.CacheJson, webhookUrl = $"{receiver.Address}hook" }
        );

        var posts = await receiver.WhenAsync(all => all.Length == 3);
        Assert.Single(posts.Select(post => post.Headers["webhook-id"]).Distinct());
        Assert.All(posts, post =>
        {
            var signed = Encoding.UTF8.GetBytes(
                $"{post.Headers["webhook-id"]}.{post.Headers["webhook-timestamp"]}.{post.Body}"
            );
            Assert.Equal(
                ("/hook", $"v1,{Convert.ToBase64String(HMACSHA256.HashData(Key, signed))}"),
                (post.Path, post.Headers["webhook-signature"])
            );
        });
        var body = JsonNode.Parse(posts[^1].Body)!;
        Assert.Equal(
            ("run.succeeded", run.Id, 9),
            ((string?)body["type"], (string?)body["data"]!["id"], (int)body["data"]!["result"]!["profit"]!)
        );
        await Client.EventuallyAsync(
            () =>
                Task.FromResult(
                    store.Sql("""SELECT count(*) FROM "Runs" WHERE "WebhookDueAt" IS NULL AND "WebhookAttempts" = 3""")
                ),
            done => done is 1L
        );
    }

    [SkippableFact]
    public async Task A_run_cancelled_in_the_queue_is_announced_even_if_the_process_restarts_before_the_retry()
    {
        await using var receiver = await Receiver.StartAsync(503);
        using var store = new Store(StoreKind.Sqlite);
        var first = await store.StartAsync(Settings(receiver, firstRetry: 3600));
        await first.Client.StartLongRunAsync(threads: 2);
        await first.Client.CancelAsync(
            (
                await first.Client.SubmitAsync(new { instance = ContractTest.CacheJson, webhookUrl = receiver.Address })
            ).Id
        );
        await receiver.WhenAsync(all => all.Length == 1);

        first.Kill();
        store.Sql(
            """UPDATE "Runs" SET "WebhookDueAt" = '2020-01-01 00:00:00', "FinishedAt" = '2020-01-01 00:00:00' WHERE "WebhookDueAt" IS NOT NULL"""
        );
        await store.HostAsync(Settings(receiver, firstRetry: 3600));

        Assert.All(await receiver.WhenAsync(all => all.Length == 2), post =>
            Assert.Contains("\"type\":\"run.cancelled\"", post.Body)
        );
    }

    [Fact]
    public async Task A_receiver_may_end_the_retries_or_put_them_off_and_may_know_either_secret()
    {
        await using var receiver = await Receiver.StartAsync(410, 429, 503);
        using var store = new Store(StoreKind.Sqlite);
        byte[][] keys = [RandomNumberGenerator.GetBytes(24), Key];
        var secrets = string.Join(',', keys.Select(key => $"whsec_{Convert.ToBase64String(key)}"));
        var service = await store.StartAsync([.. Settings(receiver, 0.1), $"Sukp:Webhooks:Secret={secrets}"]);
        async Task<object?> HoursToRetryAsync(string retryAfter)
        {
            receiver.RetryAfter = retryAfter;
            var run = await service.Client.SubmitAsync(
                new { instance = ContractTest.CacheJson, webhookUrl = receiver.Address }
            );
            await Client.EventuallyAsync(
                () => Task.FromResult(service.Log),
                log => log.Contains($"{run.Id} did not reach its webhook in attempt 1")
            );
            return store.Sql(
                $"""SELECT 24 * (julianday("WebhookDueAt") - julianday()) FROM "Runs" WHERE "Id" = upper('{run.Id}')"""
            );
        }

        Assert.Equal(DBNull.Value, await HoursToRetryAsync("1"));
        Assert.InRange((double)(await HoursToRetryAsync("3600"))!, 0.9, 1.25);
        Assert.InRange((double)(await HoursToRetryAsync($"{DateTime.UtcNow.AddHours(4):R}"))!, 3.9, 5);

        var post = (await receiver.WhenAsync(all => all.Length == 3))[0];
        var signed = Encoding.UTF8.GetBytes(
            $"{post.Headers["webhook-id"]}.{post.Headers["webhook-timestamp"]}.{post.Body}"
        );
        Assert.Equal(
            keys.Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}"),
            post.Headers["webhook-signature"].Split(' ')
        );
    }

    [Fact]
    public void Retries_are_spread_out_and_end()
    {
        var failure = new WebhookFailure("It answered 500.");
        var waits = Enumerable.Range(0, 20).Select(_ => failure.WaitAfter(3, 5)!.Value.TotalSeconds).ToList();

        Assert.All(waits, wait => Assert.InRange(wait, 45, 45 * 1.25));
        Assert.True(waits.Distinct().Count() > 10);
        Assert.InRange((failure with { RetryAfter = TimeSpan.MaxValue }).WaitAfter(1, 5)!.Value.TotalDays, 1, 1.25);
        Assert.Null(failure.WaitAfter(10, 5));
    }

    [Theory]
    [InlineData("https://hooks.example/path?x=1", true)]
    [InlineData("http://HOOKS.example:8080/", true)]
    [InlineData("https://fixed.example:8443/", true)]
    [InlineData("https://fixed.example/", false)]
    [InlineData("https://hooks.example.other.example/", false)]
    [InlineData("https://sub.hooks.example/", false)]
    [InlineData("https://hooks.example@other.example/", false)]
    [InlineData("https://user:secret@hooks.example/", false)]
    [InlineData("ftp://hooks.example/", false)]
    [InlineData("/relative", false)]
    public void Only_allowed_hosts_are_accepted(string url, bool allowed) =>
        Assert.Equal(
            allowed,
            new WebhookSettings { AllowedHosts = ["hooks.example", "fixed.example:8443"] }.ReasonToRefuse(url) is null
        );

    [Fact]
    public void The_signature_matches_the_test_vector_of_the_Standard_Webhooks_libraries() =>
        Assert.Equal(
            "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=",
            WebhookSignature.Sign(
                new WebhookSettings { Secret = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw" }.SigningKeys(),
                "msg_p5jXN8AQM9LWM0D4loKWxJek",
                "1614265330",
                """{"test": 2432232314}"""
            )
        );

    private static string[] Settings(Receiver receiver, double firstRetry) =>
        [
            $"Sukp:Webhooks:AllowedHosts:0={receiver.Address.Authority}",
            $"Sukp:Webhooks:Secret=whsec_{Convert.ToBase64String(Key)}",
            $"Sukp:Webhooks:FirstRetrySeconds={firstRetry}",
        ];
}
