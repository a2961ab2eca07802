using System.Numerics;

namespace Sukp.Solver.Model;

/// <summary>A point of the search space: one bit for each item of a <see cref="Problem"/>.</summary>
public sealed class Position
{
    /// <summary>The empty choice.</summary>
    public Position(Problem problem)
        : this(problem.ItemCount) { }

    /// <summary>An empty choice among so many items, or elements.</summary>
    internal Position(int count) => Words = new ulong[(count + 63) / 64];

    private Position(ulong[] words) => Words = words;

    /// <summary>
    /// The profit when it was last saved from a <see cref="Selection"/>. <see cref="Flip"/> does not update it.
    /// </summary>
    public long Profit { get; internal set; }

    /// <summary>
    /// The weight when it was last saved from a <see cref="Selection"/>. <see cref="Flip"/> does not update it.
    /// </summary>
    public long Weight { get; internal set; }

    internal ulong[] Words { get; }

    /// <summary>Whether the item is chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int item) => ((Words[item >> 6] >> item) & 1) != 0;

    /// <summary>Chooses the item if it was not chosen, and the reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int item) => Words[item >> 6] ^= 1UL << item;

    /// <summary>Takes over another position's items, profit and weight.</summary>
    public void CopyFrom(Position other)
    {
        other.Words.CopyTo(Words, 0);
        (Profit, Weight) = (other.Profit, other.Weight);
    }

    /// <summary>An independent copy.</summary>
    public Position Clone() => new([.. Words]) { Profit = Profit, Weight = Weight };

    /// <summary>Whether both choose the same items.</summary>
    public bool SameItemsAs(Position other) => Words.AsSpan().SequenceEqual(other.Words);

    /// <summary>The number of items that exactly one of the two chooses.</summary>
    public int DistanceTo(Position other)
    {
        int distance = 0;
        for (int word = 0; word < Words.Length; word++)
            distance += BitOperations.PopCount(Words[word] ^ other.Words[word]);
        return distance;
    }

    /// <summary>The chosen items, ascending.</summary>
    public IEnumerable<int> Items()
    {
        for (int word = 0; word < Words.Length; word++)
        {
            for (ulong bits = Words[word]; bits != 0; bits &= bits - 1)
                yield return (word << 6) + BitOperations.TrailingZeroCount(bits);
        }
    }

    /// <summary>The items that exactly one of the two chooses, ascending, without allocating.</summary>
    public Differences DifferencesFrom(Position other) => new(Words, other.Words);

    /// <summary>
    /// A random index below the count: one that is chosen, or not, as asked, unless those are very rare.
    /// </summary>
    internal int Draw(int count, bool chosen, Random random)
    {
        int index = random.Next(count);
        for (int tries = 0; tries < 1000 && Contains(index) != chosen; tries++)
            index = random.Next(count);
        return index;
    }

    /// <summary>Enumerates the items on which two positions disagree.</summary>
    public ref struct Differences
    {
        private readonly ulong[] _left;
        private readonly ulong[] _right;
        private int _word = -1;
        private ulong _bits;

        internal Differences(ulong[] left, ulong[] right)
        {
            _left = left;
            _right = right;
        }

        /// <summary>The item reached.</summary>
        public int Current { get; private set; }

        /// <summary>Lets <c>foreach</c> take this.</summary>
        public readonly Differences GetEnumerator() => this;

        /// <summary>Advances to the next item. Flipping an item already reached is safe.</summary>
        public bool MoveNext()
        {
            while (_bits == 0)
            {
                if (++_word == _left.Length)
                    return false;
                _bits = _left[_word] ^ _right[_word];
            }

            Current = (_word << 6) + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return true;
        }
    }
}
