using Microsoft.AspNetCore.Builder;
using Sukp.Api.Hosting;

namespace Sukp.Api.Tests.Support;

/// <summary>
/// The real service inside the test's own process, on a free loopback port. A new process spends seconds compiling,
/// so only a test that kills it, or reads its log or its environment, starts one.
/// </summary>
public sealed class ServiceHost(WebApplication app) : IDisposable
{
    public Client Client { get; } = new(new Uri(app.Urls.Single()));

    /// <summary>Never dispose it: Hangfire's logger is static, and belongs to the host that was built last.</summary>
    public static WebApplication Build(params string[] settings) =>
        Service.Build([
            "--urls=http://127.0.0.1:0",
            "--Logging:Console:LogLevel:Default=None",
            .. settings.Select(setting => $"--{setting}"),
        ]);

    /// <summary>Off the test's thread, so that the service's own work never waits for the test runner's.</summary>
    public static Task<ServiceHost> StartAsync(string[] settings) =>
        Task.Run(async () =>
        {
            var app = Build(settings);
            await app.StartAsync();
            return new ServiceHost(app);
        });

    public void Dispose()
    {
        Client.Dispose();
        Task.Run(() => app.StopAsync()).GetAwaiter().GetResult();
    }
}
