using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Sukp.Api.Tests.Guards;

public class LayerTests
{
    private const string Root = "the root";

    /// <summary>
    /// From the bottom up, as docs/architecture.md draws them. Folders on one line do not know each other.
    /// </summary>
    private static readonly string[][] Layers =
    [
        ["Config"],
        ["Storage"],
        ["Http"],
        ["Access"],
        ["Instances", "Algorithms"],
        ["Runs.Reading"],
        ["Runs.Webhooks"],
        ["Runs.Execution"],
        ["Runs"],
        ["Groups"],
        ["Experiments", "Curves", "Comparisons"],
        ["OpenApi", "Cli"],
        ["Hosting"],
    ];

    private static readonly string[][] SolverLayers =
    [
        ["Primitives"],
        ["Model", "Stopping"],
        ["Presolve"],
        ["Runtime"],
        ["Heuristics"],
        ["Proving"],
        ["Search", "Baselines"],
        ["Algorithms"],
        ["Portfolio"],
        ["Studies"],
        ["Exact"],
        [Root],
    ];

    [Fact]
    public void Each_folder_of_the_service_uses_only_those_below_it()
    {
        var uses = Uses(typeof(Config.Settings), FolderOf);

        Assert.Contains(uses, use => use is { From: "Runs", To: "Storage" });
        Assert.All(uses, use => Assert.True(LayerOf(use.From, Layers) > LayerOf(use.To, Layers), use.Example));
    }

    [Fact]
    public void Each_folder_of_the_solver_uses_only_those_below_it()
    {
        var folders = SolverFoldersByType();
        var uses = Uses(typeof(Solver.SukpSolver), type => SolverFolderOf(type, folders));

        Assert.Contains(uses, use => use is { From: Root, To: "Portfolio" });
        Assert.All(uses, use =>
            Assert.True(LayerOf(use.From, SolverLayers) > LayerOf(use.To, SolverLayers), use.Example)
        );
    }

    [Fact]
    public void The_solver_needs_no_package_but_MathNet() =>
        Assert.Equal(
            ["MathNet.Numerics"],
            typeof(Solver.SukpSolver)
                .Assembly.GetReferencedAssemblies()
                .Select(assembly => assembly.Name!)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );

    private static int LayerOf(string folder, string[][] layers) =>
        Array.FindIndex(layers, layer => layer.Contains(folder)) is >= 0 and var index
            ? index
            : throw new InvalidOperationException($"{folder} is in no layer.");

    /// <summary>From the source, since a few documented types have a namespace that is not their folder's.</summary>
    private static Dictionary<string, string> SolverFoldersByType()
    {
        var source = Path.Combine(Manual.Root, "src", "Sukp.Solver");
        return (
            from file in Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories)
            let text = File.ReadAllText(file)
            let path = Path.GetRelativePath(source, file).Split(Path.DirectorySeparatorChar)
            let space = Regex.Match(text, "^namespace (.+);", RegexOptions.Multiline).Groups[1].Value
            from declaration in Regex.Matches(text, @"^(?:public|internal)(?: [a-z]+)+ (\w+)", RegexOptions.Multiline)
            select ($"{space}.{declaration.Groups[1].Value}", path.Length > 1 ? path[0] : Root)
        )
            .Distinct()
            .ToDictionary();
    }

    /// <summary>Null only for what the compiler made up. A type whose file was not found fails the test.</summary>
    private static string? SolverFolderOf(IType type, Dictionary<string, string> folders) =>
        type.FullName.StartsWith("Sukp.", StringComparison.Ordinal)
            ? folders[Regex.Match(type.FullName, @"^[\w.]+").Value]
            : null;

    private static string? FolderOf(IType type) =>
        type.Namespace.FullName.Split('.') is ["Sukp", "Api", .. var path] && path is not ([] or [_, "Migrations", ..])
            ? string.Join('.', path)
            : null;

    private static List<(string From, string To, string Example)> Uses(
        System.Type anchor,
        Func<IType, string?> folderOf
    ) =>
        [
            .. from type in new ArchLoader().LoadAssembly(anchor.Assembly).Build().Types
            from target in type.Dependencies.Select(dependency => dependency.Target)
            where target.Assembly?.Name == type.Assembly.Name && !target.IsGenericParameter
            let use = (From: folderOf(type), To: folderOf(target))
            where use.From is not null && use.To is not null && use.From != use.To
            select (use.From, use.To, $"{type.FullName} uses {target.FullName}."),
        ];
}
