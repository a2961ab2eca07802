using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

internal static class InstanceEndpoints
{
    public static IServiceCollection AddInstances(this IServiceCollection services) =>
        services.AddSingleton<InstanceCache>();

    public static void MapInstances(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder instances = routes.MapGroup("/instances").WithTags("Instances");
        instances
            .MapPost("", InstanceCreation.CreateAsync)
            .Named("createInstance", "Create an instance from JSON")
            .TakesJson<InstanceDocument>(InstanceExamples.Instance);
        instances
            .MapPost("/upload", InstanceCreation.UploadAsync)
            .Named("uploadInstance", "Upload workbooks, CSV, JSON or benchmark text, gzipped or not")
            .TakesFile()
            .Produces<InstanceSummary>(StatusCodes.Status201Created);
        instances
            .MapPost("/preview", InstanceCreation.PreviewAsync)
            .Named("previewInstance", "See how files would be read, and store nothing")
            .TakesFile();
        instances
            .MapPost("/generate", InstanceCreation.GenerateAsync)
            .Named("generateInstance", "Generate an instance of the paper's family")
            .TakesJson<GenerateRequest>(InstanceExamples.Generate);
        instances.MapGet("", ListAsync).Named("listInstances", "List instances, newest first");
        instances.MapGet("/{id}", GetAsync).Named("getInstance", "Get an instance's summary");
        instances
            .MapPatch("/{id}", RenameAsync)
            .Named("renameInstance", "Rename an instance")
            .TakesJson<RenameRequest>(InstanceExamples.Rename);
        instances
            .MapGet("/{id}/conditions", ConditionsAsync)
            .Named("getInstanceConditions", "Get an instance's budgets, rules, pins and names");
        instances
            .MapGet("/{id}/dependents", DependentsAsync)
            .Named("getInstanceDependents", "See what deleting an instance would change");
        instances.MapDelete("/{id}", DeleteAsync).Named("deleteInstance", "Delete an instance").MayConflict();
        instances
            .MapGet("/{id}/content", ContentAsync)
            .Named("getInstanceContent", "Get an instance as JSON, text, CSV, LP or a workbook")
            .Produces<InstanceDocument>()
            .AlsoProduces("text/plain", "text/csv", Downloads.Workbook)
            .MayConflict();
        instances
            .MapDownload("/{id}/content", ContentAsync, "instance")
            .Named("downloadInstanceContent", "Get an instance as a file")
            .MayConflict();
        instances
            .MapPost("/{id}/evaluate", EvaluateAsync)
            .Named("evaluateItems", "Value a choice of items or of elements, and explain its weight")
            .TakesJson<EvaluateRequest>(InstanceExamples.Evaluate);
    }

    private static async Task<Ok<Page<InstanceSummary>>> ListAsync(
        [FromQuery] int? limit,
        [FromQuery] string? cursor,
        SukpDb db,
        CancellationToken cancellation
    ) => TypedResults.Ok((await db.Instances.ToPageAsync(limit, cursor, cancellation)).Select(InstanceSummary.Of));

    private static async Task<Ok<InstanceSummary>> GetAsync(string id, SukpDb db, CancellationToken cancellation)
    {
        Guid key = Ids.Parse(id);
        StoredInstance? row = await db
            .Instances.Include(instance => instance.Reading)
            .FirstOrDefaultAsync(instance => instance.Id == key, cancellation);
        return TypedResults.Ok(InstanceSummary.Of(row ?? throw Refusal.NotFound("instance")));
    }

    private static async Task<Ok<InstanceSummary>> RenameAsync(
        string id,
        HttpRequest http,
        RequestBodies bodies,
        SukpDb db,
        Settings settings,
        CancellationToken cancellation
    )
    {
        Guid key = (await FindAsync(db, id, cancellation)).Id;
        string name = (await bodies.ReadJsonAsync<RenameRequest>(http, settings.Limits)).Name;
        if (Draft.TextFault(name, settings.Limits) is string fault)
            throw new InvalidInputException("name", fault);

        await db
            .Instances.Where(instance => instance.Id == key)
            .ExecuteUpdateAsync(row => row.SetProperty(instance => instance.Name, name), cancellation);
        db.ChangeTracker.Clear();
        return await GetAsync(id, db, cancellation);
    }

    private static async Task<Ok<InstanceConditions>> ConditionsAsync(
        string id,
        SukpDb db,
        InstanceCache cache,
        CancellationToken cancellation
    )
    {
        StoredInstance row = await FindAsync(db, id, cancellation);
        return TypedResults.Ok(InstanceConditions.Of(await cache.GetAsync(row.Id, cancellation)));
    }

    private static async Task<Ok<InstanceDependents>> DependentsAsync(
        string id,
        SukpDb db,
        CancellationToken cancellation
    )
    {
        StoredInstance row = await FindAsync(db, id, cancellation);
        return TypedResults.Ok(await InstanceDependents.OfAsync(db, row.Id, cancellation));
    }

    private static async Task<NoContent> DeleteAsync(
        string id,
        [FromQuery] bool? cascade,
        SukpDb db,
        CancellationToken cancellation
    )
    {
        Guid key = (await FindAsync(db, id, cancellation)).Id;
        try
        {
            await db.DeleteInstanceAsync(key, withRuns: cascade == true, cancellation);
            return TypedResults.NoContent();
        }
        catch (Exception fault) when (fault.IsConstraintViolation())
        {
            throw cascade == true
                ? new Refusal(ProblemCode.StillRunning, "A run of this instance is running. Cancel it first.")
                : new Refusal(ProblemCode.InUse, "Runs refer to this instance. Delete them, or add cascade=true.");
        }
    }

    private static async Task<PushStreamHttpResult> ContentAsync(
        string id,
        [FromQuery, OneOf(typeof(InstanceFormat))] string? format,
        SukpDb db,
        InstanceCache cache,
        Settings settings,
        CancellationToken cancellation
    )
    {
        InstanceFormat form = Choices.Parse<InstanceFormat>(format, nameof(format)) ?? InstanceFormat.Json;
        StoredInstance row = await FindAsync(db, id, cancellation);
        if (form == InstanceFormat.Text && 2L * row.ItemCount * row.ElementCount > settings.Limits.MaxBodyBytes)
            throw new Refusal(
                ProblemCode.FormatCannotHold,
                "The text format is a full matrix, which here would pass the limit of "
                    + $"{settings.Limits.MaxBodyBytes:N0} bytes (MaxBodyBytes). Use json or csv."
            );

        Instance instance = await cache.GetNamedAsync(row.Id, row.Name, cancellation);
        if (InstanceWriter.ReasonToRefuse(instance, form) is string reason)
            throw new Refusal(ProblemCode.FormatCannotHold, reason);

        Task WriteAsync(Stream body) => InstanceWriter.WriteAsync(instance, form, body, cancellation);
        return form == InstanceFormat.Json
            ? TypedResults.Stream(WriteAsync, "application/json; charset=utf-8")
            : Downloads.Of($"instance-{row.Id}.{Downloads.Ending(Choices.Name(form))}", WriteAsync);
    }

    private static async Task<Ok<Evaluation>> EvaluateAsync(
        string id,
        HttpRequest http,
        RequestBodies bodies,
        SukpDb db,
        InstanceCache cache,
        Settings settings,
        CancellationToken cancellation
    )
    {
        StoredInstance row = await FindAsync(db, id, cancellation);
        EvaluateRequest request = await bodies.ReadJsonAsync<EvaluateRequest>(http, settings.Limits);
        Instance instance = await cache.GetAsync(row.Id, cancellation);
        return TypedResults.Ok(Evaluation.Of(request.ToSolution(instance), request.WithOtherElements == true));
    }

    private static async Task<StoredInstance> FindAsync(SukpDb db, string id, CancellationToken cancellation) =>
        await db.Instances.FindAsync([Ids.Parse(id)], cancellation) ?? throw Refusal.NotFound("instance");
}
