using Sukp.Solver.Presolve.Rows;

namespace Sukp.Solver.Runtime;

/// <summary>Takes the answers that a dive finds: for a whole model, or for one independent part of it.</summary>
internal interface IRowAnswers
{
    /// <summary>Gives the cutoff.</summary>
    Stage Stage { get; }

    /// <summary>Reports values that keep all of a program's rows, with the ways back from it, the first taken first.</summary>
    void Offer(RowProgram program, ReadOnlySpan<bool> values, params ReadOnlySpan<List<Elimination>> waysBack);
}
