using System.Threading.Channels;
using Npgsql;

namespace Sukp.Api.Storage;

/// <summary>
/// Carries signals between processes with LISTEN and NOTIFY. Those sent during an outage are lost, which costs a poll.
/// </summary>
internal sealed class SignalRelay(Signals signals, PostgresStore store, ILogger<SignalRelay> logger)
    : PeriodicService(TimeSpan.FromSeconds(1), logger)
{
    // A notification holds under 8,000 bytes.
    private const int MaxBatch = 200;

    private readonly Channel<Guid> _outbox = Channel.CreateBounded<Guid>(
        new BoundedChannelOptions(10_000) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        if (store.IsPooled)
            return Task.CompletedTask;

        signals.Published += run => _outbox.Writer.TryWrite(run);
        return base.StartAsync(cancellationToken);
    }

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        string connectionString = new NpgsqlConnectionStringBuilder(store.ConnectionString)
        {
            Pooling = false,
            KeepAlive = 10,
        }.ConnectionString;
        await using NpgsqlConnection listener = new(connectionString),
            sender = new(connectionString);
        await Task.WhenAll(listener.OpenAsync(cancellation), sender.OpenAsync(cancellation));

        using CancellationTokenSource either = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] loops = [ListenAsync(listener, sender.BackendId(), either.Token), SendAsync(sender, either.Token)];
        await Task.WhenAny(loops);
        await either.CancelAsync();
        await Task.WhenAll(loops);
    }

    private async Task ListenAsync(NpgsqlConnection connection, int ownSender, CancellationToken cancellation)
    {
        connection.Notification += (_, notification) =>
        {
            foreach (string run in notification.PID == ownSender ? [] : notification.Payload.Split(','))
                signals.Deliver(Ids.Parse(run));
        };
        await using NpgsqlCommand listen = new("LISTEN sukp", connection);
        await listen.ExecuteNonQueryAsync(cancellation);
        while (true)
            await connection.WaitAsync(cancellation);
    }

    private async Task SendAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        while (await _outbox.Reader.WaitToReadAsync(cancellation))
        {
            List<Guid> batch = [];
            while (batch.Count < MaxBatch && _outbox.Reader.TryRead(out Guid run))
                batch.Add(run);

            await using NpgsqlCommand notify = new("SELECT pg_notify('sukp', $1)", connection)
            {
                Parameters = { new() { Value = string.Join(',', batch) } },
            };
            await notify.ExecuteNonQueryAsync(cancellation);
        }
    }
}
