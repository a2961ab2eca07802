using System.Data.Common;
using Microsoft.Extensions.Configuration.Json;
using Microsoft.Extensions.Logging.Console;
using Sukp.Api.Access;
using Sukp.Api.Algorithms;
using Sukp.Api.Comparisons;
using Sukp.Api.Config;
using Sukp.Api.Curves;
using Sukp.Api.Experiments;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.OpenApi;
using Sukp.Api.Runs;
using Sukp.Api.Storage;

namespace Sukp.Api.Hosting;

/// <summary>Puts the service together from its features.</summary>
internal static class Service
{
    /// <summary>Serves until told to stop. A failure to start is one line, not a stack trace.</summary>
    public static async Task<int> RunAsync(string[] args)
    {
        CancellationToken stopping = CancellationToken.None;
        try
        {
            await using WebApplication app = Build(args);
            stopping = app.Lifetime.ApplicationStopping;
            await app.RunAsync();
            return 0;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Told to stop before it had started.
            return 0;
        }
        catch (Exception fault)
            when (fault.GetBaseException() is StartUpException
                || fault is DbException or IOException or UnauthorizedAccessException
            )
        {
            await Console.Error.WriteLineAsync(
                $"Cannot start: {(fault.GetBaseException() as StartUpException ?? fault).Message}"
            );
            return 1;
        }
    }

    public static WebApplication Build(string[] args)
    {
        Arguments.RefuseBroken(args);
        WebApplicationBuilder builder = CreateBuilder(args);
        Settings settings = Settings.Read(builder.Configuration);
        builder
            .Services.AddSingleton(settings)
            .AddStorage(settings)
            .AddJobs(settings)
            .AddHttpConventions()
            .AddAccess(settings)
            .AddInstances()
            .AddRuns(settings)
            .AddScoped<RunGroups>()
            .AddExperiments()
            .AddCurves()
            .AddComparisons()
            .AddOpenApiDocument();
        builder.AddTelemetry();

        WebApplication app = builder.Build();
        app.UsePathPrefix();
        app.UseExceptionHandler();
        app.UseStatusCodePages(Problems.WriteAsync);
        app.UseMiddleware<HostGuard>();
        app.UseMiddleware<BrowserGuard>();
        if (settings.Role != Role.Worker)
        {
            app.UseWebPage();
            app.UseOpenApiPages();
        }

        app.UseAuthentication();
        app.UseAuthorization();
        app.UseRateLimiter();
        app.UseTeamScope();

        app.MapHealth();
        if (settings.Role != Role.Worker)
        {
            RouteGroupBuilder v1 = app.MapGroup("/v1")
                .RequireAuthorization()
                .RequireRateLimiting(AccessSetup.RatePolicy)
                .RefuseUnknownQueryFields();
            v1.MapInstances();
            v1.MapRuns();
            v1.MapExperiments();
            v1.MapCurves();
            v1.MapComparisons();
            v1.MapAlgorithms();
            app.MapJobsDashboard();
        }

        return app;
    }

    private static WebApplicationBuilder CreateBuilder(string[] args)
    {
        // The settings file travels with the program, so that it starts alike from any working folder.
        IConfiguration host = new ConfigurationBuilder()
            .AddEnvironmentVariables("DOTNET_")
            .AddEnvironmentVariables("ASPNETCORE_")
            .AddCommandLine(args)
            .Build();
        WebApplicationBuilder builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
                ApplicationName = typeof(Service).Assembly.GetName().Name,
                ContentRootPath = host[HostDefaults.ContentRootKey] ?? AppContext.BaseDirectory,
            }
        );

        // The file holds defaults. Left in its usual place, its "urls" would win over ASPNETCORE_URLS.
        IList<IConfigurationSource> sources = builder.Configuration.Sources;
        IConfigurationSource file = sources.First(source =>
            source is JsonConfigurationSource { Path: "appsettings.json" }
        );
        sources.Remove(file);
        sources.Insert(0, file);
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);

        // The formatters share one format. Only a plain line needs a space after it.
        builder.Services.PostConfigure<SimpleConsoleFormatterOptions>(lines =>
            lines.TimestampFormat = lines.TimestampFormat is [.., not ' '] format ? $"{format} " : lines.TimestampFormat
        );
        return builder;
    }
}
