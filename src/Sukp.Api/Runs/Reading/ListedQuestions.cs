using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs.Reading;

/// <summary>Adds the pins and rules to a list of runs, for those who must tell the runs apart.</summary>
internal static class ListedQuestions
{
    /// <summary>As they were asked: a pin that is the instance's own stays null, so no instance is loaded.</summary>
    public static async Task<Page<RunResponse>> WithQuestionsAsync(
        this Page<Run> page,
        SukpDb db,
        CancellationToken cancellation
    )
    {
        Guid[] ids = [.. page.Items.Select(run => run.Id)];
        Dictionary<Guid, RunDetail> details = await db
            .Runs.Where(run => ids.Contains(run.Id))
            .Select(run => new
            {
                run.Id,
                Detail = new RunDetail { Question = run.Detail.Question, Pins = run.Detail.Pins },
            })
            .ToDictionaryAsync(row => row.Id, row => row.Detail, cancellation);

        // A run may have been deleted between the two queries.
        return page.Select(run => Describe(run with { Detail = details.GetValueOrDefault(run.Id) ?? new() }));
    }

    private static RunResponse Describe(Run run)
    {
        Question question = run.Question;
        return RunResponse.Of(run) with
        {
            RequiredItems = question.RequiredItems,
            ExcludedItems = question.ExcludedItems,
            RequiredElements = question.RequiredElements,
            OwnedElements = question.OwnedElements,
            ExcludedElements = question.ExcludedElements,
            Rules = question.Rules,
        };
    }
}
