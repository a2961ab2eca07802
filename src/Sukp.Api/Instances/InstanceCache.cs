using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Api.Storage;
using Sukp.Solver.Model;

namespace Sukp.Api.Instances;

/// <summary>
/// Decoded instances, of which only the name can change. It may hold one that was deleted, so callers check the row first.
/// </summary>
internal sealed class InstanceCache(OpenDb openDb) : IDisposable
{
    private const long MaxBytes = 128 << 20;
    private const long OverheadBytes = 150_000;

    private readonly MemoryCache _kept = new(new MemoryCacheOptions { SizeLimit = MaxBytes });

    // One too large to keep is still shared by all who use it at the same time.
    private readonly WeakReference<Instance?> _large = new(null);
    private readonly SemaphoreSlim _loading = new(1);
    private Key _largeKey;

    public async Task<Instance> GetAsync(Guid id, CancellationToken cancellation)
    {
        Key key = new(TeamScope.Visible, id);
        if (_kept.Get<Instance>(key) is Instance kept)
            return kept;

        await _loading.WaitAsync(cancellation);
        try
        {
            return _kept.Get<Instance>(key)
                ?? (
                    key == _largeKey && _large.TryGetTarget(out Instance? large)
                        ? large
                        : await LoadAsync(key, cancellation)
                );
        }
        finally
        {
            _loading.Release();
        }
    }

    /// <summary>With the row's name, which any process may have changed since it was decoded.</summary>
    public async Task<Instance> GetNamedAsync(Guid id, string? name, CancellationToken cancellation)
    {
        Instance instance = await GetAsync(id, cancellation);
        if (instance.Name == name)
            return instance;

        _kept.Remove(new Key(TeamScope.Visible, id));
        _large.SetTarget(null);
        return await GetAsync(id, cancellation);
    }

    public void Dispose()
    {
        _kept.Dispose();
        _loading.Dispose();
    }

    private async Task<Instance> LoadAsync(Key key, CancellationToken cancellation)
    {
        await using SukpDb db = openDb();
        StoredInstance stored = await db
            .Instances.Include(row => row.Content)
            .SingleOrDefaultAsync(row => row.Id == key.Id, cancellation)
            ?? throw Refusal.NotFound("instance");
        Instance instance = InstanceCodec.Decode(stored.Content!.Bytes, stored.Name, stored.Capacity);
        long size =
            OverheadBytes
            + stored.Content.Bytes.Length
            + (4 * instance.Links.PairCount)
            + (40L * (instance.ItemCount + instance.ElementCount));
        if (size <= MaxBytes / 2)
            return _kept.Set(
                key,
                instance,
                new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromMinutes(2) }
            );

        _largeKey = key;
        _large.SetTarget(instance);
        return instance;
    }

    /// <summary>With the team, so that a hit shows no more than the store would.</summary>
    private readonly record struct Key(string? Team, Guid Id);
}
