using System.Buffers;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// Keeps a position at the best feasible point of a walk. It replays the flips since the last gain
/// instead of copying every item, so a gain costs the same at any problem size.
/// </summary>
internal ref struct BestKeeper<TMoves> : IDisposable
    where TMoves : struct, IMoves
{
    private readonly Position _best;
    private readonly TMoves _moves;
    private readonly int[] _journal;
    private long _flips;
    private long _slack;

    /// <summary>The selection must be feasible.</summary>
    public BestKeeper(Position best, TMoves moves)
    {
        _best = best;
        _moves = moves;
        _slack = moves.Slack;
        _journal = ArrayPool<int>.Shared.Rent(best.Words.Length);
        moves.SaveTo(best);
    }

    /// <summary>Flips the item in the selection, and says whether that gave a new best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Flip(int item)
    {
        _moves.Flip(item);
        if (_flips < _journal.Length)
            _journal[_flips] = item;
        _flips++;
        if ((_moves.Profit <= _best.Profit) | (_moves.Slack < 0))
            return false;

        Save();
        return true;
    }

    /// <summary>Now and then reports the best, so that a long walk's gains are seen before it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool ShouldStopAt(long step, SearchContext search)
    {
        if ((step & 255) != 0)
            return false;

        // An offer copies the position, so large ones are offered less often.
        if ((step >> 8) % (1 + (_best.Words.Length >> 6)) == 0 && _best.Profit > search.Best.Profit)
            _moves.Offer(_best, search);
        return search.ShouldStop();
    }

    public readonly void Dispose() => ArrayPool<int>.Shared.Return(_journal);

    private void Save()
    {
        if (_flips > _journal.Length)
        {
            _moves.SaveTo(_best);
        }
        else
        {
            foreach (int item in _journal.AsSpan(0, (int)_flips))
                _best.Flip(item);
            (_best.Profit, _best.Weight) = (_moves.Profit, _best.Weight + _slack - _moves.Slack);
        }

        (_flips, _slack) = (0, _moves.Slack);
    }
}
