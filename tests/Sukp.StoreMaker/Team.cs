using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Sends one team's requests, and records them. A route is a path below /v1, such as "runs".</summary>
internal sealed class Team(Client service, string key, params string[] settings)
{
    private readonly List<string> _unread = [];
    private readonly List<KeyedRequest> _keyed = [];
    private readonly List<FollowUp> _followUps = [];
    private readonly TeamRecord _record = new(key, settings, [], [], [], []);

    public Client Api { get; } = service.WithKey(key);

    public TeamRecord Record => _record with { KeyedRequests = _keyed, FollowUps = _followUps };

    /// <summary>Has the reply recorded, with each ending. The waiting work must not change it.</summary>
    public void Show(string route, params string[] endings) =>
        _unread.AddRange(endings.DefaultIfEmpty("").Select(ending => $"/v1/{route}{ending}"));

    public void ShowInstance(string id) => Show($"instances/{id}", "", "/content", "/conditions");

    public async Task ReadShownAsync()
    {
        foreach (string path in _unread)
            _record.Replies[path] = (await Api.GetAsync(path)).Expect(200).Text;
        _unread.Clear();
    }

    public async Task<string> StoreAsync(string instance)
    {
        string id = (await Api.PostAsync("/v1/instances", instance)).Expect(201).Id;
        ShowInstance(id);
        return id;
    }

    /// <summary>Waits for the work to end, and records nothing.</summary>
    public async Task<Reply> EndAsync(string route, params object[] request) =>
        Ended((await Api.PostAsync($"/v1/{route}?wait=60", Body.Of(request))).Expect(202));

    /// <summary>How the work ends. It leaves nothing in the store.</summary>
    public async Task<Reply> TryAsync(string route, params object[] request)
    {
        Reply ended = await EndAsync(route, request);
        await DeleteAsync(route, ended.Id);
        return ended;
    }

    public Task<Reply> RunAsync(params object[] request) => StudyAsync("runs", request);

    public async Task<Reply> StudyAsync(string route, params object[] request) =>
        Shown(route, await EndAsync(route, request));

    public async Task<Reply> KeyedAsync(string route, string idempotencyKey, params object[] request)
    {
        string id = await SubmitAsync(route, idempotencyKey, Body.Of(request));
        return Shown(route, Ended(await Api.GetAsync($"/v1/{route}/{id}?wait=60")));
    }

    /// <summary>Records the key, and does not wait.</summary>
    public async Task<string> SubmitAsync(string route, string idempotencyKey, string body)
    {
        string path = $"/v1/{route}";
        string id = (await Api.SendAsync("POST", path, body, ("Idempotency-Key", idempotencyKey))).Expect(202).Id;
        _keyed.Add(new(idempotencyKey, body, id, path));
        return id;
    }

    public async Task FollowUpAsync(string route, params object[] request) =>
        _followUps.Add(new($"/v1/{route}", Body.Of(request), Outcome.Of(await TryAsync(route, request))));

    public async Task DeleteAsync(string route, string id) => (await Api.DeleteAsync($"/v1/{route}/{id}")).Expect(204);

    private static Reply Ended(Reply work) =>
        work["status"] == "succeeded" ? work : throw new InvalidOperationException($"It did not succeed: {work.Text}");

    private Reply Shown(string route, Reply ended)
    {
        string[] endings =
            route != "runs" ? ["", "?format=csv"]
            : ended["result"] is null ? [""]
            : ["", "/solution", "/solution?format=csv"];
        Show($"{route}/{ended.Id}", endings);
        return ended;
    }
}
