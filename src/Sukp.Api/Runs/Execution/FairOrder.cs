using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Storage;

namespace Sukp.Api.Runs.Execution;

/// <summary>A waiting run, and the threads that it would get in this process.</summary>
internal sealed record Turn(Run Run, int Threads)
{
    /// <summary>Whether another team has runs that wait or run.</summary>
    public bool IsContested { get; init; }
}

/// <summary>
/// Says which run is next. First between teams, and then between a team's groups, it is the one with the fewest busy
/// threads over all workers, and of those the one that this process has served least.
/// </summary>
internal sealed class FairOrder(OpenDb openDb, Settings settings)
{
    private readonly FairShare<string> _teams = new();
    private readonly ConcurrentDictionary<string, FairShare<Guid>> _groups = [];
    private readonly ConcurrentDictionary<string, bool> _lastWasLone = [];

    /// <summary>Null if none waits, but in teams that are at their limit.</summary>
    public async Task<Turn?> NextAsync()
    {
        await using SukpDb db = openDb();
        List<TeamLoad> teams = await db.TeamLoadsAsync();
        _teams.KeepOnly(teams.Select(team => team.Team));
        foreach (
            TeamLoad team in teams
                .Where(team => team.CanStart(threads: 1))
                .OrderBy(team => team.BusyThreads)
                .ThenBy(team => _teams.ServedTo(team.Team))
        )
        {
            if (await NextOfAsync(db, team.Team) is not Run run)
                continue;

            // The team's narrower runs wait behind one that does not fit yet, or it might never fit.
            int threads = Math.Min(run.Spec.Threads, Math.Min(settings.Workers, team.MaxThreads ?? int.MaxValue));
            if (team.CanStart(threads))
                return new(run, threads) { IsContested = teams.Count > 1 };
        }

        return null;
    }

    public void NoteStart(Turn turn) => _lastWasLone[turn.Run.Team] = turn.Run.GroupId is null;

    public void Charge(Turn turn, TimeSpan time)
    {
        double threadSeconds = turn.Threads * time.TotalSeconds;
        _teams.Charge(turn.Run.Team, threadSeconds);
        if (turn.Run.GroupId is Guid group)
            GroupsOf(turn.Run.Team).Charge(group, threadSeconds);
    }

    private FairShare<Guid> GroupsOf(string team) => _groups.GetOrAdd(team, _ => new FairShare<Guid>());

    /// <summary>
    /// A lone run is a group of its own that has had nothing yet, so it passes every group that has begun. While a study
    /// waits, no two do so in a row.
    /// </summary>
    private async Task<Run?> NextOfAsync(SukpDb db, string team)
    {
        using TeamScope scope = TeamScope.Enter(team);
        FairShare<Guid> groups = GroupsOf(team);
        while (true)
        {
            List<FrontRun> runs = await db.FrontRunsAsync(team);
            if (_lastWasLone.GetValueOrDefault(team) && runs.Exists(run => run is { IsWaiting: true, IsOfStudy: true }))
                runs.RemoveAll(run => run is { GroupId: null, IsResumed: false });

            ILookup<Guid, FrontRun> fronts = runs.ToLookup(run => run.GroupId ?? run.Id);
            groups.KeepOnly(fronts.Select(front => front.Key));
            IEnumerable<Guid> inOrder =
                from front in fronts
                let busyThreads = front.Sum(member => member.BusyThreads)
                let served = groups.ServedTo(front.Key)
                from run in front
                where run is { IsWaiting: true, Kind: not GroupKind.Hidden }
                orderby run.IsResumed descending, busyThreads, served, run.Kind == GroupKind.Experiment, run.Id
                select run.Id;
            if (inOrder.Cast<Guid?>().FirstOrDefault() is not Guid next)
                return null;

            // Another worker may have claimed it meanwhile.
            if (await db.Runs.FirstOrDefaultAsync(run => run.Id == next) is { Status: RunStatus.Queued } waiting)
                return waiting;
        }
    }
}
