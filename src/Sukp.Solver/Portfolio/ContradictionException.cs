using Sukp.Solver.Model;

namespace Sukp.Solver.Portfolio;

/// <summary>A question that plainly has no answer, with the conflict that a run of it would report.</summary>
internal sealed class ContradictionException(IReadOnlyList<InputError> errors, IReadOnlyList<Condition> conflict)
    : InvalidInputException(errors)
{
    // The caller waits for it. Out of time, the conflict is still one, but may name more than it must.
    private const double ConflictSeconds = 1;

    public IReadOnlyList<Condition> Conflict => conflict;

    /// <summary>The field, if given, is the place of every error.</summary>
    public static void ThrowIfAny(PosedQuestion question, string? field = null)
    {
        InputError[] errors =
        [
            .. Contradictions.Of(question).Select(error => error with { Location = field ?? error.Location }),
        ];
        if (errors is not [.. InputError[] first, InputError last])
            return;
        Condition[] conflict = new ConflictSearch(
            new(question, new() { TimeLimitSeconds = ConflictSeconds }, default)
        ).Find();
        throw new ContradictionException(
            [.. first, last with { Message = last.Message + HowToLift(question, conflict) }],
            conflict
        );
    }

    private static string HowToLift(PosedQuestion question, Condition[] conflict) =>
        (
            from part in conflict
            from pin in PinKind.All
            where
                pin.Kind == part.Kind
                && pin.IdsIn(question.Instance.Pins).Except(pin.IdsIn(question.Asked.Lift)).Contains(part.Id)
            select $" The instance itself has {Excerpt.Of(part.Id)} among its {pin.Field}: to ask without that, name it in the option 'lift'."
        ).FirstOrDefault("");
}
