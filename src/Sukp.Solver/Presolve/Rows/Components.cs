namespace Sukp.Solver.Presolve.Rows;

/// <summary>The parts of an exact program that share no row, such as the modules of a test suite.</summary>
internal static class Components
{
    /// <summary>Each part as a program of its own, with no offset, the smallest first. None if it is all one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowProgram[] Of(RowProgram program)
    {
        int[] leaders = Leaders(program);
        if (Array.TrueForAll(leaders, leader => leader == leaders[0]))
            return [];

        int[] places = new int[leaders.Length];
        Dictionary<int, (RowProgram Part, RowWriter Rows)> parts = [];
        foreach (
            IGrouping<int, int> members in Enumerable.Range(0, leaders.Length).GroupBy(variable => leaders[variable])
        )
            parts[members.Key] = (
                WithVariables(program, [.. members], places),
                new RowWriter(members.Count(), isExact: true)
            );

        int Moved(int literal) => Literal.Moved(literal, places[Literal.Variable(literal)]);
        RowWriter RowsOf(int literal) => parts[leaders[Literal.Variable(literal)]].Rows;
        foreach (PairRow pair in program.AllPairs)
            RowsOf(pair.First).AddPair(Moved(pair.First), Moved(pair.Second), pair.Multiplier);
        for (int index = 0; index < program.RowCount; index++)
        {
            (Row row, bool isWeighted) = (program.Rows[index], index < program.WeightedCount);
            RowWriter rows = RowsOf(program.Literals[row.Start]);
            for (int at = row.Start; at < row.End; at++)
                rows.AddTerm(Moved(program.Literals[at]), isWeighted ? program.Coefficients[at] : 1);
            rows.EndRow(row.Limit, isWeighted, row.Multiplier);
        }

        foreach ((RowProgram part, RowWriter rows) in parts.Values)
            rows.WriteTo(part);
        return [.. parts.Values.Select(entry => entry.Part).OrderBy(part => part.Size)];
    }

    /// <summary>For each variable, one that stands for its part, by union-find.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Leaders(RowProgram program)
    {
        int[] leaders = [.. Enumerable.Range(0, program.VariableCount)];
        foreach (PairRow pair in program.AllPairs)
            leaders[Find(leaders, Literal.Variable(pair.First))] = Find(leaders, Literal.Variable(pair.Second));
        foreach (Row row in program.Rows.AsSpan(0, program.RowCount))
        {
            int leader = Find(leaders, Literal.Variable(program.Literals[row.Start]));
            foreach (int literal in program.LiteralsOf(row))
                leaders[Find(leaders, Literal.Variable(literal))] = leader;
        }

        for (int variable = 0; variable < leaders.Length; variable++)
            leaders[variable] = Find(leaders, variable);
        return leaders;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Find(int[] leaders, int variable)
    {
        while (leaders[variable] != variable)
            variable = leaders[variable] = leaders[leaders[variable]];
        return variable;
    }

    private static RowProgram WithVariables(RowProgram whole, int[] variables, int[] places)
    {
        RowProgram part = new() { VariableCount = variables.Length, IsExact = true };
        part.ReserveVariables(variables.Length);
        foreach ((int place, int variable) in variables.Index())
        {
            places[variable] = place;
            (part.Ids[place], part.Objective[place]) = (whole.Ids[variable], whole.Objective[variable]);
            (part.Centres[place], part.Stiffness[place]) = (whole.Centres[variable], whole.Stiffness[variable]);
        }

        return part;
    }
}
