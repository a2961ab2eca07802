using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>What a request with fromRunId takes from that run: its answer, and perhaps its question and bounds.</summary>
internal sealed class Replan
{
    public Replan(RunRequest request, AnsweredRun from, Instance instance, Guid instanceId)
    {
        (Run run, Choice start) = (from.Run, Choice.Of(from.Answer));
        (bool keeps, bool isSameInstance) = (request.KeepQuestion == true, run.InstanceId == instanceId);
        KeptQuestion? kept = keeps ? new(request, from, instance, isSameInstance) : null;
        Question = kept?.Question ?? request.ToQuestion();

        // To go on with a run leaves its cap where it was. Any other cap is beside the answer that it starts from.
        if (Question.MaxNewWeight is decimal most && (request.MaxNewWeight is not null || !isSameInstance))
            Question = Question.WithMaxNewWeight(most, start);

        Origin = new(run.Id, keeps, [.. start.DoubtsOn(instance), .. kept?.Warnings ?? []]);
        bool isSameQuestion =
            isSameInstance && from.Answer.Question.AsksTheSameAs(PosedQuestion.Of(instance, Question));
        Guidance = isSameQuestion ? run.ToGuidance(start) : new(start);
    }

    public Question Question { get; }

    public RunOrigin Origin { get; }

    public Guidance Guidance { get; }
}
