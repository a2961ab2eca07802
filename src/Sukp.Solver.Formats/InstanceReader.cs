using Sukp.Solver.Model;

namespace Sukp.Solver.Formats;

/// <summary>
/// Reads an instance from workbooks, CSV and other tables in text, JSON or benchmark text, gzipped or not.
/// The content decides which, never the file's name.
/// </summary>
public static class InstanceReader
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidInputException">It is not a valid instance; the errors say where and why.</exception>
    public static Instance Read(string path, ReadOptions? options = null) => ReadTogether([path], options);

    /// <summary>Reads a stream to its end.</summary>
    /// <exception cref="InvalidInputException">It is not a valid instance; the errors say where and why.</exception>
    public static Instance Read(Stream stream, ReadOptions? options = null)
    {
        using Intake intake = new(options ?? new ReadOptions());
        intake.Add(stream, name: "file");
        return intake.Read().Instance;
    }

    /// <summary>Reads files whose tables make one instance, such as one each of items, elements and pairs.</summary>
    /// <exception cref="InvalidInputException">They are not a valid instance; the errors say where and why.</exception>
    public static Instance ReadTogether(IEnumerable<string> paths, ReadOptions? options = null)
    {
        using Intake intake = new(options ?? new ReadOptions());
        foreach (string path in paths)
        {
            using FileStream file = File.OpenRead(path);
            intake.Add(file, Path.GetFileName(path));
        }

        return intake.Read().Instance;
    }
}
