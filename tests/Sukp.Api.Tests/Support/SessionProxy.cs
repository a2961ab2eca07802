using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Sukp.Api.Tests.Support;

/// <summary>Gives each client a PostgreSQL session of its own under an invented process id, as Neon's proxy does.</summary>
public sealed class SessionProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly NpgsqlConnectionStringBuilder _server;

    public SessionProxy(string database)
    {
        _server = new NpgsqlConnectionStringBuilder(database);
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public string ConnectionString =>
        $"{_server};Host=127.0.0.1;Port={((IPEndPoint)_listener.LocalEndpoint).Port};"
        + "SSL Mode=Disable;GSS Encryption Mode=Disable";

    public void Dispose() => _listener.Dispose();

    private static async Task AnswerAsync(Stream server, Stream client)
    {
        var head = new byte[5];
        do
        {
            await server.ReadExactlyAsync(head);
            var body = new byte[BinaryPrimitives.ReadInt32BigEndian(head.AsSpan(1)) - 4];
            await server.ReadExactlyAsync(body);
            if (head[0] == 'K')
                body[0] ^= 0x40;
            await client.WriteAsync((byte[])[.. head, .. body]);
        } while (head[0] != 'K');

        await server.CopyToAsync(client);
    }

    private async Task AcceptAsync()
    {
        while (true)
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
    }

    private async Task RelayAsync(TcpClient accepted)
    {
        using TcpClient client = accepted,
            server = new(_server.Host!, _server.Port);
        (client.NoDelay, server.NoDelay) = (true, true);
        await Task.WhenAny(
            client.GetStream().CopyToAsync(server.GetStream()),
            AnswerAsync(server.GetStream(), client.GetStream())
        );
    }
}
