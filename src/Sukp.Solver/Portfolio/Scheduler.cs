using Sukp.Solver.Runtime;

namespace Sukp.Solver.Portfolio;

/// <summary>Gives each turn of one thread to the subsolver that is furthest behind its share of the time.</summary>
internal sealed class Scheduler
{
    private readonly Subsolver[] _subsolvers;
    private readonly Func<double> _clock;

    public Scheduler(Stage stage, Subsolver[] subsolvers)
    {
        _subsolvers = subsolvers;
        _clock = () => stage.Run.Seconds - stage.BeganAt;
    }

    /// <summary>Where the subsolver that is due has nothing to do, the next one goes. False if none has.</summary>
    public bool TakeTurn()
    {
        double now = _clock();
        Span<double> dues = stackalloc double[_subsolvers.Length];
        for (int index = 0; index < dues.Length; index++)
            dues[index] = _subsolvers[index].SpentSeconds / _subsolvers[index].Weight(now);
        while (true)
        {
            int next = 0;
            for (int index = 1; index < dues.Length; index++)
                next = dues[index] < dues[next] ? index : next;
            if (double.IsPositiveInfinity(dues[next]))
                return false;

            RunControl.Finder = _subsolvers[next].Name;
            if (_subsolvers[next].TakeTurn(_clock))
            {
                _subsolvers[next].SpentSeconds += _clock() - now;
                return true;
            }

            dues[next] = double.PositiveInfinity;
        }
    }
}
