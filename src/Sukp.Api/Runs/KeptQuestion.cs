using System.Reflection;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Runs;

/// <summary>An earlier run's question under a new request, and perhaps on revised data, with all that had to give.</summary>
internal sealed class KeptQuestion
{
    // By reflection, so that a new field is kept without a word here.
    private static readonly PropertyInfo[] Fields = typeof(Question).GetProperties();

    public KeptQuestion(RunRequest request, AnsweredRun from, Instance instance, bool isSameInstance)
    {
        // An entry's own pin or rule only set it apart from another answer on the old data.
        Question asked = (isSameInstance ? from.Run.Question : from.StudiedQuestion ?? from.Run.Question) with { };
        Question given = request.ToQuestion();
        PropertyInfo[] said = Array.FindAll(Fields, request.Says);
        foreach (PropertyInfo field in said)
            field.SetValue(
                asked,
                AmountsIn(asked, field)?.ExceptBy(AmountsIn(given, field)!.Keys, one => one.Key).ToDictionary()
            );

        // What the request gives joins last and is never dropped, so that a mistyped id is still an error.
        Revision revision = new(isSameInstance ? instance : from.Answer.Instance, instance);
        Question = revision.Carry(request.Objective == Objective.MostProfit ? asked with { MinProfit = null } : asked);
        foreach (PropertyInfo field in said)
            field.SetValue(
                Question,
                AmountsIn(Question, field)?.Concat(AmountsIn(given, field)!).ToDictionary() ?? field.GetValue(given)
            );
        Warnings = revision.Warnings;
    }

    public Question Question { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Amounts by id are replaced one by one, and any other field as a whole.</summary>
    private static IReadOnlyDictionary<string, decimal>? AmountsIn(Question question, PropertyInfo field) =>
        field.GetValue(question) as IReadOnlyDictionary<string, decimal>;
}
