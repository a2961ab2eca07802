using Microsoft.EntityFrameworkCore;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>A team with runs that wait or run.</summary>
internal sealed record TeamLoad(string Team, int? MaxThreads, int BusyThreads, bool IsWaiting)
{
    public bool CanStart(int threads) => IsWaiting && !(BusyThreads + threads > MaxThreads);
}

/// <summary>A run that is running, or one that waits and is next in its group or among its team's lone runs.</summary>
internal sealed record FrontRun(Guid Id, Guid? GroupId, GroupKind? Kind, int BusyThreads, bool IsResumed)
{
    public bool IsWaiting => BusyThreads == 0;

    public bool IsOfStudy => Kind is GroupKind.Curve or GroupKind.Explanation or GroupKind.Shortlist;
}

/// <summary>
/// Who waits, over all teams. Each query leaps through the index "IX_Runs_Waiting" from one team or group to the next,
/// so it costs the same however many runs they have. LINQ cannot say that.
/// </summary>
internal static class WaitingRuns
{
    /// <summary>A team's oldest so many groups share its threads. Later ones wait for a place among them.</summary>
    private const int MaxGroups = 500;

    private const string HeadOrder = """ ORDER BY "ExperimentId", "Attempts" DESC, "Id" LIMIT 1 """;

    private const string Busy = """
        SELECT "Id", "Team", "ExperimentId", "Threads" AS threads
        FROM "Runs" WHERE "Status" = 'Running'
        """;

    public static Task<List<TeamLoad>> TeamLoadsAsync(this SukpDb db)
    {
        const string Order = """ ORDER BY "Team", "ExperimentId", "Attempts" DESC LIMIT 1 """;
        string sql = $"""
            WITH RECURSIVE waiting(team) AS (
                SELECT (SELECT "Team" {FromWaiting(db)} {Order})
                UNION ALL
                SELECT (SELECT "Team" {FromWaiting(db)} AND "Team" > waiting.team {Order})
                FROM waiting WHERE waiting.team IS NOT NULL
            ), loads AS (
                SELECT waiting.team AS name, 0 AS threads, 1 AS waits FROM waiting WHERE waiting.team IS NOT NULL
                UNION ALL
                SELECT "Team", threads, 0 FROM ({Busy}) AS busy
            )
            SELECT name AS "Team", (SELECT "MaxThreads" FROM "TeamLimits" WHERE "Team" = name) AS "MaxThreads",
                CAST(sum(threads) AS integer) AS "BusyThreads", max(waits) = 1 AS "IsWaiting"
            FROM loads GROUP BY name
            """;
        return db.Database.SqlQueryRaw<TeamLoad>(sql).ToListAsync();
    }

    public static Task<List<FrontRun>> FrontRunsAsync(this SukpDb db, string team)
    {
        string ofTeam = $$"""{{FromWaiting(db)}} AND "Team" = {0}""";
        string sql = $$"""
            WITH RECURSIVE heads(run, place) AS (
                SELECT (SELECT "Id" {{ofTeam}} AND "ExperimentId" IS NOT NULL {{HeadOrder}}), 1
                UNION ALL
                SELECT (SELECT "Id" {{ofTeam}} AND "ExperimentId" > previous."ExperimentId" {{HeadOrder}}), place + 1
                FROM heads JOIN "Runs" AS previous ON previous."Id" = heads.run WHERE place < {{MaxGroups}}
            ), loads AS (
                SELECT "ExperimentId" AS group_id, 0 AS threads, "Id" AS run, "Attempts" AS attempts FROM "Runs"
                WHERE "Id" IN (
                    SELECT run FROM heads UNION ALL SELECT (SELECT "Id" {{ofTeam}} AND "ExperimentId" IS NULL {{HeadOrder}})
                )
                UNION ALL
                SELECT "ExperimentId", threads, "Id", 0 FROM ({{Busy}} AND "Team" = {0}) AS busy
            )
            SELECT group_id AS "GroupId", (SELECT "Kind" FROM "Experiments" WHERE "Id" = group_id) AS "Kind",
                threads AS "BusyThreads", run AS "Id", attempts > 0 AS "IsResumed"
            FROM loads
            """;
        return db.Database.SqlQueryRaw<FrontRun>(sql, team).ToListAsync();
    }

    private static string FromWaiting(SukpDb db) =>
        $"""
            FROM "Runs" {(db is SqliteDb ? "INDEXED BY \"IX_Runs_Waiting\"" : "")}
            WHERE "Status" = 'Queued' AND NOT "IsHeld"
            """;
}
