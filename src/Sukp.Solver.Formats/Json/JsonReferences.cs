using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Json;

/// <summary>
/// Reads lists of items' or elements' ids. It looks them up several at a time, since each look-up waits for memory.
/// </summary>
internal sealed class JsonReferences(Draft draft, JsonScalars scalars, IdList ids, string kind, bool areRuleMembers)
{
    // Enough look-ups in flight to hide the wait.
    private const int Batch = 32;

    private readonly int _maxPairs = areRuleMembers ? draft.Limits.MaxRuleMembers : draft.Limits.MaxPairs;
    private readonly (ulong Key, int Entry, int End)[] _waiting = new (ulong, int, int)[Batch];
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private int _count;

    /// <summary>Where no list declares the elements, each weighs 1.</summary>
    public bool AddsUnknown { get; set; }

    public static JsonReferences ToItems(Draft draft, JsonScalars scalars, bool areRuleMembers = false) =>
        new(draft, scalars, draft.Builder.ItemIds, "item", areRuleMembers);

    public static JsonReferences ToElements(Draft draft, JsonScalars scalars, bool areRuleMembers = false) =>
        new(draft, scalars, draft.Builder.ElementIds, "element", areRuleMembers);

    /// <summary>In their order, and each once.</summary>
    public string[] ReadIds(ref Utf8JsonReader json, JsonPath path)
    {
        PairList found = new();
        Read(ref json, path, found, row: 0);
        IEnumerable<int> entries = found.Entries().SelectMany(chunk => chunk.ToArray());
        return [.. entries.Where(entry => entry >= 0).Distinct().Select(index => ids[index])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ref Utf8JsonReader json, JsonPath path, PairList pairs, int row)
    {
        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.Null))
            draft.Report(path.ToString(), $"Expected a list of {kind} ids, found {JsonScalars.Describe(ref json)}.");
        if (json.TokenType != JsonTokenType.StartArray)
            return;

        for (path.Entry = 0; json.Read() && json.TokenType != JsonTokenType.EndArray; path.Entry++)
        {
            // Text that is no id is found as unknown, so plain text needs no check.
            if (json is { TokenType: JsonTokenType.String, ValueIsEscaped: false, ValueSpan.Length: > 0 and < 1000 })
            {
                Wait(json.ValueSpan, path.Entry);
            }
            else
            {
                Resolve(path, pairs, row);
                if (scalars.Text(ref json, path) is [_, ..] id)
                    Wait(id, path.Entry);
                JsonSyntax.Skip(ref json);
            }

            if (_count == Batch)
                Resolve(path, pairs, row);
        }

        Resolve(path, pairs, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wait(ReadOnlySpan<byte> id, int entry)
    {
        id.CopyTo(_bytes.GetSpan(id.Length));
        _bytes.Advance(id.Length);
        _waiting[_count++] = (ids.Announce(id), entry, _bytes.WrittenCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resolve(in JsonPath path, PairList pairs, int row)
    {
        int start = 0;
        foreach ((ulong key, int entry, int end) in _waiting.AsSpan(0, _count))
        {
            ReadOnlySpan<byte> id = _bytes.WrittenSpan[start..end];
            start = end;
            if (pairs.Count == _maxPairs)
                throw TooMany((path with { Entry = entry }).ToString());

            int index = ids.IndexOf(id, key);
            if (index >= 0 || (index = AddUnknown(id, path with { Entry = entry })) >= 0)
                pairs.Add(row, index);
        }

        _count = 0;
        _bytes.ResetWrittenCount();
    }

    private LimitExceededException TooMany(string location) =>
        areRuleMembers ? draft.Limits.TooManyRuleMembers(location) : draft.Limits.TooManyPairs(location);

    private int AddUnknown(ReadOnlySpan<byte> id, in JsonPath path)
    {
        string? fault = AddsUnknown
            ? Draft.TextFault(id, draft.Limits)
            : $"Expected an id from the list '{kind}s', found the unknown {kind} {Excerpt.Of(id)}.";
        if (fault is not null)
        {
            draft.Report(path.ToString(), fault);
            return -1;
        }

        if (ids.Count == draft.Limits.MaxElements)
            throw draft.Limits.TooManyElements(path.ToString());
        draft.Builder.Weights.Add(1);
        return ids.AddNew(id);
    }
}
