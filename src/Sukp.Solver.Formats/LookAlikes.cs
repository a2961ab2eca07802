using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>An id that is typed in two ways silently becomes two. </summary>
internal static partial class LookAlikes
{
    private static readonly SearchValues<byte> PlainBytes = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyz0123456789_-:/"u8
    );

    /// <summary>
    /// The first two ids that differ only in case, spaces, width, a last full stop, the spelling of a number, or in
    /// whether an accent is a character of its own.
    /// </summary>
    public static (int First, int Second)? Find(IdList ids)
    {
        // A plain id is its own outline, so only the others need a table.
        int[] fancy =
        [
            .. Enumerable
                .Range(0, ids.Count)
                .Where(index => ids.Utf8(index) is [(byte)'0', _, ..] || ids.Utf8(index).ContainsAnyExcept(PlainBytes)),
        ];
        bool looseAccents = fancy.Any(index => !Ascii.IsValid(ids.Utf8(index)) && LooseAccent().IsMatch(ids[index]));
        Dictionary<int, int> byHash = [];
        foreach (int index in fancy)
        {
            string outline = Outline(ids[index], looseAccents);
            int hash = outline.GetHashCode(StringComparison.Ordinal);
            if (!byHash.TryAdd(hash, index) && Outline(ids[byHash[hash]], looseAccents) == outline)
                return (byHash[hash], index);
            if (fancy.Length < ids.Count && ids.IndexOf(outline) is >= 0 and int plain && plain != index)
                return (Math.Min(plain, index), Math.Max(plain, index));
        }

        return null;
    }

    /// <summary>
    /// Without the system's Unicode tables there is no normalising, so all accented letters count as one.
    /// </summary>
    public static string Outline(string id, bool looseAccents)
    {
        if (!Ascii.IsValid(id))
            id = FullWidth()
                .Replace(looseAccents ? Accented().Replace(id, "?") : id, wide => $"{(char)(wide.Value[0] - 0xFEE0)}");
        id = Spaces().Replace(id, "").TrimEnd('.').ToLowerInvariant();
        return id is [>= '0' and <= '9', ..] && WholeNumber().Match(id) is { Success: true } number
            ? number.Groups[1].Value
            : id;
    }

    [GeneratedRegex("[\u0300-\u036F]")]
    private static partial Regex LooseAccent();

    [GeneratedRegex(".[\u0300-\u036F]+|[\u00C0-\u024F\u1E00-\u1EFF]")]
    private static partial Regex Accented();

    [GeneratedRegex("[\uFF01-\uFF5E]")]
    private static partial Regex FullWidth();

    [GeneratedRegex(@"[\s\u200B-\u200D\uFEFF]")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^0*([0-9]+?)([.,]0+)?\z")]
    private static partial Regex WholeNumber();
}
