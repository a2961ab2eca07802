using System.Text;
using System.Text.Json;
using Sukp.Solver.Formats.Cells;
using Sukp.Solver.Formats.Tables;

namespace Sukp.Solver.Formats.Json;

/// <summary>JSON as programs dump it: inside a wrapper, or as records, columns or a map, which are tables.</summary>
internal static class JsonShapes
{
    // Such a value is parsed whole, which takes several times its size.
    private const int MaxValueBytes = 16 << 20;

    // These two bound the work of guessing a shape from an object with very many fields.
    private const int MaxColumns = 200;
    private const int MaxFieldsLookedAt = 100;

    private static readonly string[] WrapperNames = ["instance", "data", "problem", "payload", "result", "body"];

    public static bool Starts(ReadOnlySpan<byte> text, bool hasCsvHeader) =>
        text.StartsWith("/*"u8)
        || (text.StartsWith("//"u8) && text.IndexOf("\n{"u8) >= 0)
        || (text[0] is (byte)'[' or (byte)'/' && !hasCsvHeader)
        || (text[0] == '[' && text[1..].TrimStart(" \t\r\n"u8) is [(byte)'{', ..]);

    /// <summary>Moves the reader from a wrapper to the object inside it, and says whether there was one.</summary>
    public static bool TryUnwrap(ref Utf8JsonReader json)
    {
        if (FieldsOf(json) is not List<Field> fields)
            return false;

        List<Field> containers = fields.FindAll(field =>
            field.Kind is JsonTokenType.StartObject or JsonTokenType.StartArray
        );
        Field? inner = containers is [Field only]
            ? only
            : containers.Find(field => WrapperNames.Contains(field.Name, StringComparer.OrdinalIgnoreCase));
        if (inner?.Kind != JsonTokenType.StartObject)
            return false;

        while (json.TokenStartIndex < inner.Start)
            json.Read();
        return true;
    }

    /// <summary>False if the text is an instance, or no JSON at all: the instance reader deals with both.</summary>
    public static bool TryAddSheets(SheetCollector sheets, ReadOnlySpan<byte> text, string? name)
    {
        int before = sheets.Source.Sheets.Count;
        Sheet NewSheet(string? field) =>
            sheets.Add(
                string.Join(", ", new[] { name, field }.OfType<string>()) is [_, ..] place ? place : null,
                "entry"
            );
        try
        {
            Utf8JsonReader json = new(text, JsonSyntax.Options);
            json.Read();
            for (Utf8JsonReader outer = json; TryUnwrap(ref json); outer = json)
                RefuseConditions(FieldsOf(outer)!, json.TokenStartIndex);
            if (HoldsObjects(json))
                AddRecords(NewSheet(null), json);
            else if (FieldsOf(json) is List<Field> fields)
                AddFields(json, fields, NewSheet);
            if (sheets.Source.Sheets.Count == before)
                return false;

            while (json.Read())
                continue;
            return true;
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException([JsonSyntax.Describe(fault, text)]);
        }
        catch (InvalidOperationException fault)
            when (fault.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InvalidInputException(name ?? "file", "Expected valid Unicode in every escape.");
        }
    }

    private static void RefuseConditions(IEnumerable<Field> fields, long innerStart) =>
        InvalidInputException.ThrowIfAny(
            fields
                .Where(field => field.Start != innerStart && field.Kind != JsonTokenType.Null)
                .Where(field => field.Name is "budgets" or "rules" or "pins" or "interactions" or "periods")
                .Select(field => new InputError(
                    field.Name,
                    "This field is read only beside the list 'items'. Move it there, or remove it."
                ))
        );

    /// <summary>The first fields of an object; null for anything else, and for an instance.</summary>
    private static List<Field>? FieldsOf(Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartObject)
            return null;

        List<Field> fields = [];
        while (fields.Count < MaxFieldsLookedAt && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string name = Encoding.UTF8.GetString(json.ValueSpan[..Math.Min(json.ValueSpan.Length, 100)]);
            bool isColumn = fields.Exists(field => field.Kind is JsonTokenType.StartArray or JsonTokenType.StartObject);
            if (
                name.Equals("items", StringComparison.OrdinalIgnoreCase)
                || (name.Equals("elements", StringComparison.OrdinalIgnoreCase) && !isColumn)
            )
                return null;

            json.Read();
            fields.Add(new Field(name, json.TokenType, json.TokenStartIndex, HoldsObjects(json)));
            JsonSyntax.Skip(ref json);
        }

        return fields;
    }

    private static bool HoldsObjects(Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.StartArray && json.Read() && json.TokenType == JsonTokenType.StartObject;

    private static void AddFields(Utf8JsonReader json, List<Field> fields, Func<string?, Sheet> newSheet)
    {
        List<Field> containers = fields.FindAll(field =>
            field.Kind is JsonTokenType.StartObject or JsonTokenType.StartArray
        );
        if (containers.Count == 0)
            return;

        bool hasNamedLists = containers.Exists(field => field.HoldsObjects);
        RefuseConditions(
            containers.Where(field => hasNamedLists && field is { Name: "pins", HoldsObjects: false }),
            innerStart: -1
        );
        if (hasNamedLists)
            AddNamedLists(json, newSheet);
        else if (containers.Count < 10 && Heading.Score(containers.Select(field => field.Name)) > 1)
            AddColumns(newSheet(null), Parse(ref json));
        else if (containers[0].Kind == JsonTokenType.StartObject)
            AddRecords(newSheet(null), json);
        else
            AddMap(newSheet(null), json);
    }

    private static void AddNamedLists(Utf8JsonReader json, Func<string?, Sheet> newSheet)
    {
        Sheet notes = newSheet(null);
        for (int count = 1; json.Read() && json.TokenType == JsonTokenType.PropertyName; count++)
        {
            string name = json.GetString()!;
            if (count > MaxFieldsLookedAt)
                throw new LimitExceededException("$", $"Over the limit of {MaxFieldsLookedAt} lists in one object.");
            if (json.Read() && HoldsObjects(json))
                AddRecords(newSheet(Excerpt.Of(name)), json);
            else if (json.TokenType is JsonTokenType.Number or JsonTokenType.StartObject)
                AddNumbers(notes, count, name, Parse(ref json));
            JsonSyntax.Skip(ref json);
        }
    }

    /// <summary>Each becomes a note, such as "budget staff, 8".</summary>
    private static void AddNumbers(Sheet notes, int number, string name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Number)
            notes.Add(RowOf(number, name, [value]));
        else if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty field in value.EnumerateObject().Take(MaxFieldsLookedAt))
                AddNumbers(notes, number, $"{name} {field.Name}", field.Value);
        }
    }

    /// <summary>From a list of objects, or from a map of them, whose keys are the items.</summary>
    private static void AddRecords(Sheet sheet, Utf8JsonReader start)
    {
        OrderedDictionary<string, int> columns = [];
        Utf8JsonReader json = start;
        while (Next(ref json, sheet) is (_, JsonElement record))
        {
            foreach (JsonProperty field in record.EnumerateObject().TakeWhile(_ => columns.Count < MaxColumns))
                columns.TryAdd(field.Name, columns.Count);
        }

        bool keyed = start.TokenType == JsonTokenType.StartObject;
        sheet.Add(new Row(1, keyed ? ["item", .. columns.Keys] : [.. columns.Keys]));
        json = start;
        for (int number = 1; Next(ref json, sheet) is (var key, JsonElement record); number++)
            sheet.Add(
                RowOf(
                    number,
                    key,
                    [
                        .. columns.Keys.Select(name =>
                            record.TryGetProperty(name, out JsonElement value) ? value : default
                        ),
                    ]
                )
            );
    }

    private static (string? Key, JsonElement Record)? Next(ref Utf8JsonReader json, Sheet sheet)
    {
        if (!json.Read() || json.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
            return null;

        string? key = json.TokenType == JsonTokenType.PropertyName ? json.GetString() : null;
        if (key is not null)
            json.Read();
        return json.TokenType == JsonTokenType.StartObject
            ? (key, Parse(ref json))
            : throw new InvalidInputException(
                sheet.Name ?? "$",
                $"Expected only objects, found {JsonScalars.Describe(ref json)}."
            );
    }

    private static void AddMap(Sheet sheet, Utf8JsonReader json)
    {
        sheet.Add(new Row(1, ["item", "elements"]));
        for (int number = 1; json.Read() && json.TokenType == JsonTokenType.PropertyName; number++)
        {
            string key = json.GetString()!;
            json.Read();
            bool isList = json.TokenType == JsonTokenType.StartArray;
            Row row = RowOf(number, key, [Parse(ref json)]);
            if (!isList && !SummaryRows.StatesLimit(row))
                throw new InvalidInputException(
                    sheet.PlaceOf(number),
                    $"Expected a list of what {Excerpt.Of(key)} needs, found {Excerpt.Of(row[1])}."
                );
            if (!isList)
                sheet.Add(new Row(number, []));
            sheet.Add(row);
        }
    }

    /// <summary>Each field is a column: a list, or a map from the rows' numbers, as data frames write them.</summary>
    private static void AddColumns(Sheet sheet, JsonElement frame)
    {
        static JsonElement[]? Values(JsonElement column) =>
            column.ValueKind switch
            {
                JsonValueKind.Array => [.. column.EnumerateArray()],
                JsonValueKind.Object => [.. column.EnumerateObject().Select(cell => cell.Value)],
                _ => null,
            };

        (string Name, JsonElement Value, JsonElement[]? Cells)[] columns =
        [
            .. frame.EnumerateObject().Take(MaxColumns).Select(field => (field.Name, field.Value, Values(field.Value))),
        ];
        int[] lengths = [.. columns.Select(column => column.Cells?.Length).OfType<int>().Distinct()];
        if (lengths is not [int count])
            throw new InvalidInputException(
                "$",
                $"Expected columns of one length, found {string.Join(" and ", lengths)} entries."
            );

        sheet.Add(new Row(1, [.. columns.Select(column => column.Name)]));
        for (int index = 0; index < count; index++)
            sheet.Add(RowOf(index + 1, null, [.. columns.Select(column => column.Cells?[index] ?? column.Value)]));
    }

    private static JsonElement Parse(ref Utf8JsonReader json)
    {
        Utf8JsonReader ahead = json;
        JsonSyntax.Skip(ref ahead);
        return ahead.BytesConsumed - json.TokenStartIndex <= MaxValueBytes
            ? JsonElement.ParseValue(ref json)
            : throw new LimitExceededException(
                "$",
                $"Over the limit of {MaxValueBytes:N0} bytes in one record or set of columns. Send a list of records."
            );
    }

    private static Row RowOf(int number, string? key, JsonElement[] values)
    {
        IEnumerable<string> cells = values.Select(value =>
            value.ValueKind switch
            {
                JsonValueKind.Undefined or JsonValueKind.Null => "",
                JsonValueKind.String => value.GetString()!.Trim(),
                _ => value.GetRawText(),
            }
        );
        IEnumerable<bool> exact = values.Select(value => value.ValueKind == JsonValueKind.Number);
        return key is null
            ? new Row(number, [.. cells]) { Exact = [.. exact] }
            : new Row(number, [key.Trim(), .. cells]) { Exact = [false, .. exact] };
    }

    private sealed record Field(string Name, JsonTokenType Kind, long Start, bool HoldsObjects);
}
