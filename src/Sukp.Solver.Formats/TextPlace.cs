using System.Text;

namespace Sukp.Solver.Formats;

internal static class TextPlace
{
    /// <summary>"line 3, column 7", as an editor counts them, whatever the line ends.</summary>
    public static string Of(ReadOnlySpan<byte> text, int offset)
    {
        ReadOnlySpan<byte> before = text[..offset];
        int column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOfAny("\r\n"u8) + 1)..]) + 1;
        return $"line {LineOf(text, offset)}, column {column}";
    }

    public static int LineOf(ReadOnlySpan<byte> text, int offset) =>
        1 + text[..offset].Count((byte)'\n') + text[..offset].Count((byte)'\r') - text[..offset].Count("\r\n"u8);
}
