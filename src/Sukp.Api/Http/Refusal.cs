namespace Sukp.Api.Http;

/// <summary>A sound request that cannot be served as things stand. The message gives the remedy.</summary>
internal sealed class Refusal(ProblemCode code, string message) : Exception(message)
{
    public ProblemCode Code { get; } = code;

    public static Refusal NotFound(string what) =>
        new(ProblemCode.NotFound, $"No {what} has this id. It may have been deleted.");
}
