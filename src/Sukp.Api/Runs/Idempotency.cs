using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Sukp.Api.Http;
using Sukp.Api.Instances;
using Sukp.Api.Storage;
using Sukp.Solver;

namespace Sukp.Api.Runs;

/// <summary>The key that makes a submission safe to repeat. It is stored with a hash of the request.</summary>
internal static class Idempotency
{
    public const string Header = "Idempotency-Key";

    private const int MaxKeyLength = 255;

    private static readonly JsonSerializerOptions Json = new(StoredJson.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(QuestionRequest.OrderAsHashed),
    };

    public static void Check(string? key)
    {
        if (key is not null && (key.Length is 0 or > MaxKeyLength || key.AsSpan().ContainsAnyExceptInRange(' ', '~')))
            throw new InvalidInputException(
                Header,
                $"Expected 1 to {MaxKeyLength} printable ASCII characters, found {Excerpt.Of(key)}."
            );
    }

    /// <summary>Of what the request means, so that spacing and the order of fields do not matter.</summary>
    public static string Hash(object request, byte[]? content = null)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(request, Json));
        hash.AppendData(content ?? []);
        return Convert.ToBase64String(hash.GetHashAndReset());
    }

    public static Refusal Reused(string what, Guid id) =>
        new Refusal(
            ProblemCode.KeyReused,
            $"This {Header} started {what} {id} with another body. Use a new key for a new request."
        );
}
