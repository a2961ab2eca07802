using System.Runtime.CompilerServices;

namespace Sukp.Solver.Formats.Text;

/// <summary>Steps through the words of UTF-8 text, and knows where lines end.</summary>
internal ref struct TextCursor(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;

    public int Offset { get; set; }

    public readonly bool AtEnd => Offset == _text.Length;

    public readonly ReadOnlySpan<byte> Rest => _text[Offset..];

    public readonly ReadOnlySpan<byte> RestOfLine =>
        Rest.IndexOfAny("\r\n"u8) is >= 0 and int length ? Rest[..length] : Rest;

    public readonly string PlaceOf(int offset) => TextPlace.Of(_text, offset);

    public readonly int WordsOnLineFrom(int offset)
    {
        TextCursor line = this with { Offset = offset };
        int words = 0;
        while (!line.TakeWord().IsEmpty)
        {
            words++;
            if (line.SkipSpace())
                break;
        }

        return words;
    }

    /// <summary>Moves to the next word, and says whether a line or the text ended on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipSpace()
    {
        bool lineEnded = false;
        while (!AtEnd && SpaceLength() is > 0 and int length)
        {
            lineEnded |= _text[Offset] is (byte)'\n' or (byte)'\r';
            Offset += length;
        }

        return lineEnded || AtEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> TakeWord()
    {
        int start = Offset;
        while (!AtEnd && SpaceLength() == 0)
            Offset++;
        return _text[start..Offset];
    }

    /// <summary>A no-break space, which text pasted from a web page has, is two bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int SpaceLength() =>
        _text[Offset] switch
        {
            > (byte)' ' and < 0xc2 => 0,
            (byte)' ' or (>= 9 and <= 13) => 1,
            0xc2 when Rest is [_, 0xa0, ..] => 2,
            _ => 0,
        };
}
