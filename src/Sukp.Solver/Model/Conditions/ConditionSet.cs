using Sukp.Solver.Model.Compiling;

namespace Sukp.Solver.Model.Conditions;

/// <summary>
/// A question's conditions of one kind. The subclass is the only place that says what they mean: it writes a row for
/// each, and describes it.
/// </summary>
/// <param name="kind">Which part of the question they are.</param>
/// <param name="count">How many rows they have.</param>
internal abstract class ConditionSet(ConditionKind kind, int count)
{
    public ConditionKind Kind => kind;

    public int Count => count;

    /// <summary>Whether the instance brought them, and not the run.</summary>
    public bool FromInstance { get; init; }

    /// <summary>False for pins, whose rows only fix their variables.</summary>
    public virtual bool HasAmounts => true;

    /// <summary>Whether its rows only say what a variable means. Nobody asked for those, so no message names them.</summary>
    public virtual bool IsDefinition => false;

    public IEnumerable<Origin> Origins => Enumerable.Range(0, count).Select(index => new Origin(this, index));

    /// <summary>For a summary: a label, and a number or some words.</summary>
    public abstract IEnumerable<(string Label, object Value)> Listed { get; }

    /// <summary>The same, short enough for a sentence.</summary>
    public virtual IEnumerable<(string Label, object Value)> InBrief => Listed;

    public abstract Constraint RowOf(int index);

    /// <summary>Rows that follow from that one and the links, and that a search would be slow to learn.</summary>
    public virtual IEnumerable<Constraint> ImpliedBy(int index) => [];

    public abstract Condition Describe(int index);

    /// <summary>What a choice has of the amount that is limited.</summary>
    public virtual decimal? FoundIn(int index, bool[] values) => HasAmounts ? RowOf(index).Sum.TotalAt(values) : null;
}
