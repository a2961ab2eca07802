using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>Reads and writes numbers in the plain form, such as 1234.5 or 1.2e3, without ever rounding.</summary>
internal static class Numbers
{
    /// <summary>Room for 28 digits, with zeros and an exponent.</summary>
    public const int MaxLength = 100;

    public static string Format(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    public static string? Parse(string text, NumberRange range, out decimal value)
    {
        if (text.Length <= 18 && ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong whole))
        {
            value = whole;
            return null;
        }

        return Parse(Encoding.UTF8.GetBytes(text), range, out value);
    }

    /// <summary>Null if the text is a number in the range, and otherwise what is wrong with it.</summary>
    public static string? Parse(ReadOnlySpan<byte> text, NumberRange range, out decimal value)
    {
        if (text.Length <= 18 && Utf8Parser.TryParse(text, out ulong whole, out int used) && used == text.Length)
        {
            value = whole;
            return null;
        }

        value = 0;
        if (
            text.Length > MaxLength
            || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double rough)
            || double.IsNaN(rough)
        )
            return $"Expected a number, found {Excerpt.Of(text)}.";
        if (rough < 0 && !range.IsSigned)
            return $"Expected 0 or more, found the negative number {Excerpt.Of(text)}.";
        if (
            !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || Math.Abs(value) > range.Max
        )
            return $"Expected {(rough < 0 ? "at least -" : "at most ")}{(double)range.Max:0.#e0}, found {Excerpt.Of(text)}.";

        value = FixedPoint.Trim(value);
        return Digits(Encoding.ASCII.GetString(text)) == Digits(Format(value))
            ? null
            : $"Expected at most 28 digits and 28 decimal places, found {Excerpt.Of(text)}. Round it.";
    }

    public static string Digits(string number) =>
        string.Concat(number.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsAsciiDigit)).Trim('0');
}
