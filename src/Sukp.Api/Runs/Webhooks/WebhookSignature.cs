using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Sukp.Api.Runs.Webhooks;

/// <summary>The symmetric signature of the Standard Webhooks specification.</summary>
internal static class WebhookSignature
{
    private const string Prefix = "whsec_";
    private const int MinKeyBytes = 24;

    /// <summary>Null if the secret is not base64 of enough bytes. The prefix is optional.</summary>
    public static byte[]? KeyOf(string? secret)
    {
        string encoded = secret?.StartsWith(Prefix, StringComparison.Ordinal) == true ? secret[Prefix.Length..] : secret ?? "";
        return Base64.IsValid(encoded, out int length) && length >= MinKeyBytes ? Convert.FromBase64String(encoded) : null;
    }

    public static string Sign(byte[] key, string id, string timestamp, string body) =>
        $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}")))}";
}
