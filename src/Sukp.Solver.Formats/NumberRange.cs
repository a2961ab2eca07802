using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>The numbers that one kind of field takes.</summary>
/// <param name="Max">The largest size.</param>
/// <param name="IsSigned">Whether they may be negative.</param>
internal readonly record struct NumberRange(decimal Max, bool IsSigned)
{
    public static NumberRange Weight => new(Instance.MaxValue, IsSigned: false);

    public static NumberRange Capacity => new(decimal.MaxValue, IsSigned: false);

    /// <summary>A profit, or a use of a budget.</summary>
    public static NumberRange Amount => new(Instance.MaxValue, IsSigned: true);

    /// <summary>Of a budget or a rule.</summary>
    public static NumberRange Limit => new(decimal.MaxValue, IsSigned: true);
}
