using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Npgsql;

namespace Sukp.Api.Storage;

/// <summary>The servers of an address: names, IP addresses or socket folders, each perhaps with a port.</summary>
internal static partial class HostList
{
    /// <param name="address">Gets the hosts in Npgsql's form.</param>
    /// <param name="hosts">Separated by commas.</param>
    /// <param name="ports">One for all hosts that have none, or one for each host.</param>
    /// <exception cref="FormatException">A host or port is not valid, or their numbers differ.</exception>
    public static void Apply(NpgsqlConnectionStringBuilder address, string hosts, string ports)
    {
        string[] entries = hosts.Split(',', StringSplitOptions.TrimEntries);
        int?[] numbers = [.. ports.Split(',', StringSplitOptions.TrimEntries).Select(PortOf)];
        if (numbers.Length != 1 && numbers.Length != entries.Length)
            throw new FormatException();

        (string Name, int? Port)[] servers =
        [
            .. entries.Select((entry, index) => ServerOf(entry, numbers[index % numbers.Length])),
        ];
        if (servers is not [(string name, var port)])
        {
            address.Host = string.Join(',', servers.Select(Joined));
            return;
        }

        address.Host = name;
        address.Port = port ?? address.Port;

        // There is nothing to choose between, and readiness tells if the one server takes no writes.
        address.Remove("Target Session Attributes");
    }

    private static (string Name, int? Port) ServerOf(string entry, int? otherwise)
    {
        if (Path.IsPathRooted(entry) || (!entry.StartsWith('[') && IPAddress.TryParse(entry, out _)))
            return (entry, otherwise);

        Match parts = Server().Match(entry) is { Success: true } match ? match : throw new FormatException();
        return (parts.Groups["name"].Value, PortOf(parts.Groups["port"].Value) ?? otherwise);
    }

    private static int? PortOf(string text) =>
        text == "" ? null
        : ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) && port > 0 ? port
        : throw new FormatException();

    private static string Joined((string Name, int? Port) server) =>
        server.Port is null ? server.Name
        : server.Name.Contains(':') ? $"[{server.Name}]:{server.Port}"
        : $"{server.Name}:{server.Port}";

    [GeneratedRegex(@"^(\[(?<name>[\w:.%]+)\]|(?<name>@[\w./-]+|[\w.-]+))(:(?<port>\d*))?$")]
    private static partial Regex Server();
}
