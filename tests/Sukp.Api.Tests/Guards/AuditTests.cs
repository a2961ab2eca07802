using System.IO.Compression;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Sukp.Api.Tests.Guards;

[Trait("Speed", "Slow")]
public class AuditTests
{
    [Fact]
    public async Task An_advisory_that_comes_after_a_release_is_a_warning_and_breaks_no_build()
    {
        await using var feed = await StartFeedAsync();
        using var folder = new ScratchFolder();
        void Write(string name, string text) => File.WriteAllText(Path.Combine(folder.Path, name), text);
        using (var package = ZipFile.Open($"{folder.Path}/flawed.1.0.0.nupkg", ZipArchiveMode.Create))
        using (var manifest = new StreamWriter(package.CreateEntry("flawed.nuspec").Open()))
            manifest.Write("<package><metadata><id>flawed</id><version>1.0.0</version></metadata></package>");
        Write(
            "nuget.config",
            $"""
            <configuration>
              <packageSources><clear /><add key="here" value="." /></packageSources>
              <auditSources><clear /><add key="feed" value="{feed.Urls.Single()}/index.json" allowInsecureConnections="true" /></auditSources>
            </configuration>
            """
        );
        Write(
            "Directory.Build.props",
            $"""
            <Project>
              <Import Project="{Manual.Root}/Directory.Build.props" />
              <PropertyGroup><ArtifactsPath>{folder.Path}/artifacts</ArtifactsPath></PropertyGroup>
            </Project>
            """
        );
        Write(
            "user.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="flawed" Version="1.0.0" /></ItemGroup></Project>"""
        );

        var printed = Programs.Run(
            "dotnet",
            [
                "restore",
                folder.Path,
                "--packages",
                $"{folder.Path}/packages",
                "--no-http-cache",
                "--disable-build-servers",
                "-p:NuGetAudit=true",
            ]
        );

        Assert.Contains("warning NU1904", printed);
    }

    private static async Task<WebApplication> StartFeedAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(http =>
        {
            var self = app.Urls.Single();
            return http.Response.WriteAsync(
                http.Request.Path.Value switch
                {
                    "/index.json" =>
                        $$"""{"version":"3.0.0","resources":[{"@id":"{{self}}/pages","@type":"VulnerabilityInfo/6.7.0"}]}""",
                    "/pages" => $$"""[{"@name":"base","@id":"{{self}}/base","@updated":"2026-01-01T00:00:00Z"}]""",
                    _ => $$"""{"flawed":[{"url":"{{self}}/advisory","severity":3,"versions":"(, 2.0.0)"}]}""",
                }
            );
        });
        await app.StartAsync();
        return app;
    }
}
