using System.Security.Cryptography;
using System.Text;

namespace Sukp.Api.Runs.Webhooks;

/// <summary>The symmetric signature of the Standard Webhooks specification.</summary>
internal static class WebhookSignature
{
    /// <summary>One for each key. A receiver takes the message if any of them matches.</summary>
    public static string Sign(byte[][] keys, string id, string timestamp, string body)
    {
        byte[] signed = Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}");
        return string.Join(' ', keys.Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}"));
    }
}
