using Npgsql;

namespace Sukp.Api.Storage;

/// <summary>Finds out by trial whether a connection keeps its session from one transaction to the next.</summary>
internal static class PoolerProbe
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Every pooler greets its client with a process id of its own making, but so do proxies that keep sessions, such
    /// as Neon's. Only those can pass a notification to a client that is idle.
    /// </summary>
    public static bool SharesSessions(NpgsqlConnection one, NpgsqlConnection other)
    {
        int session = one.BackendId();
        if (session == one.ProcessID)
            return false;

        // This mostly settles it at once, and leaves no listener behind in the pool.
        if (other.BackendId() == session || one.BackendId() != session)
            return true;

        string channel = $"sukp_{Guid.NewGuid():N}";
        one.Scalar<object>($"LISTEN {channel}");
        other.Scalar<object>($"NOTIFY {channel}");
        bool arrived = one.Wait(Patience);
        one.Scalar<object>($"UNLISTEN {channel}");
        return !arrived;
    }
}
