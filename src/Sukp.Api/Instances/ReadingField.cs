using System.Text;
using System.Text.Json;
using Sukp.Api.Config;
using Sukp.Api.Http;
using Sukp.Solver;
using Sukp.Solver.Formats;
using Sukp.Solver.Formats.Json;

namespace Sukp.Api.Instances;

/// <summary>The option "reading": JSON that a caller got from us, corrected, and sends back.</summary>
internal static class ReadingField
{
    public const string Name = "reading";
    public const int MaxBytes = 16 << 20;

    // The rest is room for the caller's indentation and corrections.
    private const int MaxBytesReturned = MaxBytes / 4;
    private const int MaxErrors = 20;

    private static readonly ColumnRole[] StatusRoles = [ColumnRole.Required, ColumnRole.Excluded, ColumnRole.Owned];

    /// <summary>Also takes a whole preview, instance summary or refusal, for the reading in it.</summary>
    /// <exception cref="InvalidInputException">It is malformed. Each place starts with the option's name.</exception>
    public static Reading? Parse(string? text)
    {
        if (text is null || Unwrap(text).Trim() is not ([_, ..] and not "null" and string json))
            return null;

        try
        {
            using Spool content = new(MaxBytes, () =>
                new LimitExceededException("body", $"Over the limit of {MaxBytes:N0} bytes in a reading.")
            );
            content.Append(Encoding.UTF8.GetBytes(json));
            Reading reading = JsonRequest.Read<Reading>(content, new Limits(), instanceWarnings: null).Request;
            InvalidInputException.ThrowIfAny(reading.Tables.SelectMany(Check).Take(MaxErrors));
            return reading;
        }
        catch (InvalidInputException fault)
        {
            throw fault is LimitExceededException
                ? new LimitExceededException(Name, fault.Errors[0].Message)
                : new InvalidInputException([.. fault.Errors.Select(error => error with { Location = Within(error) })]);
        }
    }

    /// <summary>Reads the files, and sees that the reading in the result or the refusal can be sent back.</summary>
    public static ReadResult ReadReturnable(Intake intake)
    {
        try
        {
            ReadResult result = intake.Read();
            return result with { Proposal = Returnable(result.Proposal) };
        }
        catch (InvalidInputException fault)
        {
            fault.Proposal = Returnable(fault.Proposal as Reading);
            throw;
        }
    }

    /// <summary>
    /// Small enough to be sent back. A huge one loses its sample cells, and then its last tables and rows, which a
    /// later upload proposes anew.
    /// </summary>
    private static Reading? Returnable(Reading? reading)
    {
        if (reading is null || Fits(reading))
            return reading;

        reading = reading with { Tables = [.. reading.Tables.Select(WithoutCells)] };
        while (!Fits(reading))
            reading = reading with
            {
                Tables = [.. reading.Tables.Take(reading.Tables.Count / 2)],
                Rows = [.. reading.Rows.Take(reading.Rows.Count / 2)],
            };
        return reading;
    }

    private static bool Fits(Reading reading) =>
        JsonSerializer.SerializeToUtf8Bytes(reading, HttpConventions.Json).Length <= MaxBytesReturned;

    private static ReadingTable WithoutCells(ReadingTable table) =>
        table with
        {
            Columns = [.. table.Columns.Select(column => column with { Cells = [] })],
        };

    private static string Unwrap(string text)
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF'));
            Utf8JsonReader json = new(bytes, JsonSyntax.Options);
            while (json.Read())
            {
                if (json.TokenType != JsonTokenType.PropertyName || json.CurrentDepth != 1)
                    continue;
                if (!Ascii.EqualsIgnoreCase(json.ValueSpan, Name) || !json.Read())
                    continue;

                int start = (int)json.TokenStartIndex;
                json.Skip();
                return Encoding.UTF8.GetString(bytes, start, (int)json.BytesConsumed - start);
            }
        }
        catch (JsonException)
        {
            // The strict reader says where and why.
        }

        return text;
    }

    private static string Within(InputError error) =>
        error.Location switch
        {
            "body" => Name,
            string place when place.StartsWith("line ", StringComparison.Ordinal) => $"{Name}, {place}",
            string path => $"{Name}.{path}",
        };

    private static IEnumerable<InputError> Check(ReadingTable table, int index)
    {
        if (table.HeaderRows.Count > 2 || table.HeaderRows.Any(row => row < 1))
            yield return new($"tables[{index}].headerRows", "Expected at most two numbers of rows, from 1.");

        foreach ((int at, ReadingColumn column) in table.Columns.Index())
        {
            string place = $"tables[{index}].columns[{at}]";
            if (column.Number < 1)
                yield return new($"{place}.number", $"Expected 1 or more, found {column.Number}.");
            foreach ((string word, ColumnRole role) in column.Statuses?.AsEnumerable() ?? [])
            {
                if (!StatusRoles.Contains(role))
                    yield return new(
                        $"{place}.statuses",
                        $"Expected required, excluded or owned for {Excerpt.Of(word)}, found '{Choices.Name(role)}'."
                    );
            }
        }
    }
}
