namespace Sukp.Solver.Presolve.Rows;

/// <summary>
/// Where a row's coefficients are nearly equal, it adds how many of its literals fit. The linear relaxation would
/// otherwise take a part of one more, and every choice among the near ties would have to be tried.
/// </summary>
internal static class Cardinalities
{
    public static void Add(RowProgram program)
    {
        List<(Row Row, int Most)> counts = [];
        foreach (Row row in program.WeightedRows)
        {
            if (MostOf(program.Coefficients.AsSpan(row.Start, row.Length), row.Limit) is int most)
                counts.Add((row, most));
        }
        if (counts is [])
            return;

        RowWriter rows = new(program.VariableCount, program.IsExact);
        rows.CopyFrom(program, keepsPair: _ => true, keepsCounting: _ => true);
        counts.ForEach(count => rows.AddCounting(program.LiteralsOf(count.Row), count.Most));
        rows.WriteTo(program);
    }

    /// <summary>Null unless even the heaviest leave room for all but one of that many, and the lightest leave some over.</summary>
    private static int? MostOf(ReadOnlySpan<long> coefficients, long limit)
    {
        const int MostSpread = 2;
        (long lightest, long heaviest) = (long.MaxValue, 0);
        foreach (long coefficient in coefficients)
            (lightest, heaviest) = (Math.Min(lightest, coefficient), Math.Max(heaviest, coefficient));
        if (heaviest == lightest || heaviest > MostSpread * lightest)
            return null;

        long[] rising = [.. coefficients];
        Array.Sort(rising);
        (int most, long room) = (0, limit);
        while (most < rising.Length && rising[most] <= room)
            room -= rising[most++];
        return most > 1 && room > 0 && rising[^(most - 1)..].Sum() <= limit ? most : null;
    }
}
