using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>Reads the lists of elements and of items. Either may also be a map by id.</summary>
internal sealed class JsonEntries(
    Draft draft,
    string root,
    JsonScalars scalars,
    JsonStructure structure,
    JsonBudgets budgets
)
{
    // The bits of the first four fields, which both sides have in this order.
    private const int IdBit = 1;
    private const int ValueBit = 2;
    private const int TextBits = 4 | 8;

    private readonly Side _elements = new("element", ["id", "weight", "name", "labels", "requires", "uses", "earliest"])
    {
        Ids = draft.Builder.ElementIds,
        Values = draft.Builder.Weights,
        Names = draft.Builder.ElementNames,
        Requires = draft.Builder.Prerequisites,
        References = JsonReferences.ToElements(draft, scalars),
    };

    private readonly Side _items = new(
        "item",
        ["id", "profit", "name", "labels", "elements", "anyOf", "requires", "uses", "earliest", "latest"]
    )
    {
        Ids = draft.Builder.ItemIds,
        Values = draft.Builder.Profits,
        Names = draft.Builder.ItemNames,
        Requires = draft.Builder.Requirements,
        References = JsonReferences.ToItems(draft, scalars),
    };

    private (int First, int Count) _freeItems;

    public void ReadElements(ref Utf8JsonReader json) => ReadList(ref json, _elements);

    public void ReadItems(ref Utf8JsonReader json) => ReadList(ref json, _items);

    /// <summary>Given the start of each list, reads what had to wait for the rest of the instance.</summary>
    public void Complete(Utf8JsonReader elements, Utf8JsonReader items)
    {
        ReadForwardReferences(elements, _elements);
        _elements.References.AddsUnknown = !_elements.IsListed;
        Utf8JsonReader unread = items;
        if (!_items.IsListed && items.TokenType != JsonTokenType.None)
            ReadList(ref unread, _items);
        ReadForwardReferences(items, _items);
    }

    /// <summary>Settles the values that are missing, and warns of what was assumed.</summary>
    public void Close()
    {
        if (draft.HasFaults)
            return;
        if (!_elements.HasValues && draft.NeedsNoWeights)
        {
            CollectionsMarshal.AsSpan(_elements.Values).Clear();
            _elements.HasValues = true;
        }

        foreach (Side side in (Side[])[_items, _elements])
        {
            if (side is { HasValues: false, Ids.Count: > 0 })
                draft.Source.Warn(
                    root + side.List,
                    $"There are no {side.ValueField}s, so each {side.Name} has the {side.ValueField} 1."
                );
            if (LookAlikes.Find(side.Ids) is (int first, int second))
                draft.Source.Warn(
                    $"{root}{side.List}[{second}]",
                    $"{Excerpt.Of(side.Ids[second])} looks like {Excerpt.Of(side.Ids[first])}, but they were read as two {side.List}."
                );
        }

        if (_freeItems.Count > 0)
            draft.Source.Warn(
                $"{root}items[{_freeItems.First}]",
                $"Nothing says what the item {Excerpt.Of(_items.Ids[_freeItems.First])} needs, so it costs nothing.{Draft.AndOthers(_freeItems.Count)}"
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadList(ref Utf8JsonReader json, Side side)
    {
        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
            throw draft.Fatal(root + side.List, $"Expected a list, found {JsonScalars.Describe(ref json)}.");

        side.IsListed = true;
        InstanceLimits limits = draft.Limits;
        for (int index = 0; JsonStructure.NextEntry(ref json); index++)
        {
            JsonPath path = new(root, side.List, index);
            if (index == (side == _items ? limits.MaxItems : limits.MaxElements))
                throw side == _items ? limits.TooManyItems(path.ToString()) : limits.TooManyElements(path.ToString());

            bool keyed = json.TokenType == JsonTokenType.PropertyName;
            if (keyed)
            {
                scalars.AddId(ref json, side.Ids, path);
                json.Read();
            }

            ReadEntry(ref json, side, path, keyed);
            JsonSyntax.Skip(ref json);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEntry(ref Utf8JsonReader json, Side side, in JsonPath path, bool keyed)
    {
        int seen = keyed ? IdBit : 0;
        if (keyed && json.TokenType != JsonTokenType.StartObject)
        {
            // In a map, an element may be just its weight, and an item just its elements.
            string field = side == _items && json.TokenType == JsonTokenType.StartArray ? "elements" : side.ValueField;
            seen |= 1 << Array.IndexOf(side.Fields, field);
            ReadField(ref json, side, path with { Field = field });
        }
        else if (structure.IsObject(ref json, side.Fields, path))
        {
            while (structure.NextField(ref json, side.Fields, ref seen, path) is string field)
            {
                ReadField(ref json, side, path with { Field = field });
                JsonSyntax.Skip(ref json);
            }
        }
        else
        {
            return;
        }

        if ((seen & IdBit) == 0)
            draft.Report((path with { Field = "id" }).ToString(), "This field is missing.");
        NoteValue(side, path, given: (seen & ValueBit) != 0);
        if (side == _items && seen <= (IdBit | ValueBit | TextBits))
            _freeItems = (_freeItems.Count == 0 ? path.Index : _freeItems.First, _freeItems.Count + 1);
    }

    private void ReadField(ref Utf8JsonReader json, Side side, in JsonPath path)
    {
        switch (path.Field)
        {
            case "id":
                scalars.AddId(ref json, side.Ids, path);
                break;
            case "weight" or "profit":
                side.Values.Add(
                    scalars.Number(ref json, side == _items ? NumberRange.Amount : NumberRange.Weight, path)
                );
                break;
            case "elements":
                _elements.References.Read(ref json, path, draft.Builder.Pairs, path.Index);
                break;
            case "anyOf":
                ReadAnyOfs(ref json, path);
                break;
            case "name":
                if (scalars.Label(ref json, path) is string name)
                    side.Names[path.Index] = name;
                break;
            case "labels":
                ReadLabels(ref json, new(side == _items, path.Index), path);
                break;
            default:
                side.HasForwardReferences = true;
                break;
        }
    }

    private void ReadLabels(ref Utf8JsonReader json, Member member, in JsonPath path)
    {
        if (!structure.Opens(ref json, JsonTokenType.StartObject, "an object of headings and values", path))
            return;
        while (JsonStructure.NextEntry(ref json))
        {
            string heading = Encoding.UTF8.GetString(scalars.Text(ref json, path));
            JsonPath place = path with { Key = heading };
            json.Read();
            if (
                scalars.Label(ref json, place) is string value
                && draft.AddLabel(member, new(heading, value)) is string fault
            )
                draft.Report(place.ToString(), fault);
            JsonSyntax.Skip(ref json);
        }
    }

    private void ReadAnyOfs(ref Utf8JsonReader json, in JsonPath path)
    {
        if (!structure.Opens(ref json, JsonTokenType.StartArray, "a list of groups", path))
            return;

        for (int index = 0; JsonStructure.NextEntry(ref json); index++)
        {
            JsonPath anyOf = path with { AnyOf = index };
            if (json.TokenType == JsonTokenType.Null || JsonStructure.IsEmptyList(json))
                draft.Report(
                    anyOf.ToString(),
                    $"The item {Excerpt.Of(_items.Ids.ElementAtOrDefault(path.Index) ?? $"{path.Index}")} has an "
                        + "empty group, which nothing can serve. Fill it, or remove it."
                );
            _elements.References.Read(ref json, anyOf, draft.Builder.AnyOfMembers, draft.Builder.AddAnyOf(path.Index));
            JsonSyntax.Skip(ref json);
        }
    }

    /// <summary>Requirements, uses and periods may name what comes later, so they take a second pass.</summary>
    private void ReadForwardReferences(Utf8JsonReader json, Side side)
    {
        for (int index = 0; side.HasForwardReferences && JsonStructure.NextEntry(ref json); index++)
        {
            if (json.TokenType == JsonTokenType.PropertyName)
                json.Read();
            if (json.TokenType == JsonTokenType.StartObject)
                ReadForwardFields(ref json, side, new JsonPath(root, side.List, index));
            JsonSyntax.Skip(ref json);
        }
    }

    private void ReadForwardFields(ref Utf8JsonReader json, Side side, JsonPath path)
    {
        (Member member, string? earliest, string? latest) = (new(side == _items, path.Index), null, null);
        while (JsonStructure.NextEntry(ref json))
        {
            ReadOnlySpan<byte> field = scalars.Unescape(ref json);
            json.Read();
            if (Ascii.EqualsIgnoreCase(field, "requires"u8))
                side.References.Read(ref json, path with { Field = "requires" }, side.Requires, path.Index);
            else if (Ascii.EqualsIgnoreCase(field, "uses"u8))
                budgets.ReadUses(ref json, member, path with { Field = "uses" });
            else if (Ascii.EqualsIgnoreCase(field, "earliest"u8))
                earliest = scalars.Label(ref json, path with { Field = "earliest" });
            else if (Ascii.EqualsIgnoreCase(field, "latest"u8))
                latest = scalars.Label(ref json, path with { Field = "latest" });
            JsonSyntax.Skip(ref json);
        }
        if ((earliest ?? latest) is not null)
            draft.Builder.Timings[member] = draft.Builder.Periods.TimingOf(earliest, latest, (field, fault) =>
                draft.Report((path with { Field = field }).ToString(), fault)
            );
    }

    /// <summary>Values may be missing only if all are.</summary>
    private void NoteValue(Side side, in JsonPath path, bool given)
    {
        side.HasValues |= given;
        if (!given)
        {
            side.Values.Add(1);
            side.Unreported ??= (path with { Field = side.ValueField }).ToString();
        }

        if (side.Unreported is string missing && (side.HasValues || draft.HasFaults))
        {
            side.Unreported = null;
            draft.Report(missing, "This field is missing.");
        }
    }

    /// <summary>The items or the elements.</summary>
    private sealed class Side(string name, string[] fields)
    {
        public string Name => name;

        public string List { get; } = $"{name}s";

        public string[] Fields => fields;

        public string ValueField => fields[1];

        public required IdList Ids { get; init; }

        public required List<decimal> Values { get; init; }

        public required Dictionary<int, string> Names { get; init; }

        public required PairList Requires { get; init; }

        /// <summary>Reads lists of this side's ids.</summary>
        public required JsonReferences References { get; init; }

        public bool IsListed { get; set; }

        public bool HasValues { get; set; }

        public bool HasForwardReferences { get; set; }

        /// <summary>The path of a missing value.</summary>
        public string? Unreported { get; set; }
    }
}
