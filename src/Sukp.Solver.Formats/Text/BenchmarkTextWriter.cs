using Sukp.Solver.Model;

namespace Sukp.Solver.Formats.Text;

internal static class BenchmarkTextWriter
{
    public static IEnumerable<string> Lines(Instance instance)
    {
        yield return $"m={instance.ItemCount} n={instance.ElementCount} knapsack "
            + $"size={Numbers.Format(instance.Capacity!.Value)}\n";
        yield return $"The profit of {instance.ItemCount} items";
        yield return string.Join(' ', instance.Profits.Select(Numbers.Format)) + '\n';
        yield return $"The weight of {instance.ElementCount} elements";
        yield return string.Join(' ', instance.Weights.Select(Numbers.Format)) + '\n';
        yield return "Relation matrix";

        string zeros = string.Join(' ', Enumerable.Repeat('0', instance.ElementCount));
        for (int item = 0; item < instance.ItemCount; item++)
        {
            yield return string.Create(zeros.Length, item, (row, item) =>
            {
                zeros.CopyTo(row);
                foreach (int element in instance.ElementsOf(item))
                    row[2 * element] = '1';
            });
        }
    }
}
