namespace Sukp.Api.Groups;

/// <summary>How many runs of an experiment or a study stand where.</summary>
internal sealed record RunCounts
{
    /// <summary>All that were planned. For a shortlist, all that it still has.</summary>
    public required int Total { get; init; }

    /// <summary>Waiting for a worker, or in a shortlist for the answer before.</summary>
    public required int Queued { get; init; }

    /// <summary>Being solved.</summary>
    public required int Running { get; init; }

    /// <summary>Ended by a stop rule or a proof.</summary>
    public required int Succeeded { get; init; }

    /// <summary>Ended by an error.</summary>
    public required int Failed { get; init; }

    /// <summary>Ended on request.</summary>
    public required int Cancelled { get; init; }

    /// <summary>Removed alone, or with their instance.</summary>
    public required int Deleted { get; init; }
}
