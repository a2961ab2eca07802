using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Sukp.Testing;

/// <summary>A server on loopback that records what is posted to it.</summary>
public sealed class Receiver(WebApplication app, ConcurrentQueue<Receiver.Post> posts) : IAsyncDisposable
{
    public Uri Address => new(app.Urls.Single());

    /// <summary>The header of that name in its replies.</summary>
    public string? RetryAfter { get; set; }

    /// <summary>
    /// It answers with the given statuses in turn, and then with 200. A redirect points back to itself.
    /// </summary>
    public static async Task<Receiver> StartAsync(params int[] statuses)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Logging.ClearProviders();
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var (app, posts) = (builder.Build(), new ConcurrentQueue<Post>());
        var receiver = new Receiver(app, posts);
        app.Run(
            async (HttpContext http) =>
            {
                var body = await new StreamReader(http.Request.Body).ReadToEndAsync();
                http.Response.StatusCode = posts.Count < statuses.Length ? statuses[posts.Count] : 200;
                http.Response.Headers.Location = "/elsewhere";
                http.Response.Headers.RetryAfter = receiver.RetryAfter;
                posts.Enqueue(
                    new Post(
                        http.Request.Path,
                        http.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString()),
                        body
                    )
                );
            }
        );
        await app.StartAsync();
        return receiver;
    }

    public Task<Post[]> WhenAsync(Func<Post[], bool> holds) =>
        Client.EventuallyAsync(() => Task.FromResult(posts.ToArray()), holds);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    public sealed record Post(string Path, Dictionary<string, string> Headers, string Body);
}
