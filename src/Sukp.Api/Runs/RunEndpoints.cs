using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

internal static class RunEndpoints
{
    public static void MapRuns(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder runs = routes.MapGroup("/runs").WithTags("Runs");
        runs.MapPost("", SubmitAsync)
            .Named("submitRun", "Start a solve")
            .TakesJson<RunRequest>(RunRequest.Example)
            .MayConflict();
        runs.MapGet("", ListAsync).Named("listRuns", "List runs, newest first");
        runs.MapGet("/{id}", GetAsync).Named("getRun", "Get a run in any state");
        runs.MapDelete("/{id}", DeleteAsync).Named("deleteRun", "Delete a run that is not running").MayConflict();
        runs.MapPost("/{id}/cancel", CancelAsync).Named("cancelRun", "Stop a run and keep its best");
        runs.MapGet("/{id}/solution", SolutionAsync)
            .Named("getRunSolution", "Get the best answer so far, as JSON, CSV or a workbook")
            .AlsoProduces("text/csv", Downloads.Workbook);
        runs.MapDownload("/{id}/solution", SolutionAsync, "solution")
            .Named("downloadRunSolution", "Get the best answer so far as a file");
        runs.MapGet("/{id}/trace", TraceAsync).Named("getRunTrace", "Get each gain of a run, with its time");
        runs.MapGet("/{id}/events", EventsAsync)
            .Named("streamRunEvents", "Stream a run: a 'run' event now and at each change, and an 'end' event last")
            .Produces<string>(contentType: "text/event-stream");
    }

    private static async Task<Accepted<RunResponse>> SubmitAsync(
        [FromQuery] double? wait,
        [FromHeader(Name = Idempotency.Header)] string? idempotencyKey,
        HttpContext http,
        RequestBodies bodies,
        RunSubmission submission,
        RunReader reader
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        Run run = await bodies.UseAsync(http.Request, body =>
            submission.SubmitAsync(body, idempotencyKey, http.RequestAborted)
        );
        return TypedResults.Accepted($"/v1/runs/{run.Id}", await reader.ReplyAsync(run, http, waiting.Token));
    }

    private static async Task<Ok<RunResponse>> GetAsync(
        string id,
        [FromQuery] double? wait,
        HttpContext http,
        RunReader reader
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        return TypedResults.Ok(await reader.ReplyAsync(await reader.FindAsync(Ids.Parse(id)), http, waiting.Token));
    }

    private static async Task<Ok<RunResponse>> CancelAsync(
        string id,
        [FromQuery] double? wait,
        HttpContext http,
        RunLifecycle lifecycle,
        RunReader reader
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        Guid key = Ids.Parse(id);
        await lifecycle.CancelAsync(run => run.Id == key);
        return TypedResults.Ok(await reader.ReplyAsync(await reader.FindAsync(key), http, waiting.Token));
    }

    private static async Task<Ok<Page<RunResponse>>> ListAsync(
        [FromQuery, OneOf(typeof(RunStatus))] string? status,
        [FromQuery] string? instanceId,
        [FromQuery] string? experimentId,
        [FromQuery] string? tag,
        [FromQuery] int? limit,
        [FromQuery] string? cursor,
        [FromQuery] bool? standalone,
        [FromQuery] bool? withQuestions,
        SukpDb db,
        CancellationToken cancellation
    )
    {
        RunFilter filter = new(
            Choices.Parse<RunStatus>(status, nameof(status)),
            IdOf(instanceId),
            IdOf(experimentId),
            standalone == true
        );
        if (!string.IsNullOrEmpty(tag) && RunRequest.TagFault(tag) is string fault)
            throw new InvalidInputException(nameof(tag), fault);

        Page<Run> page = string.IsNullOrEmpty(tag)
            ? await filter.Runs(db).Brief().ToPageAsync(limit, cursor, cancellation)
            : (await filter.Tags(db, tag).WithRuns(db).ToPageAsync(limit, cursor, cancellation)).Select(row => row.Run);
        return TypedResults.Ok(
            withQuestions == true ? await WithQuestionsAsync(page, db, cancellation) : page.Select(RunResponse.Of)
        );

        static Guid? IdOf(string? text) => string.IsNullOrEmpty(text) ? null : Ids.Parse(text);
    }

    /// <summary>As they were asked, so no instance is loaded.</summary>
    private static async Task<Page<RunResponse>> WithQuestionsAsync(
        Page<Run> page,
        SukpDb db,
        CancellationToken cancellation
    )
    {
        Guid[] ids = [.. page.Items.Select(run => run.Id)];
        Dictionary<Guid, Question?> lists = await db
            .Runs.Where(run => ids.Contains(run.Id))
            .Select(run => new { run.Id, run.Detail.QuestionLists })
            .ToDictionaryAsync(run => run.Id, run => run.QuestionLists, cancellation);
        // A run may have been deleted between the two queries.
        return page.Select(run =>
            RunResponse.Of(run, run.BriefQuestion.WithListsOf(lists.GetValueOrDefault(run.Id) ?? new()))
        );
    }

    private static async Task<NoContent> DeleteAsync(
        string id,
        SukpDb db,
        RunReader reader,
        CancellationToken cancellation
    )
    {
        Guid key = (await reader.FindAsync(Ids.Parse(id))).Id;
        return
            await db
                .Runs.Where(run => run.Id == key && run.Status != RunStatus.Running)
                .ExecuteDeleteAsync(cancellation) > 0
            ? TypedResults.NoContent()
            : throw new Refusal(ProblemCode.StillRunning, "The run is running. Cancel it first.");
    }

    private static async Task<Results<Ok<RunSolution>, PushStreamHttpResult>> SolutionAsync(
        string id,
        [FromQuery, OneOf(typeof(SolutionFormat))] string? format,
        [FromQuery, OneOf(typeof(SolutionTable))] string? table,
        RunReader reader,
        InstanceCache instances,
        CancellationToken cancellation
    )
    {
        SolutionFormat? form = Choices.Parse<SolutionFormat>(format, nameof(format));
        SolutionTable? which = Choices.Parse<SolutionTable>(table, nameof(table));
        if (which is not null && form != SolutionFormat.Csv)
            throw new InvalidInputException(
                nameof(table),
                "This goes with format=csv. The other formats hold both tables."
            );

        Run run = await reader.FindAsync(Ids.Parse(id), withDetail: true);
        if (run.Best is null)
            throw new Refusal(ProblemCode.NoAnswer, WhyNoAnswer(run));

        StoredInstance? row = await reader.InstanceOfAsync(run);
        Instance instance = await instances.GetNamedAsync(run.InstanceId, row?.Name, cancellation);
        (Solution solution, Choice? earlier) = (run.ToSolution(instance), run.Detail.Earlier?.Start);
        if (form == SolutionFormat.Csv)
            return Downloads.Of($"solution-{run.Id}.csv", body =>
                SolutionFiles.WriteCsvAsync(solution, earlier, which, body, cancellation)
            );

        if (form != SolutionFormat.Xlsx)
            return TypedResults.Ok(RunSolution.Of(solution, earlier, run.WarningsWith(row), row?.Unused ?? []));

        return Downloads.Of($"solution-{run.Id}.xlsx", body =>
            SolutionFiles.WriteWorkbookAsync(run, solution, row, body, cancellation)
        );
    }

    private static string WhyNoAnswer(Run run) =>
        run switch
        {
            { HasEnded: false } => "The run has no answer yet. Try again shortly.",
            { Outcome: Outcome.Infeasible } => "No plan meets these conditions. The run's 'conflict' says why.",
            { Status: RunStatus.Succeeded } => "The run found no answer within its limits, and ruled none out.",
            _ => "The run ended before its first answer.",
        };

    private static async Task<Ok<RunTrace>> TraceAsync(string id, RunReader reader) =>
        TypedResults.Ok(new RunTrace((await reader.FindAsync(Ids.Parse(id), withDetail: true)).Detail.Trace));

    private static async Task<IResult> EventsAsync(string id, HttpContext http, RunReader reader) =>
        TypedResults.ServerSentEvents(reader.EventsAsync(await reader.FindAsync(Ids.Parse(id)), http));
}
