using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Sukp.Api.Groups;
using Sukp.Api.Http;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Runs.Reading;
using Sukp.Api.Storage;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Studies;

namespace Sukp.Api.Comparisons;

internal static class ComparisonEndpoints
{
    public static IServiceCollection AddComparisons(this IServiceCollection services) =>
        services
            .AddScoped<StudyService<ExplanationRequest, ExplanationResponse>, ExplanationService>()
            .AddScoped<StudyService<ShortlistRequest, ShortlistResponse>, ShortlistService>();

    public static void MapComparisons(this IEndpointRouteBuilder routes)
    {
        routes.Map<ExplanationRequest, ExplanationResponse>(
            GroupKind.Explanation,
            "Start to find what reversing each item's choice would cost",
            ExplanationRequest.Example
        );
        routes.Map<ShortlistRequest, ShortlistResponse>(
            GroupKind.Shortlist,
            "Start to find the best few answers that really differ",
            ShortlistRequest.Example
        );
    }

    private static void Map<TRequest, TReply>(
        this IEndpointRouteBuilder routes,
        GroupKind kind,
        string purpose,
        string example
    )
        where TRequest : ComparisonRequest
        where TReply : ComparisonResponse
    {
        string name = Choices.Name(kind);
        RouteGroupBuilder studies = routes.MapGroup($"/{name}s").WithTags($"{kind}s");
        studies
            .MapPost("", StudyHandlers<TRequest, TReply>.SubmitAsync)
            .Named($"submit{kind}", purpose)
            .TakesJson<TRequest>(example)
            .MayConflict();
        studies.MapGet("", ListAsync<TRequest, TReply>).Named($"list{kind}s", $"List {name}s, newest first");
        studies
            .MapGet("/{id}", GetAsync<TRequest, TReply>)
            .Named($"get{kind}", $"Get the {name} so far, as JSON, CSV or a workbook")
            .AlsoProduces("text/csv", Downloads.Workbook);
        studies
            .MapDownload("/{id}", GetAsync<TRequest, TReply>, name)
            .Named($"download{kind}", $"Get the {name} so far as a file");
        studies
            .MapDelete("/{id}", StudyHandlers<TRequest, TReply>.DeleteAsync)
            .Named($"delete{kind}", $"Delete the {name} with its runs, unless it is running")
            .MayConflict();
        studies
            .MapPost("/{id}/cancel", StudyHandlers<TRequest, TReply>.CancelAsync)
            .Named($"cancel{kind}", $"Stop the {name} and keep what it has found");
    }

    private static async Task<Ok<Page<TReply>>> ListAsync<TRequest, TReply>(
        [FromQuery] string? runId,
        [FromQuery] string? instanceId,
        [FromQuery] int? limit,
        [FromQuery] string? cursor,
        StudyService<TRequest, TReply> service,
        CancellationToken cancellation
    )
        where TRequest : ComparisonRequest
    {
        IQueryable<RunGroup> studies = service.Groups.OfKind(service.Kind);
        (Guid run, Guid instance) = (Ids.Parse(runId), Ids.Parse(instanceId));
        if (!string.IsNullOrEmpty(runId))
            studies = studies.Where(study => study.SubjectRunId == run);
        if (!string.IsNullOrEmpty(instanceId))
            studies = studies.Where(study => study.SubjectInstanceId == instance);
        return TypedResults.Ok(await service.ListAsync(studies, limit, cursor, cancellation));
    }

    private static async Task<Results<Ok<TReply>, PushStreamHttpResult>> GetAsync<TRequest, TReply>(
        string id,
        [FromQuery] double? wait,
        [FromQuery, OneOf(typeof(SolutionFormat))] string? format,
        HttpContext http,
        StudyService<TRequest, TReply> service,
        StoredStudies studies
    )
        where TRequest : ComparisonRequest
        where TReply : ComparisonResponse
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        SolutionFormat form = Choices.Parse<SolutionFormat>(format, nameof(format)) ?? SolutionFormat.Json;
        RunGroup group = await service.Groups.FindAsync(service.Kind, id);
        TReply reply = await service.ReplyAsync(group, http, waiting.Token);
        if (form == SolutionFormat.Json)
            return TypedResults.Ok(reply);

        ComparisonStudy study = await studies.ComparisonAsync(group.Kind, group.Id, group.SubjectInstanceId!.Value);
        ComparisonTable table = reply.ToTable(study.Instance);
        return Downloads.Of($"{Choices.Name(group.Kind)}-{group.Id}.{Choices.Name(form)}", body =>
            form == SolutionFormat.Csv
                ? table.WriteCsvAsync(body, http.RequestAborted)
                : table.WriteWorkbookAsync(ReportOf(study, reply), body, http.RequestAborted)
        );
    }

    private static AnswerReport ReportOf(ComparisonStudy study, ComparisonResponse reply)
    {
        (Instance instance, StudiedRun run) = (study.Instance, study.Run);
        string[] unfinished =
            reply.Status == RunStatus.Succeeded
                ? []
                : [$"This study is incomplete: its status is {Choices.Name(reply.Status)}."];
        return new()
        {
            Solution = run.Answer.ToSolution(instance, run.Question),
            Outcome = run.Outcome,
            UpperBound = run.UpperBound,
            WeightLowerBound = run.WeightLowerBound,
            Warnings = [.. reply.Warnings!, .. unfinished],
            Unused = reply.Unused!,
        };
    }
}
