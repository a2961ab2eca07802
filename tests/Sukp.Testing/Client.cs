using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Sukp.Testing;

/// <summary>A response, read to its end.</summary>
public sealed record Reply(int Status, string Text, HttpResponseHeaders Headers, HttpContentHeaders ContentHeaders)
{
    private JsonNode? _json;

    public JsonNode Json => _json ??= JsonNode.Parse(Text)!;

    public string Id => this["id"]!;

    /// <summary>The value at a path such as "result.items.0" as text, or null.</summary>
    public string? this[string path] => At(path)?.ToString();

    public JsonNode? At(string path) =>
        path.Split('.')
            .Aggregate((JsonNode?)Json, (node, step) =>
                node is JsonArray list ? list.ElementAtOrDefault(int.Parse(step, null)) : node?[step]
            );

    public decimal Number(string path) => (decimal)At(path)!;

    /// <summary>The entries of the list at the path, or one field of each.</summary>
    public string[] List(string path, string? field = null) =>
        [.. At(path)!.AsArray().Select(entry => $"{(field is null ? entry : entry![field])}")];

    public Reply Expect(int status) =>
        Status == status ? this : throw new InvalidOperationException($"Expected {status}, got {Status}: {Text}");
}

/// <summary>A client that knows the service only by its wire format.</summary>
public sealed class Client(Uri address) : IDisposable
{
    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address, Timeout = TimeSpan.FromMinutes(3) };

    /// <summary>Asks until the condition holds. The patience only ends a test that would hang.</summary>
    public static async Task<T> EventuallyAsync<T>(Func<Task<T>> ask, Func<T, bool> holds)
    {
        for (long giveUp = Environment.TickCount64 + 120_000; ; await Task.Delay(50))
        {
            T answer = await ask();
            if (holds(answer))
                return answer;
            if (Environment.TickCount64 > giveUp)
                throw new TimeoutException($"The condition never held. The last answer: {answer}");
        }
    }

    /// <summary>Another client of the same service, which sends a key with every request.</summary>
    public Client WithKey(string key) =>
        new(Http.BaseAddress!) { Http = { DefaultRequestHeaders = { { "X-Api-Key", key } } } };

    /// <summary>A body may be text, bytes, content or an object to send as JSON.</summary>
    public async Task<Reply> SendAsync(
        string method,
        string path,
        object? body = null,
        params (string Name, string Value)[] headers
    )
    {
        using HttpRequestMessage request = new(new HttpMethod(method), path)
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                string text => new StringContent(text, Encoding.UTF8, "application/json"),
                byte[] bytes => new ByteArrayContent(bytes),
                _ => JsonContent.Create(body),
            },
        };
        foreach ((string name, string value) in headers)
            _ =
                request.Headers.TryAddWithoutValidation(name, value)
                || request.Content!.Headers.TryAddWithoutValidation(name, value);

        using HttpResponseMessage response = await Http.SendAsync(request);
        return new Reply(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers,
            response.Content.Headers
        );
    }

    public Task<Reply> GetAsync(string path) => SendAsync("GET", path);

    public Task<Reply> PostAsync(string path, object? body = null) => SendAsync("POST", path, body);

    public Task<Reply> DeleteAsync(string path) => SendAsync("DELETE", path);

    /// <summary>A dense instance that no algorithm proves, so a run on it lasts as long as it is told to.</summary>
    public async Task<string> GenerateAsync(int size = 200, int seed = 1) => (
            await PostAsync(
                "/v1/instances/generate",
                new
                {
                    items = size,
                    elements = size,
                    density = 0.1,
                    capacityRatio = 0.75,
                    seed,
                }
            )
        ).Expect(201).Id;

    public async Task<Reply> SubmitAsync(object request, int wait = 0) =>
        (await PostAsync($"/v1/runs?wait={wait}", request)).Expect(202);

    public Task<Reply> RunWhenAsync(string id, Func<Reply, bool> holds) =>
        EventuallyAsync(() => GetAsync($"/v1/runs/{id}"), run => run.Status == 200 && holds(run));

    public Task<Reply> EndedAsync(string id) => RunWhenAsync(id, run => run["finishedAt"] is not null);

    /// <summary>Submits a run that would last ten minutes, and returns it once it has saved an answer.</summary>
    public async Task<Reply> StartLongRunAsync(int threads = 1)
    {
        Reply run = await SubmitAsync(
            new
            {
                instanceId = await GenerateAsync(),
                algorithm = "mlcsbo-tabu",
                threads,
                stop = new { timeLimitSeconds = 600 },
            }
        );
        return await RunWhenAsync(run.Id, now => now["result.profit"] is not (null or "0"));
    }

    /// <summary>One configuration on one instance, each run lasting the given time.</summary>
    public async Task<Reply> StartExperimentAsync(int repetitions, double seconds) =>
        (
            await PostAsync(
                "/v1/experiments",
                new
                {
                    instanceIds = new[] { await GenerateAsync() },
                    repetitions,
                    configurations = new[]
                    {
                        new { algorithm = "mlcsbo-tabu", stop = new { timeLimitSeconds = seconds } },
                    },
                }
            )
        ).Expect(202);

    public async Task<Reply> CancelAsync(string id) => (await PostAsync($"/v1/runs/{id}/cancel?wait=60")).Expect(200);

    public void Dispose() => Http.Dispose();
}
