using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace Sukp.Solver.Formats;

/// <summary>
/// Takes in a stream of limited length and shows it as one span. Anything but a small one goes to a temporary file
/// that is then mapped, so a reader can look ahead and back without holding the file on the heap.
/// </summary>
internal sealed class Spool(long maxBytes, Func<Exception> tooLarge) : IDisposable
{
    // More bytes than this go to a temporary file.
    private const int MaxInMemory = 1 << 16;

    // The bytes copied at a time.
    private const int ChunkLength = 1 << 16;

    private Stream _store = new MemoryStream();
    private MemoryMappedViewAccessor? _view;

    public Spool(InstanceLimits limits)
        : this(limits.MaxBodyBytes, () => limits.TooManyBytes("body")) { }

    public long Length => _store.Length;

    /// <summary>Valid until the next write.</summary>
    public unsafe ReadOnlySpan<byte> Span
    {
        get
        {
            if (_store is MemoryStream memory)
                return memory.GetBuffer().AsSpan(0, (int)Length);

            if (_view is null)
            {
                using MemoryMappedFile map = MemoryMappedFile.CreateFromFile(
                    (FileStream)_store,
                    null,
                    0,
                    MemoryMappedFileAccess.Read,
                    HandleInheritability.None,
                    leaveOpen: true
                );
                _view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            }

            return new ReadOnlySpan<byte>((void*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle(), (int)Length);
        }
    }

    public async Task FillAsync(Stream source, Action<long>? onGrown, CancellationToken cancellation)
    {
        using IMemoryOwner<byte> chunk = MemoryPool<byte>.Shared.Rent(ChunkLength);
        while (await source.ReadAsync(chunk.Memory, cancellation).ConfigureAwait(false) is > 0 and int read)
        {
            Append(chunk.Memory.Span[..read]);
            onGrown?.Invoke(Length);
        }
    }

    public void Fill(Stream source)
    {
        using IMemoryOwner<byte> chunk = MemoryPool<byte>.Shared.Rent(ChunkLength);
        while (source.Read(chunk.Memory.Span) is > 0 and int read)
            Append(chunk.Memory.Span[..read]);
    }

    public void Append(ReadOnlySpan<byte> bytes, bool limited = true)
    {
        long length = Length + bytes.Length;
        if (limited && length > maxBytes)
            throw tooLarge();

        Unmap();
        if (length > MaxInMemory && _store is MemoryStream memory)
        {
            _store = CreateTemporaryFile();
            memory.WriteTo(_store);
        }

        _store.Position = Length;
        _store.Write(bytes);
    }

    public void Truncate(long length)
    {
        Unmap();
        _store.SetLength(length);
    }

    /// <summary>The content from an offset on. The spool still owns the stream.</summary>
    public Stream Rewind(long offset = 0)
    {
        _store.Position = offset;
        return _store;
    }

    public void Dispose()
    {
        Unmap();
        _store.Dispose();
    }

    public static FileStream CreateTemporaryFile()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        FileStream file = new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);

        // Unlinked while open, so that not even a crash leaves it behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }

    /// <summary>Gives back the memory of the pages that were looked at.</summary>
    public void Unmap()
    {
        _view?.Dispose();
        _view = null;
    }
}
