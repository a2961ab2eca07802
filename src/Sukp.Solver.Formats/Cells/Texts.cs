using System.Security.Cryptography;
using System.Text;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Cells;

/// <summary>
/// Each different text of an upload's cells, once. A cell is then a number, its code, and whatever is asked of a text
/// is worked out once however many rows repeat it. The empty cell has the code 0.
/// </summary>
internal sealed class Texts
{
    // Longer text is kept aside, and is known by its digest.
    private const int MaxLength = 1000;

    private readonly IdList _known = new();
    private readonly Dictionary<int, string> _long = [];

    // Infinite until it is asked for.
    private readonly List<double> _values = [];
    private readonly byte[] _key = new byte[3 * MaxLength];

    public Texts() => Add("");

    public int Count => _known.Count;

    public string this[int code] => _long.Count > 0 && _long.TryGetValue(code, out string? text) ? text : _known[code];

    /// <summary>-1 if no cell has it.</summary>
    public int CodeOf(string text) => _known.IndexOf(KeyOf(text));

    public int Add(string text)
    {
        ReadOnlySpan<byte> key = KeyOf(text);
        if (_known.IndexOf(key) is >= 0 and int known)
            return known;
        if (text.Length > MaxLength)
            _long[Count] = text;
        _values.Add(double.PositiveInfinity);
        return _known.AddNew(key);
    }

    public bool IsAmount(int code) => !double.IsNaN(RoughValueOf(code));

    /// <summary>Good enough to compare. NaN if it is no amount.</summary>
    public double RoughValueOf(int code) =>
        double.IsInfinity(_values[code]) ? _values[code] = Parse(code) : _values[code];

    /// <summary>The first byte, which spares most cells a closer look.</summary>
    public char StartOf(int code) => _known.Utf8(code) is [byte first, ..] ? (char)first : default;

    /// <summary>An amount starts with a letter only as "US$5" and "USD 5" do.</summary>
    private static bool IsWord(ReadOnlySpan<byte> text) =>
        text is [byte first, ..]
        && char.IsAsciiLetter((char)first)
        && text[..Math.Min(text.Length, 3)] is var start
        && Ascii.IsValid(start)
        && !start.Contains((byte)'$')
        && text is not [_, _, >= (byte)'A' and <= (byte)'Z', (byte)' ' or > 127, ..];

    private double Parse(int code)
    {
        if (IsWord(_known.Utf8(code)) || !Amounts.LooksLikeOne(this[code]))
            return double.NaN;
        return
            new Amounts(new(separator: null)).Parse(this[code], isExact: false, NumberRange.Limit, out decimal value)
                is null
            ? (double)value
            : 0;
    }

    private ReadOnlySpan<byte> KeyOf(string text) =>
        text.Length > MaxLength
            ? (byte[])[0xff, .. SHA256.HashData(Encoding.UTF8.GetBytes(text))]
            : _key.AsSpan(0, Encoding.UTF8.GetBytes(text, _key));
}
