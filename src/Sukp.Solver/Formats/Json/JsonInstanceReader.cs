using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>
/// Reads the JSON form token by token, straight into the instance's arrays. Its lists may also be maps by id.
/// </summary>
internal sealed class JsonInstanceReader
{
    private static readonly string[] InstanceFields = ["name", "capacity", "elements", "items"];

    private readonly Draft _draft;
    private readonly string _root;
    private readonly JsonScalars _scalars;
    private readonly JsonReferences _references;
    private readonly Side _elements;
    private readonly Side _items;
    private (int First, int Count) _freeItems;
    private bool _sawRequires;

    private JsonInstanceReader(Draft draft, string root)
    {
        (_draft, _root, _scalars) = (draft, root, new JsonScalars(draft));
        _references = new JsonReferences(draft, _scalars);
        _elements = new Side("element", ["id", "weight", "requires"], draft.Builder.ElementIds, draft.Builder.Weights);
        _items = new Side("item", ["id", "profit", "elements", "anyOf"], draft.Builder.ItemIds, draft.Builder.Profits);
    }

    public static Instance Read(ReadOnlySpan<byte> text, Draft draft)
    {
        Utf8JsonReader json = new(text, JsonSyntax.Options);
        try
        {
            json.Read();
            while (JsonShapes.TryUnwrap(ref json))
                continue;
            Instance instance = Read(ref json, draft, root: "");
            while (json.Read())
                continue;
            return instance;
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException([JsonSyntax.Describe(fault, text)]);
        }
    }

    /// <summary>Reads the value at the reader, whose path in its document begins every error's location.</summary>
    public static Instance Read(ref Utf8JsonReader json, Draft draft, string root) =>
        new JsonInstanceReader(draft, root).ReadInstance(ref json);

    private Instance ReadInstance(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartObject)
            throw _draft.Fatal(
                _root is "" ? "$" : _root.TrimEnd('.'),
                $"Expected an object with capacity, elements and items, found {JsonScalars.Describe(ref json)}."
            );

        // Items name elements, so they wait for them.
        Utf8JsonReader waiting = default;
        JsonPath path = new(_root);
        int seen = 0;
        while (NextField(ref json, InstanceFields, ref seen, path) is string field)
        {
            if (field == "items" && !_elements.IsListed)
                waiting = json;
            else if (field == "items")
                ReadList(ref json, _items);
            else if (field == "elements")
                ReadElements(ref json);
            else if (field == "capacity")
                _draft.Capacity = _scalars.Number(ref json, decimal.MaxValue, path with { Field = field });
            else if (_scalars.Text(ref json, path with { Field = field }, optional: true) is [_, ..] name)
                _draft.Name = Encoding.UTF8.GetString(name);
            JsonSyntax.Skip(ref json);
        }

        _references.AddsUnknown = !_elements.IsListed;
        if (waiting.TokenType != JsonTokenType.None)
            ReadList(ref waiting, _items);
        else if (!_items.IsListed)
            _draft.Report($"{_root}items", "The list of items is missing.");
        Warn();
        return _draft.Finish("Add the field 'capacity'.", capacityWasGiven: (seen & 2) != 0, $"{_root}capacity");
    }

    /// <summary>An element may require a later one, so prerequisites take a second pass.</summary>
    private void ReadElements(ref Utf8JsonReader json)
    {
        Utf8JsonReader again = json;
        ReadList(ref json, _elements);
        for (
            int index = 0;
            _sawRequires && again.Read() && again.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
            index++
        )
        {
            if (again.TokenType == JsonTokenType.PropertyName)
                again.Read();
            if (again.TokenType == JsonTokenType.StartObject)
                ReadRequires(ref again, new JsonPath(_root, _elements.List, index, "requires"));
            JsonSyntax.Skip(ref again);
        }
    }

    private void ReadRequires(ref Utf8JsonReader json, in JsonPath path)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            bool wanted = Ascii.EqualsIgnoreCase(_scalars.Unescape(ref json), "requires"u8);
            if (json.Read() && wanted)
                _references.Read(ref json, path, _draft.Builder.Prerequisites, path.Index);
            JsonSyntax.Skip(ref json);
        }
    }

    private void ReadGroups(ref Utf8JsonReader json, in JsonPath path)
    {
        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.Null))
            _draft.Report(path.ToString(), $"Expected a list of groups, found {JsonScalars.Describe(ref json)}.");
        bool isList = json.TokenType == JsonTokenType.StartArray;
        for (int index = 0; isList && json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
        {
            JsonPath group = path with { Group = index };
            Utf8JsonReader ahead = json;
            if (
                json.TokenType == JsonTokenType.Null
                || (
                    json.TokenType == JsonTokenType.StartArray
                    && ahead.Read()
                    && ahead.TokenType == JsonTokenType.EndArray
                )
            )
                _draft.Report(
                    group.ToString(),
                    $"The item {Excerpt.Of(_items.Ids.ElementAtOrDefault(path.Index) ?? $"{path.Index}")} has an "
                        + "empty group, which nothing can serve. Fill it, or remove it."
                );
            _references.Read(ref json, group, _draft.Builder.AnyOfMembers, _draft.Builder.AddAnyOf(path.Index));
            JsonSyntax.Skip(ref json);
        }
    }

    private void Warn()
    {
        if (_draft.HasFaults)
            return;

        foreach (Side side in (Side[])[_items, _elements])
        {
            if (side is { HasValues: false, Ids.Count: > 0 })
                _draft.Warn(
                    _root + side.List,
                    $"There are no {side.Fields[1]}s, so each {side.Name} has the {side.Fields[1]} 1."
                );
            LookAlikes.Warn(_draft, side.Ids, side.Name, index => $"{_root}{side.List}[{index}]");
        }

        if (_freeItems.Count > 0)
            _draft.WarnOfFreeItems($"{_root}items[{_freeItems.First}]", _items.Ids[_freeItems.First], _freeItems.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadList(ref Utf8JsonReader json, Side side)
    {
        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
            throw _draft.Fatal(_root + side.List, $"Expected a list, found {JsonScalars.Describe(ref json)}.");

        side.IsListed = true;
        InstanceLimits limits = _draft.Limits;
        for (
            int index = 0;
            json.Read() && json.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
            index++
        )
        {
            JsonPath path = new(_root, side.List, index);
            if (index == (side == _items ? limits.MaxItems : limits.MaxElements))
                throw side == _items ? limits.TooManyItems(path.ToString()) : limits.TooManyElements(path.ToString());

            bool keyed = json.TokenType == JsonTokenType.PropertyName;
            if (keyed)
            {
                ReadId(ref json, side.Ids, path);
                json.Read();
            }

            ReadEntry(ref json, side, path, keyed);
            JsonSyntax.Skip(ref json);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEntry(ref Utf8JsonReader json, Side side, in JsonPath path, bool keyed)
    {
        const int Id = 1,
            Value = 2;
        int seen = keyed ? Id : 0;
        if (json.TokenType == JsonTokenType.StartObject)
        {
            while (NextField(ref json, side.Fields, ref seen, path) is string field)
            {
                ReadField(ref json, side, path with { Field = field });
                JsonSyntax.Skip(ref json);
            }
        }
        else if (keyed)
        {
            // In a map, an element may be just its weight, and an item just its elements.
            int field = side == _items && json.TokenType == JsonTokenType.StartArray ? 2 : 1;
            seen |= 1 << field;
            ReadField(ref json, side, path with { Field = side.Fields[field] });
        }
        else
        {
            _draft.Report(
                path.ToString(),
                $"Expected an object with {string.Join(", ", side.Fields)}, found {JsonScalars.Describe(ref json)}."
            );
            return;
        }

        if ((seen & Id) == 0)
            _draft.Report((path with { Field = "id" }).ToString(), "This field is missing.");
        NoteValue(side, path, given: (seen & Value) != 0);
        if (side == _items && seen <= (Id | Value))
            _freeItems = (_freeItems.Count == 0 ? path.Index : _freeItems.First, _freeItems.Count + 1);
    }

    private void ReadField(ref Utf8JsonReader json, Side side, in JsonPath path)
    {
        if (path.Field == "id")
            ReadId(ref json, side.Ids, path);
        else if (path.Field == "elements")
            _references.Read(ref json, path, _draft.Builder.Pairs, path.Index);
        else if (path.Field == "anyOf")
            ReadGroups(ref json, path);
        else if (path.Field == "requires")
            _sawRequires = true;
        else
            side.Values.Add(_scalars.Number(ref json, Instance.MaxValue, path));
    }

    /// <summary>Values may be missing only if all are.</summary>
    private void NoteValue(Side side, in JsonPath path, bool given)
    {
        side.HasValues |= given;
        if (!given)
        {
            side.Values.Add(1);
            side.Unreported ??= (path with { Field = side.Fields[1] }).ToString();
        }

        if (side.Unreported is string missing && (side.HasValues || _draft.HasFaults))
        {
            side.Unreported = null;
            _draft.Report(missing, "This field is missing.");
        }
    }

    private void ReadId(ref Utf8JsonReader json, IdList ids, in JsonPath path)
    {
        if (_scalars.Text(ref json, path) is [_, ..] id && !ids.TryAdd(id))
            _draft.Report(path.ToString(), $"Expected a new id, found the duplicate {Excerpt.Of(id)}.");
    }

    /// <summary>
    /// Moves to the value of the object's next known field, and reports the unknown and repeated ones on the way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? NextField(ref Utf8JsonReader json, string[] fields, ref int seen, in JsonPath path)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<byte> name = _scalars.Unescape(ref json);
            int index = fields.Length - 1;
            while (index >= 0 && (name.Length != fields[index].Length || !Ascii.EqualsIgnoreCase(name, fields[index])))
                index--;

            json.Read();
            if (index >= 0 && (seen & (1 << index)) == 0)
            {
                seen |= 1 << index;
                return fields[index];
            }

            _draft.Report(
                (path with { Field = Excerpt.Of(name).Trim('\'') }).ToString(),
                index >= 0
                    ? "This field appears twice."
                    : $"Expected one of the fields {string.Join(", ", fields)}, "
                        + $"found the unknown field {Excerpt.Of(name)}."
            );
            JsonSyntax.Skip(ref json);
        }

        return null;
    }

    /// <summary>The items or the elements. Their first two fields are the id and the value.</summary>
    private sealed class Side(string name, string[] fields, IdList ids, List<decimal> values)
    {
        public string Name => name;

        public string List { get; } = $"{name}s";

        public string[] Fields => fields;

        public IdList Ids => ids;

        public List<decimal> Values => values;

        public bool IsListed { get; set; }

        public bool HasValues { get; set; }

        /// <summary>The path of a missing value.</summary>
        public string? Unreported { get; set; }
    }
}
