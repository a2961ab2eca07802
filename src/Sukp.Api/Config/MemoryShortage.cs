namespace Sukp.Api.Config;

/// <summary>What to tell a user when the process is out of memory.</summary>
internal static class MemoryShortage
{
    private const string MoreMemory = "Give it more, by its container's limit or DOTNET_GCHeapHardLimit";

    public static string OfRun =>
        $"The worker {RanOut}. The best answer so far, if there is one, is kept. {MoreMemory}, "
        + "or lower Sukp:Workers or the run's threads.";

    public static string OfRequest =>
        $"The service {RanOut}. {MoreMemory}, or lower Sukp:Workers. It may also work when the service is less busy.";

    public static string OfCommand => $"The command {RanOut}. {MoreMemory}, or lower --threads where it searches.";

    private static string RanOut =>
        $"ran out of memory, of which it may use {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20:N0} MB";

    /// <summary>However deep a library has wrapped it.</summary>
    public static bool IsOutOfMemory(this Exception fault) =>
        fault is OutOfMemoryException || fault.InnerException?.IsOutOfMemory() == true;
}
