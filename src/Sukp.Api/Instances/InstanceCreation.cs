using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver.Formats;

namespace Sukp.Api.Instances;

/// <summary>The three ways to make an instance.</summary>
internal static class InstanceCreation
{
    public static Task<Created<InstanceSummary>> CreateAsync(
        HttpRequest http,
        RequestBodies bodies,
        OpenDb openDb,
        Settings settings
    ) => bodies.UseAsync(http, body =>
        {
            using Intake intake = new(new ReadOptions { Limits = settings.Limits, Encoding = "utf-8" })
            {
                JsonOnly = true,
            };
            intake.Add(body, "body");
            return SaveAsync(openDb, StoredInstance.Of(intake.Read()));
        });

    /// <summary>
    /// The upload reads its options itself, from the query or the form. They are named here for the document.
    /// </summary>
    public static Task<IResult> UploadAsync(
        [AsParameters] ReadOptionFields options,
        [FromQuery] bool? preview,
        HttpRequest http,
        RequestBodies bodies,
        OpenDb openDb,
        Settings settings
    ) => bodies.UseAsync<IResult>(http, async body =>
        {
            using Upload upload = new(http, settings.Limits);
            ReadResult reading = await upload.ReadAsync(body);
            return upload.IsPreview
                ? TypedResults.Ok(InstancePreview.Of(reading, upload.NameFromFile()))
                : await SaveAsync(openDb, StoredInstance.Of(reading, upload.NameFromFile()));
        });

    /// <summary>A route of its own, since a generated client has one type for an operation's replies.</summary>
    public static Task<Ok<InstancePreview>> PreviewAsync(
        [AsParameters] ReadOptionFields options,
        HttpRequest http,
        RequestBodies bodies,
        Settings settings
    ) => bodies.UseAsync(http, async body =>
        {
            using Upload upload = new(http, settings.Limits) { IsPreview = true };
            return TypedResults.Ok(InstancePreview.Of(await upload.ReadAsync(body), upload.NameFromFile()));
        });

    public static async Task<Created<InstanceSummary>> GenerateAsync(
        HttpRequest http,
        RequestBodies bodies,
        OpenDb openDb,
        Settings settings,
        CancellationToken cancellation
    )
    {
        GenerateRequest request = await bodies.ReadJsonAsync<GenerateRequest>(http, settings.Limits);
        return await bodies.InTurnAsync(
            () =>
                SaveAsync(
                    openDb,
                    StoredInstance.Of(
                        InstanceGenerator.Generate(
                            request.Items,
                            request.Elements,
                            request.Density,
                            request.CapacityRatio,
                            request.Seed ?? Random.Shared.Next(),
                            settings.Limits
                        ),
                        warnings: []
                    )
                ),
            cancellation
        );
    }

    /// <summary>With a context of its own, so that the content is let go before the next upload's turn.</summary>
    private static async Task<Created<InstanceSummary>> SaveAsync(OpenDb openDb, StoredInstance row)
    {
        await using SukpDb db = openDb();
        db.Instances.Add(row);
        await db.SaveChangesAsync();
        return TypedResults.Created($"/v1/instances/{row.Id}", InstanceSummary.Of(row));
    }
}
