using Sukp.Solver.Model;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>
/// Keeps items frozen for some steps. It is a ring with a slot for each coming step, holding the item that thaws then.
/// </summary>
internal ref struct TabuList<TMoves>
    where TMoves : struct, IMoves
{
    public const int Length = 128;

    private readonly TMoves _moves;
    private readonly Span<int> _ring;
    private int _now;

    public TabuList(TMoves moves, Span<int> ring)
    {
        _moves = moves;
        _ring = ring;
        ring.Fill(Selection.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance() => Thaw(_now = (_now + 1) & (Length - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Forbid(int item, int steps)
    {
        int slot = (_now + steps) & (Length - 1);
        while (_ring[slot] != Selection.None)
            slot = (slot + 1) & (Length - 1);
        _ring[slot] = item;
        _moves.SetFrozen(item, true);
    }

    public readonly void Pardon(int item)
    {
        if (_ring.IndexOf(item) is >= 0 and int slot)
            Thaw(slot);
    }

    public readonly void Clear()
    {
        for (int slot = 0; slot < Length; slot++)
            Thaw(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Thaw(int slot)
    {
        if (_ring[slot] != Selection.None)
            _moves.SetFrozen(_ring[slot], false);
        _ring[slot] = Selection.None;
    }
}
