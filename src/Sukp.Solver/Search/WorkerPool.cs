using System.Runtime.ExceptionServices;
using Sukp.Solver.Model;

namespace Sukp.Solver.Search;

/// <summary>
/// Shares the nests out over a run's threads, each with a selection of its own.
/// They are dedicated threads: a long search must not starve the host's thread pool.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // A round can last under a millisecond, so a thread spins this long before it sleeps.
    private const int Spins = 2047;

    private readonly SearchContext _search;
    private readonly IReadOnlyList<Nest> _nests;
    private readonly Helper[] _helpers;
    private Action<Nest, Selection>? _work;
    private int _taken;
    private volatile ExceptionDispatchInfo? _failure;

    public WorkerPool(SearchContext search, IReadOnlyList<Nest> nests)
    {
        _search = search;
        _nests = nests;
        _helpers = [.. Enumerable.Range(0, Math.Min(search.Threads, nests.Count) - 1).Select(_ => new Helper(this))];
        OwnSelection = Selection.For(search.Problem);
    }

    /// <summary>The calling thread's selection.</summary>
    public Selection OwnSelection { get; }

    /// <summary>Returns when every nest is done, or the search is to stop.</summary>
    public void ForEachNest(Action<Nest, Selection> work)
    {
        (_work, _taken) = (work, 0);
        foreach (Helper helper in _helpers)
            helper.Go.Set();

        TakeNests(() => OwnSelection);
        foreach (Helper helper in _helpers)
        {
            helper.Done.Wait();
            helper.Done.Reset();
        }

        _failure?.Throw();
    }

    public void Dispose()
    {
        _work = null;
        foreach (Helper helper in _helpers)
            helper.Dispose();
    }

    private void TakeNests(Func<Selection> getSelection)
    {
        try
        {
            Selection selection = getSelection();
            for (
                int index;
                _failure is null
                    && !_search.ShouldStop()
                    && (index = Interlocked.Increment(ref _taken) - 1) < _nests.Count;

            )
            {
                long before = selection.Steps;
                _work!(_nests[index], selection);
                _search.CountSteps(selection.Steps - before);
            }
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }
    }

    private sealed class Helper : IDisposable
    {
        private readonly Thread _thread;

        public Helper(WorkerPool pool)
        {
            _thread = new Thread(() => Serve(pool)) { IsBackground = true, Name = "Sukp nests" };
            _thread.Start();
        }

        public ManualResetEventSlim Go { get; } = new(false, Spins);

        public ManualResetEventSlim Done { get; } = new(false, Spins);

        public void Dispose()
        {
            Go.Set();
            _thread.Join();
            Go.Dispose();
            Done.Dispose();
        }

        private void Serve(WorkerPool pool)
        {
            // Made on this thread, so that it shares no cache line with another thread's.
            Selection? selection = null;
            Func<Selection> getSelection = () => selection ??= Selection.For(pool._search.Problem);
            for (Go.Wait(); pool._work is not null; Go.Wait())
            {
                Go.Reset();
                pool.TakeNests(getSelection);
                Done.Set();
            }
        }
    }
}
