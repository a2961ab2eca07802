using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Runs;
using Sukp.Api.Storage;

namespace Sukp.Api.Groups;

/// <summary>The routes that are the same for curves, explanations and shortlists.</summary>
internal static class StudyHandlers<TRequest, TReply>
    where TRequest : notnull
{
    public static async Task<Accepted<TReply>> SubmitAsync(
        [FromQuery] double? wait,
        [FromHeader(Name = Idempotency.Header)] string? idempotencyKey,
        HttpContext http,
        RequestBodies bodies,
        StudyService<TRequest, TReply> service,
        Settings settings
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        TRequest request = await bodies.ReadJsonAsync<TRequest>(http.Request, settings.Limits);
        RunGroup study = await service.SubmitAsync(request, idempotencyKey, http.RequestAborted);
        return TypedResults.Accepted(
            $"/v1/{Choices.Name(study.Kind)}s/{study.Id}",
            await service.ReplyAsync(study, http, waiting.Token)
        );
    }

    public static async Task<Ok<TReply>> CancelAsync(
        string id,
        [FromQuery] double? wait,
        HttpContext http,
        StudyService<TRequest, TReply> service
    )
    {
        using CancellationTokenSource waiting = Wait.Start(wait, http);
        RunGroup study = await service.Groups.FindAsync(service.Kind, id);
        await service.Groups.CancelAsync(study);
        return TypedResults.Ok(await service.ReplyAsync(study, http, waiting.Token));
    }

    public static async Task<NoContent> DeleteAsync(string id, StudyService<TRequest, TReply> service)
    {
        await service.Groups.DeleteAsync(await service.Groups.FindAsync(service.Kind, id));
        return TypedResults.NoContent();
    }
}
