using System.Collections.Concurrent;
using Microsoft.Playwright;
using Sukp.Api.Http;

namespace Sukp.Api.Tests.Support;

/// <summary>
/// The installed Chromium with the page open. It can reach nothing but loopback. Tests share one service, unless they
/// need settings of their own.
/// </summary>
public sealed class Browser(Store? ownStore, Client api, IPage page, ConcurrentQueue<string> faults) : IAsyncDisposable
{
    private static readonly string? Chromium = Environment.GetEnvironmentVariable("SUKP_TEST_CHROMIUM")
        ?? new[] { "chromium", "chromium-browser", "google-chrome" }
            .Select(name => Programs.Find(name))
            .FirstOrDefault(path => path is not null);

    private static readonly Lazy<Task<IBrowser>> Shared = new(LaunchAsync);

    private static readonly Lazy<Task<Client>> SharedService = new(StartSharedServiceAsync);

    public IPage Page => page;

    public Client Api => api;

    /// <summary>The API's reply for what the address names.</summary>
    public async Task<Reply> ShownAsync() =>
        (await api.GetAsync($"/v1{await page.EvaluateAsync<string>("location.hash.slice(1)")}")).Expect(200);

    public static async Task<Browser> OpenAsync(int width = 1280, params string[] settings)
    {
        Skip.If(Chromium is null && !Programs.AreRequired, "Install Chromium, or put its path in SUKP_TEST_CHROMIUM.");
        var context = await (await Shared.Value).NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
            }
        );
        var page = await context.NewPageAsync();
        var (store, faults) = (settings is [] ? null : new Store(StoreKind.Sqlite), new ConcurrentQueue<string>());
        var api = await (store?.HostAsync(settings) ?? SharedService.Value);
        page.SetDefaultTimeout(90_000);
        Assertions.SetDefaultExpectTimeout(90_000);
        page.PageError += (_, fault) => faults.Enqueue(fault);
        page.Console += (_, message) =>
            Note(
                message.Type == "error"
                    && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal),
                message.Text
            );
        page.Request += (_, request) => Note(!request.Url.Contains("http://127.0.0.1:"), request.Url);
        await page.GotoAsync($"{api.Http.BaseAddress}");
        return new Browser(store, api, page, faults);

        void Note(bool wrong, string what)
        {
            if (wrong)
                faults.Enqueue(what);
        }
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocatorAssertions Expect(string selector) => Assertions.Expect(page.Locator(selector));

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public Task ExpectRowsAsync(string table, params string[][] rows) =>
        Expect($"{table} tbody td:not(.actions)").ToHaveTextAsync(rows.SelectMany(cells => cells));

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public Task GoAsync(string hash) => page.GotoAsync($"{api.Http.BaseAddress}#/{hash}");

    /// <summary>Waits until the page has all that it asked the service for.</summary>
    public Task IdleAsync() => page.WaitForSelectorAsync("main[aria-busy=false]");

    public async Task PressAsync(string button)
    {
        await Button(button).ClickAsync();
        await IdleAsync();
    }

    public async Task SolveAtAsync(string capacity)
    {
        await Field("Capacity").FillAsync(capacity);
        await PressAsync("Solve");
    }

    public async Task SetTimeLimitAsync(string seconds)
    {
        if (!await Field("Time limit (s)").IsVisibleAsync())
            await page.GetByText("More options").ClickAsync();
        await Field("Time limit (s)").FillAsync(seconds);
    }

    public Task ExpectConditionsAsync(params string[] liftable) =>
        Expect("#conditions .liftable span").ToHaveTextAsync(liftable);

    /// <summary>Keeps the page's posts to a route from the service until the source is completed.</summary>
    public async Task<TaskCompletionSource> HoldPostsAsync(string route)
    {
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await page.RouteAsync(
            url => new Uri(url).AbsolutePath == route,
            async held =>
            {
                await (held.Request.Method == "POST" ? release.Task : Task.CompletedTask);
                await held.ContinueAsync();
            }
        );
        return release;
    }

    public Task PasteAsync(string cells) =>
        page.EvaluateAsync(
            """
            cells => {
              const clipboardData = new DataTransfer();
              clipboardData.setData('text/plain', cells);
              document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
            }
            """,
            cells
        );

    public Task ChooseFilesAsync(params (string Name, string Content)[] files) => ChooseFilesAsync("#file", files);

    public Task ChooseFilesAsync(string input, params (string Name, string Content)[] files) =>
        page.SetInputFilesAsync(
            input,
            files.Select(file => new FilePayload
            {
                Name = file.Name,
                MimeType = "text/plain",
                Buffer = System.Text.Encoding.UTF8.GetBytes(file.Content),
            })
        );

    /// <summary>Presses a button, and returns the path of the file that it saves.</summary>
    public async Task<string> DownloadAsync(string button) =>
        await (await page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync())).PathAsync();

    /// <summary>Leaves a picture for people to look at, if they have named a folder for it.</summary>
    public static async Task ShootAsync(IPage shown, string name)
    {
        if (Environment.GetEnvironmentVariable("SUKP_TEST_SCREENSHOTS") is not string folder)
            return;

        await shown.ScreenshotAsync(
            new()
            {
                Path = Path.Combine(folder, $"{name}.png"),
                FullPage = true,
                Animations = ScreenshotAnimations.Disabled,
            }
        );
    }

    /// <summary>
    /// Fails the test if the page threw, broke its content policy or asked another host for anything.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        await page.Context.DisposeAsync();
        ownStore?.Dispose();
        Assert.Empty(faults);
    }

    private static Task<Client> StartSharedServiceAsync()
    {
        var store = new Store(StoreKind.Sqlite);
        TestRun.AtEnd(store);
        return store.HostAsync();
    }

    /// <summary>The driver closes the browser when it ends.</summary>
    private static async Task<IBrowser> LaunchAsync()
    {
        var driver = await Playwright.CreateAsync();
        TestRun.AtEnd(driver);
        return await driver.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Chromium,
                Args =
                [
                    "--no-proxy-server",
                    "--disable-gpu",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                ],
            }
        );
    }
}
