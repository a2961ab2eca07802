using System.Text;
using Sukp.Solver.Formats.Csv;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Tables.Applying;

/// <summary>The keys and names by which cells may speak of an item or an element, beside its id.</summary>
internal sealed class Aliases(IdList ids, Dictionary<int, string> names, InstanceLimits limits)
{
    private const int Shared = -1;

    private readonly Dictionary<string, (int Index, Table Source)> _aliases = [];
    private Dictionary<string, int>? _byAnyCase;

    public void AddKey(int index, string key, Table table)
    {
        if (!_aliases.TryAdd(key, (index, table)) && _aliases[key].Index != index)
            _aliases[key] = (Shared, table);
    }

    /// <summary>A name is only shown, so one that is too long is cut and not refused.</summary>
    public void AddName(int index, string cell, Table table)
    {
        IEnumerable<Rune> shown = CsvCell
            .Read(cell)
            .EnumerateRunes()
            .Select(rune => Rune.IsControl(rune) ? new Rune(' ') : rune);
        if (!names.ContainsKey(index))
            names[index] = Draft.TextFault(cell, limits) is null
                ? CsvCell.Read(cell)
                : string.Concat(shown.Take(limits.MaxIdLength / 2));
        AddKey(index, cell, table);
    }

    /// <summary>In the table that gives them, a row's id is never another row's key.</summary>
    public int IndexOf(string cell, Table? askedBy) =>
        _aliases.Count > 0
        && _aliases.TryGetValue(cell, out (int Index, Table Source) alias)
        && !ReferenceEquals(alias.Source, askedBy)
            ? alias.Index
            : -1;

    public string? Fault(string cell, Table? askedBy) =>
        _aliases.Count > 0
        && _aliases.TryGetValue(cell, out (int Index, Table Source) alias)
        && alias.Index == Shared
        && !ReferenceEquals(alias.Source, askedBy)
            ? $"Several rows are called {Excerpt.Of(cell)}. Write the id of the one that is meant."
            : null;

    /// <summary>For references that people type, once all ids are known. -1 unless just one fits.</summary>
    public int IndexInAnyCase(string cell)
    {
        _byAnyCase ??= ids.Index()
            .Select(id => (Text: id.Item, id.Index))
            .Concat(_aliases.Select(alias => (Text: alias.Key, alias.Value.Index)))
            .GroupBy(entry => entry.Text, entry => entry.Index, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                same => same.Key,
                same => same.Distinct().Count() == 1 ? same.First() : Shared,
                StringComparer.OrdinalIgnoreCase
            );
        return _byAnyCase.GetValueOrDefault(cell, -1);
    }
}
