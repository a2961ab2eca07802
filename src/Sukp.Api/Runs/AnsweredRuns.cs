using Microsoft.EntityFrameworkCore;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>A run's whole row, and its saved answer.</summary>
internal sealed record AnsweredRun(Run Run, Solution Answer)
{
    /// <summary>For an entry of an explanation or a shortlist: the question of the run that was studied.</summary>
    public Question? StudiedQuestion { get; init; }
}

/// <summary>Finds the run that a request builds on, or says why that one will not do.</summary>
internal sealed class AnsweredRuns(OpenDb openDb, InstanceCache instances)
{
    public async Task<AnsweredRun> FindAsync(string field, string id, CancellationToken cancellation)
    {
        await using SukpDb db = openDb();
        Guid key = Ids.Parse(id);
        return await db.Runs.FirstOrDefaultAsync(row => row.Id == key, cancellation) switch
        {
            null => throw new InvalidInputException(
                field,
                $"No run has the id {Excerpt.Of(id)}. It may have been deleted."
            ),
            { Best: not null } run => new(run, run.ToSolution(await instances.GetAsync(run.InstanceId, cancellation)))
            {
                StudiedQuestion = run.GroupKind is not (GroupKind.Explanation or GroupKind.Shortlist)
                    ? null
                    : (await db.Groups.FindAsync([run.GroupId], cancellation))?.Subject?.Run.Question,
            },
            { HasEnded: false } => throw new Refusal(
                ProblemCode.StillRunning,
                $"The run in '{field}' has no answer yet. Try again shortly."
            ),
            { Outcome: Outcome.Infeasible } => throw new InvalidInputException(
                field,
                "No plan meets that run's conditions. Its 'conflict' says why."
            ),
            _ => throw new InvalidInputException(field, "That run ended with no answer."),
        };
    }
}
