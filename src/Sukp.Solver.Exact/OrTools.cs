using Google.OrTools.Graph;
using Sukp.Solver.Search;

namespace Sukp.Solver.Exact;

/// <summary>The edge of the native library, which may be absent and whose calls do not all heed a stop.</summary>
internal static class OrTools
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(5);
    private static readonly Lazy<bool> Loaded = new(TryLoad);

    public static bool IsAvailable => Loaded.Value;

    /// <summary>
    /// Runs native work on a thread of its own. Once the search is to stop, the work is interrupted, and after the grace
    /// it is left to finish alone and null is returned. So the work must own, and free, all that it uses.
    /// </summary>
    public static T? Run<T>(SearchContext search, Func<T?> work, Action? interrupt = null, TimeSpan grace = default)
        where T : class
    {
        Task<T?> task = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!task.Wait(Poll))
        {
            if (!search.ShouldStop())
                continue;

            interrupt?.Invoke();
            if ((grace -= Poll) < TimeSpan.Zero)
                return null;
        }

        return task.Result;
    }

    private static bool TryLoad()
    {
        try
        {
            new MaxFlow().Dispose();
            return true;
        }
        catch (Exception missing) when (missing is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            return false;
        }
    }
}
