using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.FileProviders;

namespace Sukp.Api.Hosting;

/// <summary>The page at "/". Its files are inside the assembly, hold no data and need no key.</summary>
internal static class WebPage
{
    // A report opened from the page inherits this policy, and has its styles inline.
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'self'";

    public static void UseWebPage(this WebApplication app) =>
        app.UseFileServer(
            new FileServerOptions
            {
                FileProvider = new EmbeddedFileProvider(typeof(WebPage).Assembly, "Sukp.Api.wwwroot"),
                StaticFileOptions = { OnPrepareResponse = SetHeaders },
            }
        );

    private static void SetHeaders(StaticFileResponseContext file)
    {
        file.Context.Response.Headers.ContentSecurityPolicy = Policy;
        file.Context.Response.Headers.CacheControl = "no-cache";
    }
}
