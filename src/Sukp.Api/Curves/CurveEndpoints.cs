using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Sukp.Api.Storage;

namespace Sukp.Api.Curves;

internal static class CurveEndpoints
{
    public static IServiceCollection AddCurves(this IServiceCollection services) =>
        services.AddScoped<CurveSubmission>();

    public static void MapCurves(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder curves = routes.MapGroup("/curves").WithTags("Curves");
        curves
            .MapPost("", SubmitAsync)
            .Named("submitCurve", "Start a curve of profit against capacity")
            .TakesJson<CurveRequest>(CurveRequest.Example);
        curves.MapGet("", ListAsync).Named("listCurves", "List curves, newest first");
        curves
            .MapGet("/{id}", GetAsync)
            .Named("getCurve", "Get a curve's points so far, as JSON or CSV")
            .AlsoProduces("text/csv");
        curves
            .MapDelete("/{id}", DeleteAsync)
            .Named("deleteCurve", "Delete a curve that is not running, with its runs")
            .MayConflict();
        curves.MapPost("/{id}/cancel", CancelAsync).Named("cancelCurve", "Stop a curve and keep its points");
    }

    private static async Task<Accepted<CapacityCurve>> SubmitAsync(
        [FromQuery] double? wait,
        HttpContext http,
        RequestBodies bodies,
        CurveSubmission submission,
        SukpDb db,
        RunGroups groups,
        Settings settings
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        CurveRequest request = await bodies.ReadJsonAsync<CurveRequest>(http.Request, settings.Limits);
        RunGroup curve = await submission.SubmitAsync(request, http.RequestAborted);
        return TypedResults.Accepted(
            $"/v1/curves/{curve.Id}",
            await ReplyAsync(db, groups, curve, http, waiting.Token)
        );
    }

    private static async Task<Ok<Page<CapacityCurve>>> ListAsync(
        [FromQuery] int? limit,
        [FromQuery] string? cursor,
        RunGroups groups,
        CancellationToken cancellation
    )
    {
        Page<RunGroup> page = await groups.OfKind(GroupKind.Curve).ToPageAsync(limit, cursor, cancellation);
        List<CapacityCurve> curves = [];
        foreach (RunGroup curve in page.Items)
            curves.Add(CapacityCurve.Of(curve, await groups.StateAsync(curve), runs: null));
        return TypedResults.Ok(new Page<CapacityCurve>(curves, page.NextCursor));
    }

    private static async Task<Results<Ok<CapacityCurve>, ContentHttpResult>> GetAsync(
        string id,
        [FromQuery] double? wait,
        [FromQuery, OneOf(typeof(CurveFormat))] string? format,
        HttpContext http,
        SukpDb db,
        RunGroups groups
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        bool asCsv = Choices.Parse<CurveFormat>(format, nameof(format)) == CurveFormat.Csv;
        CapacityCurve curve = await ReplyAsync(
            db,
            groups,
            await groups.FindAsync(GroupKind.Curve, id),
            http,
            waiting.Token
        );
        return asCsv
            ? TypedResults.Text(CapacityPoint.ToCsv(curve.Points!), "text/csv; charset=utf-8")
            : TypedResults.Ok(curve);
    }

    private static async Task<Ok<CapacityCurve>> CancelAsync(
        string id,
        [FromQuery] double? wait,
        HttpContext http,
        SukpDb db,
        RunGroups groups
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        RunGroup curve = await groups.FindAsync(GroupKind.Curve, id);
        await groups.CancelAsync(curve);
        return TypedResults.Ok(await ReplyAsync(db, groups, curve, http, waiting.Token));
    }

    private static async Task<NoContent> DeleteAsync(string id, RunGroups groups)
    {
        await groups.DeleteAsync(await groups.FindAsync(GroupKind.Curve, id));
        return TypedResults.NoContent();
    }

    private static async Task<CapacityCurve> ReplyAsync(
        SukpDb db,
        RunGroups groups,
        RunGroup curve,
        HttpContext http,
        CancellationToken wait
    )
    {
        StoredInstance? instance = await db.Instances.FindAsync([curve.Design.Instances[0].Id], CancellationToken.None);
        GroupState state = await groups.WaitAsync(curve, http, wait);
        return CapacityCurve.Of(
            curve,
            state,
            await groups.RunsOf(curve).OrderBy(run => run.Id).Brief().ToListAsync(CancellationToken.None)
        ) with
        {
            Warnings = instance?.Warnings ?? [],
            Unused = instance?.Unused ?? [],
        };
    }
}
