namespace Sukp.Solver;

/// <summary>One fault in a file or in a run's options.</summary>
/// <param name="Location">A field, a JSON path, or a line and column.</param>
/// <param name="Message">What was expected and what was found.</param>
public sealed record InputError(string Location, string Message)
{
    /// <inheritdoc />
    public override string ToString() => $"{Location}: {Message}";
}

/// <summary>The input cannot be used. It lists the faults found, each with its place.</summary>
public class InvalidInputException(IReadOnlyList<InputError> errors) : Exception(string.Join(' ', errors))
{
    /// <summary>For a single fault.</summary>
    public InvalidInputException(string location, string message)
        : this([new InputError(location, message)]) { }

    /// <summary>At least one fault.</summary>
    public IReadOnlyList<InputError> Errors { get; } = errors;

    /// <summary>Where a table's columns are unclear: its headers, for a program to offer a choice.</summary>
    internal IReadOnlyList<string>? Headers { get; init; }

    /// <summary>The <c>Reading</c> that was proposed for the tables, so that a caller can mend it.</summary>
    internal object? Proposal { get; set; }

    internal static void ThrowIfAny(IEnumerable<InputError> errors)
    {
        if (errors.ToList() is [_, ..] found)
            throw new InvalidInputException(found);
    }
}

/// <summary>The input is larger than a limit allows. The message names the limit.</summary>
public sealed class LimitExceededException(string location, string message) : InvalidInputException(location, message);
