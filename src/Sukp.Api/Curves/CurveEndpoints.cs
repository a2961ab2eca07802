using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Handlers = Sukp.Api.Groups.StudyHandlers<Sukp.Api.Curves.CurveRequest, Sukp.Api.Curves.CapacityCurve>;

namespace Sukp.Api.Curves;

internal static class CurveEndpoints
{
    public static IServiceCollection AddCurves(this IServiceCollection services) =>
        services.AddScoped<StudyService<CurveRequest, CapacityCurve>, CurveService>();

    public static void MapCurves(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder curves = routes.MapGroup("/curves").WithTags("Curves");
        curves
            .MapPost("", Handlers.SubmitAsync)
            .Named("submitCurve", "Start a curve of profit against capacity")
            .TakesJson<CurveRequest>(CurveRequest.Example)
            .MayConflict();
        curves.MapGet("", ListAsync).Named("listCurves", "List curves, newest first");
        curves
            .MapGet("/{id}", GetAsync)
            .Named("getCurve", "Get a curve's points so far, as JSON or CSV")
            .AlsoProduces("text/csv");
        curves.MapDownload("/{id}", GetAsync, "curve").Named("downloadCurve", "Get a curve's points so far as a file");
        curves
            .MapDelete("/{id}", Handlers.DeleteAsync)
            .Named("deleteCurve", "Delete a curve that is not running, with its runs")
            .MayConflict();
        curves.MapPost("/{id}/cancel", Handlers.CancelAsync).Named("cancelCurve", "Stop a curve and keep its points");
    }

    private static async Task<Ok<Page<CapacityCurve>>> ListAsync(
        [FromQuery] int? limit,
        [FromQuery] string? cursor,
        StudyService<CurveRequest, CapacityCurve> curves,
        CancellationToken cancellation
    ) => TypedResults.Ok(await curves.ListAsync(curves.Groups.OfKind(curves.Kind), limit, cursor, cancellation));

    private static async Task<Results<Ok<CapacityCurve>, ContentHttpResult>> GetAsync(
        string id,
        [FromQuery] double? wait,
        [FromQuery, OneOf(typeof(CurveFormat))] string? format,
        HttpContext http,
        StudyService<CurveRequest, CapacityCurve> curves
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        bool asCsv = Choices.Parse<CurveFormat>(format, nameof(format)) == CurveFormat.Csv;
        CapacityCurve curve = await curves.ReplyAsync(
            await curves.Groups.FindAsync(curves.Kind, id),
            http,
            waiting.Token
        );
        return asCsv
            ? TypedResults.Text(CapacityPoint.ToCsv(curve.Points!), "text/csv; charset=utf-8")
            : TypedResults.Ok(curve);
    }
}
