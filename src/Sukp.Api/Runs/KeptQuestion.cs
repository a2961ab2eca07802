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
            field.SetValue(asked, Unsaid(field.GetValue(asked), field.GetValue(given)));

        // What the request gives joins last and is never dropped, so that a mistyped id is still an error.
        Revision revision = new(isSameInstance ? instance : from.Answer.Instance, instance);
        Question = revision.Carry(request.Objective == Objective.MostProfit ? asked with { MinProfit = null } : asked);
        foreach (PropertyInfo field in said)
            field.SetValue(Question, Joined(field.GetValue(Question), field.GetValue(given)));
        Warnings = revision.Warnings;
    }

    public Question Question { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Amounts, periods and windows are replaced one by one, and any other field as a whole.</summary>
    private static object? Unsaid(object? kept, object? given) =>
        (kept, given) switch
        {
            (IReadOnlyDictionary<string, decimal> amounts, IReadOnlyDictionary<string, decimal> others) => amounts
                .ExceptBy(others.Keys, amount => amount.Key)
                .ToDictionary(),
            (IReadOnlyList<Window> windows, IReadOnlyList<Window> { Count: > 0 } others) => windows
                .ExceptBy(others.Select(other => other.Item), window => window.Item)
                .ToArray(),
            (_, IReadOnlyList<Period> { Count: > 0 }) => kept,
            _ => null,
        };

    private static object? Joined(object? kept, object? given) =>
        (kept, given) switch
        {
            (IReadOnlyDictionary<string, decimal> amounts, IReadOnlyDictionary<string, decimal> others) => amounts
                .Concat(others)
                .ToDictionary(),
            (IReadOnlyList<Window> windows, IReadOnlyList<Window> others) => (Window[])[.. others, .. windows],
            (IReadOnlyList<Period> periods, IReadOnlyList<Period> others) => (Period[])
                [
                    .. periods.Select(period =>
                        period.ChangedBy(others.FirstOrDefault(other => other.Id == period.Id))
                    ),
                    .. others.Where(other => !periods.Any(period => period.Id == other.Id)),
                ],
            _ => given,
        };
}
