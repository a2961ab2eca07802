using Sukp.Api.Config;
using Sukp.Api.Runs;
using Sukp.Api.Runs.Execution;
using Sukp.Api.Storage;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;
using Sukp.Solver.Stopping;

namespace Sukp.Api.Tests.Production;

[Trait("Speed", "Slow")]
public class AttemptTests
{
    private static readonly Instance Instance = InstanceGenerator.Generate(300, 300, 0.1, 0.75, seed: 1);

    [Fact]
    public void A_time_limited_run_goes_on_from_its_best_with_the_time_left()
    {
        var first = Solve(Interrupted(new() { MaxIterations = 50 }, null));
        var attempt = Interrupted(
            new() { TimeLimitSeconds = 10 },
            first with
            {
                Figures = first.Figures with { ElapsedSeconds = 10.5 },
            }
        );

        var options = attempt.Options(1, new Limits());
        var joined = Solve(attempt);

        Assert.Equal(first.Answer!.Value.Items, options.InitialItems);
        Assert.Equal(double.Epsilon, options.Stop.TimeLimitSeconds);
        Assert.Equal((null, null), (joined.Best, joined.Answer));
    }

    [Fact]
    public void An_iteration_limited_run_starts_again_and_gives_the_undisturbed_answer()
    {
        var stop = new StopRules { MaxIterations = 50 };
        var (early, undisturbed) = (
            Solve(Interrupted(new() { MaxIterations = 1 }, null)),
            Solve(Interrupted(stop, null))
        );

        var repeated = Solve(Interrupted(stop, early));

        Assert.Equal(undisturbed.Answer!.Value.Items, repeated.Answer!.Value.Items);
        Assert.Equal(50, repeated.Figures.Iterations);
        Assert.Null(Solve(Interrupted(new() { MaxIterations = 1 }, undisturbed)).Answer);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_cover_keeps_its_elements_and_its_bound_when_the_next_attempt_gets_nowhere(bool isTimeLimited)
    {
        var (instance, cover) = (Coverage(), new RunRequest { Objective = Objective.LeastWeight, ServeAll = true });
        var first = Solve(Interrupted(cover with { Stop = new() { MaxIterations = 5 } }, null, instance), instance);
        var stop = new StopRules { TimeLimitSeconds = 1e-9, MaxIterations = isTimeLimited ? null : 5 };

        var joined = Solve(Interrupted(cover with { Stop = stop }, first, instance), instance);

        Assert.InRange(first.Figures.WeightLowerBound!.Value, 1, first.Best!.Weight);
        var best = joined.Best ?? first.Best;
        Assert.InRange(joined.Figures.WeightLowerBound!.Value, first.Figures.WeightLowerBound!.Value, best.Weight);
        Assert.InRange(best.Weight, 1, first.Best.Weight);
        Assert.Equal(
            first.Best.Weight,
            first.Answer!.Value.Elements!.Sum(id => instance.Weights[instance.ElementIds.IndexOf(id)])
        );
    }

    [Fact]
    public void An_answer_that_is_better_only_past_28_digits_replaces_the_saved_one()
    {
        var instance = new InstanceBuilder().AddItem("large", 1e20m).AddItem("tiny", 1e-20m).Build(capacity: 0);
        var saved = new Checkpoint(new(Outcome.Feasible, 0, 0, null, null), null, null)
        {
            Best = new RunBest(1e20m, 0, 0, null),
            Answer = (["large"], null, null, []),
        };

        var joined = Solve(Interrupted(new RunRequest(), saved, instance), instance);

        Assert.Equal(["large", "tiny"], joined.Answer!.Value.Items);
        Assert.Equal((1e20m, Outcome.Optimal), (joined.Best!.Profit, joined.Figures.Outcome));
    }

    [Fact]
    public void A_run_with_no_answer_yet_keeps_its_time_and_its_bound()
    {
        var saved = new Checkpoint(new(Outcome.Unknown, ElapsedSeconds: 4, 0, UpperBound: 99_999, null), null, null);

        var options = Interrupted(new() { TimeLimitSeconds = 10 }, saved).Options(1, new Limits());

        Assert.Equal(6, options.Stop.TimeLimitSeconds);
        Assert.Equal(
            99_999,
            SukpSolver.Solve(Instance, options with { Stop = new() { MaxIterations = 1 } }).UpperBound
        );
    }

    private static Instance Coverage()
    {
        var (random, builder) = (new Random(1), new InstanceBuilder());
        var ids = Enumerable.Range(0, 200).Select(index => $"{index}").ToArray();
        Array.ForEach(ids, id => builder.AddElement(id, random.Next(1, 50)));
        Array.ForEach(ids, id => builder.AddItem(id, 1).AddAlternatives(id, random.GetItems(ids, 8)));
        return builder.Build(capacity: 10_000);
    }

    private static Checkpoint Solve(Attempt attempt, Instance? instance = null) =>
        attempt.Join(SukpSolver.Solve(instance ?? Instance, attempt.Options(1, new Limits())));

    private static Attempt Interrupted(StopRules stop, Checkpoint? saved) =>
        Interrupted(new RunRequest { Algorithm = "mlcsbo", Stop = stop }, saved, Instance);

    private static Attempt Interrupted(RunRequest request, Checkpoint? saved, Instance instance)
    {
        var question = request.ToQuestion();
        var spec = (request with { Seed = 1 }).ToSpec(question, new Settings());
        var run = Run.New(StoredInstance.Of(instance, []), spec, question, RunStart.None, default);
        var (items, elements, _, trace) = saved?.Answer ?? ([], null, null, []);
        return new(
            run with
            {
                Attempts = saved is null ? 0 : 1,
                Best = saved?.Best,
                Figures = saved?.Figures,
                Detail = run.Detail with { Items = items, Elements = elements, Trace = trace },
            }
        );
    }
}
