namespace Sukp.Testing;

public sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("sukp-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
