using System.Text.Json;
using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>An earlier answer for --from: what a command printed as JSON, or the API's solution or run.</summary>
internal sealed record AnswerFile(
    string?[]? Items,
    string?[]? Elements,
    string?[]? OwnedElements,
    Dictionary<string, string>? ItemPeriods,
    Dictionary<string, string>? ElementPeriods,
    AnswerFile? Result,
    AnswerFile? Answer
)
{
    public const string Field = "from";

    private const string Expected = "Expected the JSON of 'sukp solve', of a solution, or of a run that has ended";

    /// <summary>A run's reply names no elements, so they are taken to be those that its items need today.</summary>
    public static Choice Read(string path, Instance instance, Action<string> warn)
    {
        AnswerFile? file = Parse(path);
        file = file?.Answer ?? file;
        string[] items = IdsOf(file?.Items ?? file?.Result?.Items)
            ?? throw new InvalidInputException(Field, $"{Expected}, with an answer. This has no list of items.");
        string[] owned = IdsOf(file!.OwnedElements) ?? [];
        if (IdsOf(file.Elements) is string[] elements)
            return new(items, elements)
            {
                OwnedElements = owned,
                Schedule = file.ItemPeriods is null ? null : new(file.ItemPeriods, file.ElementPeriods ?? []),
            };

        warn(
            "--from: This file names no elements, so the earlier answer is taken to have had those that its items "
                + "need today. A run's /solution has the true ones."
        );
        Question asThen = new Question { OwnedElements = owned, Lift = Lift.AllPinsOf(instance) }.CarriedTo(instance);
        Solution valued = Solution.Of(PosedQuestion.Of(instance, asThen), IdLookup.Remaining(instance.ItemIds, items));
        return Choice.Of(valued) with { Items = items };
    }

    private static AnswerFile? Parse(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<AnswerFile>(File.ReadAllText(path), JsonSerializerOptions.Web);
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException(
                Field,
                $"{Expected}. Line {fault.LineNumber + 1} of this file is something else."
            );
        }
    }

    private static string[]? IdsOf(string?[]? ids) => ids?.OfType<string>().ToArray();
}
