using Sukp.Solver.Heuristics.Plain.Selections;
using Sukp.Solver.Model;
using Sukp.Solver.Search;

namespace Sukp.Solver.Heuristics.Plain;

/// <summary>What a tabu walk flips: items or elements. Both are structs, so each gets a walk compiled for it.</summary>
internal interface IMoves
{
    long Profit { get; }

    long Slack { get; }

    int BestToAdd();

    int BestToDrop();

    /// <summary>One that fits and gains more than the floor, frozen or not.</summary>
    int AddThatGains(long floor);

    /// <summary>One whose drop makes the rest fit and loses less than the ceiling, frozen or not.</summary>
    int DropThatRestores(long ceiling);

    void SetFrozen(int index, bool frozen);

    void Flip(int index);

    /// <summary>Copies what is flipped on, and the profit.</summary>
    void SaveTo(Position position);

    /// <summary>Reports the best of a walk that is still going.</summary>
    void Offer(Position best, SearchContext search);
}

internal readonly struct ItemMoves(Selection selection) : IMoves
{
    public long Profit => selection.Profit;

    public long Slack => selection.Slack;

    public int BestToAdd() => selection.BestToAdd();

    public int BestToDrop() => selection.BestToDrop();

    public int AddThatGains(long floor) => selection.RichestThatFits(floor);

    public int DropThatRestores(long ceiling) => selection.PoorestThatRestores(ceiling);

    public void SetFrozen(int index, bool frozen) => selection.SetFrozen(index, frozen);

    public void Flip(int index) => selection.Flip(index);

    public void SaveTo(Position position) => selection.SaveTo(position);

    public void Offer(Position best, SearchContext search) => search.Offer(best);
}

internal readonly struct ElementMoves(ElementSelection selection) : IMoves
{
    public long Profit => selection.Profit;

    public long Slack => selection.Slack;

    public int BestToAdd() => selection.BestToAdd();

    public int BestToDrop() => selection.BestToDrop();

    public int AddThatGains(long floor) => selection.LightestThatGains(floor);

    public int DropThatRestores(long ceiling) => selection.HeaviestThatRestores(ceiling);

    public void SetFrozen(int index, bool frozen) => selection.SetFrozen(index, frozen);

    public void Flip(int index) => selection.Flip(index);

    public void SaveTo(Position position)
    {
        position.CopyFrom(selection.Paid);
        position.Profit = selection.Profit;
    }

    // Finding the served items takes a pass over the problem, which is left to the walk's end.
    public void Offer(Position best, SearchContext search) { }
}
