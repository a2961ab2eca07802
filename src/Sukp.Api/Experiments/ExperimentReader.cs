using Microsoft.EntityFrameworkCore;
using Sukp.Analysis.Published;
using Sukp.Analysis.Reports;
using Sukp.Api.Groups;
using Sukp.Api.Storage;

namespace Sukp.Api.Experiments;

/// <summary>Gathers an experiment's results from its runs.</summary>
internal static class ExperimentReader
{
    /// <summary>Streams the rows, so that only one whole trace is in memory at a time.</summary>
    public static async Task<Study> StudyAsync(
        this RunGroups groups,
        RunGroup experiment,
        CancellationToken cancellation
    )
    {
        List<Outcome> outcomes = await groups
            .RunsOf(experiment)
            .Where(run => run.Status == RunStatus.Succeeded && run.Best != null)
            .OrderBy(run => run.Id)
            .Select(run => new
            {
                run.InstanceId,
                run.Spec,
                run.Best,
                run.Figures,
                run.Detail.Trace,
            })
            .AsAsyncEnumerable()
            .Select(run => new Outcome(
                run.InstanceId.ToString(),
                run.Spec.Configuration!,
                run.Best!.Profit,
                run.Best.FoundAtSeconds,
                run.Figures!.ElapsedSeconds,
                run.Trace
            ))
            .ToListAsync(cancellation);
        int withoutAnswer = await groups
            .RunsOf(experiment)
            .CountAsync(run => run.Status == RunStatus.Succeeded && run.Best == null, cancellation);
        GroupDesign design = experiment.Design;
        IEnumerable<StudyInstance> instances = design.Instances.Select(instance => new StudyInstance(
            instance.Id.ToString(),
            instance.Name,
            Literature.Named(instance.PublishedName)
        ));
        return new Study(
            experiment.Name,
            [.. instances],
            [.. design.Configurations.Select(configuration => configuration.Name)],
            design.Repetitions,
            outcomes,
            withoutAnswer
        );
    }
}
