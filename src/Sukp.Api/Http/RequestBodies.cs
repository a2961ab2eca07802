using System.Collections.Concurrent;
using Sukp.Api.Config;
using Sukp.Solver.Formats;

namespace Sukp.Api.Http;

/// <summary>
/// Keeps uploads from exhausting memory. A body first goes to a temporary file at the client's pace,
/// and large ones are then read one at a time, with the teams taking turns.
/// </summary>
internal sealed class RequestBodies(Settings settings) : IDisposable
{
    private const long SmallBytes = 1 << 20;
    private const int HugeBytes = 8 << 20;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentDictionary<string, TeamShare> _shares = [];

    private TeamShare Share => _shares.GetOrAdd(TeamScope.Team, _ => new TeamShare());

    /// <summary>Hands over the whole body, decompressed, and holds its turn until the work is done.</summary>
    public async Task<T> UseAsync<T>(HttpRequest request, Func<Spool, Task<T>> work)
    {
        Limits limits = settings.Limits;
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        if (request.ContentLength > limits.MaxBodyBytes)
            throw limits.TooManyBytes("body");
        if (
            request.Headers.ContentEncoding.ToString().ToLowerInvariant()
            is not ("" or "identity" or "gzip" or "x-gzip")
        )
            throw new Refusal(ProblemCode.UnsupportedEncoding, "Content-Encoding may be gzip, or absent.");

        long reserved = 0;
        try
        {
            using Spool body = new(limits);
            await body.FillAsync(request.Body, length => reserved += Reserve(length, reserved), cancellation);

            // Any gzip or zip may be large inside, also as one part of a form.
            bool large =
                body.Length > SmallBytes
                || body.Span.IndexOf(Gzip.Magic) >= 0
                || body.Span.IndexOf("PK\x03\x04"u8) >= 0;
            body.Unmap();
            return await (large ? InTurnAsync(ExpandAsync, cancellation) : work(body));

            async Task<T> ExpandAsync()
            {
                using Spool? expanded = Gzip.TryExpand(body, limits);

                // The collector would let the last upload's large arrays lie, and take new memory for this one's.
                if ((expanded ?? body).Length > HugeBytes)
                    GC.Collect();
                return await work(expanded ?? body);
            }
        }
        finally
        {
            Interlocked.Add(ref Share.PendingBytes, -reserved);
        }
    }

    /// <summary>For other work that builds a large instance.</summary>
    public Task<T> InTurnAsync<T>(Func<Task<T>> work, CancellationToken cancellation) =>
        HoldingAsync(Share.PlaceInLine, () => HoldingAsync(_turn, work, cancellation), cancellation);

    public void Dispose() => _turn.Dispose();

    private static async Task<T> HoldingAsync<T>(SemaphoreSlim gate, Func<Task<T>> work, CancellationToken cancellation)
    {
        await gate.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            gate.Release();
        }
    }

    private long Reserve(long length, long reserved)
    {
        long more = length - reserved;
        if (Interlocked.Add(ref Share.PendingBytes, more) <= settings.Limits.MaxPendingBytes || length <= SmallBytes)
            return more;

        Interlocked.Add(ref Share.PendingBytes, -more);
        throw new Refusal(
            ProblemCode.UploadsPending,
            $"Over the limit of {settings.Limits.MaxPendingBytes:N0} bytes of uploads waiting to be read "
                + "(MaxPendingBytes). Try again shortly."
        );
    }

    private sealed class TeamShare
    {
        public long PendingBytes;

        public SemaphoreSlim PlaceInLine { get; } = new(1);
    }
}
