using System.IO.Compression;

namespace Sukp.Solver.Formats;

internal static class Gzip
{
    // GZipStream ends quietly where its input is cut short. A member appended to the input only comes out if all before
    // it was whole.
    private static readonly byte[] Marker = Guid.NewGuid().ToByteArray();
    private static readonly byte[] MarkerMember = Compress(Marker);

    public static ReadOnlySpan<byte> Magic => [0x1f, 0x8b];

    /// <summary>The decompressed content, or null if the spool does not hold gzip.</summary>
    public static Spool? TryExpand(Spool packed, InstanceLimits limits)
    {
        if (!packed.Span.StartsWith(Magic))
            return null;

        packed.Append(MarkerMember, limited: false);
        Spool plain = new(limits.MaxBodyBytes + Marker.Length, () => limits.TooManyBytes("body"));
        try
        {
            using GZipStream expanded = new(packed.Rewind(), CompressionMode.Decompress, leaveOpen: true);
            plain.Fill(expanded);
            if (!plain.Span.EndsWith(Marker))
                throw new InvalidDataException();
            plain.Truncate(plain.Length - Marker.Length);
            return plain;
        }
        catch (Exception fault)
        {
            plain.Dispose();
            if (fault is InvalidDataException)
                throw new InvalidInputException(
                    "file",
                    "The gzip data is cut short or damaged. Compress the file again."
                );
            throw;
        }
        finally
        {
            packed.Truncate(packed.Length - MarkerMember.Length);
        }
    }

    private static byte[] Compress(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.NoCompression))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
