using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Sukp.Analysis.Output;
using Sukp.Analysis.Reports;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver;

namespace Sukp.Api.Experiments;

internal static class ExperimentEndpoints
{
    public static IServiceCollection AddExperiments(this IServiceCollection services) =>
        services.AddScoped<ExperimentSubmission>();

    public static void MapExperiments(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder experiments = routes.MapGroup("/experiments").WithTags("Experiments");
        experiments
            .MapPost("", SubmitAsync)
            .Named("submitExperiment", "Start instances × configurations × repetitions")
            .TakesJson<ExperimentRequest>(ExperimentRequest.Example);
        experiments.MapGet("", ListAsync).Named("listExperiments", "List experiments, newest first");
        experiments.MapGet("/{id}", GetAsync).Named("getExperiment", "Get an experiment's progress");
        experiments
            .MapDelete("/{id}", DeleteAsync)
            .Named("deleteExperiment", "Delete an experiment that is not running, with its runs")
            .MayConflict();
        experiments
            .MapPost("/{id}/cancel", CancelAsync)
            .Named("cancelExperiment", "Stop an experiment and keep its results");
        experiments
            .MapGet("/{id}/report", ReportAsync)
            .Named("getExperimentReport", "Get the analysis so far, as JSON, CSV, HTML or LaTeX")
            .AlsoProduces("text/csv", "text/html", "text/x-tex");
        experiments
            .MapDownload("/{id}/report", ReportAsync, "report")
            .Named("downloadExperimentReport", "Get the analysis so far as a file");
    }

    private static async Task<Accepted<ExperimentResponse>> SubmitAsync(
        [FromQuery] double? wait,
        HttpContext http,
        RequestBodies bodies,
        ExperimentSubmission submission,
        RunGroups groups,
        Settings settings
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        RunGroup experiment = await submission.SubmitAsync(
            await bodies.ReadJsonAsync<ExperimentRequest>(http.Request, settings.Limits),
            http.RequestAborted
        );
        return TypedResults.Accepted(
            $"/v1/experiments/{experiment.Id}",
            await ReplyAsync(groups, experiment, http, waiting.Token)
        );
    }

    private static async Task<Ok<Page<ExperimentResponse>>> ListAsync(
        [FromQuery] int? limit,
        [FromQuery] string? cursor,
        RunGroups groups,
        CancellationToken cancellation
    )
    {
        Page<RunGroup> page = await groups.OfKind(GroupKind.Experiment).ToPageAsync(limit, cursor, cancellation);
        List<ExperimentResponse> described = [];
        foreach (RunGroup experiment in page.Items)
            described.Add(ExperimentResponse.Of(experiment, await groups.StateAsync(experiment)));
        return TypedResults.Ok(new Page<ExperimentResponse>(described, page.NextCursor));
    }

    private static async Task<Ok<ExperimentResponse>> GetAsync(
        string id,
        [FromQuery] double? wait,
        HttpContext http,
        RunGroups groups
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        return TypedResults.Ok(
            await ReplyAsync(groups, await groups.FindAsync(GroupKind.Experiment, id), http, waiting.Token)
        );
    }

    private static async Task<Ok<ExperimentResponse>> CancelAsync(
        string id,
        [FromQuery] double? wait,
        HttpContext http,
        RunGroups groups
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        RunGroup experiment = await groups.FindAsync(GroupKind.Experiment, id);
        await groups.CancelAsync(experiment);
        return TypedResults.Ok(await ReplyAsync(groups, experiment, http, waiting.Token));
    }

    private static async Task<NoContent> DeleteAsync(string id, RunGroups groups)
    {
        await groups.DeleteAsync(await groups.FindAsync(GroupKind.Experiment, id));
        return TypedResults.NoContent();
    }

    private static async Task<Results<Ok<Report>, ContentHttpResult>> ReportAsync(
        string id,
        [FromQuery, OneOf(typeof(ReportFormat))] string? format,
        [FromQuery, OneOf(typeof(ReportTable))] string? table,
        RunGroups groups,
        CancellationToken cancellation
    )
    {
        (ReportFormat? form, ReportTable? which) = (
            Choices.Parse<ReportFormat>(format, nameof(format)),
            Choices.Parse<ReportTable>(table, nameof(table))
        );
        if (which is not null && form != ReportFormat.Csv)
            throw new InvalidInputException(
                nameof(table),
                "This goes with format=csv. The other formats hold every table."
            );

        Report report = Reporting.Analyse(
            await groups.StudyAsync(await groups.FindAsync(GroupKind.Experiment, id), cancellation)
        );
        return form switch
        {
            ReportFormat.Csv => TypedResults.Text(
                CsvReport.Write(report, which ?? ReportTable.Cells),
                "text/csv; charset=utf-8"
            ),
            ReportFormat.Html => TypedResults.Text(HtmlReport.Write(report), "text/html; charset=utf-8"),
            ReportFormat.Latex => TypedResults.Text(LatexReport.Write(report), "text/x-tex; charset=utf-8"),
            _ => TypedResults.Ok(report),
        };
    }

    private static async Task<ExperimentResponse> ReplyAsync(
        RunGroups groups,
        RunGroup experiment,
        HttpContext http,
        CancellationToken wait
    ) => ExperimentResponse.Of(experiment, await groups.WaitAsync(experiment, http, wait));
}
