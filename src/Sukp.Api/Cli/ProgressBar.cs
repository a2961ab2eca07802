using Sukp.Solver;
using Sukp.Solver.Model;

namespace Sukp.Api.Cli;

/// <summary>
/// One line of standard error, redrawn on a terminal and wiped at the end. Into a file it writes a line for each gain.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 16;

    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    private string _label = "";
    private int _drawn;
    private (decimal?, decimal?, decimal?)? _logged;

    public static SolveResult Watch(SukpSolver solver, ProgressBar? bar, CancellationToken stop)
    {
        Task<SolveResult> solving = Task.Factory.StartNew(() => solver.Run(stop), TaskCreationOptions.LongRunning);
        while (Task.WaitAny([solving], Refresh) < 0)
            bar?.Show(solver.Snapshot());
        return solving.GetAwaiter().GetResult();
    }

    /// <summary>For a study: watches one solver after another, and counts them before the bar.</summary>
    public static Func<SukpSolver, SolveResult> WatchEach(int count, ProgressBar? bar, CancellationToken stop)
    {
        int started = 0;
        return solver =>
        {
            bar?._label = $"{++started}/{count} ";
            return Watch(solver, bar, stop);
        };
    }

    public void Show(SolveResult? now)
    {
        if (now is null)
            return;

        string filled = new string('#', (int)(now.Progress * Cells)).PadRight(Cells);
        string line = $"{_label}[{filled}] {now.ElapsedSeconds:F1} s  {Standing(now)}";
        (decimal?, decimal?, decimal?) figures = (now.Answer?.Profit, now.Answer?.Weight, now.UpperBound);
        if (!Console.IsErrorRedirected)
            Draw(line);
        else if (_logged != figures)
            Console.Error.WriteLine(line);
        _logged = figures;
    }

    public void Dispose()
    {
        if (_drawn > 0)
            Console.Error.Write($"\r{new string(' ', _drawn + "^C".Length)}\r");
    }

    private static string Standing(SolveResult now) =>
        now.Answer is not Solution answer ? "no answer yet"
        : now.WeightLowerBound is decimal least ? $"profit {answer.Profit}  weight {answer.Weight}  bound {least}"
        : now.UpperBound is decimal bound ? $"profit {answer.Profit}  bound {bound}  gap {now.GapPercent:F2}%"
        : $"profit {answer.Profit}";

    private void Draw(string line)
    {
        // A line that wraps could not be drawn over.
        int room = Console.WindowWidth > 3 ? Console.WindowWidth - 3 : int.MaxValue;
        line = line.PadRight(_drawn);
        _drawn = Math.Min(line.Length, room);
        Console.Error.Write($"\r{line[.._drawn]}");
    }
}
