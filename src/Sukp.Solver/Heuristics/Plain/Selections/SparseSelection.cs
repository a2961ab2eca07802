using Sukp.Solver.Model;

namespace Sukp.Solver.Heuristics.Plain.Selections;

/// <summary>For problems where a flip touches few items: scattered updates, and trees in place of scans.</summary>
internal sealed class SparseSelection : Selection
{
    private readonly Adjacency _users;
    private readonly long[] _costs;
    private readonly bool[] _frozen;
    private readonly Ranking _toAdd;
    private readonly Ranking _toDrop;
    private readonly Ranking _byCost;

    // Poorest first and negated, so that the first small key is the poorest item with a large release.
    private readonly Ranking _byRelease;

    public SparseSelection(Problem problem)
        : base(problem)
    {
        _users = problem.Users;
        _costs = [.. problem.ItemWeights];
        _frozen = new bool[problem.ItemCount];
        (_toAdd, _toDrop, _byCost, _byRelease) = (
            new(problem.ItemCount),
            new(problem.ItemCount),
            new(problem.ItemCount),
            new(problem.ItemCount)
        );
        for (int item = 0; item < problem.ItemCount; item++)
            TouchUnchosen(item);
    }

    public override long AddCost(int item) => _costs[item];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestToAdd()
    {
        foreach (int item in _toAdd.TakeStale())
            _toAdd.Tree.Set(
                item,
                Contains(item) | _frozen[item]
                    ? MinTree.Absent
                    : RatioKey.Of(_costs[item], Problem.InverseProfits[item], item)
            );
        return _toAdd.Tree.Min == MinTree.Absent ? None : (int)_toAdd.Tree.Min;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestToDrop()
    {
        foreach (int item in _toDrop.TakeStale())
            _toDrop.Tree.Set(
                item,
                !Contains(item) | _frozen[item]
                    ? MinTree.Absent
                    : -RatioKey.Of(Releases[item], Problem.InverseProfits[item], item)
            );
        return _toDrop.Tree.Min == MinTree.Absent ? None : (int)-_toDrop.Tree.Min;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int RichestThatFits(long floor)
    {
        if (floor >= Problem.ProfitArray[0])
            return None;

        foreach (int item in _byCost.TakeStale())
            _byCost.Tree.Set(item, Contains(item) ? MinTree.Absent : _costs[item]);
        int richest = _byCost.Tree.FirstAtMost(Slack);
        return richest >= 0 && Problem.ProfitArray[richest] > floor ? richest : None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int PoorestThatRestores(long ceiling)
    {
        int last = Problem.ItemCount - 1;
        if (ceiling <= Problem.ProfitArray[last])
            return None;

        foreach (int item in _byRelease.TakeStale())
            _byRelease.Tree.Set(last - item, Contains(item) ? -Releases[item] : MinTree.Absent);
        int fromEnd = _byRelease.Tree.FirstAtMost(Slack);
        return fromEnd >= 0 && Problem.ProfitArray[last - fromEnd] < ceiling ? last - fromEnd : None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetFrozen(int item, bool frozen)
    {
        _frozen[item] = frozen;
        (Contains(item) ? _toDrop : _toAdd).Touch(item);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void OnFlipped(int item, bool added, ReadOnlySpan<int> turned, ReadOnlySpan<int> owners)
    {
        long[] costs = _costs;
        foreach (int element in turned)
        {
            long change = added ? -Problem.WeightArray[element] : Problem.WeightArray[element];
            foreach (int user in _users[element])
            {
                costs[user] += change;
                TouchUnchosen(user);
            }
        }

        foreach (int owner in owners)
            TouchChosen(owner);
        TouchUnchosen(item);
        TouchChosen(item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TouchUnchosen(int item)
    {
        _toAdd.Touch(item);
        _byCost.Touch(item);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TouchChosen(int item)
    {
        _toDrop.Touch(item);
        _byRelease.Touch(item);
    }
}
