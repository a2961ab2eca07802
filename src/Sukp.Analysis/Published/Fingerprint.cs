using Sukp.Solver.Model;

namespace Sukp.Analysis.Published;

/// <summary>
/// A hash of an instance's numbers and structure. It ignores ids, order and unused elements,
/// which a trip through CSV may change and which do not change the optimum.
/// </summary>
public static class Fingerprint
{
    private const int Rounds = 2;

    public static ulong Of(Instance instance)
    {
        ulong[] items = [.. instance.Profits.Select(Hash)];
        ulong[] weights = [.. instance.Weights.Select(Hash)];

        // Each side absorbs the sum of its neighbours, and sums do not depend on order.
        for (int round = 0; round < Rounds; round++)
        {
            ulong[] elements = [.. weights];
            for (int item = 0; item < items.Length; item++)
            {
                ulong mixed = Mix(items[item]);
                foreach (int element in instance.ElementsOf(item))
                    elements[element] += mixed;
            }

            elements = Array.ConvertAll(elements, Mix);
            for (int item = 0; item < items.Length; item++)
            {
                foreach (int element in instance.ElementsOf(item))
                    items[item] += elements[element];
            }
        }

        return items.Aggregate(Hash(instance.Capacity ?? decimal.MaxValue), (sum, item) => sum + Mix(item));
    }

    private static ulong Hash(decimal value) =>
        Mix(Mix(ulong.CreateSaturating(value)) + (value % 1 == 0 && value >= 0 ? 0UL : 1UL));

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 33) ^ 1) * 0xFF51AFD7ED558CCD;
        bits = (bits ^ (bits >> 33)) * 0xC4CEB9FE1A85EC53;
        return bits ^ (bits >> 33);
    }
}
