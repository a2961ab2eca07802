namespace Sukp.Api.Runs.Execution;

/// <summary>
/// The thread-seconds that this process has given each of those who compete now: teams, or one team's groups. One that
/// has had none goes first, and then counts on from the least served, so that coming late earns no credit.
/// </summary>
internal sealed class FairShare<TKey>
    where TKey : notnull
{
    private readonly Lock _gate = new();
    private readonly Dictionary<TKey, double> _served = [];

    public double ServedTo(TKey key)
    {
        lock (_gate)
            return _served.GetValueOrDefault(key, double.NegativeInfinity);
    }

    public void Charge(TKey key, double threadSeconds)
    {
        lock (_gate)
        {
            double before = _served.TryGetValue(key, out double own) ? own : _served.Values.DefaultIfEmpty().Min();
            _served[key] = before + threadSeconds;
        }
    }

    public void KeepOnly(IEnumerable<TKey> competing)
    {
        lock (_gate)
        {
            foreach (TKey gone in _served.Keys.Except(competing).ToList())
                _served.Remove(gone);
        }
    }
}
