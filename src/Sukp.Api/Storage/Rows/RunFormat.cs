using Sukp.Api.Config;
using Sukp.Solver.Exact;
using Sukp.Solver.Model;

namespace Sukp.Api.Storage;

/// <summary>The storage format that a worker must know to solve a run as it was asked for.</summary>
internal static class RunFormat
{
    public const int First = 1;
    public const int Second = 2;
    public const int Third = 3;

    /// <summary>This build's. A release that adds anything that a worker must not ignore raises it.</summary>
    public const int Current = Third;

    private const Features KnownToSecond =
        Features.Prerequisites | Features.Alternatives | Features.LeastWeight | Features.ElementPins;

    /// <summary>An older worker knows no teams, and would not hold their limits.</summary>
    public static int WithTeam(Run run) => run.Team == TeamScope.Default ? run.Format : Math.Max(run.Format, Third);

    /// <summary>The lowest that will do, so that older workers stay useful during an upgrade.</summary>
    public static int Of(StoredInstance instance, RunSpec spec, Question question, RunStart start)
    {
        Features features = instance.Features | question.Needs();
        if ((features & ~KnownToSecond) != 0 || start.Elements.Length > 0 || spec is not { From: null, Entry: null })
            return Third;

        bool isPlain =
            features == Features.None
            && spec is { IsCurvePoint: null, Algorithm: not "mlcsbo-elements" }
            && !AlgorithmCatalog.Find(spec.Algorithm).IsBaseline;
        return isPlain ? First : Second;
    }
}
