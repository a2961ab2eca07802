using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Proving.Rows;

/// <summary>Lowers one root's bound a sweep at a time.</summary>
internal interface IRootAscent
{
    RowRoot Root { get; }

    /// <summary>As priced by the last step that did.</summary>
    RowBound Bound { get; }

    bool HasStalled { get; }

    /// <summary>Says whether it priced the root.</summary>
    bool Step();
}
