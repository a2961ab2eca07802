using System.Text;
using Sukp.Solver.Formats;
using Sukp.Solver.Model;

namespace Sukp.Solver.Tests.Formats;

/// <summary>Reads a file as a person would, who answers one question after another.</summary>
internal static class Asked
{
    public static readonly ReadOptions Ten = new() { Capacity = 10 };

    public static ReadResult Read(byte[] file, ReadOptions options)
    {
        using var intake = new Intake(options);
        intake.Add(new MemoryStream(file), "file");
        return intake.Read();
    }

    public static Doubt First(byte[] file, ReadOptions? options = null) =>
        Assert.Throws<DoubtException>(() => Read(file, options ?? Ten)).Doubts[0];

    public static Doubt First(string text, ReadOptions? options = null) => First(Encoding.UTF8.GetBytes(text), options);

    public static ReadResult Through(string text, params string[] choices) => Through(text, Ten, choices);

    public static ReadResult Through(byte[] file, params string[] choices) => Through(file, Ten, choices);

    public static ReadResult Through(string text, ReadOptions options, params string[] choices) =>
        Through(Encoding.UTF8.GetBytes(text), options, choices);

    /// <summary>Each choice must be offered in its turn, and none may be left to make.</summary>
    public static ReadResult Through(byte[] file, ReadOptions options, params string[] choices)
    {
        foreach (var (at, choice) in choices.Index())
            Assert.Contains(choice, First(file, options with { Choose = choices[..at] }).Choices.Select(one => one.Id));
        return Read(file, options with { Choose = choices });
    }

    public static decimal? Best(Instance instance) => SukpSolver.Solve(instance, new()).Answer?.Profit;
}
