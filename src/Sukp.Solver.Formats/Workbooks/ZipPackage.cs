using System.IO.Compression;
using System.IO.Hashing;

namespace Sukp.Solver.Formats.Workbooks;

/// <summary>A workbook's zip, whose size and checksums are checked before any part is read.</summary>
internal sealed class ZipPackage(Stream file, string place, InstanceLimits limits) : IDisposable
{
    // Far more files than a real workbook has in its zip.
    private const int MaxParts = 10_000;

    // The bytes inflated at a time.
    private const int ChunkLength = 1 << 16;

    // However low MaxBodyBytes is, a part of this size fits in memory.
    private const int SmallPart = 1 << 20;

    private readonly ZipArchive _zip = new(file, ZipArchiveMode.Read, leaveOpen: true);
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Paths => _parts.Keys;

    public void Index()
    {
        if (_zip.Entries.Count > MaxParts)
            throw new LimitExceededException(place, $"The workbook is over the limit of {MaxParts:N0} parts.");
        if (_zip.Entries.Sum(entry => (double)entry.Length) > limits.MaxBodyBytes)
            throw limits.TooManyBytes(place);
        if (_zip.Entries.Any(entry => entry.IsEncrypted))
            throw new InvalidInputException(place, WorkbookSheets.IsEncrypted);

        foreach (ZipArchiveEntry entry in _zip.Entries)
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
    }

    /// <summary>ZipArchive does not, and a changed byte often inflates to other digits.</summary>
    public void VerifyChecksums()
    {
        foreach (ZipArchiveEntry entry in _parts.Values)
        {
            using Stream content = new BufferedStream(entry.Open(), ChunkLength);
            Crc32 checksum = new();
            checksum.Append(content);
            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
                throw new InvalidInputException(
                    place,
                    $"The workbook is damaged: the checksum of its part {Excerpt.Of(entry.FullName)} is wrong. "
                        + "Save or download it again."
                );
        }
    }

    public bool Has(string path) => _parts.ContainsKey(path);

    /// <summary>Searches the bytes of a part, which is many times faster than parsing it.</summary>
    public bool Mentions(string path, ReadOnlySpan<byte> word)
    {
        using Stream content = Part(path).Open();
        byte[] buffer = new byte[word.Length + ChunkLength];
        while (content.ReadAtLeast(buffer.AsSpan(word.Length), ChunkLength, false) is > 0 and int read)
        {
            if (buffer.AsSpan(0, word.Length + read).IndexOf(word) >= 0)
                return true;
            buffer.AsSpan(read, word.Length).CopyTo(buffer);
        }

        return false;
    }

    /// <param name="path">The part.</param>
    /// <param name="share">For a part that is held in memory: by what MaxBodyBytes is divided for it.</param>
    public XmlCursor Open(string path, int share = 1)
    {
        ZipArchiveEntry part = Part(path);
        long allowed = Math.Max(SmallPart, limits.MaxBodyBytes / share);
        if (part.Length > allowed)
            throw new LimitExceededException(
                place,
                $"Its part {Excerpt.Of(part.Name)} is over the limit of {allowed:N0} bytes, a share of MaxBodyBytes."
            );
        return new XmlCursor(new BufferedStream(part.Open(), ChunkLength), place);
    }

    public void Dispose() => _zip.Dispose();

    private ZipArchiveEntry Part(string path) =>
        _parts.GetValueOrDefault(path) ?? throw new InvalidDataException("A part is missing.");
}
