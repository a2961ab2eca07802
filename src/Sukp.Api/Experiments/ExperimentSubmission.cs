using Microsoft.EntityFrameworkCore;
using Sukp.Api.Config;
using Sukp.Api.Groups;
using Sukp.Api.Instances;
using Sukp.Api.Runs;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Portfolio;

namespace Sukp.Api.Experiments;

/// <summary>
/// Checks a request, and turns it into a group of runs.
/// </summary>
internal sealed class ExperimentSubmission(SukpDb db, InstanceCache contents, RunGroups groups, Settings settings)
{
    private const int DefaultRepetitions = 30;
    private const int Batch = 1000;
    private const int MaxErrors = 20;

    public async Task<RunGroup> SubmitAsync(ExperimentRequest request, CancellationToken cancellation)
    {
        (int repetitions, long seed) = (
            request.Repetitions ?? DefaultRepetitions,
            request.Seed ?? Random.Shared.Next()
        );
        InvalidInputException.ThrowIfAny(Check(request, repetitions, seed).Take(MaxErrors));
        Configuration[] configurations = ConfigurationGrid.Expand(request, settings);
        double total = (double)request.InstanceIds.Count * configurations.Length * repetitions;
        if (total > settings.Limits.MaxExperimentRuns)
            throw new LimitExceededException(
                "repetitions",
                $"These are {total:N0} runs, over the limit of {settings.Limits.MaxExperimentRuns:N0} in one "
                    + "experiment (MaxExperimentRuns)."
            );

        StoredInstance[] instances = await FindInstancesAsync(db, request.InstanceIds, cancellation);
        IEnumerable<InputError> refusals =
            from instance in instances.Index()
            from algorithm in configurations.Select(configuration => configuration.Algorithm).Distinct()
            from error in RunSubmission.CheckSuits(algorithm, instance.Item, $"instanceIds[{instance.Index}]")
            select error;
        InvalidInputException.ThrowIfAny(refusals.Take(MaxErrors));
        foreach ((int index, StoredInstance instance) in instances.Index())
        {
            if (instance.Features.HasFlag(Features.DefaultPins))
                CheckPins(await contents.GetAsync(instance.Id, cancellation), $"instanceIds[{index}]");
        }

        RunGroup experiment = new()
        {
            Id = Ids.Next(),
            Kind = GroupKind.Experiment,
            Name = request.Name ?? "Experiment",
            Design = new(
                [
                    .. instances.Select(instance => new DesignInstance(
                        instance.Id,
                        instance.Name,
                        instance.PublishedName
                    )),
                ],
                configurations,
                repetitions,
                seed
            ),
            CreatedAt = Ids.Now(),
        };
        await groups.SubmitAsync(experiment, RunsOf(experiment, instances), "instanceIds", cancellation);
        groups.WakeWorkers();
        return experiment;
    }

    private static void CheckPins(Instance instance, string field)
    {
        ContradictionException.ThrowIfAny(PosedQuestion.Of(instance, new Question()), field);
    }

    private static async Task<StoredInstance[]> FindInstancesAsync(
        SukpDb db,
        IReadOnlyList<string> ids,
        CancellationToken cancellation
    )
    {
        Dictionary<Guid, StoredInstance> found = [];
        foreach (List<Guid> keys in ids.Select(Ids.Parse).Chunk(Batch).Select(chunk => chunk.ToList()))
            (await db.Instances.Where(instance => keys.Contains(instance.Id)).ToListAsync(cancellation)).ForEach(
                instance => found[instance.Id] = instance
            );

        // Taking each one out makes a repeated id show.
        HashSet<Guid> known = [.. found.Keys];
        return [.. ids.Select(Take)];

        StoredInstance Take(string id, int index) =>
            found.Remove(Ids.Parse(id), out StoredInstance? instance) ? instance
            : known.Contains(Ids.Parse(id))
                ? throw new InvalidInputException($"instanceIds[{index}]", "This instance is listed twice.")
            : throw RunSubmission.NoSuchInstance($"instanceIds[{index}]", id);
    }

    /// <summary>
    /// Repetition by repetition, so that a partial report is balanced and a slow spell of the machine hits all
    /// configurations alike.
    /// </summary>
    private static IEnumerable<Run> RunsOf(RunGroup experiment, StoredInstance[] instances) =>
        from repetition in Enumerable.Range(0, experiment.Design.Repetitions)
        from instance in instances
        from how in experiment.Design.Configurations
        let spec = new RunSpec(
            how.Algorithm,
            experiment.Design.Seed + repetition,
            how.Threads,
            how.Stop,
            how.Parameters,
            Tags: [],
            WebhookUrl: null,
            how.Name
        )
        select Run.New(instance, spec, new Question(), RunStart.None, experiment.CreatedAt) with
        {
            GroupId = experiment.Id,
            GroupKind = experiment.Kind,
        };

    private IEnumerable<InputError> Check(ExperimentRequest request, int repetitions, long seed)
    {
        if (request.Name is not null && Draft.TextFault(request.Name, settings.Limits) is string fault)
            yield return new("name", fault);
        if (request.InstanceIds.Count == 0)
            yield return new("instanceIds", "Expected at least one instance, found none.");
        if (repetitions < 1)
            yield return new("repetitions", $"Expected at least 1, found {repetitions}.");
        foreach (InputError error in RunRequest.CheckSeed(seed, followers: Math.Max(repetitions, 1) - 1))
            yield return error;
    }
}
