namespace Sukp.Solver.Model.Compiling;

/// <summary>What an answer earns, weighs and uses, as sums over a program's variables. What is owned costs nothing.</summary>
internal sealed class Measures
{
    private readonly ElementPins _pins;

    public Measures(Instance instance, ElementPins pins)
    {
        _pins = pins;
        Profit = new(instance.Variables.AsMemory(instance.ElementCount), instance.ExactProfits);
        Weight = Bought(new(instance.Variables.AsMemory(0, instance.ElementCount), instance.ExactWeights));
        Uses = [.. instance.Budgets.Select(budget => Bought(new(budget.Elements, budget.ExactUses)))];
    }

    public LinearSum Profit { get; }

    public LinearSum Weight { get; }

    /// <summary>One for each of the instance's budgets.</summary>
    public LinearSum[] Uses { get; }

    private LinearSum Bought(LinearSum sum) =>
        _pins.OwnedAsGiven is [] ? sum : sum.Where(element => !_pins.Owned[element]);
}
